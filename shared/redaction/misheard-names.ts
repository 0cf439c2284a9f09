import { findMentions } from "./recognizers/mentions";
import { findNames } from "./recognizers/names";
import { isIntroduced } from "./recognizers/names/runs";
import { soundOf } from "./text/sounds";
import { adjoins, is, phraseBefore, sentenceEnd, type Token } from "./text/tokens";
import { phrases } from "./words/list";

/** Courtesies that open a turn, and are long enough to be known by their consonants. The small recogniser is English. */
const OPENING_COURTESIES = phrases(`
  thank you, thanks, thanks a lot, of course, lovely, wonderful, perfect, brilliant, excellent, fantastic`);
const courtesySounds = new Set(OPENING_COURTESIES.map(soundOf));

const MOST_COURTESY_WORDS = 3;
const LEAST_CLAUSE_WORDS = 3;

/**
 * A small recogniser writes what it cannot make out as a name, and a name costs its whole segment of the sound. So in a
 * call where nobody is asked for, introduced or greeted by name, a name that makes no sense where it stands is read as
 * the ordinary word that would. Changes the tokens in place.
 */
export function discountMisheardNames(tokens: Token[]): Token[] {
  const namesSomebody =
    findMentions(tokens).some(({ detail }) => detail.category === "Person") ||
    findNames({ tokens, note: () => undefined }).some(({ from }) => isIntroduced(tokens, from));
  if (namesSomebody) return tokens;

  for (const [at, token] of tokens.entries()) {
    if (token.opensTurn) for (const part of misheardCourtesy(tokens, at)) readAs("thanks", part);
    if (followsDemonstrative(tokens, at)) readAs("thing", token);
  }
  return tokens;
}

function readAs(word: string, token: Token): void {
  Object.assign(token, { word, lexeme: token.language.describe(word), capitalised: false, marked: false });
}

/** The words before a clause, if they are written as a name and sound like "thank you" or "wonderful". */
function misheardCourtesy(tokens: Token[], from: number): Token[] {
  const last = Math.min(from + MOST_COURTESY_WORDS, sentenceEnd(tokens, from) - LEAST_CLAUSE_WORDS);
  for (let to = last; to > from; to--) {
    const [words, next] = [tokens.slice(from, to), tokens[to]];
    const isSubject = adjoins(next) && (is(next, "predicate") || is(next, "personalVerb"));
    const looksLikeName =
      words.every(({ capitalised }) => capitalised) && (words.length > 1 || words[0]?.lexeme.kind !== "word");
    if (!looksLikeName || isSubject || next?.marked) continue;
    if (courtesySounds.has(soundOf(words.map(({ word }) => word).join(" ")))) return words;
  }
  return [];
}

/** Where "that" opens a clause, the subject after it is a thing. In "I heard that Ana has left" it opens none. */
function followsDemonstrative(tokens: Token[], at: number): boolean {
  const [demonstrative, token, verb] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (demonstrative?.word !== "that" || !token?.marked || !adjoins(token)) return false;
  const opensClause = demonstrative.opensSentence || phraseBefore("acknowledgement", tokens, at - 1);
  return opensClause && token.lexeme.kind !== "figure" && adjoins(verb) && is(verb, "predicate");
}
