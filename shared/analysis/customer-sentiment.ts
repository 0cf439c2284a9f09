import type { CustomerSentiment, Sentiment } from "../call/findings";
import type { Result, ResultTurn } from "../call/result";
import { DONE, PLANNED } from "./cues";
import { AT_EASE, complains, dwellsOnFault, hasHadEnough, hasKindWord, MISFORTUNE } from "./grievances";
import { overallSentiment } from "./overall-sentiment";
import { isNegativeOnlyFor } from "./sentiment";
import { isEnglish } from "./text/language";
import { readable } from "./text/masks";

const AGGRIEVED: Sentiment = { label: "negative", score: -0.7 };
/** Warmer than sarcasm gets: "What a nightmare, but you have been wonderful, thank you so much!" */
const DELIGHTED = 0.75;

/** What people say at the end of any call, however it went. */
const FORMALITY =
  /^(?:\W|ok(?:ay)?|alright|all right|right|fine|sure|well|yes|yeah|yep|no|nope|whatever|then|anyway|i guess|i see|thanks?|thank you|cheers|(?:good ?)?bye|good day|you too|that'?s (?:all|it)|that is all|nothing else|have a \w+ day)*$/i;
const LONGEST_FORMALITY = 60;
const THANKS = /\b(?:thank|cheers)/i;

/** Anger outlasts a few plain answers. Mild annoyance does not. */
const ANGRY = -0.5;
const TURNS_THAT_ANGER_LASTS = 3;
/** Of a very long turn, only the end is searched. */
const LAST_CHARACTERS = 2000;

const NEUTRAL: Sentiment = { label: "neutral", score: 0 };

const endOf = (turn: ResultTurn): string => readable(turn).slice(-LAST_CHARACTERS);

/** "My card was declined" reads as negative to any engine, and says nothing of how its speaker feels. */
const onlyNamesFault = (text: string): boolean => !dwellsOnFault(text) && isNegativeOnlyFor(MISFORTUNE, text);

type Feelings = Map<ResultTurn, Sentiment>;

function feelingsIn(turns: ResultTurn[], inEnglish: boolean): Feelings {
  const usesSmallLetters = turns.some(({ text }) => /\p{Ll}/u.test(text));

  function feelingIn(turn: ResultTurn): Sentiment {
    const { sentiment = NEUTRAL, flags = [] } = turn;
    const text = endOf(turn);
    const isAbusive = sentiment.score <= 0 && flags.includes("abuse");
    const isAggrieved =
      sentiment.score < DELIGHTED
        ? hasHadEnough(text) || complains(text, usesSmallLetters)
        : hasHadEnough(text) && !THANKS.test(text);
    if (isAbusive || isAggrieved) {
      return sentiment.score <= AGGRIEVED.score ? sentiment : AGGRIEVED;
    }
    return inEnglish && sentiment.score < 0 && (AT_EASE.test(text) || onlyNamesFault(text)) ? NEUTRAL : sentiment;
  }
  return new Map(turns.map((turn) => [turn, feelingIn(turn)]));
}

const isFormality = (turn: ResultTurn): boolean => turn.text.length <= LONGEST_FORMALITY && FORMALITY.test(endOf(turn));

const isRemedy = (turn: ResultTurn): boolean =>
  turn.role === "agent" && [DONE, PLANNED].some((cue) => cue.test(endOf(turn)));

/** Goes back from the customer's last words to the last feeling that still stands. */
function endingOf(turns: ResultTurn[], feelings: Feelings, inEnglish: boolean): Sentiment {
  let warmth: Sentiment | undefined;
  let [plainTurns, hasReplied, isAppeased] = [0, false, false];

  for (const turn of turns.toReversed()) {
    isAppeased ||= hasReplied && isRemedy(turn);
    if (turn.role !== "customer") continue;
    const feeling = feelings.get(turn) ?? NEUTRAL;
    if (feeling.score > ANGRY && isFormality(turn)) {
      if (plainTurns === 0 && THANKS.test(turn.text) && feeling.label === "positive") warmth ??= feeling;
    } else if (feeling.score < 0 && feeling.label !== "neutral") {
      const stands = !hasReplied || (feeling.score <= ANGRY && !isAppeased);
      return stands ? { ...feeling, label: "negative" } : (warmth ?? NEUTRAL);
    } else if (feeling.label !== "neutral") {
      const last = plainTurns === 0 && (!hasReplied || feeling.label === "positive") ? feeling : warmth;
      // "Ten years a loyal customer" reads as positive, and takes back nothing.
      if (!inEnglish || hasKindWord(turn.text) || ++plainTurns === TURNS_THAT_ANGER_LASTS) return last ?? NEUTRAL;
      warmth = last;
    } else if (++plainTurns === TURNS_THAT_ANGER_LASTS) break;
    hasReplied = true;
  }
  return warmth ?? NEUTRAL;
}

/** From the turns' sentiment, whichever engine scored it. Undefined where no customer's turn has one. */
export function customerSentimentOf(
  result: Pick<Result, "turns" | "locale" | "customerSentiment">,
): CustomerSentiment | undefined {
  const { turns = [], locale = "en", customerSentiment } = result;
  if (customerSentiment) return customerSentiment;
  const scored = turns.filter(({ role, sentiment }) => role === "customer" && sentiment);
  const inEnglish = isEnglish({ kind: "chat", locale, turns });
  const feelings = feelingsIn(scored, inEnglish);
  const overall = overallSentiment([...feelings.values()].map((sentiment) => ({ sentiment })));
  return overall && { ...overall, ending: endingOf(turns, feelings, inEnglish) };
}
