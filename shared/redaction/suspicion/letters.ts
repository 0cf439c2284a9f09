import type { Reading, Scene } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { type Case, firstCase, type Rule } from "../rule";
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
const SIGNS_OF_SPELLING = [
  (run: Suspect): boolean => run.value.length > 1 && isAlone(run),
  spellsAName,
  hasExample,
  isSpokenOf,
];

/** Spelled letters are masked unless one of these explains them. */
export const LETTER_EXPLANATIONS: Case<Suspect>[] = [
  {
    name: "abbreviation in common use",
    example: "I need an E C G today",
    when: ({ words, value }) =>
      [value, value.slice(1), value.replace(/^an?(?=...)/, "")].some(
        (letters) =>
          words[0]?.language.describe(letters).lists.has("abbreviation") &&
          (letters === value || words[0].lexeme.functionWord),
      ),
  },
  {
    name: "chat shorthand",
    example: "r u there",
    when: (run) =>
      run.value.length <= 2 &&
      run.sure.every((token) => is(token, "shorthand")) &&
      !isAlone(run) &&
      run.words.length <= 2 &&
      (run.scene.setting !== "dictation" ||
        ((run.sure.length < 2 || run.value === "ru") && adjoins(run.reading.tokens[run.to]))),
    unless: [
      (run) =>
        run.scene.setting !== "story" &&
        !adjoins(run.reading.tokens[run.to]) &&
        run.reading.tokens[run.to]?.opensTurn === false,
    ],
  },
  {
    name: "a letter or two in a story",
    example: "take vitamin D, or plan B",
    when: ({ scene, sure }) => scene.setting === "story" && sure.length <= 2,
    unless: SIGNS_OF_SPELLING,
  },
  {
    name: "one letter in a phrase",
    example: "A: Your name? / C: I only want the plan D that you offered",
    when: (run) => run.sure.length === 1 && (run.scene.setting === "check" || isInPhrase(run)),
    unless: SIGNS_OF_SPELLING,
  },
  {
    name: "letter of a row, a gate or the like",
    example: "A: Your postcode? / C: [N 1 4] / A: You are in row F",
    when: ({ reading, from, value }) => value.length === 1 && phraseBefore("harmlessLabel", reading.tokens, from),
  },
  {
    name: "one letter, said again",
    example: "it was a b, b, b, big one",
    when: ({ sure, scene }) =>
      scene.setting === "story" && sure.length > 1 && new Set(sure.map(({ word }) => word)).size === 1,
  },
  {
    name: "three letters after an article",
    example: "I had the P S V done",
    when: (run) =>
      run.scene.setting === "story" &&
      run.sure.length <= 3 &&
      (is(run.words[0], "determiner") || is(run.reading.tokens[run.from - 1], "determiner")) &&
      !spellsAName(run),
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
