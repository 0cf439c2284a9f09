import type { Stamps } from "../times";
import type { LabelShape } from "./speaker-line";

// `Name: text` lines have no mark that tells them from prose, and either mistake does harm: read as a document, a
// conversation keeps its speakers' names. So the whole file is weighed, and one that could be either is refused.

export interface Speech extends Stamps {
  label: string;
  shape: LabelShape;
  lines: string[];
  faint: boolean;
}

export interface Layout {
  /** The lines above the first speaker. */
  preamble: string[];
  speeches: Speech[];
  /** How many paragraphs after the first speaker have no label. */
  looseParagraphs: number;
}

/** What people say to each other, and documents seldom do. */
export const SPOKEN =
  /[?¿？]|\bI\b|\b(?:i'm|my|me|you|your|hello|hi|hey|yes|yeah|ok|okay|sure|thanks?|sorry|please|bye|good (?:morning|afternoon|evening)|hola|gracias|bonjour|merci|hallo|danke|ich|ciao|grazie)\b|[你您我]/i;

export function weigh({ preamble, speeches, looseParagraphs }: Layout): "conversation" | "document" | "either" {
  const share = (test: (speech: Speech) => unknown): number => speeches.filter(test).length / speeches.length;
  const opening = ({ lines }: Speech): string => lines[0]?.slice(0, 300) ?? "";
  const length = (lines: string[]): number => lines.reduce((sum, line) => sum + line.length, 0);

  const speakers = new Set(speeches.map(({ label }) => label.toLowerCase())).size;
  const takeTurns = speeches.length - speakers >= Math.max(1, speeches.length / 4);
  const haveRoles = share(({ shape }) => shape === "role") >= 0.4;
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
    const namesAnyone = share(({ shape }) => shape !== "role") > 0;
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
export const isTitle = (lines: string[]): boolean =>
  lines.length <= 15 && lines.every((line) => line.length <= 120 && !/[.!]$/.test(line) && !SPOKEN.test(line));
