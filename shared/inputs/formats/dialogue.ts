import { CallError } from "../../call/errors";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { unsupported } from "../refusals";
import { readTimings, type Stamps } from "../times";
import { findParts } from "./messages";
import { readSpeakerLine, readStampLine, shapeOfLabel, type LabelShape, type SpeakerLine } from "./speaker-line";

// `Name: text` lines have no mark that tells them from prose, and either mistake does harm: read as a document, a
// conversation keeps its speakers' names. So the whole file is weighed, and one that could be either is refused.

interface Label {
  shape: LabelShape;
  count: number;
}

interface Speech extends Stamps {
  label: string;
  lines: string[];
  faint: boolean;
}

interface Layout {
  /** The lines above the first speaker. */
  preamble: string[];
  speeches: Speech[];
  /** How many paragraphs after the first speaker have no label. */
  looseParagraphs: number;
}

/** Reads `Name: text` lines, or returns undefined for prose. `isKnown` skips the weighing. */
export function readDialogue(text: string, isKnown: boolean): Draft | undefined {
  const lines = text.split("\n");
  const candidates = lines.map((line) => (line ? readSpeakerLine(line) : undefined));
  const labels = countLabels(candidates);
  refuseRecords(labels);

  const layout = layOut(lines, chooseSpeakerLines(candidates, labels));
  if (layout.speeches.length === 0) return undefined;
  const verdict = isKnown ? "conversation" : weigh(layout, labels);
  if (verdict === "document") return undefined;
  if (verdict === "conversation") return toDraft(layout);
  throw new CallError(
    "ambiguous-input",
    "The file could be a conversation or a document: some lines begin with what may be a speaker's name. " +
      "Set the option input.plainText to conversation or document.",
  );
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
  const clearLines = candidates.filter((line) => line?.faint === false).filter((line) => line !== undefined);
  const plainSpeakers = clearLines.filter((line) => /role|name/.test(labels.get(keyOf(line))?.shape ?? ""));
  const isLowerCaseFile = plainSpeakers.every(({ label }) => label === label.toLowerCase());

  const isClearSpeaker = (line: SpeakerLine): boolean => {
    const { shape, count } = labels.get(keyOf(line)) ?? { shape: "none", count: 0 };
    if (shape === "none") return false;
    if (shape === "role" || count > 1 || line.start) return true;
    // Once, "Serial: 12-34-56" is a detail within someone's turn, and "Thanks Maria:" leads into a list.
    const isFullName = shape === "name" && line.label.includes(" ");
    const isDetail = !isFullName && /\d/.test(line.text) && line.text.split(" ", 5).length < 5;
    if (!line.text || isDetail) return plainSpeakers.length <= 2;
    return shape === "name" || isLowerCaseFile;
  };
  const isFaintSpeaker = (line: SpeakerLine): boolean => {
    const { shape, count } = labels.get(keyOf(line)) ?? { shape: "none", count: 0 };
    return shape === "role" || (shape === "name" && (count > 1 || line.start !== undefined));
  };

  // A file marks its speakers in one way.
  const clear = candidates.map((line) => (line && !line.faint && isClearSpeaker(line) ? line : undefined));
  const faint = candidates.map((line) => (line?.faint && isFaintSpeaker(line) ? line : undefined));
  const count = (lines: unknown[]): number => lines.filter(Boolean).length;
  return count(faint) > 2 * count(clear) ? faint : clear;
}

function layOut(lines: string[], speakerLines: (SpeakerLine | undefined)[]): Layout {
  const layout: Layout = { preamble: [], speeches: [], looseParagraphs: 0 };
  let stampsAbove: Stamps | undefined;
  for (const [index, line] of lines.entries()) {
    const opening = speakerLines[index];
    const current = layout.speeches.at(-1);
    if (opening) {
      const { start, end } = opening.start ? opening : (stampsAbove ?? {});
      const speech = {
        label: opening.label,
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

/** What people say to each other, and documents seldom do. */
const SPOKEN =
  /[?¿？]|\bI\b|\b(?:i'm|my|me|you|your|hello|hi|hey|yes|yeah|ok|okay|sure|thanks?|sorry|please|bye|good (?:morning|afternoon|evening)|hola|gracias|bonjour|merci|hallo|danke|ich|ciao|grazie)\b|[你您我]/i;

function weigh(
  { preamble, speeches, looseParagraphs }: Layout,
  labels: Map<string, Label>,
): "conversation" | "document" | "either" {
  const share = (test: (speech: Speech) => unknown): number => speeches.filter(test).length / speeches.length;
  const opening = ({ lines }: Speech): string => lines[0]?.slice(0, 300) ?? "";
  const length = (lines: string[]): number => lines.reduce((sum, line) => sum + line.length, 0);

  const speakers = new Set(speeches.map(keyOf)).size;
  const takeTurns = speeches.length - speakers >= Math.max(1, speeches.length / 4);
  const haveRoles = share((speech) => labels.get(keyOf(speech))?.shape === "role") >= 0.4;
  const haveTimes = share(({ start }) => start) >= 0.5;
  const haveFullNames = share(({ label }) => /^\p{Lu}\S* \p{Lu}\S*$|@/u.test(label)) === 1;
  const soundSpoken = share((speech) => SPOKEN.test(opening(speech))) >= (takeTurns ? 0.2 : 0.5);
  const areSentences = share((speech) => /[.!?。]$|\S \S+ \S+ \S/.test(opening(speech))) >= 0.5;
  const areFaint = share(({ faint }) => faint) > 0.5;

  const leadsTheFile = isTitle(preamble) || length(preamble) < length(speeches.flatMap(({ lines }) => lines));
  const isAllTurns = isTitle(preamble) && looseParagraphs === 0;
  const fillsTheFile = leadsTheFile && looseParagraphs < speeches.length;

  if (speeches.length === 1) {
    const isSpeaker = haveRoles || haveTimes || (haveFullNames && soundSpoken);
    return isAllTurns && isSpeaker && !areFaint ? "conversation" : "document";
  }
  if (haveRoles && speakers > 1 && isTitle(preamble) && soundSpoken) return "conversation";
  if (takeTurns) {
    const isTalk = soundSpoken || haveTimes || ((haveRoles || areSentences) && !areFaint);
    if (fillsTheFile && isTalk && (speakers > 1 || isAllTurns || haveTimes)) return "conversation";
    // An example among the paragraphs of a manual gives nothing away while its speakers are only roles.
    const namesAnyone = share((speech) => labels.get(keyOf(speech))?.shape !== "role") > 0;
    return speakers > 1 && namesAnyone && (soundSpoken || (fillsTheFile && !areFaint)) ? "either" : "document";
  }

  // Nobody speaks twice: a very short conversation, or a glossary or a form.
  if (!fillsTheFile || speakers > 5) return "document";
  if (soundSpoken && (isAllTurns || haveRoles || haveTimes || haveFullNames)) return "conversation";
  if (!isAllTurns || speakers > 3 || speeches.some(({ lines }) => lines.length > 2)) return "document";
  if (haveRoles || (areSentences && (haveFullNames || haveTimes))) return "conversation";
  return areSentences ? "either" : "document";
}

/** A few short lines that nobody said: a heading, a date, a reference. */
const isTitle = (lines: string[]): boolean =>
  lines.length <= 15 && lines.every((line) => line.length <= 120 && !/[.!]$/.test(line) && !SPOKEN.test(line));

function toDraft({ preamble, speeches }: Layout): Draft {
  const { timings, warnings } = readTimings(speeches);
  const turns = speeches.map(({ label, lines }, index) => ({
    speaker: label,
    ...timings[index],
    text: lines.join("\n"),
  }));
  return {
    kind: timings.length > 0 ? "transcript" : "chat",
    turns: isTitle(preamble) ? turns : [{ text: preamble.join("\n") }, ...turns],
    warnings,
  };
}
