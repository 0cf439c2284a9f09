import { MINUTE_MS } from "../../shared/clock";
import { ledgerIn } from "../../shared/engines/speech/batch/ledger";
import { packedRows } from "../../shared/engines/speech/batch/packed-rows";
import { rowsIn } from "../../shared/storage/rows";
import { rowsReadInFlight } from "../bench/dispatcher";
import { memoryTable } from "../simulators/storage";
import { recording, untilSubmitted, useSpeech } from "./rig";

const start = useSpeech();

test.each([
  ["in jobs", {}, 4200],
  ["in jobs or waiting for one", { SPEECH_MAX_JOBS: "2" }, 2000],
])("a pass reads no more rows for more recordings %s", async (_, env, submitted) => {
  const [few, many] = [await rowsReadInFlight(2000, env), await rowsReadInFlight(4200, env)];
  expect(many).toMatchObject({ submitted, idle: few.idle });
  expect(many.idle).toBeLessThan(5);
  expect(many.oneFinished).toBeLessThan(1020);
});

async function empty(rows) {
  for (const { key } of await rows.list()) await rows.remove(key);
}

/** Rewrites the ledger as version 0.1.0 kept it: the entries, a row for each job that Speech has, and the schedule. */
async function asReleased({ account }) {
  const ledger = ledgerIn(account);
  const jobs = (await ledger.jobs.list()).filter(({ value }) => value.stage !== "gone");
  const { nextPassAtMs, gathering, listedAtMs } = (await ledger.schedule.get("schedule")).value;
  for (const rows of [ledger.tickets, ledger.members, ledger.schedule]) await empty(rows);
  await ledger.schedule.put("schedule", { nextPassAtMs, gathering, listedAtMs });
  for (const { key, value } of jobs) await rowsIn(account.tables.state, "speech-jobs").put(key, value);
}

async function speechRowsOf({ account }) {
  const { entries, tickets, jobs, members, deserted, cursors } = ledgerIn(account);
  const lists = await Promise.all([entries, tickets, jobs, members, deserted].map((rows) => rows.list()));
  return [...lists.flat(), ...[await cursors.get("audit")].filter(Boolean)];
}

test("recordings that version 0.1.0 left done, in a job and waiting are each transcribed once", async () => {
  let isDeaf = true;
  const event = ({ instanceId }, deliver) => (!isDeaf || instanceId === "speechDispatcher") && deliver();
  const jobSeconds = ({ number }) => (number === 1 ? 10 : 600);
  const { app, speech } = await start({ jobSeconds, host: { intercept: { event } } });
  const ids = [];
  for (const n of [1, 2, 3]) {
    await app.clock.advance(2 * MINUTE_MS);
    ids.push(await app.post(`${n}.wav`, recording(n)));
  }
  await app.clock.advance(1000);
  const stages = await Promise.all(ids.map(async (id) => (await ledgerIn(app.account).entries.get(id)).value.stage));
  expect(stages).toEqual(["done", "sent", "waiting"]);

  await asReleased(app);
  isDeaf = false;
  for (const id of ids) expect((await app.result(id, { limitMs: 15 * MINUTE_MS })).status).toBe("succeeded");
  expect(speech.heard).toHaveLength(3);
  await app.clock.advance(MINUTE_MS);
  expect(await speechRowsOf(app)).toEqual([]);
});

test("a job that has lost its list of calls is not paid for twice", async () => {
  const { app, speech } = await start();
  const id = await app.post("call.wav", recording(1));
  await untilSubmitted(app, speech);
  await empty(ledgerIn(app.account).members);
  expect([(await app.result(id, { limitMs: 5 * MINUTE_MS })).status, speech.heard.length]).toEqual(["succeeded", 1]);
});

test.each([
  ["its ticket", "tickets", 1000],
  ["its job", "jobs", 40_000],
])("the timer finds a recording that has lost %s", async (_, lost, afterMs) => {
  const { app } = await start();
  const id = await app.post("call.wav", recording(1));
  await app.clock.advance(afterMs);
  await empty(ledgerIn(app.account)[lost]);
  await app.clock.advance(5 * MINUTE_MS);
  expect((await app.record(id)).status).toBe("running");

  await app.host.runTimer("mendSpeech");
  expect((await app.result(id, { limitMs: 5 * MINUTE_MS })).status).toBe("succeeded");
});

test.each([1000, 40_000])("a call deleted after %d ms leaves no row", async (afterMs) => {
  const { app } = await start();
  const id = await app.post("call.wav", recording(1));
  await app.clock.advance(afterMs);
  await app.fetch(`/api/calls/${id}`, { method: "DELETE" });
  await app.clock.advance(5 * MINUTE_MS);
  expect(await speechRowsOf(app)).toEqual([]);
});

test("jobs that do not fit the shared row are kept all the same", async () => {
  const table = memoryTable();
  const jobs = packedRows(rowsIn(table, "packs"), rowsIn(table, "own"));
  for (let n = 0; n < 402; n++) await jobs.insert(`job${n}`, { n });
  expect(await rowsIn(table, "own").list()).toHaveLength(2);

  for (const key of ["job0", "job401"]) {
    expect(await jobs.insert(key, { n: -1 })).toBeUndefined();
    const row = await jobs.get(key);
    expect(await jobs.replace(row, { n: -2 })).toEqual(await jobs.get(key));
    expect(await jobs.replace(row, { n: -3 })).toBeUndefined();
    await jobs.remove(key);
  }
  expect(await jobs.list()).toHaveLength(400);
});
