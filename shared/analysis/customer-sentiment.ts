import type { CustomerSentiment, Sentiment } from "../call/findings";
import type { Result, ResultTurn } from "../call/result";
import { DONE, PLANNED } from "./cues";
import { overallSentiment } from "./overall-sentiment";
import { readable } from "./text/masks";
import { cues } from "./text/phrase-pattern";

/** How customers show that they have had enough, in words that carry no feeling one by one, or a kind one. */
const GRIEVANCES = {
  leaving: cues(
    "never (?:\\w+ing|use|fly|shop|order|buy|book|stay)(?: \\w+){0,4} again|(?:won'?t|not) be (?:back|coming back|using you|renewing)",
    "(?:business|money|custom|go|going|shop|stay|bank) (?:elsewhere|somewhere else)|(?:lost|losing|lose) (?:a|another|me as a) (?:\\w+ )?customer",
    "(?:switching|moving|going|changing) (?:banks?|providers?|suppliers?|to (?:another|a different|a|your) (?:\\w+ )?(?:bank|provider|company|supplier|network|competitor))",
    "i(?:'?m| am) (?:so )?(?:done|finished|through) with (?:you|this company)|(?:cancel|complain|close)\\w*.{1,30} i(?:'?m| am) done|(?:just|then) (?:cancel|close) (?:it all|everything|my account)|last (?:chance|straw)",
  ),
  escalating: cues(
    "(?:speak|talk|through) (?:to|with) (?:a|your|the) (?:manager|supervisor)|get me (?:a|your) (?:manager|supervisor)",
    "(?:formal|official|making a|make a|filing a|file a) complaint|ombudsman|trading standards|the regulator|legal action|small claims",
    "(?:hear|hearing) from my (?:lawyer|solicitor|attorney)|(?:be|i'?m) reporting (?:you|this)|(?:one|1|zero) stars?",
  ),
  givingUp: cues(
    "(?<!n'?t |never |not )forget it|don'?t (?:even )?bother|i give up|what'?s the point|round in circles|believe it when i see it",
    "waste of (?:my )?(?:time|money)|wast(?:ed|ing) (?:my|an?|\\w+ hours?)|(?:didn'?t|doesn'?t|hasn'?t|haven'?t|not) (?:help|helped|helping|solved?|answer(?:ed)? my)",
  ),
  repeating: cues(
    "(?:third|fourth|fifth|sixth|tenth|[3-9](?:rd|th)) time|(?:told|asked|called|explained)(?: \\w+){0,3} (?:three|four|five|six|ten|\\d+|so many) times",
  ),
  dissatisfied: cues(
    "(?:not|isn'?t)(?: at all| very| remotely| really)? (?:acceptable|happy|satisfied|impressed|good enough|fair|on(?=[.!]))",
    "can'?t believe (?:this|you|how (?:bad|long|poor|rude)\\w*)|(?:i want|give me|i demand) (?:my money back|a full refund)(?=.*(?:!|now|today))",
    "(?:not going to|won'?t|refuse to|refusing to) (?:do (?:anything|a thing)|help|listen)|(?:not|never|aren'?t)(?: even)? listening",
    "i(?:'?m| am) (?:leaving|cancell?ing|switching)(?=[.!,]| you| and)|(?:so|very|how) (?:rude|unhelpful)",
  ),
  outraged: cues(
    "you(?:'ve| have)? (?:lied|ruined)|lies|liars?|ruined|thieves|crooks|shame on you|(?:you|you'?re|you are|you people)(?: \\w+){0,2} (?:a joke|clueless|hopeless)",
    "unacceptable|unbelievable|outrageous|disgrace\\w*|livid|fuming|nightmare|incompeten\\w+|daylight robbery|what a (?:con|scam|farce|mess)",
    "(?:got to|gotta|must) be (?:kidding|joking)|are you (?:kidding|joking|serious)|how (?:hard|difficult) (?:is|can) it|how many (?:more )?times",
  ),
  sarcastic: cues(
    "thanks for (?:nothing|wasting|ruining)|(?:oh|just|well,? that'?s just) (?:great|brilliant|wonderful|perfect|fantastic)(?=[,.]* (?:so|another|now|more)\\b)",
    "(?:big|some|great) help you|so much for|yeah,? right",
  ),
};
const AGGRIEVED: Sentiment = { label: "negative", score: -0.7 };
/** Warmer than sarcasm gets: "What a nightmare, but you have been wonderful, thank you so much!" */
const DELIGHTED = 0.75;

/** What people say at the end of any call, however it went. */
const FORMALITY =
  /^(?:\W|ok(?:ay)?|alright|all right|right|fine|sure|well|yes|yeah|yep|no|nope|whatever|then|anyway|i guess|i see|thanks?|thank you|cheers|(?:good ?)?bye|good day|you too|that'?s (?:all|it)|that is all|nothing else|have a \w+ day)*$/i;
const LONGEST_FORMALITY = 60;
const THANKS = /\b(?:thank|cheers)/i;

/** Anger outlasts a few plain answers. Naming a fault, which reads as mildly negative, does not. */
const ANGRY = -0.5;
const TURNS_THAT_ANGER_LASTS = 3;
/** Of a very long turn, only the end is searched. */
const LAST_CHARACTERS = 2000;

const NEUTRAL: Sentiment = { label: "neutral", score: 0 };

const endOf = (turn: ResultTurn): string => readable(turn).slice(-LAST_CHARACTERS);

function feelingIn(turn: ResultTurn): Sentiment {
  const { sentiment = NEUTRAL, flags = [] } = turn;
  if (sentiment.score >= DELIGHTED || sentiment.score <= AGGRIEVED.score) return sentiment;
  const text = endOf(turn);
  const isAbusive = sentiment.score <= 0 && flags.includes("abuse");
  return isAbusive || Object.values(GRIEVANCES).some((cue) => cue.test(text)) ? AGGRIEVED : sentiment;
}

const isFormality = (turn: ResultTurn): boolean => turn.text.length <= LONGEST_FORMALITY && FORMALITY.test(endOf(turn));

const isRemedy = (turn: ResultTurn): boolean =>
  turn.role === "agent" && [DONE, PLANNED].some((cue) => cue.test(endOf(turn)));

/** Goes back from the customer's last words to the last feeling that still stands. */
function endingOf(turns: ResultTurn[]): Sentiment {
  let thanks: Sentiment | undefined;
  let [plainTurns, hasReplied, isAppeased] = [0, false, false];

  for (const turn of turns.toReversed()) {
    isAppeased ||= hasReplied && isRemedy(turn);
    if (turn.role !== "customer") continue;
    const feeling = feelingIn(turn);
    if (isFormality(turn)) {
      if (plainTurns === 0 && THANKS.test(turn.text) && feeling.label === "positive") thanks ??= feeling;
    } else if (feeling.score < 0 && feeling.label !== "neutral") {
      const stands = !hasReplied || (feeling.score <= ANGRY && !isAppeased);
      return stands ? { ...feeling, label: "negative" } : (thanks ?? NEUTRAL);
    } else if (feeling.label !== "neutral") {
      return plainTurns === 0 && (!hasReplied || feeling.label === "positive") ? feeling : (thanks ?? NEUTRAL);
    } else if (++plainTurns === TURNS_THAT_ANGER_LASTS) break;
    hasReplied = true;
  }
  return thanks ?? NEUTRAL;
}

/** From the turns' sentiment, whichever engine scored it. Undefined where no customer's turn has one. */
export function customerSentimentOf(
  result: Pick<Result, "turns" | "customerSentiment">,
): CustomerSentiment | undefined {
  const { turns = [], customerSentiment } = result;
  if (customerSentiment) return customerSentiment;
  const scored = turns.filter(({ role, sentiment }) => role === "customer" && sentiment);
  const overall = overallSentiment(scored.map((turn) => ({ sentiment: feelingIn(turn) })));
  return overall && { ...overall, ending: endingOf(turns) };
}
