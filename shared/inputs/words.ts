import type { TimedWord } from "../call/transcript";
import type { DraftTurn } from "./draft";
import { checkLimit } from "./limits";
import { byOffset, type Timing } from "./times";

/** A pause this long always ends a turn. */
const LONG_PAUSE_MS = 2000;
/** A pause this long ends a turn if another speaker has spoken meanwhile. */
const YIELDING_PAUSE_MS = 700;

/** A word, a piece of one or a mark of punctuation, as a recogniser lists it. */
export type Token = Timing & Pick<DraftTurn, "text" | "speaker" | "name" | "role" | "channel">;
type Word = Token & TimedWord;

const OPENING_MARKS = /^[¿¡([“„«]+$/;
const CLOSING_MARKS = /^[^\P{P}&@#*_/-]+$/u;
/** Chinese, Japanese and Thai put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー、。，？！]/u;

/** Puts punctuation and pieces onto their words. A word that has no time follows on from the one before it. */
function wholeWords(tokens: Token[]): Word[] {
  // Whisper begins each word with a space, so a piece with none goes on with the word before.
  const marksBeginnings = tokens.filter(({ text }) => /^ \S/.test(text)).length > tokens.length / 2;
  const words: Word[] = [];
  let opening = "";
  for (const token of tokens) {
    const text = token.text.trim();
    const last = words.at(-1);
    const lastEndMs = last ? endOf(last) : 0;
    const isPiece = marksBeginnings && !token.text.startsWith(" ") && token.speaker === last?.speaker;
    if (!text) continue;
    if (OPENING_MARKS.test(text)) {
      opening += text;
    } else if (last && (isPiece || CLOSING_MARKS.test(text))) {
      last.text += text;
      if (/[\p{L}\p{N}]/u.test(text)) last.durationMs = Math.max(lastEndMs, endOf(token)) - last.offsetMs;
    } else {
      const {
        offsetMs = lastEndMs,
        durationMs = 0,
        speaker = token.offsetMs === undefined ? last?.speaker : undefined,
      } = token;
      words.push({ ...token, speaker, text: opening + text, offsetMs, durationMs });
      opening = "";
    }
  }
  return words;
}

const endOf = ({ offsetMs = 0, durationMs = 0 }: Timing): number => offsetMs + durationMs;
const timedWord = ({ text, offsetMs, durationMs }: TimedWord): TimedWord => ({ text, offsetMs, durationMs });

export function textOfWords(words: { text: string }[]): string {
  const spaced = words.map(({ text }, index) => {
    const before = words[index - 1]?.text;
    return before === undefined || (UNSPACED.test(before.slice(-1)) && UNSPACED.test(text.charAt(0)))
      ? text
      : ` ${text}`;
  });
  return spaced.join("");
}

/** The times of a turn's words, if they are all there: with some missing, the rest would be matched to the wrong text. */
export function wordsOfTurn(text: string, tokens: Token[]): TimedWord[] | undefined {
  if (tokens.every(({ offsetMs }) => offsetMs === undefined)) return undefined;
  const words = wholeWords(tokens).map(timedWord);
  const letters = (written: string): string => written.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return letters(textOfWords(words)) === letters(text) ? words : undefined;
}

/** Joins words into turns, by speaker, channel and pause. */
export function joinWords(tokens: Token[]): DraftTurn[] {
  const words = wholeWords(tokens);
  const areTimed = tokens.some(({ offsetMs }) => offsetMs !== undefined);
  // Words that are listed a speaker at a time were heard apart, as on channels.
  const areListedApart = words.some((word, index) => word.offsetMs + LONG_PAUSE_MS < (words[index - 1]?.offsetMs ?? 0));
  const areApart = areListedApart || new Set(words.map(({ channel }) => channel)).size > 1;
  if (areApart) words.sort(byOffset);

  // Two who are heard apart may speak at once, so a turn stays open until its speaker pauses or finishes a sentence.
  const turns: Word[][] = [];
  const openTurns = new Map<string, Word[]>();
  for (const [index, word] of words.entries()) {
    const voice = `${word.channel}/${word.speaker ?? word.name ?? word.role}`;
    const open = openTurns.get(voice);
    const last = open?.at(-1);
    if (open && last && (last === words[index - 1] ? goesOn(last, word) : areApart && talksThrough(last, word))) {
      open.push(word);
    } else {
      const turn = [word];
      openTurns.set(voice, turn);
      checkLimit("turns", turns.push(turn));
    }
  }
  return turns.map((turn) => toTurn(turn, areTimed));
}

const goesOn = (last: Word, next: Word): boolean => next.offsetMs - endOf(last) < LONG_PAUSE_MS;

const talksThrough = (last: Word, next: Word): boolean =>
  next.offsetMs - endOf(last) < YIELDING_PAUSE_MS && !/[.?!。？！]\p{P}*$/u.test(last.text.slice(-5));

function toTurn(words: Word[], areTimed: boolean): DraftTurn {
  const { speaker, name, role, channel, offsetMs = 0 } = words[0] ?? {};
  const endMs = words.reduce((latest, word) => Math.max(latest, endOf(word)), offsetMs);
  return {
    speaker,
    name,
    role,
    ...(channel !== undefined && { channel }),
    text: textOfWords(words),
    ...(areTimed && { offsetMs, durationMs: endMs - offsetMs, words: words.map(timedWord) }),
  };
}
