import { isLetter, isQuantity, isScrap, readDictation } from "../text/dictation";
import { isVerbalForm } from "../text/slips";
import { adjoins, is, isPlainWord, isUncommon, phraseAt, type Token } from "../text/tokens";
import type { Detail } from "../words/details";
import { isStreetType } from "./addresses/parts";
import { readAddress } from "./addresses/reach";
import { readDate } from "./dates";
import { readName } from "./names/runs";

/** Gives the end of the value that begins at `at`, within its turn, if one does. */
type Reader = (tokens: readonly Token[], at: number) => number | undefined;

const MOST_NUMBER_TOKENS = 80;
const MOST_SECRET_TOKENS = 12;
const MOST_PASSPHRASE_WORDS = 6;
const MOST_MAILBOX_WORDS = 4;

const closesTurn = (tokens: readonly Token[], to: number): boolean => tokens[to]?.opensTurn ?? true;

/** Where a number is expected, "12.45" and "10:30" are groups of it as a recogniser wrote them. */
const numberEnd: Reader = (tokens, from) => {
  let to = from;
  for (let token; (token = tokens[to]) && to < from + MOST_NUMBER_TOKENS && (to === from || !token.opensTurn);) {
    const isFigure = token.shape !== undefined && token.shape.kind !== "link" && token.lexeme.kind === "figure";
    const end = isFigure ? to + 1 : readDictation(tokens, to, from + MOST_NUMBER_TOKENS)?.parts[0]?.to;
    if (!end || isQuantity(tokens, { from: to, to: end })) break;
    to = end;
  }
  return to > from ? to : undefined;
};

function lengthOf(tokens: readonly Token[], from: number, to: number): number {
  const written = tokens.slice(from, to).reduce((length, { word }) => length + word.length, 0);
  return readDictation(tokens, from, to)?.value.length ?? written;
}

const readWholeNumber: Reader = (tokens, at) => {
  const to = numberEnd(tokens, at);
  return to && lengthOf(tokens, at, to) >= 3 ? to : undefined;
};

/** Where the turn ends after it, a digit or two are the start of a number that goes on. */
const readNumber: Reader = (tokens, at) => {
  const to = numberEnd(tokens, at);
  return to && closesTurn(tokens, to) && tokens[at]?.lexeme.digits !== undefined ? to : readWholeNumber(tokens, at);
};

/** A plate or a reference has letters anywhere, and may be nothing but letters. */
const readCode: Reader = (tokens, at) => {
  let to = at;
  for (let token; (token = tokens[to]) && to < at + MOST_SECRET_TOKENS && (to === at || adjoins(token));) {
    const isCapitals =
      /^[A-Z]{2,8}$/.test(token.text) && !token.lexeme.functionWord && (token.marked || token.lexeme.kind !== "word");
    const opensPlate = to === at && token.word.length === 2 && isPlainWord(token) && !!tokens[to + 1]?.lexeme.digits;
    const isLetters =
      isCapitals || opensPlate || isScrap(token) || (token.lexeme.kind === "unknown" && token.word.length <= 8);
    const end = numberEnd(tokens, to) ?? (isLetters && !is(token, "abbreviation") ? to + 1 : undefined);
    if (!end) break;
    to = end;
  }
  return to > at && (to - at > 1 || (tokens[at]?.word.length ?? 0) > 2 || closesTurn(tokens, to)) ? to : undefined;
};

/** Where a date is expected, it may come in two parts: "1975, on the second of April". */
const readWholeDate: Reader = (tokens, at) => {
  const to = readDate(tokens, at);
  if (!to || !is(tokens[to], "preposition") || tokens[to]?.opensSentence) return to;
  return readDate(tokens, is(tokens[to + 1], "article") ? to + 2 : to + 1) ?? to;
};

/** What is said of a detail, in place of its value: "my password is wrong", "my name is spelled oddly". */
const isRemark = (token: Token): boolean => token.lexeme.functionWord || is(token, "state") || isVerbalForm(token);

/** A password may be any words, so it is told from talk about one by how it begins. */
const readSecret: Reader = (tokens, at) => {
  const first = tokens[at];
  if (!first || first.lexeme.kind === "mask") return undefined;
  const phraseEnd = passphraseEnd(tokens, at);
  if (phraseEnd) return phraseEnd;
  const isPlainWord =
    first.lexeme.kind === "word" && (!first.after || (!first.marked && /^[\s.,?!]*$/.test(first.after)));
  if ((isPlainWord && isRemark(first)) || isQuantity(tokens, { from: at, to: at + 1 })) return undefined;
  let to = at + 1;
  for (let token; (token = tokens[to]) && !token.opensTurn && to < at + MOST_SECRET_TOKENS; to++) {
    const isGlued = !/\s/.test(token.before);
    const isTalk =
      (token.lexeme.functionWord && token.word.length > 1) ||
      is(token, "and") ||
      token.text === "I" ||
      is(token, "state") ||
      is(token, "informal");
    if (!isGlued && (!adjoins(token) || isTalk)) break;
  }
  return withSymbols(tokens, Math.max(to, numberEnd(tokens, to - 1) ?? 0));
};

/** A clause that would pass for talk by its first word: "correct horse battery staple", "let me in 99". */
function passphraseEnd(tokens: readonly Token[], at: number): number | undefined {
  let to = at + 1;
  while (to < at + MOST_PASSPHRASE_WORDS && adjoins(tokens[to])) to++;
  const [first, ...rest] = tokens.slice(at, to);
  if (adjoins(tokens[to]) || rest.length < 2 || first?.lexeme.functionWord) return undefined;
  const endsInFigure = /\d\d/.test(rest.at(-1)?.word ?? "") && !rest.at(-1)?.shape;
  const isNonsense = rest.length >= 3 && rest.every((token) => !token.lexeme.functionWord && !is(token, "state"));
  return endsInFigure || isNonsense ? withSymbols(tokens, to) : undefined;
}

/** Takes in the symbols that are named after a password, and the digits and letters after them. */
function withSymbols(tokens: readonly Token[], from: number): number {
  let to = from;
  for (let at = from; at <= to + 2 && at < from + MOST_SECRET_TOKENS && tokens[at]?.opensSentence === false;) {
    const symbol = phraseAt("symbol", tokens, at);
    if (symbol) at = to = numberEnd(tokens, symbol) ?? symbol;
    else if (tokens[at]?.lexeme.functionWord) at++;
    else break;
  }
  return to;
}

/** Whole addresses are found with no cue. This takes the part before "at" when the rest is cut off, misheard or to come. */
const readMailbox: Reader = (tokens, at) => {
  const [first, next] = [tokens[at], tokens[at + 1]];
  const to = isLetter(first) ? readCode(tokens, at) : undefined;
  const end = Math.max(to ?? 0, readSecret(tokens, at) ?? 0);
  const isDistinctive =
    first?.lexeme.kind !== "word" || isLetter(first) || is(next, "emailSymbol") || is(next, "atSign");
  const isFirstPiece = closesTurn(tokens, end) && end - at <= MOST_MAILBOX_WORDS;
  if (!end || !(isDistinctive || isFirstPiece)) return undefined;
  return is(tokens[end], "atSign") && adjoins(tokens[end + 1]) ? (readSecret(tokens, end + 1) ?? end) : end;
};

const readSpelledName: Reader = (tokens, at) => {
  const to = isLetter(tokens[at]) ? numberEnd(tokens, at) : undefined;
  return to && to - at > 1 ? to : undefined;
};

/** Readers for where a cue says that the value comes next. */
export const READERS: Record<Detail["form"], Reader> = {
  name: (tokens, at) => readSpelledName(tokens, at) ?? readName(tokens, at),
  number: readNumber,
  code: readCode,
  date: readWholeDate,
  address: readAddress,
  email: readMailbox,
  secret: readSecret,
};

/** The same for the midst of a sentence, where a value has to stand out from ordinary words. */
export function readAmongWords(form: Detail["form"], tokens: readonly Token[], at: number): number | undefined {
  const token = tokens[at];
  if (!token || token.shape?.kind === "link" || token.shape?.kind === "handle") return undefined;
  switch (form) {
    case "number":
      return readWholeNumber(tokens, at);
    case "code":
      return readWholeNumber(tokens, at) && readCode(tokens, at);
    case "date":
      return readWholeDate(tokens, at);
    case "address": {
      const to = token.lexeme.digits === undefined ? undefined : readAddress(tokens, at);
      return to && tokens.slice(at, to).some((part) => part.marked || isStreetType(part)) ? to : undefined;
    }
    case "name": {
      const mayBeOne = token.marked && token.lexeme.borne && !token.lexeme.functionWord;
      // "The Old Town Inn" and "at West Bay" are places.
      const isPlaced =
        is(tokens[at - 1], "determiner") || is(tokens[at - 1], "preposition") || tokens[at - 1]?.marked === true;
      const to = mayBeOne && !isPlaced ? readName(tokens, at) : undefined;
      return to === at + 1 && (token.lexeme.month || token.lexeme.kind === "thing") ? undefined : to;
    }
    default: {
      const isMixed = token.lexeme.kind === "figure" && token.lexeme.digits === undefined;
      const isGlued = isUncommon(token) && /^[._]$/.test(token.after);
      return (isMixed && token.word.length > 4) || isGlued ? READERS[form](tokens, at) : undefined;
    }
  }
}
