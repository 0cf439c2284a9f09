import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { inspect } from "../../functions/activities/call";
import { attemptWithThreads } from "../../functions/threads";
import { conversationId } from "../../shared/call/id";
import { startLanguageSimulator } from "../simulators/language";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { virtualClock } from "../support/virtual-clock";

// Threads load the built files, so these see only what the main thread does.
const mockSeen = new Set();
function mockWatched(path, name) {
  const actual = jest.requireActual(path);
  return { ...actual, [name]: (...parameters) => mockSeen.add(name) && actual[name](...parameters) };
}
jest.mock("../../shared/inputs", () => mockWatched("../../shared/inputs", "readConversations"));
jest.mock("../../shared/redaction", () => mockWatched("../../shared/redaction", "redactTranscript"));
jest.mock("../../shared/analysis/flags", () => mockWatched("../../shared/analysis/flags", "flagTurns"));
jest.mock("../../shared/pipeline/aggregate", () => mockWatched("../../shared/pipeline/aggregate", "aggregate"));

const startApp = useApp();
let threads = 0;
const countThread = () => threads++;
beforeEach(() => {
  threads = 0;
  mockSeen.clear();
  subscribe("worker_threads", countThread);
});
afterEach(() => unsubscribe("worker_threads", countThread));

const CARD = "My card is 4111 1111 1111 1111.";
const STORY = "The parcel was late again and nobody told me where it was. ".repeat(40);
const LONG_CHAT = chat("How can I help?", CARD, ...Array(120).fill(STORY));
/** As large to read as any file of that size, and quick to process. */
const padded = (content, bytes) => JSON.stringify(content) + " ".repeat(bytes);

test("a small call is parsed, redacted, analysed and gathered on the main thread, and a large one is not", async () => {
  const app = await startApp();
  const small = await app.process("small.json", chat("How can I help?", CARD, STORY));
  expect([mockSeen.size, threads]).toEqual([4, 0]);

  mockSeen.clear();
  const large = await app.process("large.json", LONG_CHAT);
  expect([...mockSeen]).toEqual([]);
  expect([large.status, large.tasks, large.turns[1]]).toEqual(["succeeded", small.tasks, small.turns[1]]);
  expect(app.logs).toContainEqual(expect.objectContaining({ event: "call.finished", callId: large.id }));
  expect(await app.blobNames("work")).toEqual([]);
});

test("a thread starts the calls of a file's further conversations, and reports a bad file", async () => {
  const app = await startApp();
  const { id } = await app.process("two.json", padded([chat("Hello."), chat("Hello.", CARD)], 300_000));
  expect((await app.result(conversationId(id, 2))).turns[1].text).toBe("My card is *******************.");
  expect((await app.process("bad.json", padded({ nothing: "known" }, 300_000))).error.code).toBe("unsupported-input");
  expect(mockSeen.has("readConversations")).toBe(false);
});

test("a thread waits for Azure Language, and signs in with the app's credential", async () => {
  const clock = virtualClock();
  const language = await startLanguageSimulator({ clock, token: "test-token", names: ["marmalade"] });
  const app = await startApp({ clock, env: { ...language.settings, LANGUAGE_KEY: "" } });
  const call = chat("It is about the marmalade bill.", ...Array(120).fill(STORY));
  const { status, turns } = await app.process("large.json", call).finally(language.close);
  expect([status, turns[0].text, mockSeen.size]).toEqual(["succeeded", "It is about the ********* bill.", 0]);
});

/** Calls that are admitted, and whose activities the test runs itself. */
async function admitted(contents) {
  const app = await startApp({ host: { intercept: { activity: async () => ({ state: "waiting", seconds: 3600 }) } } });
  const calls = [];
  for (const [n, content] of contents.entries()) calls.push({ id: await app.post(`${n}.json`, content), run: 1 });
  return { services: app.services, calls };
}

test("very large inputs take turns, and those beyond a short line give up their place and come back", async () => {
  const { services, calls } = await admitted([0, 1, 2, 3, 4].map((n) => padded(chat(`Hello ${n}.`), 4_200_000)));
  const attempt = attemptWithThreads(services);
  const threadsAtEnds = [];
  const outcomes = await Promise.all(
    calls.map((call) => attempt(inspect, services, call).finally(() => threadsAtEnds.push(threads))),
  );
  expect(outcomes.map(({ state }) => state).sort()).toEqual(["done", "done", "done", "done", "waiting"]);
  // When one ends, the next may just have begun.
  expect(threadsAtEnds.filter((started, ended) => started > ended + 1)).toEqual([]);
});

test("a call that fills its thread's heap fails by name, and the next gets a new thread", async () => {
  const turns = Array(300_000).fill("Agent: Hello.\nCustomer: Hello.\n").join("");
  const { services, calls } = await admitted([turns, padded(chat("Hello."), 4_200_000)]);
  const attempt = attemptWithThreads(services, 80);
  expect(await attempt(inspect, services, calls[0])).toMatchObject({ state: "failed", error: { code: "too-large" } });
  expect(await attempt(inspect, services, calls[1])).toMatchObject({ state: "done" });
});
