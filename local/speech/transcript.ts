import type { AudioInfo } from "../../shared/call/audio-info";
import type { Problem } from "../../shared/call/errors";
import type { RawTranscript, RawTurn, TimedWord } from "../../shared/call/transcript";
import type { Range } from "./loudness";
import { type Split, splitSpeakers } from "./speakers";
import { COEFFICIENTS } from "./speakers/voiceprint";
import { type Utterance, type Word, endsSentence, utteranceOf } from "./utterances";
import type { HeardPiece } from "./worker";

type Said = Utterance & { channel: number; speaker: number };

/** A sentence goes on over a pause this long, and a turn for this long. */
const LONGEST = { pauseSeconds: 1.5, turnSeconds: 30 };

const DOUBTFUL_SPEAKERS: Problem = {
  code: "speakers-doubtful",
  message:
    "The voices in this mono recording are hard to tell apart, so a turn may have the wrong speaker and no roles are inferred. Record each side on its own channel, or use Azure Speech.",
};

/** Puts what was heard in the pieces of a recording together. */
export function transcriptOf(pieces: HeardPiece[], { voiceChannels, durationMs }: AudioInfo): RawTranscript {
  const heard = voiceChannels
    .flatMap((channel, voice) =>
      pieces.flatMap(({ voices }) => voices[voice] ?? []).map((one) => ({ ...one, channel })),
    )
    .sort((a, b) => a.start - b.start || a.channel - b.channel);
  const spoken = heard.filter(({ text }) => text);
  const split = voiceChannels.length === 1 ? splitOf(pieces) : undefined;
  const said = spoken.map((one, at) => ({ ...one, speaker: split?.speakers[at] ?? one.channel }));
  return {
    kind: "audio",
    durationMs,
    turns: sentencesOf(said).map(turnOf),
    unheard: heard.filter(({ text }) => !text).map((one) => ({ channel: one.channel, ...timesOf(one) })),
    rough: true,
    ...(split && { speakers: split.verdict }),
    ...(split?.verdict === "doubtful" && { warnings: [DOUBTFUL_SPEAKERS] }),
  };
}

function splitOf(pieces: HeardPiece[]): Split | undefined {
  const printed = pieces
    .flatMap(({ voices }) => voices.flat())
    .flatMap(({ print, ...one }) => (print ? [{ ...one, print }] : []));
  const scatter = new Float64Array(COEFFICIENTS ** 2).map((_, cell) =>
    pieces.reduce((sum, piece) => sum + (piece.scatter[cell] ?? 0), 0),
  );
  return splitSpeakers(printed, scatter);
}

/** Joins a speaker's utterances until a sentence ends at a pause, or somebody else speaks in one. */
function sentencesOf(said: Said[]): Said[] {
  const turns: Said[] = [];
  const latest = new Map<number, Said>();
  for (const next of said) {
    const turn = latest.get(next.speaker);
    if (turn?.words && next.words && goesOn(turn, next, turns.at(-1))) {
      Object.assign(turn, utteranceOf([...turn.words, ...next.words]));
    } else {
      turns.push(next);
      latest.set(next.speaker, next);
    }
  }
  return turns;
}

function goesOn(turn: Said, next: Said, newest: Said | undefined): boolean {
  const pause = next.start - turn.end;
  if (pause <= 0) return true;
  const isInterrupted = newest !== turn;
  return (
    !isInterrupted &&
    !endsSentence(turn.text) &&
    pause < LONGEST.pauseSeconds &&
    next.end - turn.start <= LONGEST.turnSeconds
  );
}

function timesOf({ start, end }: Range): { offsetMs: number; durationMs: number } {
  const offsetMs = Math.round(start * 1000);
  return { offsetMs, durationMs: Math.round(end * 1000) - offsetMs };
}

const timedWord = (word: Word): TimedWord => ({
  text: word.text,
  ...timesOf(word),
  ...(word.isDoubtful && { doubtful: true }),
});

const turnOf = ({ speaker, channel, text, words, ...range }: Said, index: number): RawTurn => ({
  id: String(index + 1),
  participantId: String(speaker + 1),
  role: "unknown",
  channel,
  ...timesOf(range),
  text,
  ...(words && { words: words.map(timedWord) }),
});
