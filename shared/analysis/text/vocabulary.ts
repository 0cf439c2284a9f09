import type { Transcript } from "../../call/transcript";
import { sum } from "../numbers";
import { type Language, languageOf } from "./language";
import { MOST_WORDS } from "./remember";
import { sentencesOf } from "./sentences";
import { wordsOf } from "./words";

/** The terms of one call or document, and how much each has to do with its subject. */
export interface Vocabulary extends Language {
  /** The distinct terms of a sentence. */
  termsIn: (sentence: string) => string[];
  weightOf: (term: string) => number;
}

/** A word that both sides take up is what they are talking about. */
const SHARED_BONUS = 1.3;

export function vocabularyOf(transcript: Transcript): Vocabulary {
  const language = languageOf(transcript);
  const uses = new Map<string, { count: number; rarity: number; firstSpeaker: string; shared: boolean }>();
  for (const { turn, text } of sentencesOf(transcript.turns)) {
    for (const word of wordsOf(text)) {
      const term = language.termOf(word.text);
      const use = uses.get(term);
      if (use) {
        use.count++;
        use.shared ||= use.firstSpeaker !== turn.participantId;
      } else if (term && uses.size < MOST_WORDS) {
        uses.set(term, {
          count: 1,
          rarity: language.rarityOf(word.text),
          firstSpeaker: turn.participantId,
          shared: false,
        });
      }
    }
  }

  return {
    ...language,
    termsIn: (sentence) => [...new Set(wordsOf(sentence).map(({ text }) => language.termOf(text)))].filter(Boolean),
    weightOf(term) {
      const use = uses.get(term);
      return use ? use.rarity * (1 + Math.log(use.count)) * (use.shared ? SHARED_BONUS : 1) : 0;
    },
  };
}

/** The weight of the three weightiest terms, so that a sentence gains nothing by rambling. */
export function topicality(terms: string[], { weightOf }: Vocabulary): number {
  const weights = terms.map(weightOf).sort((a, b) => b - a);
  return sum(weights.slice(0, 3));
}
