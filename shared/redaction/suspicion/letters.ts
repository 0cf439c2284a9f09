import type { Reading, Scene } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { all, any, type Case, firstCase, not, type Rule, type Test } from "../rule";
import { type Dictated, isLetter } from "../text/dictation";
import { adjoins, is, phraseAt, phraseBefore, type Token } from "../text/tokens";
import { standsAlone } from "./alone";

export const SPELLING: Rule = { name: "spelled letters that nothing explains", example: "that's [K-O-W-A-L]" };

interface Suspect extends Dictated {
  reading: Reading;
  words: Token[];
  scene: Scene;
  /** Its letters that can be nothing else, unlike "a", "I" and "you". */
  sure: Token[];
}

/** "T for tango". */
const hasExample = ({ reading, from, to }: Suspect): boolean =>
  (phraseAt("asIn", reading.tokens, from + 1) ?? to) < to && isLetter(reading.tokens[from]);
const isAlone = ({ reading, from, to }: Suspect): boolean => standsAlone(reading, { from, to });
const isInPhrase = ({ reading: { tokens }, from, to, words }: Suspect): boolean =>
  !isLetter(words[0]) || (adjoins(tokens[to]) && adjoins(tokens[from]) && !is(tokens[from - 1], "link"));
const spellsAName = ({ words, value }: Suspect): boolean =>
  words.filter(isLetter).length >= 3 && ["name", "either"].includes(words[0]?.language.describe(value).kind ?? "");

/** "It's s i o", "with p h", "is that j or g". */
function isSpokenOf({ reading: { tokens }, from, to, words, scene }: Suspect): boolean {
  if (!phraseBefore("beforeLetters", tokens, from) && !(tokens[from]?.opensTurn && is(tokens[to], "or"))) return false;
  const endsClause = !adjoins(tokens[to]) || is(tokens[to], "or") || is(tokens[to], "negation");
  const isSpelling = scene.recent.some(({ form }) => form === "name" || form === "email" || form === "code");
  return words.filter(isLetter).length > 1 ? endsClause || isSpelling : endsClause && isSpelling;
}
const lettersAtMost =
  (count: number): Test<Suspect> =>
  ({ value }) =>
    value.length <= count;
const sureAtMost =
  (count: number): Test<Suspect> =>
  ({ sure }) =>
    sure.length <= count;
const during =
  (setting: Scene["setting"]): Test<Suspect> =>
  ({ scene }) =>
    scene.setting === setting;
const beforeWord: Test<Suspect> = ({ reading, to }) => adjoins(reading.tokens[to]);
const closesTurn: Test<Suspect> = ({ reading, to }) => reading.tokens[to]?.opensTurn ?? true;
const shorthand: Test<Suspect> = ({ words, sure }) =>
  words.length <= 2 && sure.every((token) => is(token, "shorthand"));
const areYou: Test<Suspect> = ({ value }) => value === "ru";
const afterLabel: Test<Suspect> = ({ reading, from }) => phraseBefore("harmlessLabel", reading.tokens, from);
const stammered: Test<Suspect> = ({ sure }) => sure.length > 1 && sure.every(({ word }) => word === sure[0]?.word);
const afterArticle: Test<Suspect> = ({ reading, from, words }) =>
  is(words[0], "determiner") || is(reading.tokens[from - 1], "determiner");

/** The article before it may have been taken for its first letter. */
const abbreviation: Test<Suspect> = ({ words: [first], value }) => {
  const forms = first?.lexeme.functionWord ? [value, value.slice(1), value.replace(/^an?(?=...)/, "")] : [value];
  return forms.some((letters) => first?.language.describe(letters).lists.has("abbreviation"));
};

const SIGNS_OF_SPELLING = [all(not(lettersAtMost(1)), isAlone), spellsAName, hasExample, isSpokenOf];

/** Spelled letters are masked unless one of these explains them. */
export const LETTER_EXPLANATIONS: Case<Suspect>[] = [
  { name: "abbreviation in common use", example: "I need an E C G today", when: abbreviation },
  {
    name: "chat shorthand",
    example: "r u there",
    when: [lettersAtMost(2), shorthand, any(during("story"), beforeWord, all(during("check"), closesTurn))],
    unless: [isAlone, all(during("dictation"), not(sureAtMost(1)), not(areYou))],
  },
  {
    name: "a letter or two in a story",
    example: "take vitamin D, or plan B",
    when: [during("story"), sureAtMost(2)],
    unless: SIGNS_OF_SPELLING,
  },
  {
    name: "one letter in a phrase",
    example: "A: Your name? / C: I only want the plan D that you offered",
    when: [sureAtMost(1), any(during("check"), isInPhrase)],
    unless: SIGNS_OF_SPELLING,
  },
  {
    name: "letter of a row, a gate or the like",
    example: "A: Your postcode? / C: [N 1 4] / A: You are in row F",
    when: [lettersAtMost(1), afterLabel],
  },
  { name: "one letter, said again", example: "it was a b, b, b, big one", when: [during("story"), stammered] },
  {
    name: "three letters after an article",
    example: "I had the P S V done",
    when: [during("story"), sureAtMost(3), afterArticle],
    unless: [spellsAName],
  },
];

/** Masks every run of spelled letters that nothing explains. */
export function suspectLetters(reading: Reading): Hit[] {
  const { tokens, dictations, sceneAt, note } = reading;
  return dictations
    .flatMap(({ digits, parts }) => (digits ? [] : parts))
    .flatMap((part) => {
      const words = tokens.slice(part.from, part.to);
      const sure = words.filter((token) => (isLetter(token) && !token.lexeme.functionWord) || is(token, "alphabet"));
      const scene = sceneAt(part.from);
      if (!sure.length) return [];
      const explanation = firstCase(LETTER_EXPLANATIONS, { ...part, reading, words, sure, scene });
      if (explanation) note(explanation, part, sure.length > 1 ? "kept" : "followed");
      const category = (scene.setting === "dictation" && scene.details[0]?.category) || "Person";
      return explanation ? [] : { from: part.from, to: part.to, category, evidence: Evidence.guess, rule: SPELLING };
    });
}
