import { isMasked, type RedactionOptions } from "../call/options/redaction";
import type { Entity } from "../call/transcript";
import { discountMisheardNames } from "./misheard-names";
import type { Note, Skimmed } from "./reading";
import { ignore, recognize, skim } from "./recognize";
import { withoutLabels } from "./recognizers/labels";
import { KnownDetails } from "./recurrence";
import type { Rule } from "./rule";
import { byTurn, mask, type Range, type Span, spansOf, toEntities } from "./spans";
import { type Passage, type SpokenTurn, windowsOf } from "./text/passages";
import { createTokenizer, type Stretch, stretchOf, type Token, type Tokenizer, tokensIn } from "./text/tokens";
import { type Request, requestsIn, unansweredAmong } from "./unanswered";
import { userLists } from "./user-lists";
import { ROLE_WORDS } from "./words/names";

/** A mask changes how its neighbours read, so masked text is read again. Once nearly always settles it. */
const MOST_REREADINGS = 4;
const NEAR_WORDS = 3;

/** Hears what each rule does, and where. */
export type Witness = (rule: Rule, range: Range, effect: "masked" | "kept" | "followed") => void;

export interface Clues {
  /** Each turn's language, as `languagesOf` gives it. */
  languages: readonly string[];
  /** What another finder found. */
  found?: Span[];
  /** The names of people known to take part. */
  names?: string[];
  /** Whether the text is a small recogniser's. */
  isRough?: boolean;
  witness?: Witness;
}

export interface MaskedTurn {
  text: string;
  entities: Entity[];
}

export interface MaskedConversation {
  turns: MaskedTurn[];
  /** The indexes of the turns after which a detail is still being asked for or given. */
  sensitiveTurns: number[];
  /** Questions for a detail to which no answer was found. It may have been refused, or missed. */
  unanswered: Request[];
}

/** Finds the personal details of a conversation and masks them wherever they occur. */
export function maskConversation(
  turns: readonly SpokenTurn[],
  options: RedactionOptions,
  { languages, found = [], names = [], isRough = false, witness }: Clues,
): MaskedConversation {
  const tokenize = createTokenizer(options.maskCharacter);
  const read: Tokenizer = isRough ? (passages) => discountMisheardNames(tokenize(passages)) : tokenize;
  const lists = userLists(options, tokenize);
  const known = new KnownDetails();
  const sensitiveTurns = new Set<number>();
  const requests: Request[] = [];
  const wanted = (tokens: readonly Token[], spans: Span[]): Span[] =>
    spans.filter(({ category }) => isMasked(category, options)).flatMap(lists.allowance(tokens));
  const learn = (tokens: readonly Token[], spans: Span[]): void => {
    for (const span of spans) if (span.category !== "Custom") known.learn(tokensIn(tokens, span), span.category);
  };
  const recurrences = (reading: Skimmed): Span[] =>
    wanted(
      reading.tokens,
      withoutLabels(known.find(reading), reading).flatMap((hit) => spansOf(reading.tokens, hit)),
    );

  for (const text of isMasked("Person", options) ? names : []) {
    const label = tokenize([{ text, turn: 0, offset: 0 }]);
    known.learn(
      label.filter(({ word, lexeme }) => !ROLE_WORDS.has(word) && lexeme.kind !== "figure"),
      "Person",
    );
  }

  // The first reading finds details where they stand out.
  const foundByTurn = byTurn(found);
  const spansByWindow: Span[][] = [];
  let onlyReading: Skimmed | undefined;
  for (const passages of windowsOf(turns, languages)) {
    const tokens = read(passages);
    const { reading, hits, openTopics } = recognize(tokens, witness ? noteFor(tokens, witness) : ignore);
    const theirs = passages.flatMap((passage) => foundByTurn.get(passage.turn)?.filter(beginsIn(passage)) ?? []);
    const spans = wanted(tokens, [
      ...hits.flatMap((hit) => spansOf(tokens, hit)),
      ...theirs,
      ...lists.find(passages, tokens),
    ]);
    learn(tokens, spans);
    spansByWindow.push(spans);
    for (const { turn, details } of openTopics)
      if (details.some(({ category }) => isMasked(category, options))) sensitiveTurns.add(turn);
    for (const request of requestsIn(reading)) if (isMasked(request.category, options)) requests.push(request);
    // Most conversations are one window, which need not be read twice.
    onlyReading = spansByWindow.length === 1 ? reading : undefined;
  }

  const isAmongWords = ({ turn, start, end }: Span): boolean => (turns[turn]?.text.length ?? 0) > end - start + 1;

  // The second finds them wherever else they occur, before or after.
  let window = 0;
  for (const passages of windowsOf(turns, languages)) {
    const spans = spansByWindow[window++] ?? [];
    let skimmed = onlyReading;
    const whole = (): Skimmed => (skimmed ??= skim(read(passages)));
    for (const span of known.isEmpty ? [] : recurrences(whole())) spans.push(span);
    for (let round = 0, added = spans; added.length && round < MOST_REREADINGS; round++) {
      const unsettled = unsettledTurns(whole().tokens, spans);
      const changed = new Set(
        added
          .filter(isAmongWords)
          .map(({ turn }) => turn)
          .filter((turn) => unsettled.has(turn)),
      );
      // The turn before may hold the question.
      const again = passages.filter(({ turn }) => changed.has(turn) || changed.has(turn + 1));
      if (!again.length) break;
      const remaining = read(maskPassages(again, spans, options.maskCharacter));
      const { hits } = recognize(remaining, ignore);
      // Further from a mask, a new hit comes only of the turns that are left out.
      const isNearMask = ({ from, to }: Stretch): boolean =>
        remaining.slice(Math.max(0, from - NEAR_WORDS), to + NEAR_WORDS).some(({ lexeme }) => lexeme.kind === "mask");
      added = wanted(
        remaining,
        hits.filter(isNearMask).flatMap((hit) => spansOf(remaining, hit)),
      );
      learn(remaining, added);
      if (added.length) added = [...added, ...recurrences(whole()).filter(isNewAmong(spans))];
      for (const span of added) spans.push(span);
    }
  }

  // A turn with no words changes nothing, and may be the very speech that the recogniser missed.
  for (const [turn, { text }] of turns.entries()) {
    if (sensitiveTurns.has(turn - 1) && !/[\p{L}\p{N}]/u.test(text)) sensitiveTurns.add(turn);
  }

  const spans = spansByWindow.flat();
  if (witness) for (const span of spans) if (span.rule) witness(span.rule, span, "masked");
  const spansByTurn = byTurn(spans);
  const masked = turns.map(({ text }, turn) => {
    const entities = toEntities(spansByTurn.get(turn) ?? []);
    return { text: mask(text, entities, options.maskCharacter), entities };
  });
  return {
    turns: masked,
    sensitiveTurns: [...sensitiveTurns].sort((a, b) => a - b),
    unanswered: unansweredAmong(requests, masked),
  };
}

const noteFor =
  (tokens: readonly Token[], witness: Witness): Note =>
  (rule, { from, to }, effect) => {
    const [first, last] = [tokens[from], tokens[to - 1]];
    if (first && last) witness(rule, { turn: first.turn, start: first.start, end: last.end }, effect);
  };

/** The turns in which a mask stands near something readable that is no everyday word. Other masks change nothing. */
function unsettledTurns(tokens: readonly Token[], spans: Span[]): Set<number> {
  const stretches = spans.map((span) => stretchOf(tokens, span));
  const masked = new Uint8Array(tokens.length);
  for (const { from, to } of stretches) masked.fill(1, from, to);
  const turns = new Set<number>();
  for (const { from, to } of stretches) {
    const turn = tokens[from]?.turn;
    for (let at = Math.max(0, from - NEAR_WORDS), token; at < to + NEAR_WORDS && (token = tokens[at]); at++)
      if (!masked[at] && token.turn === turn && !isHarmless(token)) turns.add(turn);
  }
  return turns;
}

const isHarmless = ({ lexeme, marked, word }: Token): boolean =>
  lexeme.kind === "thing" ||
  (lexeme.kind === "word" && !lexeme.digits && !marked && (lexeme.functionWord || word.length > 2));

function isNewAmong(spans: Span[]): (span: Span) => boolean {
  const keyOf = ({ turn, start, end }: Span): string => `${turn} ${start} ${end}`;
  const known = new Set(spans.map(keyOf));
  return (span) => !known.has(keyOf(span));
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
