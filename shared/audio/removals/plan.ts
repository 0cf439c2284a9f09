import { CallError } from "../../call/errors";
import type { AudioSpan, RawTranscript, RawTurn, Transcript } from "../../call/transcript";
import type { AudioInfo } from "../info";
import { type Stretch, merge, stretchOf } from "./stretch";
import { locateMasked } from "./words";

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

/** Recognisers clip the soft edges of a word, and its echo comes late. */
const MARGIN_BEFORE_MS = 150;
const MARGIN_AFTER_MS = 250;
/** How far past the end of the sound a recogniser's rounding and a codec's padding can put a time. */
const OVERRUN_MS = 1000;

/** What to take out of a recording. Lines echo and microphones bleed, so each stretch goes from every channel. */
export function planRemovals({ raw, redacted, finderSpans, sensitiveTurns, info }: Evidence): AudioSpan[] {
  if (raw.turns.length !== redacted.turns.length)
    throw notAligned("The redacted turns are not those of the recording.");
  const masked = raw.turns.flatMap((turn, index) => {
    const entities = redacted.turns[index]?.entities ?? [];
    return entities.length ? locateMasked(turn, timeOf(turn), entities) : [];
  });
  const details = [...masked, ...finderSpans.map(stretchOf)];
  if (!details.length && !sensitiveTurns.length) return [];

  const turns = raw.turns.map(timeOf);
  if (
    [...turns, ...details].some(
      ({ start, end }) => !(start >= 0 && start <= end && end <= info.durationMs + OVERRUN_MS),
    )
  ) {
    throw notAligned("The transcript's times do not fit the recording.");
  }
  const unheard = (raw.unheard ?? []).map(stretchOf);
  const withMargins = [...details, ...unheard].map(({ start, end }) => ({
    start: start - MARGIN_BEFORE_MS,
    end: end + MARGIN_AFTER_MS,
  }));
  return merge(withMargins).flatMap(({ start, end }) => {
    const offsetMs = Math.max(0, Math.floor(start));
    const durationMs = Math.min(info.durationMs, Math.ceil(end)) - offsetMs;
    return durationMs > 0
      ? Array.from({ length: info.channels }, (_, channel) => ({ channel, offsetMs, durationMs }))
      : [];
  });
}

function timeOf({ offsetMs, durationMs }: RawTurn): Stretch {
  if (offsetMs === undefined || !durationMs) throw notAligned("The transcript does not say when a turn was spoken.");
  return stretchOf({ offsetMs, durationMs });
}

const notAligned = (cause: string): CallError =>
  new CallError(
    "audio-not-aligned",
    `${cause} Personal details cannot be found in the sound, so none is published. Save the call as PCM WAV and submit it again.`,
  );
