import { NotReady } from "../../shared/call/errors";
import { MINUTE_MS } from "../../shared/clock";
import { dispatch } from "../../shared/engines/speech/batch/dispatch";
import { transcribeInBatch } from "../../shared/engines/speech/batch/queue";
import { loadSettings } from "../../shared/settings";
import { openAccount } from "../../shared/storage/account";
import { startSpeechSimulator } from "../simulators/speech";
import { keepInMemory } from "../simulators/storage";
import type { Finding } from "./finding";

/** Queues recordings as calls do, has the dispatcher submit them, and counts the rows that its passes then read. */
export async function rowsReadInFlight(recordings: number, env = {}) {
  let nowMs = Date.now();
  const clock = { now: () => nowMs };
  // A job that is to fail whole spares the simulator the downloads.
  const failJob = () => ({ code: "InvalidData", message: "" });
  const speech = await startSpeechSimulator({ clock, key: "key", jobSeconds: () => Infinity, failJob });
  const storageSettings = { AzureWebJobsStorage: "UseDevelopmentStorage=true" };
  const settings = loadSettings({ ...storageSettings, SPEECH_ENDPOINT: speech.url, SPEECH_KEY: "key", ...env });
  const account = openAccount(settings, undefined);
  const storage = await keepInMemory(account, clock);
  const platform = { settings, clock, account, log() {} };
  const calls = { isUnderWay: async () => true, wake: async () => {} };

  async function enqueue(number: number) {
    const blob = { containerName: "inbox", name: `${number}.wav` };
    const recognition = { locale: "en-US", stereo: number % 2 === 0, profanity: "Masked" };
    const orchestrations = { isRunning: async () => true, wake: async () => {} };
    const context = { callId: `call${number}`, checkpoints: { read: async () => undefined }, orchestrations };
    await transcribeInBatch(platform, { blob, recognition }, context).catch((error) => {
      if (!(error instanceof NotReady)) throw error;
    });
  }

  async function pass() {
    const before = storage.tables.state.rowsRead;
    nowMs = Math.max(nowMs, await dispatch(platform, calls));
    return storage.tables.state.rowsRead - before;
  }

  try {
    await dispatch(platform, calls);
    for (let number = 0; number < recordings; number++) await enqueue(number);
    for (const untilMs = nowMs + 5 * MINUTE_MS; nowMs < untilMs;) await pass();

    const [jobs, requests] = [speech.jobs.length, speech.log.length];
    const submitted = speech.jobs.reduce((sum, { request }) => sum + request.contentUrls.length, 0);
    const idle = await pass();
    if (speech.log.length === requests) throw new Error("The idle pass did not list the jobs.");
    speech.jobs[0].finishAtMs = nowMs;
    const oneFinished = await pass();
    if (!speech.jobs[0].deleted) throw new Error("The finished job was not collected.");
    return { jobs, submitted, idle, oneFinished };
  } finally {
    await Promise.all([speech.close(), storage.close()]);
  }
}

export async function measureDispatcher(): Promise<Finding> {
  const [few, many] = [await rowsReadInFlight(5000), await rowsReadInFlight(50_000)];
  return {
    measure: "Rows that an idle dispatcher pass reads, 50,000 recordings against 5,000",
    target: "at most twice",
    measured: `${many.idle} against ${few.idle} (in ${many.jobs} and ${few.jobs} jobs)`,
    met: many.idle <= 2 * few.idle && many.submitted === 50_000 && few.submitted === 5000,
    notes: [`A pass that collects one job of 1,000 reads ${many.oneFinished} rows against ${few.oneFinished}.`],
  };
}
