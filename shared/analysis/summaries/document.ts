import type { Summary } from "../../call/findings";
import type { Options } from "../../call/options";
import type { Transcript } from "../../call/transcript";
import { round, sum } from "../numbers";
import { contextOf, LONGEST_WRITTEN, quote, type Sentence, sentencesOf } from "../text/sentences";
import { type Vocabulary, vocabularyOf } from "../text/vocabulary";
import { highest } from "./excerpt";

interface Ranked {
  sentence: Sentence;
  place: number;
  terms: string[];
  score: number;
}

const SHORTLIST = 200;
/** What a term is still worth once a chosen sentence has it. */
const REPEAT_WORTH = 0.3;

const FINISHED = /[.!?…。！？؟।]["'”)\]*_]*$/;
const LIST_MARK = /^(?:[-*+>•]|\d+[.)])\s+/;

/** Centroid ranking: a sentence is as good as the share that it holds of the document's weighty terms. */
function* scoredSentences({ turns }: Transcript, vocabulary: Vocabulary): Generator<Ranked> {
  let place = 0;
  for (const { turn, offset, text } of sentencesOf(turns, LONGEST_WRITTEN)) {
    if (!/\p{L}/u.test(text)) continue;
    const mark = LIST_MARK.exec(text)?.[0].length ?? 0;
    const terms = vocabulary.termsIn(text);
    const density = (0.01 + sum(terms.map(vocabulary.weightOf))) / Math.sqrt(text.length + 60);
    // Writers put their point first. Headings, table rows and code are dense in terms, but are not sentences.
    const score = density * (1 + 0.4 * 0.7 ** place) * (FINISHED.test(text) ? 1 : 0.3);
    yield { sentence: { turn, offset: offset + mark, text: text.slice(mark) }, place: place++, terms, score };
  }
}

/** Takes the best sentence again and again, each time marking down those that repeat what is already taken. */
function chooseDiverse(shortlist: Ranked[], count: number, { weightOf }: Vocabulary): Ranked[] {
  const chosen: Ranked[] = [];
  const covered = new Set<string>();
  const markedDown = (candidate: Ranked): Ranked => {
    const repeated = sum(candidate.terms.filter((term) => covered.has(term)).map(weightOf));
    const share = repeated / (sum(candidate.terms.map(weightOf)) || 1);
    return { ...candidate, score: candidate.score * (1 - (1 - REPEAT_WORTH) * share ** 2) };
  };
  while (chosen.length < count) {
    const left = shortlist.filter(({ sentence }) => chosen.every((taken) => taken.sentence.text !== sentence.text));
    const [best] = highest(left.map(markedDown), 1);
    if (!best) break;
    chosen.push(best);
    for (const term of best.terms) covered.add(term);
  }
  return chosen;
}

export function summarizeDocument(transcript: Transcript, { summaries }: Options): Summary[] {
  const vocabulary = vocabularyOf(transcript);
  const shortlist = highest(scoredSentences(transcript, vocabulary), SHORTLIST);
  const chosen = chooseDiverse(shortlist, summaries.sentenceCount, vocabulary);
  const top = chosen[0]?.score ?? 1;
  if (summaries.sortBy === "Offset") chosen.sort((a, b) => a.place - b.place);
  return chosen.map(({ sentence, score }) => ({
    aspect: "extractive",
    text: quote(sentence),
    contexts: [contextOf(sentence)],
    rankScore: round(score / top),
  }));
}
