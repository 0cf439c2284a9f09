import { parse as parseIsoDuration } from "tinyduration";
import type { Problem } from "../call/errors";
import type { RawTurn } from "../call/transcript";
import {
  DAY,
  HOUR,
  MINUTE,
  number,
  readDateTime,
  readStart,
  readTimeOfDay,
  SECOND,
  TIME_OF_DAY,
  unixTimeToMs,
  writeStart,
} from "./dates";

export type Timing = Pick<RawTurn, "offsetMs" | "durationMs">;

export const ticksToMs = (ticks: number): number => Math.round(ticks / 10_000);

export const byOffset = (a: Timing, b: Timing): number => (a.offsetMs ?? 0) - (b.offsetMs ?? 0);

/** A turn and its words, on another clock. */
export function retimed<Turn extends Timing & Pick<RawTurn, "words">>(
  turn: Turn,
  { factor = 1, byMs = 0 }: { factor?: number; byMs?: number },
): Turn {
  const move = <T extends Timing>(timed: T): T => ({
    ...timed,
    ...(timed.offsetMs !== undefined && { offsetMs: Math.max(0, Math.round(timed.offsetMs * factor + byMs)) }),
    ...(timed.durationMs !== undefined && { durationMs: Math.round(timed.durationMs * factor) }),
  });
  return { ...move(turn), ...(turn.words && { words: turn.words.map(move) }) };
}

/** Milliseconds in "PT1.5S", "1:02", "00:01:02,500", "62.5s", "1m 2s" or "300 ms". */
export function readElapsed(written: string): number | undefined {
  // A video editor's timecode ends in a count of frames, at a rate that it does not state.
  const withoutFrames = written.replace(/(?<=^\d\d:\d\d:\d\d)[:;]\d\d$/, "");
  const clock = /^(?:(\d{1,3}):)?(\d{1,3}):([0-5]?\d(?:[.,]\d{1,9})?)$/.exec(withoutFrames);
  if (clock) return Math.round(number(clock[1]) * HOUR + number(clock[2]) * MINUTE + number(clock[3]) * SECOND);

  const withUnit = /^(\d{1,10}(?:[.,]\d{1,20})?) ?(ms|s|secs?)$/i.exec(written);
  if (withUnit) return Math.round(number(withUnit[1]) * (withUnit[2]?.toLowerCase() === "ms" ? 1 : SECOND));

  const inParts = /^(?=\d+[hm]\b)(?:(\d{1,3})h ?)?(?:(\d{1,3})m ?)?(?:(\d\d?)s)?$/.exec(written);
  if (inParts) return number(inParts[1]) * HOUR + number(inParts[2]) * MINUTE + number(inParts[3]) * SECOND;

  if (!/^P[\d.,DTHMS]{2,40}$/.test(written)) return undefined;
  try {
    const { days = 0, hours = 0, minutes = 0, seconds = 0 } = parseIsoDuration(written);
    const ms = Math.round(days * DAY + hours * HOUR + minutes * MINUTE + seconds * SECOND);
    return Number.isSafeInteger(ms) ? ms : undefined;
  } catch {
    return undefined;
  }
}

/** When a turn began and ended, as its file writes that. */
export interface Stamps {
  start?: string;
  end?: string;
  duration?: string;
  /** What was said, which tells how long it can have taken. */
  text?: string;
}

/** One way to read all the stamps of a conversation. */
interface Reading {
  read: (stamp: string) => number | undefined;
  /** Whether they tell the time of day, so that offsets count from the first turn. */
  wallClock?: true;
  /** The conversation's `startedAt` by its earliest stamp, where that has a date. */
  start?: (stamp: string) => string | undefined;
  /** What to tell the user, where another reading is possible. */
  assumption?: string;
}

/**
 * Turns one conversation's stamps into offsets. They are read together, because "10:32" or "1500" alone could mean
 * two things. Times are never worth a failed call: what cannot be read is left out, with a warning.
 */
export function readTimings(turns: Stamps[]): { timings: Timing[]; warnings: Problem[]; startedAt?: string } {
  const starts = turns.flatMap(({ start }) => (start ? [start] : []));
  if (starts.length === 0) return { timings: [], warnings: [] };

  const { read, wallClock, start: startAt, assumption } = chooseReading(starts, turns);
  const instants = turns.map(({ start }) => (start ? read(start) : undefined));
  const unread = turns.findIndex(({ start }, index) => start && instants[index] === undefined);
  if (unread >= 0) {
    const message =
      `The time of turn ${unread + 1} cannot be read, or could mean two things, so the turns have no times. ` +
      "Write every time like 00:01:23.5, or like 2025-03-31T14:05:00.";
    return { timings: [], warnings: [{ code: "unreadable-times", message }] };
  }

  const origin = wallClock ? instants.reduce<number>((first, at) => Math.min(first, at ?? first), Infinity) : 0;
  const timings = turns.map(({ end, duration }, index): Timing => {
    const start = instants[index];
    if (start === undefined) return {};
    const lasted = duration ? (readElapsed(duration) ?? (wallClock ? readSeconds : read)(duration)) : undefined;
    const durationMs = lasted ?? (end ? (read(end) ?? NaN) - start : NaN);
    return { offsetMs: start - origin, ...(durationMs >= 0 && { durationMs }) };
  });
  const warnings = assumption ? [{ code: "times-assumed", message: assumption }] : [];
  return { timings, warnings, startedAt: startAt?.(turns[instants.indexOf(origin)]?.start ?? "") };
}

const BARE_NUMBER = /^\d{1,19}([.,]\d{1,20})?$/;

const scaled =
  (unitMs: number) =>
  (stamp: string): number | undefined => {
    const ms = BARE_NUMBER.test(stamp) ? Math.round(number(stamp) * unitMs) : readElapsed(stamp);
    return Number.isSafeInteger(ms) ? ms : undefined;
  };
const readSeconds = scaled(SECOND);

function chooseReading(starts: string[], turns: Stamps[]): Reading {
  const first = starts[0] ?? "";
  if (BARE_NUMBER.test(first)) return chooseUnit(starts, turns);
  if (isTimeOfDay(starts)) return timeOfDayReading(first);
  if (readElapsed(first) !== undefined) return { read: readSeconds };
  return chooseDateOrder(starts);
}

/** Spreadsheets count days from 1900. As seconds, this would put the first words ten hours into a recording. */
const SERIAL_OF_2000 = 36_526;

function chooseUnit(starts: string[], turns: Stamps[]): Reading {
  const counts = starts.map(number).filter((count) => !Number.isNaN(count));
  const [least, most] = [counts.reduce((a, b) => Math.min(a, b)), counts.reduce((a, b) => Math.max(a, b))];
  // From 1e9 on, a number is Unix time, unless it doubles within the conversation.
  if (least >= 1e9 && most < 2 * least) {
    const read = (stamp: string): number | undefined =>
      BARE_NUMBER.test(stamp) ? unixTimeToMs(number(stamp)) : undefined;
    return { read, wallClock: true, start: readStart };
  }

  if (least >= SERIAL_OF_2000 && most < 2 * SERIAL_OF_2000 && starts.some((stamp) => /[.,]/.test(stamp))) {
    const assumption = "The times were read as a spreadsheet's day numbers. To be sure, format that column as dates.";
    const start = (stamp: string): string | undefined =>
      writeStart({
        ms: Date.UTC(2000, 0) + Math.round((number(stamp) - SERIAL_OF_2000) * 86_400) * SECOND,
        namesZone: false,
      });
    return { read: scaled(DAY), wallClock: true, start, assumption };
  }

  // How long the words took tells the unit beyond doubt. How far apart the turns are only suggests it.
  const pace = paceOf(turns);
  if (pace !== undefined) return { read: scaled(pace < SLOWEST_SECONDS_A_WORD ? SECOND : unitAt(pace).ms) };
  const apart = (most - least) / Math.max(1, starts.length - 1);
  const words = turns.reduce((count, turn) => count + wordsIn(turn), 0) / turns.length;
  const areWhole = starts.every((stamp) => /^\d+$/.test(stamp));
  if (apart < (areWhole ? Math.min(300, 100 * words) : 1000)) return { read: readSeconds };
  const { ms, name } = unitAt(apart / words);
  const assumption =
    `The times have no unit, and were read as ${name} because seconds would put the turns minutes apart. ` +
    "To be sure, call the field startMs or startSeconds.";
  return { read: scaled(ms), assumption };
}

const SLOWEST_SECONDS_A_WORD = 20;
const MILLISECONDS = { ms: 1, name: "milliseconds" };
/** Each with the count from which a word, at some 0.4 s, is likelier to be in it than in the next. */
const FINE_UNITS = [
  { from: 4e7, ms: 1e-6, name: "nanoseconds" },
  { from: 1.5e6, ms: 1e-4, name: "ticks of 100 ns" },
  { from: 1e5, ms: 1e-3, name: "microseconds" },
];
const unitAt = (countPerWord: number): typeof MILLISECONDS =>
  FINE_UNITS.find(({ from }) => countPerWord >= from) ?? MILLISECONDS;

const wordsIn = ({ text = "" }: Stamps): number => Math.max(1, text.trim().split(/\s+/).length, text.length / 8);

/** The median count that a word takes, by the first turns that have a length. */
function paceOf(turns: Stamps[]): number | undefined {
  const paces = turns.slice(0, 200).flatMap((turn) => {
    const lasted = turn.duration ? number(turn.duration) : number(turn.end) - number(turn.start);
    return lasted > 0 ? lasted / wordsIn(turn) : [];
  });
  return paces.sort((a, b) => a - b)[paces.length >> 1];
}

/** Nobody's first words come six hours, or six minutes, into a recording: such a stamp is from a clock. */
const isTimeOfDay = (starts: string[]): boolean =>
  (parseInt(starts[0] ?? "") >= 6 || /m\.?$/i.test(starts[0] ?? "")) && starts.every((at) => TIME_OF_DAY.test(at));

/** A start that is only a date, with the time of the first turn if that is a time of day. */
export function onDay(start: string | undefined, turns: Stamps[]): string | undefined {
  const starts = turns.flatMap((turn) => turn.start ?? []);
  const [, day] = /^(.*)T00:00:00\.000$/.exec(start ?? "") ?? [];
  return day && starts.length > 0 && isTimeOfDay(starts) ? readStart(`${day} ${starts[0]}`) : start;
}

function timeOfDayReading(first: string): Reading {
  const began = readTimeOfDay(first) ?? 0;
  const read = (stamp: string): number | undefined => {
    const at = readTimeOfDay(stamp);
    const isPastMidnight = at !== undefined && at < began - 12 * HOUR;
    return isPastMidnight ? at + DAY : at;
  };
  if (!/^\d+:\d+$/.test(first)) return { read, wallClock: true };
  const assumption =
    "The times were read as hours and minutes of the day. If they are minutes and seconds, write them like 00:10:32.";
  return { read, wallClock: true, assumption };
}

/** 01/02/2025 is read in whichever order fits every stamp. Where both do, they must give the same offsets. */
function chooseDateOrder(starts: string[]): Reading {
  const inOrder = (dayFirst: boolean): Reading => ({
    read: (stamp) => readDateTime(stamp, dayFirst)?.ms,
    wallClock: true,
    start: (stamp) => writeStart(readDateTime(stamp, dayFirst)),
  });
  if (starts.every((stamp) => /^\d{4}-/.test(stamp))) return inOrder(true);
  const [reading, rival] = [true, false]
    .map(inOrder)
    .filter(({ read }) => starts.every((at) => read(at) !== undefined));
  // Either order stumbles on some stamp, which the warning then points at.
  if (!reading) return inOrder(true);
  if (!rival || /^\d\d?\.\d/.test(starts[0] ?? "")) return reading;

  const gap = (stamp: string): number => (reading.read(stamp) ?? 0) - (rival.read(stamp) ?? 0);
  const firstGap = gap(starts[0] ?? "");
  return {
    read: (stamp) => (gap(stamp) === firstGap ? reading.read(stamp) : undefined),
    wallClock: true,
    start: readStart,
  };
}
