import { compilePattern } from "./options/patterns";

/** What a file's name says of its call. */
export interface NameReading {
  fields: Record<string, string>;
  /** As it is written, for `readTime`. */
  time?: string;
}

type Groups = Record<string, string | undefined>;

/** The groups that tell the time, and so are no fields. */
const TIME_GROUPS = ["startedAt", "date", "time", "year", "month", "day", "hour", "minute", "second"];

function timeOf({ startedAt, date, time, year, month, day, hour, minute = "0", second = "0" }: Groups) {
  const padded = (...parts: string[]): string[] => parts.map((part) => part.padStart(2, "0"));
  const fromParts = year && month && day && [year.padStart(4, "20"), ...padded(month, day)].join("-");
  const clock = time ?? (hour && padded(hour, minute, second).join(":"));
  const calendar = date ?? fromParts;
  return startedAt ?? (calendar && clock ? `${calendar}T${clock}` : calendar);
}

/** Undefined unless the pattern is found in the file's own name, or else in its name with the folders. */
export function readName(name: string, pattern: string): NameReading | undefined {
  const compiled = compilePattern(pattern);
  const matcher = [name.replace(/^.*[/\\]/s, ""), name].map((text) => compiled.matcher(text)).find((m) => m.find());
  if (!matcher) return undefined;

  const found = Object.keys(compiled.namedGroups()).flatMap((group) => {
    const value = matcher.group(group);
    return value ? [[group, value] as const] : [];
  });
  return {
    fields: Object.fromEntries(found.filter(([group]) => !TIME_GROUPS.includes(group))),
    time: timeOf(Object.fromEntries(found)),
  };
}
