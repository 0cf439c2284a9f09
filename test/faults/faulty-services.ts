import { startLanguageSimulator } from "../simulators/language";
import type { SimulatedRequest, SimulatedServer } from "../simulators/server";
import { startSpeechSimulator } from "../simulators/speech";
import { registerWebhook } from "../speech/rig";
import type { VirtualClock } from "../support/virtual-clock";
import type { Dice } from "./dice";
import { spokenOn } from "./inputs";

const WEBHOOK_SECRET = "webhook-secret";

/** Runs `action` after a delay, and keeps the clock still while it does. */
export const after = (clock: VirtualClock, delayMs: number, action: () => unknown) =>
  void clock.at(clock.now() + delayMs, () => void Promise.resolve(action()).finally(clock.hold()));

function breakReplies(
  server: SimulatedServer,
  service: "Speech" | "Language",
  dice: Dice,
  subjectOf: (request: SimulatedRequest) => string,
) {
  const faults = [
    ["answers 429", { kind: "throttle", retryAfter: 7 }],
    ["answers 503", { kind: "fail", status: 503 }],
    ["loses a reply", { kind: "lose-reply" }],
  ] as const;
  for (const [name, fault] of faults) {
    const when = (request) => dice.strikes(`${service} ${name}`, `${request.method} ${subjectOf(request)}`);
    server.inject(fault, { when, times: Infinity });
  }
}

export async function startFaultySpeech(
  clock: VirtualClock,
  dice: Dice,
  toApp: (request: Request) => Promise<Response>,
) {
  /** The jobs whose results Speech never offers. */
  const lostJobs = new Set();

  const speech = await startSpeechSimulator({
    clock,
    key: "speech-key",
    pageSize: 5,
    transcribe: ({ path }, { channels }) =>
      dice.strikes("Speech fails a recording", path) ? { errorKind: "Transient" } : spokenOn(path, channels),
    failJob: () => (dice.strikes("Speech job fails", "") ? { code: "Internal", message: "A fault." } : undefined),
    jobSeconds({ number }) {
      const lose = () => lostJobs.add(speech.jobs[number - 1]);
      if (dice.strikes("Speech job sticks", "")) {
        after(clock, 0, lose);
        return Infinity;
      }
      if (dice.strikes("Speech job expires", "")) {
        after(clock, 20_000, () => lose() && (speech.jobs[number - 1].deleted = true));
      }
      return 30 + Math.floor(120 * dice.draw("Speech job's length"));
    },
    at(timeMs, announce) {
      for (const delayMs of dice.deliveries("webhook", "")) after(clock, timeMs - clock.now() + delayMs, announce);
    },
    callBack: (url, init) => toApp(new Request(url, init)).catch(() => new Response(null, { status: 503 })),
  });

  return {
    ...speech,
    lostJobs,
    settings: {
      SPEECH_ENDPOINT: speech.url,
      SPEECH_KEY: "speech-key",
      SPEECH_MODE: "batch",
      SPEECH_DEADLINE_HOURS: "0.2",
      SPEECH_WEBHOOK_SECRET: WEBHOOK_SECRET,
    },
    /** Once the app is up to answer the webhook's challenge. */
    async begin() {
      const { status } = await registerWebhook(speech, WEBHOOK_SECRET);
      if (status !== "Succeeded") throw new Error("The app did not answer the webhook's challenge.");
      for (const server of [speech, speech.storage]) breakReplies(server, "Speech", dice, ({ url }) => url.pathname);
    },
  };
}

export async function startFaultyLanguage(clock: VirtualClock, dice: Dice) {
  const language = await startLanguageSimulator({
    clock,
    jobSeconds(job) {
      const subject = JSON.stringify(job.body);
      if (dice.strikes("Language job sticks", subject)) return Infinity;
      if (dice.strikes("Language job expires", subject)) job.trouble = "expires";
      else if (dice.strikes("Language job fails", subject)) job.trouble = "job-fails";
      return 0;
    },
  });
  breakReplies(language, "Language", dice, ({ json, url }) =>
    JSON.stringify(json ?? language.jobs.find(({ id }) => url.pathname.includes(id))?.body),
  );
  return language;
}
