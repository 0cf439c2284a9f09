import { opensClause } from "./dialogue/talk";
import type { Skimmed } from "./reading";
import { isStreetType } from "./recognizers/addresses/parts";
import { datesIn, dayAndMonth } from "./recognizers/dates";
import { Evidence, type Hit } from "./recognizers/hit";
import { isIntroduced, isTitle } from "./recognizers/names/runs";
import { type Case, firstCase, type Rule } from "./rule";
import { type Dictation, dictationsIn, isQuantity } from "./text/dictation";
import { PhraseBook } from "./text/phrases";
import { adjoins, is, phraseAt, phraseBefore, rarityOf, type Token } from "./text/tokens";

export const RECURRENCES = {
  words: { name: "said elsewhere as a detail", example: "C: I call it [marmalade] / C: my password is [marmalade]" },
  digits: {
    name: "part of a known number",
    example: "C: my card is [4532 0151 1283 2019] / A: Refunded. / A: It went to the [2019] one",
  },
  birthday: {
    name: "a known birthday",
    example: "C: I was born on [4 July 1982] / A: How can I help? / C: I turn forty on [July 4th]",
  },
} satisfies Record<string, Rule>;

/** A part of a known name that is an ordinary word too. */
interface Use {
  tokens: readonly Token[];
  at: number;
  token: Token;
  previous: Token | undefined;
  next: Token | undefined;
  isKnown: (token: Token | undefined) => boolean;
}

const named = (rest: string): string => `C: my name is [will] [rose] / A: How can I help? / ${rest}`;

/** What tells "thanks, bill" from "my bill". The first that applies decides, and with none it is the word. */
export const USES: (Case<Use> & { isName: boolean })[] = [
  {
    name: "known name as a noun",
    example: named("C: I bought a rose"),
    isName: false,
    when: ({ previous }) => is(previous, "determiner") && !is(previous, "link"),
  },
  {
    name: "known name as a month",
    example: "C: my name is [June Okafor] / A: How can I help? / C: I paid in June",
    isName: false,
    when: ({ token, previous, next }) =>
      !!token.lexeme.month &&
      [previous, next].some(
        (side) => side && (side.lexeme.kind === "figure" || /^(?:in|of|since|until|last|next)$/.test(side.word)),
      ),
  },
  {
    name: "known name, beside another",
    example: "A: Your name? / C: [mercy] / C: [banks] / A: How can I help? / A: I have [mercy banks] here now",
    isName: true,
    when: ({ previous, next, isKnown }) => isKnown(previous) || isKnown(next),
  },
  {
    name: "known name, with a capital or by itself",
    example: named("A: I see, [rose], I see"),
    isName: true,
    when: ({ tokens, at, token, previous, next }) =>
      token.marked || (!previous && !next) || (!token.opensSentence && isTitle(tokens[at - 1])),
  },
  {
    name: "known name, said to its bearer",
    example: named("A: is that everything [will]"),
    isName: true,
    when: ({ tokens, at, token, next }) =>
      (!next || !token.lexeme.functionWord) &&
      (isIntroduced(tokens, at) ||
        ((!next || is(next, "and") || opensClause(tokens, at + 1)) && phraseBefore("clauseEnd", tokens, at))),
  },
  {
    name: "known name, where a noun would have an article",
    example: named("A: how old is [rose] now"),
    isName: true,
    when: ({ token, previous }) => !token.lexeme.functionWord && is(previous, "beforeABareName"),
  },
  {
    name: "known name, with a hint at its spelling",
    example: named("C: [rose] as in the flower"),
    isName: true,
    when: ({ tokens, at, token }) => !token.lexeme.functionWord && (phraseAt("asIn", tokens, at + 1) ?? 0) > at + 2,
  },
  {
    name: "known name, as a subject",
    example: named("A: so [rose] wants a refund"),
    isName: true,
    when: ({ tokens, at, token, next }) =>
      is(next, "personalVerb") ||
      (token.capitalised && is(next, "predicate")) ||
      (token.opensSentence && is(next, "questionWord") && !adjoins(tokens[at + 2])),
  },
];

/** So many digits of a known number give it away: "the card ending 4242". */
const TELLING_DIGITS = 4;
const MOST_PHRASE_WORDS = 12;
const MOST_VALUE_LENGTH = 64;

const isTelling = ({ word, lexeme }: Token): boolean =>
  word.length > 1 && !lexeme.functionWord && lexeme.digits === undefined;
const isOrdinary = ({ kind }: Token["lexeme"]): boolean => kind === "word" || kind === "either";

/** Any four digits of a long number may be a time as well: "at 12 15". */
const isTimeOfDay = (tokens: readonly Token[], { from, to, value }: Dictation): boolean =>
  to - from === 2 &&
  /^(?:[01]\d|2[0-3])[0-5][05]$/.test(value) &&
  adjoins(tokens[from]) &&
  phraseBefore("beforeATime", tokens, from);

/** The details found so far, by category, in the forms in which they may come up again. */
export class KnownDetails {
  isEmpty = true;
  private readonly phrases = new PhraseBook<string>();
  /** Parts of names that are ordinary words too. */
  private readonly wordNames = new Set<string>();
  /** Short values whole, and every stretch of `TELLING_DIGITS` of the longer ones. */
  private readonly values = new Map<string, string>();
  private readonly birthdays = new Set<string>();

  /** Remembers a detail, given as its tokens. */
  learn(detail: readonly Token[], category: string): void {
    const tokens = detail.filter(({ lexeme }) => !lexeme.filler && lexeme.kind !== "mask").slice(0, MOST_VALUE_LENGTH);
    this.isEmpty &&= !tokens.length;
    this.learnPhrase(tokens, category);
    if (category === "Address") this.learnStreet(tokens);
    if (category === "Person") this.learnName(tokens);
    this.learnValues(tokens, category);
    const birthday = category === "DateOfBirth" && dayAndMonth(tokens, 0, tokens.length);
    if (birthday) this.birthdays.add(birthday);
  }

  /** One ordinary word is a detail elsewhere only if it is a secret. */
  private learnPhrase(tokens: Token[], category: string): void {
    const standsByItself = ({ lexeme, word }: Token): boolean =>
      (category === "Password" || !isOrdinary(lexeme)) && !lexeme.month && word.length > 2;
    const isPhrase = tokens.some((token) => isTelling(token) && (tokens.length > 1 || standsByItself(token)));
    if (isPhrase && tokens.length <= MOST_PHRASE_WORDS)
      this.phrases.add(
        tokens.map(({ word }) => word),
        category,
      );
  }

  private learnStreet(tokens: Token[]): void {
    for (const [at, type] of tokens.entries()) {
      const name = tokens[at - 1];
      if (!name || !isStreetType(type) || !isTelling(name)) continue;
      this.phrases.add([name.word, type.word], "Address");
      if (rarityOf(name) === Infinity) this.phrases.add([name.word], "Address");
    }
  }

  private learnName(tokens: Token[]): void {
    for (const token of tokens) {
      const { word, lexeme } = token;
      const isSpelling = tokens.length > 4 && (word.length < 4 || is(token, "alphabet"));
      if (word.length < 2 || isTitle(token) || isSpelling) continue;
      if (!isOrdinary(lexeme) && lexeme.kind !== "figure" && word.length > 2) this.phrases.add([word], "Person");
      else if (lexeme.kind === "either" || (isTelling(token) && (lexeme.borne || token.marked || tokens.length <= 2)))
        this.wordNames.add(word);
    }
  }

  private learnValues(tokens: Token[], category: string): void {
    const plain = tokens.map((token) => (token.shape ? { ...token, shape: undefined } : token));
    for (const { value, digits, from } of dictationsIn(plain)) {
      if (value.length < 3) continue;
      if (!digits) {
        // What is spelled out is the same detail when said.
        const said = tokens[from]?.language.describe(value);
        if (said && !isOrdinary(said)) this.phrases.add([value], category);
        else if (category === "Person") this.wordNames.add(value);
      }
      const known = value.slice(0, MOST_VALUE_LENGTH);
      this.values.set(known, category);
      if (digits < TELLING_DIGITS || category === "DateOfBirth") continue;
      for (let at = 0; at + TELLING_DIGITS <= known.length; at++)
        this.values.set(known.slice(at, at + TELLING_DIGITS), category);
    }
  }

  /** Finds the known details in a window. */
  find({ tokens, dictations, note }: Skimmed): Hit<string>[] {
    const hits: Hit<string>[] = [];
    const add = (from: number, to: number, category: string, rule: Rule): number =>
      hits.push({ from, to, category, evidence: Evidence.guess, rule });
    const isKnown = (token: Token | undefined): boolean =>
      !!token && (this.wordNames.has(token.word) || this.phrases.has(token.word));
    for (let at = 0, token; (token = tokens[at]); at++) {
      const phrase = this.phrases.match(tokens, at);
      if (phrase) add(at, phrase.to, phrase.value, RECURRENCES.words);
      if (phrase || token.shape || !this.wordNames.has(token.word)) continue;
      const [previous, next] = [
        adjoins(token) ? tokens[at - 1] : undefined,
        adjoins(tokens[at + 1]) ? tokens[at + 1] : undefined,
      ];
      const use = firstCase(USES, { tokens, at, token, previous, next, isKnown });
      if (use?.isName) add(at, at + 1, "Person", use);
      else if (use) note(use, { from: at, to: at + 1 }, "kept");
    }
    for (const dictation of dictations) {
      const category = this.categoryOf(dictation.value);
      if (category && !isQuantity(tokens, dictation) && !isTimeOfDay(tokens, dictation))
        for (const { from, to } of dictation.parts) add(from, to, category, RECURRENCES.digits);
    }
    for (const { from, to } of this.birthdays.size ? datesIn(tokens) : []) {
      if (this.birthdays.has(dayAndMonth(tokens, from, to) ?? "")) add(from, to, "DateOfBirth", RECURRENCES.birthday);
    }
    return hits;
  }

  private categoryOf(value: string): string | undefined {
    const [head, tail] = [value.slice(0, TELLING_DIGITS), value.slice(-TELLING_DIGITS)];
    if (this.values.has(value)) return this.values.get(value);
    const overlapping = value.length > TELLING_DIGITS ? (this.values.get(head) ?? this.values.get(tail)) : undefined;
    if (overlapping) return overlapping;
    return value.length > 2 && /^[a-z]+$/.test(value) && this.wordNames.has(value) ? "Person" : undefined;
  }
}
