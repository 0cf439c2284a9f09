// Whatever is said in reply to a question for a detail is suspect. This finds where it turns into ordinary talk.
import { type Case, firstCase, type Rule } from "../rule";
import { isLetter, isScrap } from "../text/dictation";
import { isSlip } from "../text/slips";
import { adjoins, is, phraseAt, type Token } from "../text/tokens";
import { LONG_SENTENCE_WORDS } from "./topic";

/** So many ordinary words in a row are talk, even with no subject. */
export const FLUENT_WORDS = 5;
export const MOST_WORDS_READ = 40;

/** Within a phrase, "hotel" is seldom a letter. */
export const isSpelled = (token: Token | undefined): boolean =>
  (isLetter(token) && !token?.lexeme.functionWord) ||
  (is(token, "alphabet") && !(token?.word === "hotel" && adjoins(token)));
export const soundsLikeDigit = ({ lexeme }: Token): boolean => /\d/.test(lexeme.soundsLike ?? "");

export function isDictated(token: Token): boolean {
  const { kind, digits, ordinal, month, repeater } = token.lexeme;
  return kind === "figure" || (digits ?? ordinal ?? month ?? repeater) !== undefined || isSpelled(token);
}

/** A digit or a letter, or what a recogniser may have made of one or two. */
export const isPiece = (token: Token): boolean =>
  isDictated(token) ||
  token.lexeme.soundsLike !== undefined ||
  isScrap(token) ||
  (token.word.length <= 2 &&
    !is(token, "title") &&
    !(token.capitalised && is(token, "informal")) &&
    (token.word.length === 1 || !token.lexeme.functionWord));

/** Whether a word is more at home in a detail than in a sentence. */
export function isValueWord(token: Token | undefined): boolean {
  if (!token) return false;
  const { kind, digits, ordinal, month, functionWord } = token.lexeme;
  if ((digits ?? ordinal) !== undefined || isSpelled(token) || (month && !functionWord)) return true;
  return kind !== "word" && kind !== "either";
}

export const opensClause = (tokens: readonly Token[], at: number): boolean =>
  phraseAt("clauseOpener", tokens, is(tokens[at], "and") ? at + 1 : at) !== undefined;

/** A place in a reply, with the ordinary words that follow it. */
interface Place {
  tokens: readonly Token[];
  at: number;
  /** The end of the sentence. */
  limit: number;
  first: Token;
  /** Whether it opens the reply, and whether it does or has a comma before it. */
  atStart: boolean;
  setOff: boolean;
  /** The words from here to the next value word, without fillers and single letters. */
  run: Token[];
  /** How many of them are grammar. */
  grammatical: number;
  /** The index after them. */
  end: number;
}

interface Sign extends Case<Place> {
  /** Whether the words can be no passphrase either. */
  isSure?: boolean;
}

/** Signs that ordinary talk begins at a place. Within an answer it takes more to show that, as garble has words in it too. */
export const SIGNS_OF_TALK: Sign[] = [
  {
    name: "refusal, or a question back",
    example: "A: Your password? / C: No idea.",
    isSure: true,
    when: ({ tokens, at, limit, atStart }) => atStart && phraseAt("noAnswer", tokens, at) === limit,
  },
  {
    name: "long sentence of ordinary words",
    example: "A: Your name? / C: That Roku thing broke twice last week and nobody has come to mend it",
    when: ({ tokens, at, limit, atStart, first }: Place): boolean => {
      if (!atStart || !first.lexeme.functionWord || limit - at < LONG_SENTENCE_WORDS) return false;
      const sentence = tokens.slice(at, Math.min(limit, at + MOST_WORDS_READ));
      return (
        sentence.filter((token) => !isValueWord(token) && !token.lexeme.filler && !soundsLikeDigit(token)).length >=
        sentence.length * 0.6
      );
    },
  },
  {
    name: "clause",
    example: "A: Your name? / C: [Sunny Bright] and I want to pay",
    when: ({ tokens, at, limit, end, run, setOff, first }: Place): boolean => {
      if (!phraseAt("clauseOpener", tokens, at)) return false;
      if (run.length >= 4) return true;
      // "I am 2 3 Q E" is a postcode that begins with IM.
      if (tokens.slice(end, Math.min(end + 4, limit)).some(isSpelled)) return false;
      const after = end < limit ? tokens[end] : undefined;
      const isMistyped = after?.lexeme.kind === "unknown" && isSlip(after);
      return run.length === 3 || (setOff && (run.length === 2 || isMistyped || /^(?:im|ive)$/.test(first.word)));
    },
  },
  {
    name: "short sentence with grammar in it",
    example: "A: Your postcode? / C: Somewhere in my bag",
    when: (place) =>
      mayOpenTalk(place) &&
      place.atStart &&
      place.end === place.limit &&
      place.run.length >= 3 &&
      place.grammatical >= 2,
  },
  {
    name: "fluent words",
    example: "A: Your postcode? / C: [LS6], though the letter went to the old one",
    when: (place) => mayOpenTalk(place) && place.run.length >= FLUENT_WORDS + (place.grammatical >= 2 ? 0 : 2),
  },
];

function mayOpenTalk({ tokens, at, first, setOff }: Place): boolean {
  if (phraseAt("clauseOpener", tokens, at)) return false;
  if (first.lexeme.functionWord) return true;
  // "Sunny Bright and I'm calling about my order" gives the answer first.
  const joinsClause = [1, 2, 3].some((offset) => is(tokens[at + offset], "and") && opensClause(tokens, at + offset));
  return setOff && !first.marked && first.lexeme.kind !== "either" && !joinsClause;
}

/** "It's big, as in large": a word that is announced and then set off is the answer. */
const isAnnounced = (tokens: readonly Token[], at: number, token: Token): boolean =>
  is(tokens[at - 1], "link") &&
  !token.opensSentence &&
  token.after.includes(",") &&
  !token.lexeme.functionWord &&
  !is(token, "state");

/** A group of digits that was misheard whole: "for fine tree to". */
const soundsLikeDigits = (run: Token[]): boolean =>
  run.length >= 3 && run.filter(soundsLikeDigit).length > run.length / 2;

/** A code that was written as the names of its letters: "why ex twenty one see you pee". "Why are you" is only grammar. */
const soundsSpelled = (run: Token[]): boolean =>
  run.length >= 3 &&
  run.every((token) => token.lexeme.soundsLike !== undefined || isDictated(token) || isLetter(token)) &&
  run.some(({ lexeme }) => !lexeme.functionWord);

/** Where ordinary talk begins among the tokens from `from` up to `limit`, if it does. */
export function findTalk(
  tokens: readonly Token[],
  from: number,
  limit: number,
): { at: number; sign: Rule; isSure: boolean } | undefined {
  for (let at = from, first; at < limit && (first = tokens[at]); at++) {
    const atStart = at === from;
    if (isValueWord(first) || (atStart && isAnnounced(tokens, at, first))) continue;
    if (limit - at <= 6 && soundsLikeDigits(tokens.slice(at, limit))) continue;
    if (limit - at <= LONG_SENTENCE_WORDS && soundsSpelled(tokens.slice(at, limit))) return undefined;
    let end = at;
    while (end < limit && end < at + LONG_SENTENCE_WORDS && !isValueWord(tokens[end])) end++;
    const run = tokens
      .slice(at, end)
      .filter(({ word, lexeme }, index) => !lexeme.filler && (word.length > 1 || index === 0));
    const grammatical = run.filter(({ word, lexeme }) => lexeme.functionWord && word.length > 1).length;
    const setOff = atStart || first.before.trim() !== "";
    const sign = firstCase(SIGNS_OF_TALK, { tokens, at, limit, first, atStart, setOff, run, grammatical, end });
    if (sign) return { at, sign, isSure: sign.isSure ?? false };
  }
  return undefined;
}
