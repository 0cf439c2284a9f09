import { CallError } from "../../call/errors";
import type { Draft, Person } from "../draft";
import { checkLimit } from "../limits";
import { unsupported } from "../../call/refusals";
import { readTimings, type Stamps } from "../times";
import { splitRunOn, splitSections, takeHeader } from "./dialogue-headings";
import { isTitle, type Layout, weigh } from "./dialogue-or-prose";
import { findParts } from "./message-parts";
import { readSpeakerLine, readStampLine, shapeOfLabel, type LabelShape, type SpeakerLine } from "./speaker-line";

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
  const candidates = lines.map((line) => (line ? readSpeakerLine(line) : undefined));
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

/** What chat and meeting software writes between the turns. Nobody said it. */
const NOTICE =
  /^\P{L}*(?:[AP]M\W+)?(?!He |She |We |They )(?:\p{Lu}\S+ ){1,4}(?:has )?(?:(?:joined|left|entered|ended) the (?:chat|conversation)|(?:started|stopped) transcription)\W*$/u;

function layOut(lines: string[], speakerLines: (SpeakerLine | undefined)[], labels: Map<string, Label>): Layout {
  const layout: Layout = { preamble: [], speeches: [], looseParagraphs: 0 };
  let stampsAbove: Stamps | undefined;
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
    if (current?.lines.length !== 0 && line.length <= 120 && NOTICE.test(line)) continue;

    // A time on a line of its own stands below a bare name, or above a speaker's line.
    const stamps = readStampLine(line);
    if (stamps && current?.lines.length === 0 && !current.start) Object.assign(current, stamps);
    else if (stamps && speakerLines[index + 1] && (!current || current.start)) stampsAbove = stamps;
    else if (!current) layout.preamble.push(line.trim());
    else {
      if (current.lines.length > 0 && !lines[index - 1]?.trim()) layout.looseParagraphs++;
      current.lines.push(line.trim());
    }
  }
  return layout;
}

function toDraft({ preamble, speeches, people }: Layout & { people: Person[] }): Draft {
  const { timings, warnings } = readTimings(speeches);
  const turns = speeches.map(({ label, lines }, index) => ({
    speaker: label,
    ...timings[index],
    text: lines.join("\n"),
  }));
  return {
    kind: timings.length > 0 ? "transcript" : "chat",
    turns: isTitle(preamble) ? turns : [{ text: preamble.join("\n") }, ...turns],
    people,
    warnings,
  };
}
