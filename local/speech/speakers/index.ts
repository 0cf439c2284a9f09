import type { RawTranscript } from "../../../shared/call/transcript";
import { type Utterance, endsSentence } from "../utterances";
import { type TwoVoices, twoVoices, weightOf } from "./two-voices";
import type { Voiceprint } from "./voiceprint";

export interface Split {
  /** 0 for each utterance of whoever speaks first, and 1 for the other's. */
  speakers: number[];
  verdict: NonNullable<RawTranscript["speakers"]>;
}

/** One voice, cut in two, seldom reaches the first. Two voices seldom fall short of the second. */
const CLEAR = { separation: 4.5, distance: 1.8 };
const LEAST = { separation: 3, distance: 1.4 };
/** What a change of speaker costs, where a second of speech that is plainly one voice's counts about a third. */
const CHANGE = { insideSentence: 0.15, withoutPause: 0.05 };
const LONG_PAUSE_SECONDS = 1.5;

/** Tells two speakers on one channel apart by their voices. Gives nothing if there seems to be only one. */
export function splitSpeakers(said: (Utterance & { print: Voiceprint })[], scatter: Float64Array): Split | undefined {
  const voices = twoVoices(
    said.map(({ print }) => print),
    scatter,
  );
  if (!voices || !reaches(voices, LEAST)) return undefined;

  const evidence = said.map(({ print }, at) => weightOf(print) * (voices.leanings[at] ?? 0));
  const path = cheapestPath(evidence, (at) => changeCost(said[at - 1], said[at]));
  const speakers = path.map((voice) => Number(voice !== path[0]));
  if (!speakers.includes(1)) return undefined;
  if (reaches(voices, CLEAR)) return { speakers, verdict: "guessed" };

  // Somebody who leaves a message may change their tone, but does not answer their own questions in it.
  const isAnswered = said.some(({ text }, at) => text.endsWith("?") && speakers[at + 1] === 1 - (speakers[at] ?? 0));
  return isAnswered ? { speakers, verdict: "doubtful" } : undefined;
}

const reaches = ({ separation, distance }: TwoVoices, bar: typeof CLEAR): boolean =>
  separation >= bar.separation && distance >= bar.distance;

function changeCost(before: Utterance | undefined, after: Utterance | undefined): number {
  if (!before || !after || after.start - before.end >= LONG_PAUSE_SECONDS) return 0;
  return (endsSentence(before.text) ? 0 : CHANGE.insideSentence) + (after.start > before.end ? 0 : CHANGE.withoutPause);
}

/** Viterbi for two states, which needs only how far the second is ahead. */
function cheapestPath(evidence: number[], costOfChangeAt: (at: number) => number): boolean[] {
  const leads: number[] = [];
  evidence.forEach((own, at) => {
    const cost = costOfChangeAt(at);
    leads.push(own + Math.max(-cost, Math.min(cost, leads.at(-1) ?? 0)));
  });
  const path = leads.map((lead) => lead > 0);
  for (let at = path.length - 2; at >= 0; at--) {
    if (Math.abs(leads[at] ?? 0) < costOfChangeAt(at + 1)) path[at] = path[at + 1] ?? false;
  }
  return path;
}
