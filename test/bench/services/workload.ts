import { HOUR_MS } from "../../../shared/clock";
import { seededRandom } from "../../simulators/server";
import type { Phrase } from "../../simulators/speech";
import { toneWav } from "../../support/scripted-speech";

const PHRASES = 100;
const SPEECH_JOB_SECONDS = { least: 60, most: 1800 };
const LANGUAGE_JOB_SECONDS = { least: 1, most: 16 };

/** Job times are drawn, and do not depend on the sound, so one second of it stands for each call. */
export const RECORDINGS = { 1: toneWav(440, { seconds: 1 }), 2: toneWav(440, { channels: 2, seconds: 1 }) };
const PHRASE_MS = 1000 / PHRASES;

const SENTENCES = [
  "Thank you for waiting, I have the order in front of me now.",
  "The parcel was meant to come last week and nobody has told me where it is.",
  "I see.",
  "It left the warehouse on time, but the driver could not find the entrance.",
  "That is the second time this has happened, and I am really unhappy about it.",
  "I can send a replacement today or give you a refund, whichever you prefer.",
  "Okay.",
  "Would the replacement come with the same carrier?",
  "There is no charge for that, and you will get a message when it is on its way.",
  "That would be great, as long as it comes before the weekend.",
];

export interface Call {
  name: string;
  /** From the start of the hour. */
  arrivesAtMs: number;
  channels: 1 | 2;
  phrases: Phrase[];
  /** How long each of its Language jobs takes, by the kind of the job's first task. */
  languageSeconds: Record<string, number>;
}

export interface Workload {
  calls: Call[];
  /** How long a run's nth Speech job takes. */
  speechSeconds(jobNumber: number): number;
}

const within = ({ least, most }, share: number) => least + share * (most - least);

/** The baseline makes this many Speech jobs of an hour's calls. */
const STRATA = 30;

/** One draw from each thirtieth of the range, shuffled, so that a run of few jobs is not left to luck. */
const stratifiedShares = (random: () => number): number[] =>
  Array.from({ length: STRATA }, (_, stratum) => ({ share: (stratum + random()) / STRATA, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ share }) => share);

/** Stereo calls of 100 phrases that arrive at random over an hour. */
export function drawWorkload(count: number, seed: number): Workload {
  const random = seededRandom(seed);
  const sentence = () => SENTENCES[Math.floor(random() * SENTENCES.length)];
  const phrase = (_, index: number): Phrase => ({
    text: random() < 0.5 ? sentence() : `${sentence()} ${sentence()}`,
    channel: index % 2,
    offsetMs: index * PHRASE_MS,
    durationMs: PHRASE_MS,
  });

  const speechShares = Array.from({ length: Math.ceil(count / STRATA) }, () => stratifiedShares(random)).flat();
  const arrivals = Array.from({ length: count }, () => Math.floor(random() * HOUR_MS)).sort((a, b) => a - b);
  return {
    calls: arrivals.map((arrivesAtMs, index) => ({
      name: `call-${index}.wav`,
      arrivesAtMs,
      channels: 2,
      phrases: Array.from({ length: PHRASES }, phrase),
      languageSeconds: {
        ConversationalPIITask: within(LANGUAGE_JOB_SECONDS, random()),
        ConversationalSummarizationTask: within(LANGUAGE_JOB_SECONDS, random()),
        SentimentAnalysis: within(LANGUAGE_JOB_SECONDS, random()),
      },
    })),
    speechSeconds: (jobNumber) => Math.round(within(SPEECH_JOB_SECONDS, speechShares[jobNumber - 1])),
  };
}

/** The same calls, with half of them, drawn at random, in mono. */
export function halfInMono({ calls, ...rest }: Workload, seed: number): Workload {
  const random = seededRandom(seed);
  const places = calls.map(() => random());
  const middle = places.toSorted((a, b) => a - b)[Math.floor(calls.length / 2)];
  const inMono = (call: Call): Call => ({
    ...call,
    channels: 1,
    phrases: call.phrases.map((phrase) => ({ ...phrase, channel: 0, speaker: phrase.channel + 1 })),
  });
  return { ...rest, calls: calls.map((call, index) => (places[index] < middle ? inMono(call) : call)) };
}
