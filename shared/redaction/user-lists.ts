import type { RedactionOptions } from "../call/options/redaction";
import { Evidence } from "./recognizers/hit";
import type { Rule } from "./rule";
import { GUARD, type Span, spansOf } from "./spans";
import type { Passage } from "./text/passages";
import { PhraseBook } from "./text/phrases";
import { type Token, type Tokenizer, tokensIn } from "./text/tokens";
import { patternFinder } from "./user-patterns";

const CUSTOM = "Custom";

export const USER_RULES = {
  term: { name: "your redaction.terms", example: "ask about [Project Heron]" },
  pattern: { name: "your redaction.patterns", example: "it is [ORD-12]" },
} satisfies Record<string, Rule>;

interface UserLists {
  /** Finds the user's terms and patterns. */
  find(passages: readonly Passage[], tokens: readonly Token[]): Span[];
  /** Gives a function that takes the allowed phrases among `tokens` out of a span. */
  allowance(tokens: readonly Token[]): (span: Span) => Span[];
}

export function userLists({ terms, patterns, allow }: RedactionOptions, tokenize: Tokenizer): UserLists {
  const bookOf = (list: string[]): PhraseBook => {
    const book = new PhraseBook();
    for (const text of list)
      book.add(
        tokenize([{ text, turn: 0, offset: 0 }]).map(({ word }) => word),
        true,
      );
    return book;
  };
  const [masked, allowed] = [bookOf(terms), bookOf(allow)];
  const findPatterns = patternFinder(patterns);
  const custom = { category: CUSTOM, evidence: Evidence.proof };

  return {
    find: (passages, tokens) => [
      ...occurrences(masked, tokens).flatMap((stretch) =>
        spansOf(tokens, { ...stretch, ...custom, rule: USER_RULES.term }),
      ),
      ...passages.flatMap(({ text, turn, offset }) =>
        findPatterns(text).map(({ start, end }) => ({
          turn,
          start: offset + start,
          end: offset + end,
          ...custom,
          foundBy: GUARD,
          rule: USER_RULES.pattern,
        })),
      ),
    ],
    allowance(tokens) {
      const kept = new Set(occurrences(allowed, tokens).flatMap(({ from, to }) => tokens.slice(from, to)));
      return (span) => (kept.size ? withoutAllowed(span, tokensIn(tokens, span), kept) : [span]);
    },
  };
}

function occurrences(book: PhraseBook, tokens: readonly Token[]): { from: number; to: number }[] {
  const found = [];
  for (let from = 0; from < tokens.length; from++) {
    const to = book.match(tokens, from)?.to;
    if (to) found.push({ from, to });
  }
  return found;
}

/** A name loses its allowed words. Any other detail is spared only whole: "jo@contoso.com" is not the firm's name. */
function withoutAllowed(span: Span, tokens: Token[], allowed: Set<Token>): Span[] {
  if (!tokens.some((token) => allowed.has(token))) return [span];
  if (span.category !== "Person") return tokens.every((token) => allowed.has(token)) ? [] : [span];
  const pieces: Span[] = [];
  let piece: Span | undefined;
  for (const token of tokens) {
    if (allowed.has(token)) piece = undefined;
    else if (piece) piece.end = token.end;
    else pieces.push((piece = { ...span, start: token.start, end: token.end }));
  }
  return pieces;
}
