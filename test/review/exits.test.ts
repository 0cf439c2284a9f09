import Ajv from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { parse } from "csv-parse/sync";
import { Webhook } from "standardwebhooks";
import { appFunctions } from "../../functions/app";
import { startServer } from "../simulators/server";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { runCommand, useFolders } from "../support/command";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const startApp = useApp();
const folderWith = useFolders();
const ANGRY = chat("Hello.", "My parcel is broken, this is awful. My name is Ottoline Featherstone.");
const json = async (app, path) => (await app.fetch(`/api/${path}`)).json();

test("the list is paged, newest first, and filters and searches only what was published", async () => {
  const app = await startApp();
  for (const [name, content] of [
    ["a", ANGRY],
    ["b", chat("Hello.", "I love the new tariff.")],
    ["c", ""],
  ]) {
    await app.process(name, content);
    await app.clock.advance(1000);
  }
  const names = async (query) => (await json(app, `calls?${query}`)).calls.map(({ name }) => name).join("");

  const { next } = await json(app, "calls?limit=2");
  const queries = ["limit=2", `cursor=${next}`, "status=failed", "sentiment=negative", "q=BROK+parcel", "q=ottoline"];
  expect(await Promise.all(queries.map(names))).toEqual(["cb", "a", "c", "a", "a", ""]);
  expect(await json(app, "overview")).toMatchObject({
    calls: 3,
    statuses: [
      { value: "succeeded", calls: 2 },
      { value: "failed", calls: 1 },
    ],
  });
});

test("a day's calls are those of that day, to its first and last hour", async () => {
  const app = await startApp();
  const hourMs = 3_600_000;
  await app.clock.advance(24 * hourMs - (app.clock.now() % (24 * hourMs)) + 23 * hourMs);
  const day = new Date(app.clock.now() + hourMs).toISOString().slice(0, 10);
  for (const [name, hoursToNext] of Object.entries({ before: 1, first: 23, last: 1, after: 0 })) {
    await app.process(name, "");
    await app.clock.advance(hoursToNext * hourMs);
  }
  const { calls, next } = await json(app, `calls?day=${day}&limit=1`);
  const older = await json(app, `calls?day=${day}&cursor=${next}`);
  expect([...calls, ...older.calls].map(({ name }) => name)).toEqual(["last", "first"]);
});

test("calls are deleted when their time of retention is over", async () => {
  const app = await startApp({ env: { AFTERCALL_RESULT_DAYS: "1" } });
  await app.process("old", ANGRY);
  await app.clock.advance(25 * 3_600_000);
  const { id } = await app.process("new", ANGRY);
  await app.host.runTimer("sweep");
  expect(await app.blobNames("results")).toEqual([`${id}.json`]);
  expect((await json(app, "calls")).calls).toMatchObject([{ id }]);
});

test("both exports give the same rows, in which a formula stays text and a number a number", async () => {
  const app = await startApp();
  const result = await app.process('=HYPERLINK("x")', ANGRY);
  const bytes = Buffer.from(await (await app.fetch("/api/export")).arrayBuffer());

  expect(parse(bytes, { bom: true, columns: true })).toMatchObject([
    { name: `'=HYPERLINK("x")`, sentimentScore: String(result.sentiment.score) },
  ]);
  expect(result.sentiment.score).toBeLessThan(0);
  expect(bytes.toString()).toMatch(/^\uFEFF/);
  expect((await runCommand(["export", folderWith({ "a.result.json": result })])).stdout).toBe(bytes.toString());
  expect(await json(app, "export?format=jsonl")).toMatchObject({ id: result.id, name: '=HYPERLINK("x")' });
});

test("audio is served in ranges", async () => {
  const app = await startApp({ deviceTranscriber: scriptedTranscriber("Hello.") });
  const { id } = await app.process("call.wav", toneWav());
  const ranged = (range) => app.fetch(`/api/calls/${id}/audio`, { headers: { range } });

  const part = await ranged("bytes=8-11");
  expect([part.status, part.headers.get("content-range"), await part.text()]).toEqual([
    206,
    "bytes 8-11/128044",
    "WAVE",
  ]);
  expect((await ranged("bytes=999999-")).status).toBe(416);
});

test("the OpenAPI document has every route that needs the key, and real replies keep to it", async () => {
  const app = await startApp();
  const { id } = await app.process("chat.json", ANGRY);
  const document = await json(app, "openapi.json");
  const routes = appFunctions.filter(({ route }) => route);
  expect(
    routes.filter(
      ({ anonymous, route, method, name }) =>
        !anonymous && document.paths[`/${route}`]?.[method.toLowerCase()]?.operationId !== name,
    ),
  ).toEqual([]);
  expect(
    routes
      .filter(({ anonymous }) => anonymous)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["getOpenApi", "getResultSchema", "reviewPage", "speechWebhook"]);

  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, "api");
  const replies = {
    CallList: "calls",
    Call: `calls/${id}`,
    Result: `calls/${id}/result`,
    Overview: "overview",
    Report: "report?by=topic&from=2026-01-01&daily=true",
    FieldList: "fields",
    Calendar: "calendar",
    Problem: "calls/x",
  };
  for (const [name, path] of Object.entries(replies)) {
    const validate = ajv.getSchema(`api#/components/schemas/${name}`);
    expect([name, validate(await json(app, path)), validate({})]).toEqual([name, true, false]);
  }
  expect(ajv.validate(await json(app, "result.schema.json"), await json(app, replies.Result))).toBe(true);
});

test("a finished call is announced to the queue, and to the webhook until it answers, across a crash", async () => {
  const secret = `whsec_${btoa("a secret of some length.")}`;
  const receiver = await startServer({ clock: { now: Date.now }, handle: () => ({ status: 204 }) });
  try {
    receiver.inject({ kind: "fail" }, { times: 2 });
    const app = await startApp({
      env: { NOTIFY_QUEUE: "finished", NOTIFY_WEBHOOK_URL: receiver.url, NOTIFY_WEBHOOK_SECRET: secret },
    });
    const { id } = await app.process("chat.json", ANGRY);
    await app.restart();
    await app.host.runTimer("sweep");
    await app.clock.advance(60_000);

    const expected = { type: "call.finished", timestamp: expect.any(String), data: { id, status: "succeeded" } };
    expect(receiver.log.map(({ request }) => new Webhook(secret).verify(request.body, request.headers))).toEqual([
      expected,
      expected,
      expected,
    ]);
    const { peekedMessageItems } = await app.account.queue("finished").peekMessages({ numberOfMessages: 5 });
    expect(peekedMessageItems.map(({ messageText }) => JSON.parse(atob(messageText)))).toEqual([expected]);
  } finally {
    await receiver.close();
  }
});
