import { isMasked, type RedactionOptions } from "../call/options/redaction";
import type { Entity } from "../call/transcript";
import { discountMisheardNames } from "./misheard-names";
import { findAddresses } from "./recognizers/addresses";
import { findBirthDates } from "./recognizers/dates";
import { type Dialogue, followDialogue } from "./recognizers/dialogue";
import { findSpokenEmails } from "./recognizers/emails";
import { afterCues, aroundLabels } from "./recognizers/labels";
import { findMentions } from "./recognizers/mentions";
import { findNames, withSpelling } from "./recognizers/names";
import { findNumbers } from "./recognizers/numbers";
import { findShapes } from "./recognizers/shapes";
import { KnownDetails } from "./recurrence";
import { byTurn, mask, type Span, spansOf, toEntities, withoutOutranked } from "./spans";
import { type Passage, type SpokenTurn, windowsOf } from "./text/passages";
import { createTokenizer, type Token, type Tokenizer, tokensIn } from "./text/tokens";
import { type Request, unansweredAmong } from "./unanswered";
import { userLists } from "./user-lists";
import { ROLE_WORDS } from "./words/names";

const ANY_LANGUAGE = [findShapes, findNumbers];
const ENGLISH = [findSpokenEmails, findBirthDates, findAddresses, findNames];

/** A mask changes how its neighbours read, so masked text is read again. Once nearly always settles it. */
const MOST_REREADINGS = 4;

interface Clues {
  /** Each turn's language, as `languagesOf` gives it. */
  languages: readonly string[];
  /** What another finder found. */
  found?: Span[];
  /** The names of people known to take part. */
  names?: string[];
  /** Whether the text is a small recogniser's. */
  isRough?: boolean;
}

export interface MaskedTurn {
  text: string;
  entities: Entity[];
}

export interface MaskedConversation {
  turns: MaskedTurn[];
  /** The indexes of the turns after which a detail is still being asked for or given. */
  sensitiveTurns: number[];
  unanswered: Request[];
}

/** Finds the personal details of a conversation and masks them wherever they occur. */
export function maskConversation(
  turns: readonly SpokenTurn[],
  options: RedactionOptions,
  { languages, found = [], names = [], isRough = false }: Clues,
): MaskedConversation {
  const english = languages.includes("en");
  const tokenize = createTokenizer(options.maskCharacter);
  const read: Tokenizer = isRough ? (passages) => discountMisheardNames(tokenize(passages)) : tokenize;
  const lists = userLists(options, tokenize);
  const known = new KnownDetails();
  const sensitiveTurns = new Set<number>();
  const requests: Request[] = [];
  const wanted = (tokens: Token[], spans: Span[]): Span[] =>
    spans.filter(({ category }) => isMasked(category, options)).flatMap(lists.allowance(tokens));

  for (const text of isMasked("Person", options) ? names : []) {
    const name = tokenize([{ text, turn: 0, offset: 0 }]).filter(
      ({ word, lexeme }) => !ROLE_WORDS.has(word) && lexeme.kind !== "figure",
    );
    known.learn(name, "Person");
  }

  // The first reading finds details where they stand out.
  const foundByTurn = byTurn(found);
  const windows = [...windowsOf(turns)];
  // Most conversations are one window, whose tokens serve both readings.
  const onlyTokens = windows.length === 1 ? read(windows.flat()) : undefined;
  const firstFinds = windows.map((passages) => {
    const tokens = onlyTokens ?? read(passages);
    const own = recognize(tokens, english);
    const theirs = passages.flatMap((passage) => foundByTurn.get(passage.turn)?.filter(beginsIn(passage)) ?? []);
    const spans = wanted(tokens, [...own.spans, ...theirs, ...lists.find(passages, tokens)]);
    for (const span of spans) if (span.category !== "Custom") known.learn(tokensIn(tokens, span), span.category);
    for (const { turn, details } of own.openTopics)
      if (details.some(({ category }) => isMasked(category, options))) sensitiveTurns.add(turn);
    for (const { asks, value, from, detail } of findMentions(tokens))
      if (asks && !value && isMasked(detail.category, options))
        requests.push({ turn: tokens[from]?.turn ?? 0, category: detail.category });
    return spans;
  });

  // The second finds them wherever else they occur, before or after.
  const allFinds = windows.map((passages, index) => {
    const tokens = onlyTokens ?? read(passages);
    let spans = [...(firstFinds[index] ?? []), ...wanted(tokens, recurrences(tokens, known))];
    for (let round = 0, added = spans; added.length && round < MOST_REREADINGS; round++) {
      const remaining = read(maskPassages(passages, spans, options.maskCharacter));
      added = wanted(remaining, recognize(remaining, english).spans);
      for (const span of added) known.learn(tokensIn(remaining, span), span.category);
      if (added.length) added = [...added, ...wanted(remaining, recurrences(remaining, known))];
      spans = [...spans, ...added];
    }
    return spans;
  });

  // A turn with no words changes nothing, and may be the very speech that the recogniser missed.
  for (const [turn, { text }] of turns.entries()) {
    if (sensitiveTurns.has(turn - 1) && !/[\p{L}\p{N}]/u.test(text)) sensitiveTurns.add(turn);
  }

  const spansByTurn = byTurn(allFinds.flat());
  const masked = turns.map(({ text }, turn) => {
    const entities = toEntities(spansByTurn.get(turn) ?? []);
    return { text: mask(text, entities, options.maskCharacter), entities };
  });
  return {
    turns: masked,
    unanswered: unansweredAmong(requests, masked),
    sensitiveTurns: [...sensitiveTurns].sort((a, b) => a - b),
  };
}

function recognize(tokens: Token[], english: boolean): { spans: Span[]; openTopics: Dialogue["openTopics"] } {
  const mentions = english ? findMentions(tokens) : [];
  const dialogue = followDialogue(tokens, mentions);
  const recognizers = english ? [...ANY_LANGUAGE, ...ENGLISH] : ANY_LANGUAGE;
  const hits = [...dialogue.hits, ...recognizers.flatMap((find) => find(tokens))];
  const spans = withoutOutranked(afterCues(hits, mentions), tokens.length)
    .flatMap((hit) => aroundLabels(tokens, withSpelling(tokens, hit)))
    .flatMap((hit) => spansOf(tokens, hit));
  return { spans, openTopics: dialogue.openTopics };
}

function recurrences(tokens: Token[], known: KnownDetails): Span[] {
  const hits = known.find(tokens);
  return hits.length ? afterCues(hits, findMentions(tokens)).flatMap((hit) => spansOf(tokens, hit)) : [];
}

const beginsIn =
  ({ offset, text }: Passage) =>
  ({ start }: Span): boolean =>
    start >= offset && start < offset + text.length;

function maskPassages(passages: Passage[], spans: Span[], maskCharacter: string): Passage[] {
  const spansByTurn = byTurn(spans);
  return passages.map((passage) => {
    const entities = toEntities(spansByTurn.get(passage.turn) ?? []);
    return { ...passage, text: mask(passage.text, entities, maskCharacter, passage.offset) };
  });
}
