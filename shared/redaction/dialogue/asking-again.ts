// There are endless ways to ask for an answer again, so whatever the asker says to one does, if it doubts it or asks about it.
import type { WordList } from "../languages/language";
import { all, any, type Case, firstCase, not, type Rule, type Test } from "../rule";
import { is, phraseAt, phraseWithin, type Token } from "../text/tokens";
import { answerStart } from "./margins";
import { isLater, lengthOf, LONG_SENTENCE_WORDS, mayBeAsker, SHORT_QUESTION_WORDS, type Step } from "./topic";
import { isDictated, isValueWord, MOST_WORDS_READ } from "./talk";

const wordsOf = ({ tokens, from, to }: Step): Token[] => tokens.slice(from, Math.min(to, from + MOST_WORDS_READ));
/** Without the "yes, thanks" before it. */
const saidIn = (step: Step): Token[] => step.tokens.slice(answerStart(step.tokens, step), step.to);

const atMost =
  (count: number): Test<Step> =>
  (step) =>
    lengthOf(step) <= count;
const holds =
  (list: WordList): Test<Step> =>
  (step) =>
    wordsOf(step).some((token) => is(token, list));
const says =
  (list: WordList): Test<Step> =>
  (step) =>
    saidIn(step).some((token) => is(token, list));
const opensWith =
  (list: WordList): Test<Step> =>
  ({ first }) =>
    is(first, list);
const byAsker: Test<Step> = (step) => step.byAsker === true;
const endsInQuestionMark: Test<Step> = ({ tokens, to }) => tokens[to - 1]?.after.includes("?") ?? false;
const hasQuestionMark: Test<Step> = (step) => wordsOf(step).some(({ after }) => after.includes("?"));
const endsInWhat: Test<Step> = ({ tokens, to }) => tokens[to - 1]?.word === "what";
const beginsAsQuestion: Test<Step> = (step) => is(saidIn(step)[0], "questionWord");
const saysValue: Test<Step> = (step) => saidIn(step).some(isValueWord);
/** "Is that right?", "Is that all?" */
const asksForAssent: Test<Step> = ({ tokens, to }) =>
  !!phraseAt("acknowledgement", tokens, to - 1) || !!phraseAt("noAnswer", tokens, to - 2);

/** The asker says something right after an answer, and it is not that answer over again. */
const remarksOnAnswer: Test<Step> = (step) => {
  if (!byAsker(step) || step.first.turn !== step.topic.answered || lengthOf(step) > LONG_SENTENCE_WORDS) return false;
  const said = saidIn(step);
  return said.length > 0 && !(said.some(isDictated) && said.every(isValueWord));
};

/** With no speakers to go by, "June next year" may be the answer itself. */
const mayBeAnswer: Test<Step> = (step) =>
  step.byAsker === undefined &&
  (step.topic.stage === "asked" || wordsOf(step).some(({ lexeme }) => lexeme.kind === "figure"));

const answered = (question: string): string => `A: Your postcode? / C: [N 1 4] / A: ${question} / C: [bee keeper]`;

export const WAYS_TO_ASK_AGAIN: Case<Step>[] = [
  {
    name: "request to repeat",
    example: answered("Slowly, please."),
    when: ({ tokens, from, to }) =>
      phraseWithin("repeatRequest", tokens, from, to) || phraseAt("pardon", tokens, from) === to,
  },
  {
    name: "doubt about the answer",
    example: answered("Sorry, no luck with it."),
    when: [
      remarksOnAnswer,
      any(
        says("doubt"),
        all(holds("doubt"), says("pointingAtAnswer")),
        all(opensWith("doubt"), not(opensWith("determiner"))),
      ),
    ],
  },
  {
    name: "question about the answer",
    example: answered("How is that written?"),
    when: [remarksOnAnswer, any(endsInQuestionMark, beginsAsQuestion), says("pointingAtAnswer")],
    unless: [saysValue, asksForAssent],
  },
  { name: "question for the rest", example: answered("Then what?"), when: [atMost(3), endsInWhat] },
  {
    name: "question for one part",
    example: answered("And the town"),
    when: [
      atMost(SHORT_QUESTION_WORDS),
      holds("part"),
      any(
        holds("please"),
        hasQuestionMark,
        all(byAsker, opensWith("predicate")),
        atMost(1),
        all(atMost(4), not(mayBeAnswer)),
      ),
    ],
  },
];

/** "Let me confirm, 4 4 7 1" gives it back, and asks only for a yes. */
const readsBack: Test<Step> = (step) =>
  byAsker(step) && wordsOf(step).some(({ lexeme }) => lexeme.kind === "figure" || lexeme.kind === "mask");

/** The way in which a sentence asks for the answer again, if it does. */
export function askingAgain(step: Step): Rule | undefined {
  const mayAsk = mayBeAsker(step) && (step.topic.stage !== "mentioned" || isLater(step)) && !readsBack(step);
  return mayAsk ? firstCase(WAYS_TO_ASK_AGAIN, step) : undefined;
}
