import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DAY_MS } from "../../shared/clock";
import { cards, indexCall, keyAt, searchEntries } from "../../shared/review/call-index";
import { withCalls } from "../../shared/review/store/calls";
import { changes } from "../../shared/review/store/changes";
import { fileChanges } from "../../shared/review/store/filing";
import { scratchPath } from "../../shared/review/store/scratch";
import { callRows } from "../../shared/storage/calls";
import { resultBlob, writeResult } from "../../shared/storage/results";
import { useApp } from "../support/app";
import { finishedCall, json, namesIn, rowsOf, store } from "./calls";
import { filedRows, parquetRows } from "./stored-rows";

const startApp = useApp();
const [MONDAY, TUESDAY] = ["2026-03-02T10:00:00.000Z", "2026-03-03T10:00:00.000Z"];

const file = (app) => app.host.runTimer("fileCalls");
const remove = (app, { record }) => app.fetch(`/api/calls/${record.id}`, { method: "DELETE" });
const filed = async (app) => (await filedRows(app)).map(({ name, file }) => `${name} in ${file}`).sort();

/** What every kind of question says, which must be the same before the files are rewritten and after. */
async function expectAnswers(app, { days, kettles }) {
  const calls = days.reduce((sum, row) => sum + Number(row.split(": ")[1]), 0);
  for (const step of [() => undefined, file]) {
    await step(app);
    expect({
      days: await rowsOf(app, "by=day"),
      kettles: await namesIn(app, "q=kettle"),
      listed: (await namesIn(app, "")).length,
      overview: (await json(app, "overview")).calls,
      exported: (await (await app.fetch("/api/export?format=jsonl")).text()).split("\n").length - 1,
    }).toEqual({ days, kettles, listed: calls, overview: calls, exported: calls });
  }
  expect(await changes(app.account).list()).toEqual([]);
}

test("a late, changed or deleted call changes every answer at once, and then the files", async () => {
  const app = await startApp();
  const first = await store(app, "first", MONDAY, { text: "My kettle" });
  await expectAnswers(app, { days: ["2026-03-02: 1"], kettles: ["first"] });

  await app.clock.advance(3 * DAY_MS);
  await store(app, "late", MONDAY, { text: "Another kettle" });
  await expectAnswers(app, { days: ["2026-03-02: 2"], kettles: ["late", "first"] });

  await store(app, "late", TUESDAY, { text: "Another ******", run: 2 });
  await expectAnswers(app, { days: ["2026-03-02: 1", "2026-03-03: 1"], kettles: ["first"] });

  await remove(app, first);
  await expectAnswers(app, { days: ["2026-03-03: 1"], kettles: [] });
  expect(await filed(app)).toEqual(["late in calls/2026-03-03.parquet"]);
  expect(JSON.stringify(await filedRows(app))).not.toMatch(/kettl/);
  expect(await app.blobNames("analytics")).not.toContain("calls/2026-03-02.parquet");
});

test("a call that is deleted and sent again before the files are written is in them once", async () => {
  const app = await startApp();
  const now = () => new Date(app.clock.now()).toISOString();
  const call = await store(app, "a", now(), { text: "My kettle" });
  await file(app);
  await remove(app, call);
  await app.clock.advance(DAY_MS);
  await store(app, "a", now(), { createdAt: now(), run: 2 });
  await expectAnswers(app, { days: [`${now().slice(0, 10)}: 1`], kettles: [] });
});

test("this worker's copies of the files lose a deleted call too", async () => {
  const app = await startApp();
  const call = await store(app, "secret", MONDAY);
  await file(app);
  await namesIn(app, "");
  const folder = dirname(scratchPath(""));
  async function copied() {
    const copies = readdirSync(folder).filter((name) => name.endsWith(".parquet"));
    const rows = await Promise.all(copies.map((name) => readFileSync(join(folder, name))).map(parquetRows));
    return rows.flat().map(({ name }) => name);
  }
  expect(await copied()).toContain("secret");

  await remove(app, call);
  expect(await fileChanges(app.services)).toBe(true);
  expect(await copied()).not.toContain("secret");
});

/** Holds the next call of a client's method that `isIt` picks, until `meanwhile` is done. */
function interrupt(client, method, meanwhile, isIt = undefined) {
  const original = client[method];
  client[method] = async (...given) => {
    if (!isIt || isIt(...given)) {
      client[method] = original;
      await meanwhile();
    }
    return original.apply(client, given);
  };
}

function interruptUpload({ account }, meanwhile) {
  const { analytics } = account.containers;
  const open = analytics.getBlockBlobClient.bind(analytics);
  let isFirst = true;
  analytics.getBlockBlobClient = (name) => {
    const blob = open(name);
    interrupt(blob, "uploadFile", meanwhile, () => name.includes("2026-03-02") && isFirst && !(isFirst = false));
    return blob;
  };
}

test.each([
  [
    "before it notes the call's day",
    (app, meanwhile) => interrupt(app.account.tables.calls, "createEntity", meanwhile),
  ],
  ["before it uploads the day's first file", interruptUpload],
])("a writer that stalls %s does not bring back a call that is deleted meanwhile", async (_, stall) => {
  const app = await startApp();
  const call = await store(app, "a", MONDAY);
  let hasStalled = false;
  stall(app, async () => {
    await remove(app, call);
    hasStalled = await fileChanges(app.services);
  });
  await fileChanges(app.services);
  expect([hasStalled, await filed(app), await namesIn(app, "")]).toEqual([true, [], []]);
});

test("a change that comes while its call is being filed is not lost", async () => {
  const app = await startApp();
  await store(app, "a", MONDAY, { text: "My kettle" });
  interruptUpload(app, () => store(app, "a", TUESDAY, { run: 2 }));
  await fileChanges(app.services);
  await expectAnswers(app, { days: ["2026-03-03: 1"], kettles: [] });
});

test("a slow run does not bring back words that a later run has taken out", async () => {
  const app = await startApp();
  const slow = await store(app, "a", MONDAY, { text: "My kettle" });
  await file(app);
  const overtake = () => store(app, "a", MONDAY, { run: 2 }).then(() => file(app));
  interrupt(app.account.tables.calls, "getEntity", overtake, (partition) => partition === "changes");

  // The first is overtaken between its two writes, and the second before either.
  for (let copy = 0; copy < 2; copy++) {
    await indexCall(app.account, slow.record, slow.result);
    await expectAnswers(app, { days: ["2026-03-02: 1"], kettles: [] });
  }
});

test("a run that publishes just after its call is deleted does not put it back", async () => {
  const app = await startApp();
  const slow = await store(app, "a", MONDAY, { text: "My kettle", run: 2 });
  await remove(app, slow);
  await indexCall(app.account, slow.record, slow.result);
  await expectAnswers(app, { days: [], kettles: [] });
});

/** As version 0.1.0 left it: a card and a search entry, and a result that has no start. */
async function storeAsReleased(app, name, fields) {
  const createdAt = new Date(app.clock.now()).toISOString();
  const { record, result } = finishedCall(name, undefined, {
    createdAt,
    fields,
    text: "My kettle",
    startedAtSource: undefined,
  });
  const key = `${keyAt(app.clock.now())}-${record.id}`;
  await writeResult(app.account, result);
  await callRows(app.account, record.id).put(record.id, record);
  await cards(app.account).put(key, { ...record, run: undefined, name });
  await searchEntries(app.account).put(key, " my kettle");
  await app.clock.advance(1000);
  return { record };
}

test("calls that the release stored are in every answer, with no step for the user", async () => {
  const app = await startApp({ env: { AFTERCALL_TIME_ZONE: "Asia/Tokyo" } });
  const dated = await storeAsReleased(app, "dated", { startedAt: "2026-03-02T23:00:00", agent: "x" });
  await remove(app, await storeAsReleased(app, "deleted", { startedAt: MONDAY }));
  await storeAsReleased(app, "other", { startedAt: TUESDAY });

  await expectAnswers(app, { days: ["2026-03-02: 1", "2026-03-03: 1"], kettles: ["other", "dated"] });
  expect(await namesIn(app, "field.agent=x")).toEqual(["dated"]);
  expect(await json(app, `calls/${dated.record.id}`)).toMatchObject({ startedAt: "2026-03-02T14:00:00.000Z" });

  await remove(app, dated);
  await file(app);
  expect(await filed(app)).toEqual(["other in calls/2026-03-03.parquet"]);
  expect(await searchEntries(app.account).list()).toHaveLength(1);
});

test("a damaged result of the release is still listed, and holds up no other", async () => {
  const app = await startApp();
  await storeAsReleased(app, "sound", { agent: "x" });
  for (const content of ["{", "{}"]) {
    const { record } = await storeAsReleased(app, content, { agent: "x" });
    await resultBlob(app.account, record.id).uploadData(Buffer.from(content));
  }
  expect([await namesIn(app, "q=kettle"), await namesIn(app, "field.agent=x")]).toEqual([
    ["{}", "{", "sound"],
    ["sound"],
  ]);
});

test("while a large store's results are still being read, the list is whole and a report says that it is not", async () => {
  const app = await startApp();
  await storeAsReleased(app, "a", { startedAt: MONDAY });
  // Each look at the clock finds that minutes have passed.
  let nowMs = app.clock.now();
  const slow = { ...app.services, clock: { now: () => (nowMs += 120_000) } };
  const ask = (scope) =>
    withCalls(slow, scope, async (calls) => [calls.complete, await calls.query("SELECT name FROM calls")]);

  expect(await ask({})).toEqual([false, [{ name: "a" }]]);
  expect(await ask({})).toEqual([true, [{ name: "a" }]]);
});
