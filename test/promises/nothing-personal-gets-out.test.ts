import { CallError } from "../../shared/call/errors";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const startApp = useApp();

const LINES = [
  "Good morning, can I take your name?",
  "My name is Ottoline Featherstone, and my card 4539 1488 0343 6467 was charged twice.",
  "Thank you, Ottoline. I have refunded the second charge.",
];
const PLANTED = /ottoline|featherstone|4539 1488|0343 6467/i;
const FILE = "from-07700900123.json";

async function everythingDerived(app) {
  return [await app.containerText("results"), await app.containerText("work"), app.traces()].join("\n");
}

test("a planted detail is in no result, work blob, history or log", async () => {
  const app = await startApp();
  const result = await app.result(await app.upload(FILE, chat(...LINES)));

  expect(result.status).toBe("succeeded");
  expect(result.turns[2].text).toBe("Thank you, ********. I have refunded the second charge.");
  expect(await everythingDerived(app)).not.toMatch(PLANTED);
  expect(await app.blobNames("work")).toEqual([]);
  expect(app.traces()).toContain(result.id);
  expect(app.traces()).not.toMatch(/07700900123|charged twice/);
});

test("analyses see only redacted text, and the guard reads what they write", async () => {
  const seen = [];
  const summarize = async (transcript) => {
    seen.push(transcript);
    return [{ aspect: "issue", text: "Write to jo.bloggs@example.com about it." }];
  };
  const app = await startApp({ engines: { summarizer: () => ({ name: "cloud", summarize }) } });
  const result = await app.process(FILE, chat(...LINES));

  expect(seen).toHaveLength(1);
  expect(JSON.stringify(seen)).not.toMatch(PLANTED);
  expect(result.summaries[0].text).toBe("Write to ********************* about it.");
});

test("a field that an engine adds is not published", async () => {
  const analyse = async () => ({ turns: [{ id: "1", sentiment: { label: "neutral", score: 0, quote: "smuggled" } }] });
  const app = await startApp({ engines: { textAnalyser: { name: "cloud", analyse } } });
  const result = await app.process(FILE, chat(...LINES));

  expect(result.turns[0].sentiment).toEqual({ label: "neutral", score: 0 });
});

test.each([
  ["refuses", new CallError("pii-failed", "The service refused."), "pii-failed"],
  [
    "keeps crashing, quoting the call",
    new Error(`Cannot read "${LINES[1]}" at https://x/${FILE}?sig=abc`),
    "retries-exhausted",
  ],
])("when the PII finder %s, no text and no audio is published", async (_, error, code) => {
  const piiFinder = { name: "cloud", find: () => Promise.reject(error) };
  const app = await startApp({ deviceTranscriber: scriptedTranscriber(...LINES), engines: { piiFinder } });
  const result = await app.process("call.wav", toneWav());

  expect(result).toMatchObject({ status: "failed", error: { code } });
  expect(result.tasks.map(({ name, status }) => [name, status])).toEqual([
    ["transcribe", "succeeded"],
    ["redact", "failed"],
  ]);
  expect(await app.blobNames("results")).toEqual([`${result.id}.json`]);
  expect(JSON.stringify(result) + app.traces()).not.toMatch(/ottoline|morning|sig=|07700900123/i);
});

test("a failed call's raw text is cleared when its time for retrying is over", async () => {
  const piiFinder = { name: "cloud", find: () => Promise.reject(new CallError("pii-failed", "No.")) };
  const app = await startApp({ env: { AFTERCALL_RETRY_HOURS: "2" }, engines: { piiFinder } });
  const { id } = await app.process(FILE, chat(...LINES));

  await app.clock.advance(3_600_000);
  await app.host.runTimer("sweep");
  expect(await app.containerText("work")).toMatch(PLANTED);

  await app.clock.advance(3_700_000);
  await app.host.runTimer("sweep");
  expect(await app.blobNames("work")).toEqual([]);

  app.services.engines.piiFinder = undefined;
  expect((await app.retry(id)).status).toBe("succeeded");
});

test("a partial call keeps nothing raw", async () => {
  const app = await startApp();
  const result = await app.process(FILE, chat(...LINES), { analyses: { questions: ["Was a refund promised?"] } });

  expect(result.status).toBe("partial");
  expect(await everythingDerived(app)).not.toMatch(PLANTED);
});

test.each([
  ["a good file", chat(...LINES), "succeeded"],
  ["a bad file", "", "failed"],
])("an option keeps the name of %s out of all that is published", async (_, content, status) => {
  const app = await startApp();
  const result = await app.process(FILE, content, { includeSourceName: false });
  const routes = await Promise.all(
    [`/api/calls/${result.id}`, "/api/calls"].map(async (path) => (await app.fetch(path)).text()),
  );

  expect(result.status).toBe(status);
  expect((await everythingDerived(app)) + routes.join()).not.toContain("07700900123");
});
