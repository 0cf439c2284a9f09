import vaderSentiment from "vader-sentiment";
import type { Sentiment } from "../call/findings";
import type { Turn } from "../call/transcript";
import { overallSentiment } from "./overall-sentiment";
import { cues } from "./text/phrase-pattern";
import { remember } from "./text/remember";
import { sentencesOf } from "./text/sentences";

const everywhere = (...sources: string[]): RegExp => new RegExp(cues(...sources), "gi");

/**
 * VADER learned from social media. Before it reads a sentence, what service talk means differently is put in words
 * that it knows: complaints it would miss, then formulas and trade words that carry no feeling here.
 */
const TRANSLATIONS: [RegExp, string][] = [
  [
    everywhere(
      "fed up|had enough|sick (?:and tired )?of|rip-? ?off|(?:a|some kind of) joke|not good enough|appalling|shambles|rubbish",
      "(?:third|fourth|fifth|\\w+th) time (?:i|this|that|now|calling)|never again|no (?:help|use|good)|thanks for nothing",
      "(?:nobody|no one|no-one) (?:has |ever |is )?(?:called|came|helped|helps|cares|answers|answered|bothered|got back)",
    ),
    "terrible",
  ],
  [
    everywhere(
      "(?:still )?(?:not|never|stopped|(?:is|does|did|has|have|was|wo)n'?t) (?:been |even )?(?:work|arriv|receiv|deliver|fix|connect)\\w*",
      "overcharged|(?:charged|billed)(?: \\w+)? twice|declined|faulty|outage|locked out|still waiting|keeps? (?:dropping|crashing|cutting)",
    ),
    "problem",
  ],
  [everywhere("(?:works|working|sorted|fixed) now|all sorted|that (?:worked|fixed it|did it)|lifesaver"), "good"],
  [
    everywhere(
      "good (?:morning|afternoon|evening)|(?:no|not a) (?:problems?|worries|trouble)|(?:don'?t|not to|nothing to) worry",
      "thanks?(?: you)? for (?:calling|contacting|holding|waiting|confirming)|(?:i'?m |so |very |really )*sorry|apolog\\w+",
      "(?:no|any) \\w+|(?:kind|sort) of|as well|care (?:plan|team)|(?:customer|take) care",
      "no|yes|yeah|yep|ok|okay|alright|sure|please|well|like|help|want|wish|hope|hoping|pretty|certainly|definitely|ha|fine|welcome|dear",
      "credits?|credited|numbers?|pay|paying|charges?|charged|interest|secur\\w+|support|free|save[ds]?|savings?|shares?|value|assets?",
      "cancel\\w*|block|stop|cut|drop|leave|low|lower|limit\\w*|clear\\w*|accept\\w*|active|matters?|original|party|holiday|vacation",
      "fresh|gift|energy|pressure|tired?s?|exhaust|shocks?|alarm|emergency|vision|feeling|hand|friends?|agree\\w*|approv\\w+|join\\w*|play\\w*",
    ),
    "it",
  ],
];

/** One mild word is not a feeling. */
const FAINTEST = 0.25;
/** "Is it painful?" and "Are you happy with that?" ask for a feeling and show little. */
const ASKS =
  /^\W*(?:(?:and|so|ok|okay)\W+)*(?:any|(?:do|did|does|have|has|are|is|was|would) (?:you|it|there|that))\b.*\?$/i;

const vader = (text: string): number => vaderSentiment.SentimentIntensityAnalyzer.polarity_scores(text).compound;
const hasFeeling = remember((word) => vader(word) !== 0);

const translate = (text: string): string =>
  TRANSLATIONS.reduce((done, [pattern, word]) => done.replace(pattern, word), text);

// VADER is slow, and most sentences hold nothing for it.
const scoreOfWords = (text: string): number => (text.split(/\s+/).some(hasFeeling) ? vader(text) : 0);

function scoreOf(sentence: string): number {
  const score = scoreOfWords(translate(sentence)) * (ASKS.test(sentence) ? 0.4 : 1);
  return Math.abs(score) < FAINTEST ? 0 : score;
}

/** Whether a text has some of these words, and no sentence of it is negative without them. */
export function isNegativeOnlyFor(words: RegExp, text: string): boolean {
  const translated = translate(text);
  const rest = translated.replace(words, "it");
  return rest !== translated && rest.split(/[.!?]+/).every((sentence) => scoreOfWords(sentence) > -FAINTEST);
}

/** Of an English turn. */
export const sentimentOf = (turn: Turn): Sentiment | undefined =>
  overallSentiment(
    Array.from(sentencesOf([turn]), ({ text }) => {
      const score = scoreOf(text);
      return { sentiment: { score, label: score > 0 ? "positive" : score < 0 ? "negative" : "neutral" } };
    }),
  );
