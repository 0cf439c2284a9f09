export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const number = (digits: string | undefined): number => Number(digits?.replace(",", ".") ?? 0);

/** A date and time. Where it names no zone, `ms` is as if it were in UTC. */
export interface ClockTime {
  ms: number;
  namesZone: boolean;
}

export const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?(?:\s?([ap])\.?\s?m\.?)?$/i;

export function readTimeOfDay(stamp: string): number | undefined {
  const [, hours, minutes, seconds, half] = TIME_OF_DAY.exec(stamp) ?? [];
  if (hours === undefined) return undefined;
  const hour = half ? (number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : number(hours);
  return Math.round(hour * HOUR + number(minutes) * MINUTE + number(seconds) * SECOND);
}

/** Hours from UTC. CST and IST each stand for several zones, and so name none. */
const ZONES = new Map(
  Object.entries({
    ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, SAST: 2 },
    ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, BRT: -3 },
    ...{ SGT: 8, HKT: 8, JST: 9, KST: 9, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
  }),
);

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DATE_AND_TIME =
  /^(.{6,40}?)(?:T|,? at |,?\s+)(\d\d?:[\d:.,]{2,15}(?:\s?[ap]\.?\s?m\.?)?)\s?\(?(Z|UTC|GMT|(?<=[ (])[A-Z]{1,3}T)?([+-]\d\d?:?(?:\d\d)?)?\)?$/i;

export function readDateTime(stamp: string, dayFirst: boolean): ClockTime | undefined {
  const [, date = "", time = "", zone = "", shift] = DATE_AND_TIME.exec(stamp) ?? [];
  const midnight = readDate(date, dayFirst);
  const sinceMidnight = readTimeOfDay(time);
  if (midnight === undefined || sinceMidnight === undefined) return undefined;
  const [, sign, hours, minutes] = /^(.)(\d\d?):?(\d\d)?$/.exec(shift ?? "") ?? [];
  const zoneHours = sign ? Number(`${sign}1`) * (number(hours) + number(minutes) / 60) : ZONES.get(zone.toUpperCase());
  return { ms: midnight + sinceMidnight - Math.round((zoneHours ?? 0) * HOUR), namesZone: zoneHours !== undefined };
}

function readDate(date: string, dayFirst: boolean): number | undefined {
  const parts = date.match(/\d+/g) ?? [];
  const [first = 0, second = 0, third = 0] = parts.map(Number);
  const namedMonth = MONTHS.findIndex((name) => date.toLowerCase().includes(name)) + 1;
  if (parts.length !== (namedMonth ? 2 : 3) || parts.some((part) => /^0\d\d/.test(part))) return undefined;
  if (namedMonth) return first > 31 ? utcDay(first, namedMonth, second) : utcDay(second, namedMonth, first);
  if (first > 31) return utcDay(first, second, third);
  return dayFirst ? utcDay(third, second, first) : utcDay(third, first, second);
}

function utcDay(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

/** Unix time, in seconds, milliseconds, microseconds or nanoseconds. */
export const unixTimeToMs = (count: number): number =>
  Math.round(count >= 1e17 ? count / 1e6 : count >= 1e14 ? count / 1e3 : count >= 1e11 ? count : count * SECOND);

/** As a transcript's `startedAt`. Systems write a day of 1970 or of the year 1 where they know of none. */
export function writeStart(time: ClockTime | undefined): string | undefined {
  if (!time || !(time.ms >= Date.UTC(1990, 0) && time.ms < Date.UTC(2100, 0))) return undefined;
  return new Date(time.ms).toISOString().slice(0, time.namesZone ? undefined : -1);
}

/** The start that one value gives: Unix time, or a date with or without a time, unless it could be either of two days. */
export function readStart(written: string | undefined): string | undefined {
  const stamp = written?.trim() ?? "";
  if (/^\d{10,19}(\.\d+)?$/.test(stamp)) return writeStart({ ms: unixTimeToMs(Number(stamp)), namesZone: true });
  const [dayFirst, monthFirst] = [true, false].map((order) =>
    writeStart(readDateTime(stamp.includes(":") ? stamp : `${stamp} 0:00`, order)),
  );
  // Whoever writes dots puts the day first.
  if (/^\d\d?\.\d/.test(stamp)) return dayFirst ?? monthFirst;
  return dayFirst && monthFirst && dayFirst !== monthFirst ? undefined : (dayFirst ?? monthFirst);
}

const DATE_IN_TITLE =
  /(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d? \p{L}{3,9},? \d{4}|\p{L}{3,9} \d\d?, \d{4})(?:(?:T|,? at |,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[AaPp]\.?[Mm]\b\.?)?(?: ?\(?(?:Z\b|UTC|GMT|[A-Z]{1,3}T\b)?(?:[+-]\d\d:?\d\d|(?<=GMT|UTC)[+-]\d\d?)?\)?)?)?/u;

/** The start that the title and fields above a transcript give. */
export function findStart(headings: string[]): string | undefined {
  for (const heading of headings) {
    if (/birth|\bdob\b|export|generated|printed|due|expir/i.test(heading)) continue;
    // Teams puts the local time in a recording's name, and UTC, unmarked, on the line below.
    const spelled = heading.replace(/\b(20\d\d)(\d\d)(\d\d)_(\d\d)(\d\d)(\d\d)\b/, " $1-$2-$3 $4:$5:$6 ");
    const start = readStart(DATE_IN_TITLE.exec(spelled)?.[0]);
    if (start) return start;
  }
  return undefined;
}
