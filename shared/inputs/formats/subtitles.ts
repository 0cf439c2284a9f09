import { decode as decodeEntities } from "html-entities";
import { checked } from "../checks";
import type { Draft, DraftTurn } from "../draft";
import { checkLimit } from "../limits";
import { cutOff, malformed } from "../../call/refusals";
import { byOffset, readElapsed } from "../times";
import { isFullName, readSpeakerLine, shapeOfLabel, type SpeakerLine } from "./speaker-line";

// WebVTT, SRT, SBV and what Whisper prints are read as one format. Their libraries reject what Teams, Zoom and editors really write.

const STAMP = String.raw`\d{1,3}:\d\d?(?::\d\d?)?(?:[.,]\d{1,9})?`;
const TIMING = new RegExp(String.raw`^(${STAMP})\s*-->\s*(${STAMP})(?:\s+\w+:\S+)*$`);
const SBV_TIMING = /^(\d+:\d\d:\d\d\.\d{3}),(\d+:\d\d:\d\d\.\d{3})[ \t]*$/gm;
const PRINTED_CUE = new RegExp(String.raw`^ *\[(${STAMP})\s-->\s(${STAMP})\][^\S\n]*`, "gm");
/** What whisper.cpp prints about itself. */
const PROGRAM_LINE = /^(?:whisper_|ggml_|output_|system_info|main: ).*$| ?\[(?:SPEAKER_TURN|BLANK_AUDIO)]/gm;
const CUE_NUMBER = /^(\d+|[\da-f-]{36}\S*)$/i;
const VOICE = /<v(?:\.[^\s<>]{1,80})?\s([^<>]{0,200})>/i;
const STYLING = /<\/?(?:[biucv]|font|lang|ruby|rt)(?:[\s.][^<>@]{0,200})?>|<[\d:.]{5,16}>|\{\\[^{}]{1,40}\}/gi;

interface Cue {
  id: string | undefined;
  offsetMs: number;
  durationMs: number;
  lines: string[];
}

interface Line {
  text: string;
  number: number;
  afterBlank: boolean;
}

const isWebVtt = (text: string): boolean => /^WEBVTT\b/i.test(text.trimStart());

/** Above its cues, the program may have printed much about itself. */
const isPrinted = (text: string): boolean =>
  text.slice(0, 20_000).replace(PROGRAM_LINE, "").trimStart().split(/\n+/, 12).join("\n").search(PRINTED_CUE) >= 0;

function asCues(text: string): string {
  if (!isPrinted(text)) return text.replace(SBV_TIMING, "$1 --> $2").replaceAll("[br]", "\n");
  return text
    .replaceAll("\u00a0", " ")
    .replace(PROGRAM_LINE, "")
    .replace(PRINTED_CUE, "\n$1 --> $2\n")
    .replace(/^\((speaker [\d?]+)\) */gm, "$1: ")
    .replaceAll("speaker ?: ", "");
}

export function isSubtitles(text: string): boolean {
  if (isPrinted(text)) return true;
  const firstLines = asCues(text.trimStart().slice(0, 2000)).split(/\n+/, 8);
  // The second test knows an SRT file by its first lines, even where these are all that is left of it.
  return (
    isWebVtt(text) || firstLines.some((line) => TIMING.test(line.trim())) || /^\s?\d+\n\d\d:\d\d:\d\d,\d/.test(text)
  );
}

export function readSubtitles(written: string): Draft {
  const text = asCues(written);
  const cues = readCues(contentLines(text)).sort(byOffset);
  const turns = VOICE.test(text) ? cues.flatMap(turnsByVoice) : turnsByLabel(cues, !isWebVtt(text));
  checkLimit("turns", turns.length);
  const language = /^Language: *(\S+)$/im.exec(text.slice(0, 300).split("-->", 1)[0] ?? "")?.[1];
  return checked({ kind: "transcript", language, turns });
}

/** The lines that are neither blank nor part of a WebVTT comment or style sheet. */
function contentLines(text: string): Line[] {
  const hasComments = isWebVtt(text);
  const lines: Line[] = [];
  let afterBlank = true;
  let inComment = false;
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.trim();
    if (afterBlank || line.includes("-->")) inComment = hasComments && /^(NOTE(\s|$)|STYLE$|REGION$)/.test(line);
    if (line && !inComment) lines.push({ text: line, number: index + 1, afterBlank });
    afterBlank = !line;
  }
  return lines;
}

function readCues(lines: Line[]): Cue[] {
  const cues: Cue[] = [];
  for (const [index, line] of lines.entries()) {
    const timing = readTiming(line, index === lines.length - 1);
    const previous = cues.at(-1);
    if (!timing) {
      previous?.lines.push(line.text);
      continue;
    }
    // The line above is this cue's id if it begins a block, or if it is a number and the cues are numbered.
    const above = lines[index - 1];
    const isNumbered = !previous || previous.id !== undefined;
    const isId = above && ((above.afterBlank && !line.afterBlank) || (isNumbered && CUE_NUMBER.test(above.text)));
    if (isId) previous?.lines.pop();
    checkLimit("turns", cues.push({ id: isId ? above.text : undefined, ...timing, lines: [] }));
  }
  refuseUnfinished(cues.at(-1), lines);
  return cues;
}

function readTiming({ text, number }: Line, isLast: boolean): Pick<Cue, "offsetMs" | "durationMs"> | undefined {
  if (!/^-?\d{1,3}:\d[\d:.,]{0,20}\s{0,8}[-–—]{1,2}>/.test(text)) return undefined;
  const [, start = "", end = ""] = TIMING.exec(text.slice(0, 300)) ?? [];
  const [offsetMs, endMs] = [start, end].map((stamp) => readElapsed(withWholeMilliseconds(stamp)));
  if (offsetMs !== undefined && endMs !== undefined && !(isLast && end.length < start.length)) {
    return { offsetMs, durationMs: Math.max(0, endMs - offsetMs) };
  }
  if (isLast) throw cutOff("in the middle of a cue's times");
  throw malformed(`The times on line ${number} cannot be read. Write them like 00:01:02.500 --> 00:01:04.000.`);
}

/** Teams once padded no part of a time, so that 0:0:5.40 is forty milliseconds past. */
const withWholeMilliseconds = (stamp: string): string =>
  stamp.replace(/(?<=^\d:(?:\d:\d\d?|\d\d:\d)\.)\d\d?$/, (count) => count.padStart(3, "0"));

function refuseUnfinished(lastCue: Cue | undefined, lines: Line[]): void {
  const last = lines.at(-1);
  if (!last) return;
  const beginsCue =
    /^\d\d:\d\d[\d:., -]*$/.test(last.text) && lines.at(-2)?.afterBlank && !lines.at(-2)?.text.includes("-->");
  const beginsBlock =
    last.afterBlank && /^(\d[\d:., -]*|[\da-f]{8}-\S*)$/i.test(last.text) && lastCue?.lines.length !== 1;
  if (beginsCue === true || beginsBlock) throw cutOff("before the text of its last cue");
  // What is left of the tag would be read as text, with the speaker's name in it.
  if (/<v\s[^>]*$/i.test(last.text.slice(-200))) throw cutOff("in the middle of a speaker's name");
  if (!lastCue && lines.slice(1).some(({ afterBlank }) => afterBlank)) {
    throw malformed("The WebVTT file has text but no times. Put a line like 00:01.000 --> 00:04.000 above each cue.");
  }
}

const plain = (marked: string): string => decodeEntities(marked.replace(STYLING, ""), { scope: "strict" }).trim();

/** Teams puts each speaker in a `<v Name>` tag. A cue without one is nobody's: Teams could not tell who spoke. */
function turnsByVoice({ lines, ...cue }: Cue): DraftTurn[] {
  const [before = "", ...tagged] = lines.join(" ").split(VOICE);
  const turns: DraftTurn[] =
    tagged.length === 0 || /[^\s-]/.test(plain(before)) ? [{ ...cue, text: plain(before) }] : [];
  for (let index = 0; index < tagged.length; index += 2) {
    turns.push({ ...cue, speaker: plain(tagged[index] ?? ""), text: plain(tagged[index + 1] ?? "") });
  }
  return turns;
}

/** Names on a line of their own or before a dash, if nearly every cue begins with one and they recur or are full names. */
function faintSpeakersOf(cues: (SpeakerLine | undefined)[][]): Set<string> {
  const labels = cues.flatMap(([first, ...more]) =>
    first?.faint && (first.text || more.length > 0) ? first.label : [],
  );
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const isSpeaker = (label: string): boolean => {
    const shape = shapeOfLabel(label);
    return shape === "doubtful" ? counts.get(label) !== 1 : shape !== "none";
  };
  const speakers = new Set([...counts.keys()].filter(isSpeaker));
  const labelled = labels.filter((label) => speakers.has(label)).length;
  const areSure = labelled > speakers.size || (labelled > 1 && [...speakers].every(isFullName));
  return labelled > 0.8 * cues.length && areSure ? speakers : new Set();
}

/** Zoom begins every cue with `Name: `. Subtitlers name a speaker once, who then `carriesOn` until the next is named. */
function turnsByLabel(cues: Cue[], carriesOn: boolean): DraftTurn[] {
  const read = cues.map(({ lines, ...cue }) => ({
    cue,
    lines: lines.map(plain).map((text) => ({ text, opening: readSpeakerLine(text) })),
  }));
  const counts = new Map<string, number>();
  for (const { opening } of read.flatMap(({ lines }) => lines)) {
    if (opening?.faint === false) counts.set(opening.label, (counts.get(opening.label) ?? 0) + 1);
  }
  const shapes = new Map([...counts.keys()].map((label) => [label, shapeOfLabel(label)]));
  const labelledShare = read.filter(({ lines }) => lines[0]?.opening?.faint === false).length / cues.length;
  const faintSpeakers = faintSpeakersOf(read.map(({ lines }) => lines.map(({ opening }) => opening)));
  const isSpeaker = ({ label, faint, start }: SpeakerLine, isFirstLine: boolean): boolean => {
    if (start) return false;
    if (faint) return isFirstLine && faintSpeakers.has(label);
    const shape = shapes.get(label);
    const recurs = (counts.get(label) ?? 0) > 1;
    if (shape === "doubtful") return recurs || (isFirstLine && labelledShare >= 0.5);
    // Where nearly every cue has a label, it is whatever someone called themselves, such as "this is my phone".
    return shape !== "none" || (recurs && isFirstLine && labelledShare > 0.8);
  };

  let speaker: string | undefined;
  return read.flatMap(({ cue, lines }) => {
    if (!carriesOn) speaker = undefined;
    const turns: DraftTurn[] = [];
    for (const [index, { text, opening }] of lines.entries()) {
      const current = turns.at(-1);
      if (opening && isSpeaker(opening, index === 0)) {
        speaker = opening.label;
        turns.push({ ...cue, speaker, text: opening.text });
      } else if (current) {
        current.text += current.text ? ` ${text}` : text;
      } else {
        turns.push({ ...cue, speaker, text });
      }
    }
    return turns.length > 0 ? turns : [{ ...cue, speaker, text: "" }];
  });
}
