import { isLive } from "../../local/host/task-hub";
import { announceUpload } from "../../local/host/upload-events";
import { isUnfinished } from "../../shared/call/record";
import { HOUR_MS, MINUTE_MS } from "../../shared/clock";
import { openBatches } from "../../shared/storage/batches";
import { expiringWork, openRuns } from "../../shared/storage/calls";
import { openErasures } from "../../shared/storage/erasures";
import { startTestApp } from "../support/app";
import { virtualClock } from "../support/virtual-clock";
import type { Dice } from "./dice";
import { faultyDelivery } from "./faulty-host";
import { after, startFaultyLanguage, startFaultySpeech } from "./faulty-services";
import { breakStorage } from "./faulty-storage";
import { type Input, metadataOf } from "./inputs";
import { type Call, startPeople } from "./people";
import { checkPromises } from "./promises";

/** Inputs arrive in waves, so that they go into several Speech jobs and meet calls at every stage. */
const WAVES = 3;
const WAVE_MS = MINUTE_MS;

/** The timers run at growing intervals, as a sweep a minute for hours would only cost time. */
const MOST_TICKS = 14;
const tickMs = (tick: number) => Math.min(2 ** tick * MINUTE_MS, HOUR_MS);

/** Stands for each activity, so that a test can break a promise on purpose. */
export type Sabotage = (call, run: () => Promise<unknown>, app) => Promise<unknown>;

/** Takes some inputs through a fresh app under faults, and checks the promises. */
export async function runRound(connectionString: string, inputs: Input[], dice: Dice, sabotage?: Sabotage) {
  const clock = virtualClock();
  const speech = await startFaultySpeech(clock, dice, async (request) => app.host.fetch(request));
  const language = await startFaultyLanguage(clock, dice);
  const delivery = faultyDelivery(clock, dice, crash);
  const app = await startTestApp({
    connectionString,
    clock,
    env: { ...speech.settings, ...language.settings, AFTERCALL_RETRY_HOURS: "0.1" },
    host: {
      intercept: {
        ...delivery,
        activity: (call, run) => delivery.activity(call, sabotage ? () => sabotage(call, run, app) : run),
      },
    },
  });

  const lostHistories = [];
  const calls: Call[] = [];
  const people = startPeople(app, clock, dice);
  let cutOffStorage = () => {};
  let isDown = false;

  function crash() {
    isDown = true;
    cutOffStorage();
    void app.stop();
  }

  async function restart() {
    lostHistories.push(...app.host.instances());
    await app.restart();
    isDown = false;
    cutOffStorage = breakStorage(app.services.account, dice);
  }

  async function letPass(ms: number) {
    let isOver = false;
    after(clock, ms, () => (isOver = true));
    while (!isOver) {
      await clock.runUntil(() => isOver || isDown);
      if (isDown) await restart();
    }
  }

  async function upload(input: Input) {
    const { name, content } = input;
    const call = { ...input, id: await app.upload(name, content, { announce: false, metadata: metadataOf(input) }) };
    calls.push(call);
    people.notice(call);
    for (const delayMs of dice.deliveries("upload event", name)) {
      after(clock, delayMs, () => announceUpload(app.account, "inbox", name));
    }
  }

  async function runTimers() {
    // The host logs a timer's failure, and its next run is the retry.
    await Promise.allSettled(
      ["sweep", "mendSpeech", "fileCalls", "learnTopics"].map((name) => app.host.runTimer(name)),
    );
  }

  async function isAtRest() {
    if (people.isBusy() || app.host.instances().some(isLive)) return false;
    const pending = await Promise.all(
      [openRuns, expiringWork, openBatches, openErasures].map((rows) => rows(app.account).list()),
    );
    if (pending.flat().length > 0) return false;
    const records = await Promise.all(calls.map(({ id }) => app.record(id)));
    return records.every((record) => record && !isUnfinished(record));
  }

  try {
    // The first host's clients stay sound, for the uploads and the checks.
    await restart();
    await speech.begin();

    const perWave = Math.ceil(inputs.length / WAVES);
    for (let first = 0; first < inputs.length; first += perWave) {
      for (const input of inputs.slice(first, first + perWave)) await upload(input);
      await letPass(WAVE_MS);
      await Promise.allSettled([app.host.runTimer("fileCalls")]);
    }
    for (let tick = 0; tick < MOST_TICKS; tick++) {
      await runTimers();
      await letPass(tickMs(tick));
      // By the third tick, the latest event has arrived.
      if (tick >= 2 && (await isAtRest())) break;
    }

    // The checks use the routes too. A correction has until the next filing to leave the daily files.
    dice.calm();
    if (calls.some(({ isCorrected }) => isCorrected)) await app.host.runTimer("fileCalls");
    return await checkPromises({ app, calls, speech, language, lostHistories, wordsServed: people.wordsServed });
  } finally {
    crash();
    await Promise.all([speech.close(), language.close()]);
  }
}
