import { CallError } from "../../call/errors";
import type { Draft, Person } from "../draft";
import { checkLimit } from "../limits";
import { unsupported } from "../../call/refusals";
import { checked } from "../checks";
import { isNotice } from "../checks/notices";
import { findStart } from "../dates";
import { onDay, readTimings, type Stamps } from "../times";
import { readPreamble, splitRunOn, splitSections, takeHeader } from "./dialogue-headings";
import { isTitle, type Layout, SPOKEN, weigh } from "./dialogue-or-prose";
import { findParts } from "./message-parts";
import { readSpeakerLine, shapeOfLabel, takeLeadingStamps, type LabelShape, type SpeakerLine } from "./speaker-line";

interface Label {
  shape: LabelShape;
  count: number;
}

/** Reads `Name: text` lines, as one conversation or as several under headings. None for prose. `isKnown` skips the weighing. */
export function readDialogues(text: string, isKnown: boolean): Draft[] {
  const lines = splitRunOn(text.split("\n"));
  const whole = layOutSection(lines);
  if (whole.speeches.length === 0) return [];

  const verdict = isKnown ? "conversation" : weigh(whole);
  if (verdict === "document") return [];
  if (verdict === "either") {
    throw new CallError(
      "ambiguous-input",
      "The file could be a conversation or a document: some lines begin with what may be a speaker's name. " +
        "Set the option input.plainText to conversation or document.",
    );
  }
  const sections = splitSections(lines);
  checkLimit("conversations", sections.length);
  return (sections.length > 1 ? sections.map(layOutSection) : [whole]).map(toDraft);
}

function layOutSection(section: string[]): Layout & { people: Person[] } {
  const { lines, people } = takeHeader(section);
  const candidates = lines.map((line) => (line && !isNotice(line) ? readSpeakerLine(line) : undefined));
  const labels = countLabels(candidates);
  refuseRecords(labels);
  return { ...layOut(lines, chooseSpeakerLines(candidates, labels), labels), people };
}

const keyOf = ({ label }: { label: string }): string => label.toLowerCase();

function countLabels(candidates: (SpeakerLine | undefined)[]): Map<string, Label> {
  const labels = new Map<string, Label>();
  for (const line of candidates) {
    if (!line) continue;
    const known = labels.get(keyOf(line));
    if (known) known.count++;
    else labels.set(keyOf(line), { shape: shapeOfLabel(line.label), count: 1 });
  }
  return labels;
}

/** In YAML and the like, "speaker" and "text" are the labels, and the names are in the values. */
function refuseRecords(labels: Map<string, Label>): void {
  const repeated = [...labels].filter(([, { count }]) => count > 1).map(([label]) => label);
  const parts = findParts(repeated.filter((label) => label !== "user"));
  if (parts.has("text") && (parts.has("speaker") || parts.has("role"))) {
    throw unsupported(
      "The file seems to be YAML, or records with a field on each line. Save the messages as JSON or CSV, " +
        "or set the option input.plainText to document.",
    );
  }
}

function chooseSpeakerLines(
  candidates: (SpeakerLine | undefined)[],
  labels: Map<string, Label>,
): (SpeakerLine | undefined)[] {
  const labelOf = (line: SpeakerLine): Label => labels.get(keyOf(line)) ?? { shape: "none", count: 0 };
  const lines = candidates.filter((line) => line !== undefined);
  const plainSpeakers = lines.filter((line) => !line.faint && ["role", "name"].includes(labelOf(line).shape));
  const isLowerCaseFile = plainSpeakers.every(({ label }) => label === label.toLowerCase());

  const isClearSpeaker = (line: SpeakerLine): boolean => {
    const { shape, count } = labelOf(line);
    if (shape === "none") return false;
    if (shape === "role" || count > 1 || line.start) return true;
    // Once, "Serial: 12-34-56" is a detail within someone's turn, and "Thanks Maria:" leads into a list.
    const hasSurname = shape === "name" && line.label.includes(" ");
    const isDetail = !hasSurname && /\d/.test(line.text) && line.text.split(" ", 5).length < 5;
    if (!line.text || isDetail) return plainSpeakers.length <= 2;
    return shape === "name" || isLowerCaseFile;
  };
  const isFaintSpeaker = (line: SpeakerLine): boolean => {
    const { shape, count } = labelOf(line);
    return shape === "role" || (shape === "name" && (count > 1 || line.start !== undefined));
  };

  // A file marks its speakers in one way.
  const clear = candidates.map((line) => (line && !line.faint && isClearSpeaker(line) ? line : undefined));
  const faint = lines.filter((line) => line.faint && isFaintSpeaker(line));
  if (faint.length <= 2 * clear.filter(Boolean).length) return clear;

  // Among lines such as "Maria - Hello", one more with another name is someone who speaks once.
  const haveTextBeside = faint.every(({ text }) => text);
  const speaksOnce = (line: SpeakerLine): boolean =>
    haveTextBeside && line.text !== "" && labelOf(line).shape === "name";
  return candidates.map((line) => (line?.faint && (isFaintSpeaker(line) || speaksOnce(line)) ? line : undefined));
}

const ABOUT_THE_CHAT = /\b(?:chat|call|conversation|session|queue|transferred|joined|left)\b/i;

function layOut(lines: string[], speakerLines: (SpeakerLine | undefined)[], labels: Map<string, Label>): Layout {
  const layout: Layout = { preamble: [], speeches: [], looseParagraphs: 0 };
  let stampsAbove: Stamps | undefined;
  const openings = lines.filter((_line, index) => speakerLines[index]);
  const stampsLead = openings.length > 1 && openings.slice(0, 50).every((line) => takeLeadingStamps(line));
  const nextSpeakerLine = (index: number): SpeakerLine | undefined =>
    speakerLines[[1, 2, 3].map((ahead) => index + ahead).find((at) => lines[at]?.trim()) ?? -1];
  for (const [index, line] of lines.entries()) {
    const opening = speakerLines[index];
    const current = layout.speeches.at(-1);
    if (opening) {
      const { start, end } = opening.start ? opening : (stampsAbove ?? {});
      const speech = {
        label: opening.label,
        shape: labels.get(keyOf(opening))?.shape ?? "none",
        lines: opening.text ? [opening.text] : [],
        faint: opening.faint,
        start,
        end,
      };
      checkLimit("turns", layout.speeches.push(speech));
      stampsAbove = undefined;
      continue;
    }
    // Blank lines and rules only part the turns.
    if (!/[^\s=_*-]/.test(line) && (line.trim().length !== 1 || !current)) continue;
    if (current?.lines.length !== 0 && isNotice(line)) continue;

    // A time on a line of its own stands below a bare name, or above a speaker's line. "10:30" may also be an answer.
    const { rest, ...stamps } = takeLeadingStamps(line) ?? {};
    const isAlone = rest === "";
    const isNoAnswer = !current || current.start !== undefined || /:\d\d:|^\W/.test(line.trim());
    if (isAlone && current?.lines.length === 0 && !current.start) Object.assign(current, stamps);
    else if (isAlone && isNoAnswer && nextSpeakerLine(index)) {
      stampsAbove = stamps;
      // Above the first turn, it may be the meeting's date.
      if (!current) layout.preamble.push(line.trim());
    } else if (rest && current && stampsLead && looksAlike(line, openings[0] ?? "")) {
      if (/^\*{3}/.test(rest) || (ABOUT_THE_CHAT.test(rest) && !SPOKEN.test(rest) && !rest.includes(": "))) continue;
      // Where every turn begins with its time, so does this one, whatever its speaker is called.
      const [, label = current.label, text = rest] = /^([^:]{1,40}): (.*)$/.exec(rest) ?? [];
      const isNamed = label !== current.label && (!/\p{L}/u.test(label) || shapeOfLabel(label) !== "none");
      const said = isNamed ? { label, lines: [text] } : { lines: [rest] };
      checkLimit("turns", layout.speeches.push({ ...current, ...stamps, ...said }));
    } else if (!current) layout.preamble.push(line.trim());
    else {
      if (current.lines.length > 0 && !lines[index - 1]?.trim()) layout.looseParagraphs++;
      current.lines.push(line.trim());
    }
  }
  return layout;
}

/** Whether two lines begin with stamps that are written the same way. */
function looksAlike(line: string, other: string): boolean {
  const formOf = (stamped: string): string =>
    stamped
      .trim()
      .slice(0, -(takeLeadingStamps(stamped)?.rest.length ?? 0) || undefined)
      .replace(/\d+[hms]?\s?|[ap]m/gi, "");
  return formOf(line) === formOf(other) && /\W/.test(formOf(line).replace(":", "").trim());
}

function toDraft({ preamble, speeches, people }: Layout & { people: Person[] }): Draft {
  const said = speeches.map(({ lines, ...speech }) => ({ ...speech, text: lines.join("\n") }));
  const { timings, warnings, startedAt } = readTimings(said);
  const turns = said.map(({ label, text }, index) => ({ speaker: label, ...timings[index], text }));
  const above = readPreamble(preamble);
  return checked({
    kind: timings.length > 0 ? "transcript" : "chat",
    startedAt: startedAt ?? (isTitle(above.rest) ? onDay(findStart(preamble), said) : undefined),
    turns: isTitle(above.rest) ? turns : [{ text: above.rest.join("\n") }, ...turns],
    people: [...people, ...above.people],
    warnings,
    records: [above.fields],
  });
}
