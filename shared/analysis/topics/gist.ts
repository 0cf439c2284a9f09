import type { Result } from "../../call/result";
import type { Transcript, Turn } from "../../call/transcript";
import { isFromMachine } from "../machines";
import { remarksOf } from "../remarks";
import { MASK } from "../text/masks";
import { type Sentence, sentencesOf } from "../text/sentences";
import { type Vocabulary, vocabularyOf } from "../text/vocabulary";
import { wordsOf } from "../text/words";

/** People say why they call early on, and what follows is much the same in any call. */
const MOST_CHARACTERS = 800;
const FIRST_TURNS = 60;
const FIRST_CHARACTERS_OF_A_TURN = 2000;

const AGENT_MARK = "> ";
/** Masked details, and the handles and numbers that belong to one call alone. */
const PARTICULARS = new RegExp(`${MASK}+|@\\w+|\\d[\\d.,:/-]{3,}`, "g");

/** The lists of stop words miss some, such as "es". */
const TOO_SHORT = /^\p{sc=Latin}{1,2}$/u;

const isAgents = ({ turn }: Sentence): boolean => turn.role === "agent";

function sentencesToRead(turns: Turn[], vocabulary: Vocabulary): Sentence[] {
  const remarks = [...remarksOf(turns, vocabulary)];
  if (!remarks.every(isAgents)) return remarks;
  // "It isn't working" and "What is my account number?" pass for small talk, unless they are all there is.
  const own = [...sentencesOf(turns.filter((turn) => turn.role !== "agent" && !isFromMachine(turn)))];
  return [...own.filter(({ text }) => wordsOf(text).length > 3), ...remarks];
}

/** The model knows which English words say little. Those of other languages are left out here. */
function lineOf(sentence: Sentence, { isEnglish, termOf }: Vocabulary): string {
  const text = sentence.text.replace(PARTICULARS, ",").replace(/\s+/g, " ");
  const line = isEnglish
    ? text
    : wordsOf(text)
        .flatMap(({ text: word }) => (termOf(word) && !TOO_SHORT.test(word) ? word : []))
        .join(" ");
  return (isAgents(sentence) ? AGENT_MARK : "") + line.replace(/^[>, ]+/, "");
}

/** What the topic model reads of a call: its first remarks, redacted, one a line, with the agent's marked. */
export function gistOf({ turns = [], locale = "en", source }: Result): string | undefined {
  const opening = turns
    .slice(0, FIRST_TURNS)
    .map((turn) => ({ ...turn, text: turn.text.slice(0, FIRST_CHARACTERS_OF_A_TURN) }));
  const transcript: Transcript = { kind: source.kind ?? "chat", locale, turns: opening };
  const vocabulary = vocabularyOf(transcript);

  let gist = "";
  for (const sentence of sentencesToRead(opening, vocabulary)) {
    if (gist.length > MOST_CHARACTERS) break;
    gist += `${lineOf(sentence, vocabulary)}\n`;
  }
  return gist.trim() || undefined;
}

export const linesOf = (gist: string): { text: string; isAgents: boolean }[] =>
  gist.split("\n").map((text) => ({ text, isAgents: text.startsWith(AGENT_MARK) }));

export const customersLines = (gist: string): string[] =>
  linesOf(gist).flatMap(({ text, isAgents }) => (isAgents ? [] : text));
