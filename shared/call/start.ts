import { DateTime, FixedOffsetZone, IANAZone } from "luxon";
import { DAY_MS } from "../clock";
import type { Result } from "./result";

export type Start = Required<Pick<Result, "startedAt" | "startedAtSource">>;

/** Newer versions of Node take an offset for a zone too, which would ignore summer time. */
export const isTimeZone = (name: string): boolean =>
  name === "UTC" || (/^[a-z]/i.test(name) && IANAZone.isValidZone(name));

const DATE = String.raw`(?<year>\d{4})[-_./]?(?<month>\d\d|\d(?=[-_./]))[-_./]?(?<day>\d\d|(?<=[-_./])\d)`;
const TIME = String.raw`(?<hour>\d\d|\d(?=:))[-_.:h]?(?<minute>\d\d)(?:[-_.:m]?(?<second>\d\d)(?<fraction>[.,]\d+)?)?`;
/** Year first, with whatever separators a file's name allows. Other orders could mean two days. */
const WRITTEN = new RegExp(
  String.raw`^${DATE}(?:[-T _/]{0,3}${TIME} ?(?<half>[AP]M)? ?(?<offset>Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)?$`,
  "i",
);
const UNIX = /^(?:(?<seconds>\d{10}(?:\.\d+)?)|\d{13})$/;
/** Systems write the year 1 or 1970 for a time that they do not know, and 9999 for one that has not come. */
const YEARS = { first: 1990, last: 2099 };

function parse(written: string, zone: string): DateTime {
  const unix = UNIX.exec(written);
  if (unix) return DateTime.fromMillis(Math.round(Number(written) * (unix.groups?.seconds ? 1000 : 1)));
  const parts = WRITTEN.exec(written)?.groups;
  if (!parts) return DateTime.fromRFC2822(written);

  const { half, offset, fraction = "0" } = parts;
  const [year, month, day, hour = 0, minute, second] = ["year", "month", "day", "hour", "minute", "second"].map(
    (unit) => Number(parts[unit] ?? 0),
  );
  const hours = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const millisecond = Math.floor(Number(fraction.replace(",", ".")) * 1000);
  const stated = offset?.replace(/^[a-z]+$/i, "").replace(/(?<=^.\d\d)(?=\d)/, ":");
  return DateTime.fromObject(
    { year, month, day, hour: hours, minute, second, millisecond },
    { zone: stated === undefined ? zone : FixedOffsetZone.parseSpecifier(`UTC${stated}`) },
  );
}

/** A written time or a Unix time, as ISO 8601 in UTC. One that names no zone is in `zone`. */
export function readTime(written: unknown, zone: string): string | undefined {
  if (typeof written !== "string" && typeof written !== "number") return undefined;
  const time = parse(String(written).trim(), zone);
  return time.year >= YEARS.first && time.year <= YEARS.last ? time.toJSDate().toISOString() : undefined;
}

/** A day and a time to the second. Less could be a birth date, and bare digits a phone number. */
const TIME_IN_NAME = /(?<!\d)20\d\d([-_.]?)\d\d\1\d\d[-T _]{1,3}\d\d([-_.:]?)\d\d\2\d\d(?:Z|\+\d\d:?\d\d)?(?!\d)/g;

function timeInName(name: string, arrivedAt: string, zone: string): string | undefined {
  // A folder may be named for an export, so the last time counts.
  const time = readTime(name.match(TIME_IN_NAME)?.at(-1), zone);
  return time && Date.parse(time) <= Date.parse(arrivedAt) + DAY_MS ? time : undefined;
}

/** The names of a blob's metadata arrive in lower case. */
export const startField = (fields: Result["fields"]): unknown => fields?.startedAt ?? fields?.startedat;

/** What may tell when a call began. A result is one, also one that was stored without a start. */
export interface StartClues extends Partial<Start>, Pick<Result, "fields"> {
  source?: { name?: string };
  /** By the clock times in the file. */
  inFile?: string;
  /** What `input.namePattern` found. */
  inName?: string;
}

/** When a call began, by the best of its clues. */
export function startOf(clues: StartClues, arrivedAt: string, zone: string): Start {
  const { startedAt, startedAtSource, fields, inFile, inName, source } = clues;
  if (startedAt && startedAtSource) return { startedAt, startedAtSource };

  const from = (startedAtSource: Start["startedAtSource"], startedAt: string | undefined): Start | undefined =>
    startedAt ? { startedAt, startedAtSource } : undefined;
  return (
    from("field", readTime(startField(fields), zone)) ??
    from("file", readTime(inFile, zone)) ??
    from("name", readTime(inName, zone) ?? timeInName(source?.name ?? "", arrivedAt, zone)) ?? {
      startedAt: arrivedAt,
      startedAtSource: "arrival",
    }
  );
}
