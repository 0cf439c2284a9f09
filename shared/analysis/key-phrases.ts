import type { Transcript } from "../call/transcript";
import { sum } from "./numbers";
import { remarksOf } from "./remarks";
import { findIssue } from "./summaries/issue";
import { MOST_WORDS } from "./text/remember";
import { LONGEST_WRITTEN, type Sentence, sentencesOf } from "./text/sentences";
import { type Vocabulary, vocabularyOf } from "./text/vocabulary";
import { UNSPACED, wordsOf } from "./text/words";

const MOST_PHRASES = 10;
const LONGEST_PHRASE = 3;
/** How many phrases of the issue go first, whatever else the call dwells on. */
const REASON_PHRASES = 2;

/** The word before a phrase tells a thing from an action about as well as a tagger does on unpunctuated speech. */
const BEFORE_THING =
  /^(?:a|an|the|my|your|our|his|her|their|some|any|no|this|these|of|about|with|for|bad|terrible|wrong)$/;
const BEFORE_ACTION =
  /^(?:to|i|you|we|they|he|she|it|can|could|will|would|should|please|just|not|\w+'(?:t|ll|d|ve)|dont|cant|wont)$/;
const NOT_A_THING = /(?:[^e]ed|[^ip]ly)$/;
/** "My card was declined" and "card declined" are the same reason for calling. */
const STATE =
  /\b(?:(?:was|were|is|are|has|have|had|got|been|being|just|keeps|getting) ){1,3}(?=(?:\w+[^e]ed|\w+ing|lost|stolen|broken|missing|frozen|late|slow|stuck)\b)/gi;

/** Neighbouring words that all name a subject. */
interface Run {
  words: string[];
  terms: string[];
  /** The word before it, if no punctuation comes between. */
  before: string;
}

interface Phrase {
  text: string;
  terms: string[];
  count: number;
  /** How much like the name of a thing it has been used, at best, up to 1. */
  thingness: number;
}

function runsOf(sentence: string, { termOf }: Vocabulary): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  let [before, end] = ["", 0];
  for (const { text, offset, length } of wordsOf(sentence)) {
    if (offset > end && sentence.slice(end, offset) !== " ") [run, before] = [undefined, ""];
    const term = termOf(text);
    if (!term) run = undefined;
    else if (!run?.terms.includes(term)) {
      if (!run) runs.push((run = { words: [], terms: [], before }));
      run.words.push(text);
      run.terms.push(term);
    }
    [before, end] = [text, offset + length];
  }
  return runs;
}

function thingness({ words, before }: Run, start: number, end: number): number {
  const isAction = start === 0 && BEFORE_ACTION.test(before);
  if (isAction) return 0.35;
  if (end - start === 1 && NOT_A_THING.test(words[start] ?? "")) return 0.3;
  const whole = end === words.length && (start === 0 || (start === 1 && BEFORE_ACTION.test(before)));
  return (BEFORE_THING.test(before) ? 1 : 0.65) * (whole ? 1 : 0.6);
}

/** Counts every stretch of up to three words of every run, under its terms. */
function collect(sentences: Iterable<Pick<Sentence, "text">>, vocabulary: Vocabulary): Map<string, Phrase> {
  const phrases = new Map<string, Phrase>();
  const note = (run: Run, start: number, end: number): void => {
    const terms = run.terms.slice(start, end);
    const key = terms.join(" ");
    const phrase = phrases.get(key) ?? { text: "", terms, count: 0, thingness: 0 };
    if (phrase.count++ === 0 && phrases.size < MOST_WORDS) phrases.set(key, phrase);
    const now = phrase.thingness < 1 ? thingness(run, start, end) : 0;
    if (now <= phrase.thingness) return;
    const words = run.words.slice(start, end);
    phrase.thingness = now;
    phrase.text = words.join(words.every((word) => UNSPACED.test(word)) ? "" : " ").replace(/'s$/, "");
  };

  for (const { text } of sentences) {
    for (const run of runsOf(text, vocabulary)) {
      for (let start = 0; start < run.words.length; start++) {
        const last = Math.min(run.words.length, start + LONGEST_PHRASE);
        for (let end = start + 1; end <= last; end++) note(run, start, end);
      }
    }
  }
  return phrases;
}

function bestFirst(phrases: Phrase[], { weightOf }: Vocabulary): Phrase[] {
  const scored = phrases.map((phrase) => {
    const { terms, count } = phrase;
    const weight = sum(terms.map(weightOf)) / terms.length ** 0.25;
    return { phrase, score: weight * Math.sqrt(1 + Math.log(count)) * phrase.thingness };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ phrase }) => phrase);
}

/** Adds to `chosen`, up to `count` in all, the phrases that are not mostly made of terms it already has. */
function addDistinct(chosen: Phrase[], ranked: Phrase[], count: number): void {
  for (const phrase of ranked) {
    if (chosen.length >= count) return;
    const repeats = ({ terms }: Phrase): boolean => {
      const shared = terms.filter((term) => phrase.terms.includes(term)).length;
      return shared > 1 || shared === Math.min(terms.length, phrase.terms.length);
    };
    if (!chosen.some(repeats)) chosen.push(phrase);
  }
}

/** The phrases of some sentences in lower case, best first, led by those of the sentences that state the `issue`. */
export function rankPhrases(sentences: Iterable<Sentence>, issue: Sentence[], vocabulary: Vocabulary): string[] {
  const all = collect(sentences, vocabulary);
  const reasons = issue.flatMap(({ text }, place) =>
    [...collect([{ text: text.replace(STATE, "") }], vocabulary)].map(([key, phrase]) => ({
      ...phrase,
      count: all.get(key)?.count ?? 1,
      thingness: Math.max(phrase.thingness, 0.8 * (all.get(key)?.thingness ?? 0)) * (place === 0 ? 1 : 0.7),
    })),
  );
  const chosen: Phrase[] = [];
  addDistinct(chosen, bestFirst(reasons, vocabulary), REASON_PHRASES);
  const things = [...all.values()].filter((phrase) => phrase.thingness > 0.5);
  addDistinct(chosen, bestFirst(things, vocabulary), MOST_PHRASES);
  return chosen.map(({ text }) => text);
}

export function keyPhrasesOf(transcript: Transcript): string[] {
  const { kind, turns } = transcript;
  const vocabulary = vocabularyOf(transcript);
  if (kind === "document") return rankPhrases(sentencesOf(turns, LONGEST_WRITTEN), [], vocabulary);
  return rankPhrases(remarksOf(turns, vocabulary), findIssue(transcript, vocabulary), vocabulary);
}
