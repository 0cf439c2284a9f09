import type { Person } from "../draft";
import { holdsName, personNamed } from "./people";
import { isTitle } from "./dialogue-or-prose";
import { isFullName, LABEL_AFTER_SENTENCE, readSpeakerLine, shapeOfLabel, type SpeakerLine } from "./speaker-line";

// What stands around the turns of a text file: headings between its conversations, and the fields above each.

const HEADING =
  /^[\W_]*(conversation|call|chat|session|transcript|dialogue)(?:[ _]?(?:id|no|number))?[\s#:.-]+([a-z-]{0,12}\d[\w-]*)[\W_]*$/i;
const LONGEST_HEADING = 100;
const HEADER_WITHIN_LINES = 30;

function isTurn(line: string): boolean {
  const opening = readSpeakerLine(line);
  return opening?.faint === false && shapeOfLabel(opening.label) !== "none";
}

/** Parts lines at headings such as "Conversation 2" or "Call ID: 4711", if the file begins with one. */
export function splitSections(lines: string[]): string[][] {
  const starts: number[] = [];
  let last: { noun: string; id: string } | undefined;
  for (const [index, line] of lines.entries()) {
    const [, noun, id] = (line.length <= LONGEST_HEADING && HEADING.exec(line.toLowerCase())) || [];
    if (!noun || !id || (last && (noun !== last.noun || id === last.id))) continue;
    starts.push(index);
    last = { noun, id };
  }
  const above = lines.slice(0, starts[0]);
  if (starts.length < 2 || !isTitle(above) || above.some(isTurn)) return [lines];
  return starts.map((start, index) => lines.slice(start, starts[index + 1]));
}

const namesSomeone = (line: SpeakerLine | undefined): line is SpeakerLine =>
  line?.faint === false && !line.start && shapeOfLabel(line.label) === "role" && isFullName(line.text);

/** Takes lines such as "Agent: Maria Lopez" out of the fields above the turns. They say who took part. */
export function takeHeader(lines: string[]): { lines: string[]; people: Person[] } {
  const head = lines.slice(0, HEADER_WITHIN_LINES);
  const read = head.map((line) => readSpeakerLine(line));
  const firstTurn = head.findIndex((line, index) => isTurn(line) && !namesSomeone(read[index]));
  const fields = read.slice(0, Math.max(0, firstTurn));

  // A call may also open with a company's name, so a header needs more: a later speaker of that name, or a gap below it.
  const gapAt = head.slice(0, fields.length).findLastIndex((line) => !/[\p{L}\p{N}]/u.test(line));
  const speakers = read.slice(fields.length).map((line) => line?.label);
  const isField = (index: number): boolean => fields[index]?.faint === false;
  const named = [...fields.entries()].flatMap(([index, line]) => {
    if (!namesSomeone(line)) return [];
    const speaksLater = speakers.some((label) => label === line.text || label === line.text.split(" ")[0]);
    const isAmongFields = index < gapAt && (isField(index - 1) || isField(index + 1));
    return speaksLater || isAmongFields ? [{ index, person: { name: line.text, role: line.label } }] : [];
  });
  if (named.length === 0) return { lines, people: [] };
  return {
    lines: lines.filter((_line, index) => !named.some((field) => field.index === index)),
    people: named.map(({ person }) => person),
  };
}

/** A meeting may be called anything, "Thank you!" too. */
const MEETING_TITLE = /[-–] ?(?:Transcript|Meeting (?:Recording|Transcript))\W*$/;
const ATTENDEES = /^\W*(?:attendees|participants|present|speakers|invited)\b[*_]*:?[*_]*\s*(.*)$/i;

/** What the lines above the turns say: their `Key: value` fields, who took part, and whatever else there is. */
export function readPreamble(lines: string[]): { fields: Record<string, string>; people: Person[]; rest: string[] } {
  const fields: [string, string][] = [];
  const people: Person[] = [];
  const rest = lines.filter((line, index) => {
    const listed = ATTENDEES.exec(line)?.[1] ?? (ATTENDEES.exec(lines[index - 1] ?? "")?.[1] === "" ? line : undefined);
    const names = listed?.split(/[,;]/).map((name) => name.trim()) ?? [];
    const areNames = listed === "" || (names.length > 0 && names.filter(isFullName).length >= names.length / 2);
    if (areNames) for (const name of names.filter((each) => shapeOfLabel(each) === "name")) people.push({ name });

    const [, key, value = ""] = /^\W{0,4}(\p{L}[\p{L} _-]{1,30})[*_]*:[*_]* +(\S.{0,200})$/u.exec(line) ?? [];
    if (key) fields.push([key, value]);
    if (key && holdsName(key)) people.push(...personNamed(key, value));
    return !areNames && !MEETING_TITLE.test(line);
  });
  return { fields: Object.fromEntries(fields), people, rest };
}

/** Spreadsheets and forms take the line ends out of a transcript. Puts them back before each speaker. */
export function splitRunOn(lines: string[]): string[] {
  const [line, another] = lines.filter((each) => each.trim());
  if (line === undefined || another !== undefined || !isTurn(line)) return lines;

  const counts = new Map([[readSpeakerLine(line)?.label, 1]]);
  for (const [, label] of line.matchAll(LABEL_AFTER_SENTENCE)) counts.set(label, (counts.get(label) ?? 0) + 1);
  const breakBeforeSpeaker = (space: string, label: string): string => {
    const shape = shapeOfLabel(label);
    return shape === "role" || (shape === "name" && (counts.get(label) !== 1 || isFullName(label))) ? "\n" : space;
  };
  return line.replace(LABEL_AFTER_SENTENCE, breakBeforeSpeaker).split("\n");
}
