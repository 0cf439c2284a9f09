import type { Metrics, SpeakerMetrics } from "../call/insights";
import type { ResultTurn } from "../call/result";
import type { Transcript, Turn } from "../call/transcript";
import { round, sum } from "./numbers";
import { overallSentiment } from "./overall-sentiment";
import { sentencesOf } from "./text/sentences";
import { wordsOf } from "./text/words";
import { callLengthMs, interruptions, progressThrough, silences, talkMs, timedTurns } from "./timeline";

/** Masked words were spoken too, and only their length is left to count them by. */
const CHARACTERS_PER_WORD = 6;

type PlacedTurn = ResultTurn & { quarter: number; words: number };

function countWords(turn: Turn): number {
  let count = sum(turn.entities.map(({ length }) => Math.max(1, Math.round(length / CHARACTERS_PER_WORD))));
  for (const { text } of sentencesOf([turn])) count += wordsOf(text).length;
  return count;
}

function sentimentTrend(turns: PlacedTurn[]): Pick<Metrics, "sentimentByQuarter"> {
  const quarters = [0, 1, 2, 3].map((quarter) => overallSentiment(turns.filter((turn) => turn.quarter === quarter)));
  return quarters.some(Boolean) ? { sentimentByQuarter: quarters.map((sentiment) => sentiment?.score ?? null) } : {};
}

function speakerTimes(turns: PlacedTurn[], cutIn: Set<Turn>): Partial<SpeakerMetrics> {
  const timed = timedTurns(turns);
  const spokenMs = talkMs(timed);
  if (spokenMs === 0) return {};
  return {
    talkMs: spokenMs,
    wordsPerMinute: round(sum(timed.map(({ words }) => words)) / (spokenMs / 60_000), 0),
    interruptions: timed.filter((turn) => cutIn.has(turn)).length,
  };
}

function measureSpeakers(turns: PlacedTurn[], cutIn: Set<Turn>): SpeakerMetrics[] {
  const bySpeaker = new Map<string, PlacedTurn[]>();
  for (const turn of turns) {
    const own = bySpeaker.get(turn.participantId) ?? [];
    own.push(turn);
    bySpeaker.set(turn.participantId, own);
  }
  return [...bySpeaker].map(([participantId, own]) => {
    const sentiment = overallSentiment(own);
    return {
      participantId,
      role: own.find(({ role }) => role !== "unknown")?.role ?? "unknown",
      turns: own.length,
      words: sum(own.map(({ words }) => words)),
      ...speakerTimes(own, cutIn),
      ...(sentiment && { sentiment }),
      ...sentimentTrend(own),
    };
  });
}

/** `turns` are the transcript's, with their sentiment where it was analysed. */
export function measure(transcript: Transcript, turns: ResultTurn[]): Metrics {
  const progress = progressThrough(transcript);
  const placed = turns.map((turn, index) => ({
    ...turn,
    quarter: Math.min(3, Math.floor(4 * progress(turn, index))),
    words: countWords(turn),
  }));
  const timed = timedTurns(placed);
  const cutIn = new Set(interruptions(timed));
  const metrics = { speakers: measureSpeakers(placed, cutIn), ...sentimentTrend(placed) };

  const spokenMs = talkMs(timed);
  const lengthMs = callLengthMs(transcript);
  if (spokenMs === 0 || lengthMs === undefined) return metrics;
  return {
    ...metrics,
    talkMs: spokenMs,
    silenceMs: lengthMs - spokenMs,
    longestHoldMs: silences(timed).reduce((longest, { startMs, endMs }) => Math.max(longest, endMs - startMs), 0),
    interruptions: cutIn.size,
  };
}
