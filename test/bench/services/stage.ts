import { MINUTE_MS, SECOND_MS } from "../../../shared/clock";
import { startLanguageSimulator } from "../../simulators/language";
import { startSpeechSimulator } from "../../simulators/speech";
import { virtualClock } from "../../support/virtual-clock";
import type { Call, Workload } from "./workload";

export const SPEECH_KEY = "speech-key";

/** What one run comes to. The first four are means over its calls. */
export interface Figures {
  /** From upload to result, less the call's Speech job and the longest of its Language jobs. */
  addedSeconds: number;
  /** Every request to the service's endpoint. Downloads of results go to storage, and are not counted. */
  speechRequests: number;
  languageRequests: number;
  sentimentRecords: number;
  speechJobs: number;
  /** Speech requests a minute, in the busiest ten minutes. */
  speechRate: number;
  /** Requests that either service answered with 429. */
  throttled: number;
}

interface StageOptions {
  /** The call that a Language job is for. */
  callOf(displayName: string): Call;
  callBack?(request: Request): Promise<Response>;
  languageRequestsPerMinute?: number;
}

const fileNameIn = (path: string) => path.split("/").at(-1);

const busiestRate = (timesMs: number[], minutes: number) =>
  Math.max(...timesMs.map((from) => timesMs.filter((at) => at >= from && at < from + minutes * MINUTE_MS).length)) /
  minutes;

/** The clock and the simulated services on which one pipeline takes the workload, and the tally of what it did. */
export async function setStage({ calls, speechSeconds }: Workload, options: StageOptions) {
  const clock = virtualClock();
  const startMs = clock.now();
  const byName = new Map(calls.map((call) => [call.name, call]));
  const finishedAtMs = new Map<Call, number>();

  /** Holds the clock while the action runs, so that it takes no time. */
  const at = (timeMs: number, action: () => Promise<unknown>) => clock.at(timeMs, () => action().finally(clock.hold()));

  const speech = await startSpeechSimulator({
    clock,
    at,
    key: SPEECH_KEY,
    withoutWordTimes: true,
    transcribe: ({ path }) => byName.get(fileNameIn(path)).phrases,
    jobSeconds: ({ number }) => speechSeconds(number),
    callBack: (url, init) => options.callBack(new Request(url, init)),
  });
  const language = await startLanguageSimulator({
    clock,
    requestsPerMinute: options.languageRequestsPerMinute,
    jobSeconds: ({ body, kinds }) => options.callOf(body.displayName).languageSeconds[kinds[0]],
  });

  /** The services' own time for each call, from their records of the jobs. */
  function serviceTimesMs() {
    const times = new Map(calls.map((call) => [call, { speech: 0, language: 0 }]));
    for (const { request, createdAtMs, finishAtMs } of speech.jobs) {
      for (const link of request.contentUrls as string[]) {
        times.get(byName.get(fileNameIn(new URL(link).pathname))).speech = finishAtMs - createdAtMs;
      }
    }
    for (const { body, createdAtMs, doneAtMs } of language.jobs) {
      const ofCall = times.get(options.callOf(body.displayName));
      ofCall.language = Math.max(ofCall.language, doneAtMs - createdAtMs);
    }
    return times;
  }

  function tally(): Figures {
    if (speech.heard.length !== calls.length) throw new Error("A recording was not transcribed exactly once.");
    let addedMs = 0;
    for (const [call, own] of serviceTimesMs()) {
      addedMs += finishedAtMs.get(call) - (startMs + call.arrivesAtMs) - own.speech - own.language;
    }
    return {
      addedSeconds: addedMs / SECOND_MS / calls.length,
      speechRequests: speech.log.length / calls.length,
      languageRequests: language.log.length / calls.length,
      sentimentRecords: (language.billedRecords.SentimentAnalysis ?? 0) / calls.length,
      speechJobs: speech.jobs.length,
      speechRate: busiestRate(
        speech.log.map(({ request }) => request.atMs),
        10,
      ),
      throttled: [...speech.log, ...language.log].filter(({ reply }) => reply?.status === 429).length,
    };
  }

  return {
    clock,
    at,
    speech,
    language,
    finish: (call: Call) => void finishedAtMs.set(call, clock.now()),

    /** Hands each call over as it arrives, and lets time pass until all are finished. */
    async play(arrive: (call: Call) => Promise<unknown>): Promise<Figures> {
      for (const call of calls) at(startMs + call.arrivesAtMs, () => arrive(call));
      await clock.runUntil(() => finishedAtMs.size === calls.length);
      return tally();
    },

    close: () => Promise.all([speech.close(), language.close()]),
  };
}
