// What may be a name, and the terms in which the rules speak of it. Unless they say otherwise, they mean its first word.
import type { PhraseList, WordList } from "../../languages/language";
import type { Test } from "../../rule";
import type { Lexeme } from "../../text/lexicon";
import { properNouns } from "../../text/proper-nouns";
import {
  adjoins,
  is,
  isPlainWord,
  isStrange,
  isUncommon,
  phraseAt,
  phraseBefore,
  rarityOf,
  type Stretch,
  type Token,
} from "../../text/tokens";
import { isAcronym, isEligible, isIntroduced, isTitle, nameEnd, withInitials } from "./runs";

/** A run of words that may be a name: any that is capitalised, follows a title or is no ordinary word. */
export interface Candidate extends Stretch {
  tokens: readonly Token[];
  first: Token;
  /** Its other words, initials aside. */
  rest: Token[];
  /** Where the initials before it begin. */
  start: number;
  /** The words on either side, if only a space parts them from it. */
  previous: Token | undefined;
  next: Token | undefined;
  /** Whether "thanks", "this is" or the like comes before it, or "said" or the like after it. */
  cued: boolean;
}

export function candidateAt(tokens: readonly Token[], from: number): Candidate | undefined {
  const first = tokens[from];
  if (!first || first.word.length < 2 || (first.lexeme.functionWord && first.lexeme.kind === "word")) return undefined;
  if ((isOrdinaryHere(first) && !is(tokens[from - 1], "title")) || !isEligible(first)) return undefined;
  if (phraseAt("notAName", tokens, from) && !isTitle(tokens[from - 1]) && !(first.marked && adjoins(first)))
    return undefined;
  if (isInPhrase(first, tokens[from + 1]) && !isTitle(tokens[from - 1])) return undefined;
  const [start, to] = [withInitials(tokens, from), nameEnd(tokens, from)];
  const next = adjoins(tokens[to]) ? tokens[to] : undefined;
  return {
    tokens,
    from,
    to,
    start,
    first,
    rest: tokens.slice(from + 1, to).filter(({ word }) => word.length > 1),
    previous: adjoins(first) ? tokens[from - 1] : undefined,
    next,
    cued: isIntroduced(tokens, from) || (start < from && isIntroduced(tokens, start)) || is(next, "personalVerb"),
  };
}

/** The capital that opens a sentence says nothing of an ordinary word, unless that could be a signature. */
function isOrdinaryHere({ lexeme, capitalised, opensSentence, opensTurn, before, after }: Token): boolean {
  if (lexeme.kind !== "word") return false;
  const mayBeSignature = (): boolean => !opensTurn && (after === "" || !/^[.?!]+ $/.test(before));
  return !capitalised || (opensSentence && !lexeme.borne && !mayBeSignature());
}

/** In lower case and in the midst of a phrase, "good", "long" or "day" is no surname. */
const isInPhrase = (token: Token, next: Token | undefined): boolean =>
  token.lexeme.kind === "either" &&
  !token.capitalised &&
  !is(token, "wordForename") &&
  isPlainWord(next) &&
  adjoins(next);

export type Trait = Test<Candidate>;

/** A more frequent word than this is a word wherever it stands. */
const EVERYDAY_RANK = 1500;

export const isCommonName = (token: Token | undefined): boolean => token?.lexeme.kind === "name";

// The word itself.
export const ofKind =
  (...kinds: Lexeme["kind"][]): Trait =>
  ({ first }) =>
    kinds.includes(first.lexeme.kind);
export const listed =
  (list: WordList): Trait =>
  ({ first }) =>
    is(first, list);
export const longerThan =
  (letters: number): Trait =>
  ({ first }) =>
    first.word.length > letters;
export const commonName: Trait = ({ first }) => isCommonName(first);
export const strange: Trait = ({ first }) => isStrange(first);
export const uncommon: Trait = ({ first }) => isUncommon(first);
export const wordForename = listed("wordForename");
export const forename: Trait = ({ first }) => properNouns().isForename(first.word);
export const borne: Trait = ({ first }) => first.lexeme.borne;
export const grammar: Trait = ({ first }) => first.lexeme.functionWord;
export const month: Trait = ({ first }) => first.lexeme.month !== undefined;
export const rareWord: Trait = ({ first }) => rarityOf(first) > EVERYDAY_RANK;
export const foreignLetters: Trait = ({ first }) => first.language.code === "en" && /[^\p{ASCII}]/u.test(first.text);

// How it is written, and by whom.
export const capitalised: Trait = ({ first }) => first.capitalised;
export const marked: Trait = ({ first }) => first.marked;
export const allCapitals: Trait = ({ first }) => isAcronym(first);
export const byAgent: Trait = ({ first }) => first.role === "agent";
export const byCustomer: Trait = ({ first }) => first.role === "customer";

// Its other words.
export const oneWord: Trait = ({ rest }) => rest.length === 0;
export const twoWordsAtMost: Trait = ({ rest }) => rest.length <= 1;
export const withCommonName: Trait = ({ rest }) => rest.some(isCommonName);
export const withUncommonWord: Trait = ({ rest }) => rest.some(isUncommon);
export const secondCapitalised: Trait = ({ rest }) => rest[0]?.capitalised ?? false;

// What comes before it.
export const follows =
  (list: PhraseList): Trait =>
  ({ tokens, start }) =>
    phraseBefore(list, tokens, start);
export const after =
  (list: WordList): Trait =>
  ({ previous }) =>
    is(previous, list);
export const cued: Trait = (run) => run.cued;
export const opensTurn: Trait = ({ first }) => first.opensTurn;
export const opensSentence: Trait = ({ first }) => first.opensSentence;
export const afterWord: Trait = ({ previous }) => previous !== undefined;
/** "Its" may be "it's". */
export const afterDeterminer: Trait = ({ previous, first }) =>
  is(previous, "determiner") &&
  !(is(previous, "link") && (first.marked || isCommonName(first) || (isStrange(first) && first.lexeme.borne)));

// What comes after it.
export const before =
  (list: WordList): Trait =>
  ({ next }) =>
    is(next, list);
export const beforeWord: Trait = ({ next }) => next !== undefined;
export const possessive: Trait = ({ next }) => /^['’]/.test(next?.text ?? "");
export const endsClause: Trait = ({ next }) => !next || is(next, "and") || next.word === "from" || next.lexeme.filler;

/** Nothing but links, kisses and a count such as "1/2" comes after it in its turn. */
export const closesTurn: Trait = ({ tokens, to }) => {
  for (let at = to, token; (token = tokens[at]) && !token.opensTurn; at++)
    if (at > to + 12 || (token.shape?.kind !== "link" && !/^(?:\d|x+)$/.test(token.word))) return false;
  return true;
};
