import { CallError } from "../../call/errors";
import { PAUSE_MS, phrasesOf } from "../../call/phrases";
import { type AudioSpan, type RawTranscript, type RawTurn, type Transcript, isRough } from "../../call/transcript";
import type { AudioInfo } from "../../call/audio-info";
import { type Spoken, doubtfulAtRisk, mayBeDictated, riskyStretches, unheardAtRisk, withLostWords } from "./doubt";
import { amongGroups } from "./groups";
import { locate } from "./locate";
import { MARGIN_AFTER_MS, MARGIN_BEFORE_MS, type Stretch, merge, stretchOf, subtract } from "./stretch";
import { timingOf } from "./words";

interface Evidence {
  raw: RawTranscript;
  /** `turns[i]` is `raw.turns[i]`, masked. */
  redacted: Transcript;
  /** Where a PII finder itself says that details are spoken. */
  finderSpans: AudioSpan[];
  /** Indexes of the turns after which a detail is still being asked for or given. */
  sensitiveTurns: number[];
  info: AudioInfo;
}

/** Kept around harmless speech, and too short to hold a digit. */
const EDGE_MS = 50;
/** How far past the end of the sound a recogniser's rounding and a codec's padding can put a time. */
const OVERRUN_MS = 1000;
/** MP3 decoders differ in whether they drop this many samples of the encoder's from the start. */
const MP3_DELAY_FRAMES = 2257;

/**
 * What to take out of a recording. Lines echo and microphones bleed, so a detail goes from every channel. Around it,
 * and after a question for one, a channel keeps only what was recognised as something else.
 */
export function planRemovals({ raw, redacted, finderSpans, sensitiveTurns, info }: Evidence): AudioSpan[] {
  if (raw.turns.length !== redacted.turns.length) throw notAligned("The redacted turns are not the recording's.");
  if (!raw.turns.length) return onEveryChannel((raw.unheard ?? []).map(stretchOf), info);
  const isClean =
    !finderSpans.length && !sensitiveTurns.length && redacted.turns.every(({ entities }) => !entities.length);
  if (isClean) return [];

  const rough = isRough(raw);
  const sensitive = new Set(sensitiveTurns);
  const turns = raw.turns
    .map((turn, index): Spoken => ({
      ...timeOf(turn, info),
      // A rough recogniser accounts for nothing in a pause.
      phrases: rough ? phrasesOf(turn) : [turn],
      channel: turn.channel ?? info.voiceChannels[0] ?? 0,
      isSensitive: sensitive.has(index),
    }))
    .sort((a, b) => a.start - b.start);
  const masks = raw.turns.map((turn, index) => {
    const isAskedFor = sensitive.has(index) || sensitive.has(index - 1);
    const entities = redacted.turns[index]?.entities ?? [];
    return entities.map((entity) => ({ ...entity, isDictated: mayBeDictated(entity, turn, isAskedFor) }));
  });
  const masked = raw.turns.flatMap((turn, index) => {
    const whole = rough ? withWordsBeside(raw.turns, index, timeOf(turn, info)) : timeOf(turn, info);
    return masks[index]?.length ? locate(timingOf(turn, rough), whole, masks[index]) : [];
  });
  if (rough) masked.push(...amongGroups(raw.turns, masks));
  const doubtful = turns.flatMap((turn, index) => withLostWords(turn, turns[index - 1], rough));
  const details = [...masked, ...finderSpans.map(stretchOf), ...doubtful].map((one) => fitting(one, info));

  const risky = riskyStretches(turns, details, info.durationMs);
  const unheard = unheardAtRisk((raw.unheard ?? []).map(stretchOf), risky);
  const slackMs = info.format === "mp3" && !info.irregular ? (MP3_DELAY_FRAMES * 1000) / info.sampleRate : 0;
  const everywhere = [...details, ...unheard, ...doubtfulAtRisk(raw.turns, risky)].map((one) =>
    widened(one, MARGIN_BEFORE_MS + slackMs, MARGIN_AFTER_MS + slackMs),
  );

  const unaccounted = new Map(
    info.voiceChannels.map((channel) => {
      const recognised = turns
        .filter((turn) => turn.channel === channel)
        .flatMap(({ phrases }) => phrases.map((phrase) => widened(timeOf(phrase, info), EDGE_MS, EDGE_MS)));
      return [channel, subtract(risky, recognised)];
    }),
  );
  return Array.from({ length: info.channels }, (_, channel) => {
    // A channel that was not transcribed may be a copy of any that was.
    const own = unaccounted.get(channel) ?? [...unaccounted.values()].flat();
    return merge([...everywhere, ...own], EDGE_MS).flatMap((stretch) => spanOf(stretch, channel, info));
  })
    .flat()
    .sort((a, b) => a.offsetMs - b.offsetMs || a.channel - b.channel);
}

/** Where one speaker follows another with no pause, the cut between their turns may be a word out. */
function withWordsBeside(turns: RawTurn[], index: number, { start, end }: Stretch): Stretch {
  const beside = [turns[index - 1]?.words?.at(-1), turns[index + 1]?.words?.[0]];
  const [before, after] = beside.map((word) => word && stretchOf(word));
  return {
    start: before && Math.abs(start - before.end) < PAUSE_MS ? before.start : start,
    end: after && Math.abs(after.start - end) < PAUSE_MS ? after.end : end,
  };
}

/** Where nothing at all was recognised, nothing says that what was spoken is harmless. */
const onEveryChannel = (unheard: Stretch[], info: AudioInfo): AudioSpan[] =>
  merge(unheard).flatMap((stretch) =>
    Array.from({ length: info.channels }, (_, channel) => spanOf(stretch, channel, info)).flat(),
  );

const widened = ({ start, end }: Stretch, beforeMs: number, afterMs: number): Stretch => ({
  start: start - beforeMs,
  end: end + afterMs,
});

function spanOf({ start, end }: Stretch, channel: number, info: AudioInfo): AudioSpan[] {
  const offsetMs = Math.max(0, Math.floor(start));
  const durationMs = Math.min(info.durationMs, Math.ceil(end)) - offsetMs;
  return durationMs > 0 ? [{ channel, offsetMs, durationMs }] : [];
}

function timeOf({ offsetMs, durationMs, text }: RawTurn, info: AudioInfo): Stretch {
  if (offsetMs === undefined || durationMs === undefined || (!durationMs && text.trim())) {
    throw notAligned("The transcript does not say when a turn was spoken.");
  }
  return fitting(stretchOf({ offsetMs, durationMs }), info);
}

function fitting({ start, end }: Stretch, info: AudioInfo): Stretch {
  if (start >= 0 && start <= end && end <= info.durationMs + OVERRUN_MS) return { start, end };
  throw notAligned("The transcript's times do not fit the recording.");
}

const notAligned = (cause: string): CallError =>
  new CallError(
    "audio-not-aligned",
    `${cause} Personal details cannot be found in the sound, so none is published. Save the call as PCM WAV and submit it again.`,
  );
