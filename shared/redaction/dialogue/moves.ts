// What a sentence does to the topic: it may answer, ask again, wait or move on.
import type { Case } from "../rule";
import { readDictation } from "../text/dictation";
import { is, phraseAt, phraseWithin } from "../text/tokens";
import type { Reply } from "./replies";
import { isSpelled } from "./talk";
import {
  isLater,
  isOpen,
  lengthOf,
  LONG_SENTENCE_WORDS,
  mayBeAsker,
  SHORT_QUESTION_WORDS,
  type Step,
  type Topic,
} from "./topic";

export interface Answered extends Step {
  reply: Reply | undefined;
  /** Whether it asks for the answer again. */
  repeats: boolean;
}

interface Move<Subject> extends Case<Subject> {
  /** The topic after it. */
  leaves: (step: Subject) => Topic | undefined;
}

const stage =
  (next: Topic["stage"]) =>
  (step: Step): Topic => ({ ...step.topic, stage: next });
const awaited = ({ topic, first }: Step): Topic => ({ ...topic, awaited: first.turn });
const talks = ({ reply }: Answered): boolean => reply?.talks ?? false;

const asksSomethingElse = (step: Step): boolean =>
  mayBeAsker(step) &&
  step.tokens.slice(step.from, Math.min(step.to, step.from + 4)).some((token) => is(token, "questionWord"));

/** Sentences that are surely no answer, and are not read as one. */
export const ASIDES: Move<Step>[] = [
  {
    name: "moving on",
    example: "A: Your postcode? / C: [N 1 4] / A: How can I help? / C: Lost card",
    when: (step) => mayBeAsker(step) && phraseWithin("movingOn", step.tokens, step.from, step.to),
    leaves: (step) => (step.topic.stage === "asked" && !isLater(step) ? step.topic : undefined),
  },
  {
    // Were it a group read back, it would still be masked, as one that recurs.
    name: "the sum to pay",
    example: "A: Your CVV? / C: [248] / A: That's forty nine ninety nine",
    when: (step) => step.topic.stage === "continuing" && statesPrice(step),
    leaves: stage("lapsed"),
  },
  {
    name: "a word of waiting",
    example: "A: Your postcode? / C: Nearly there.",
    when: ({ tokens, from, to, topic }: Step): boolean => {
      const start = tokens
        .slice(from, Math.min(to, from + SHORT_QUESTION_WORDS))
        .findIndex((_, index) => phraseAt("waiting", tokens, from + index) === to);
      return isOpen(topic) && start >= 0 && tokens.slice(from, from + start).every((token) => is(token, "smallTalk"));
    },
    leaves: awaited,
  },
];

/** What any other sentence does, once it has been read as a reply. If none applies, the topic stays as it is. */
export const MOVES: Move<Answered>[] = [
  {
    name: "asking again",
    example: "A: Your postcode? / C: [N 1 4] / A: Once more? / C: [bee keeper]",
    when: ({ repeats, reply, byAsker }) => repeats && !(reply?.answers && byAsker === undefined),
    leaves: ({ topic, first }) => ({ ...topic, stage: "asked", asker: first.speaker, turn: first.turn }),
  },
  {
    name: "giving some of it",
    example: "A: Your postcode? / C: [N] / C: [4]",
    when: ({ reply }) => reply?.answers ?? false,
    leaves: ({ topic, first, byAsker }) =>
      byAsker && topic.stage === "asked" && first.turn === topic.turn
        ? topic
        : { ...topic, stage: "continuing", turn: first.turn, answered: first.turn + 1 },
  },
  {
    name: "inviting what was offered",
    example: "C: I want to leave my email. / A: Go ahead. / C: [garden]",
    when: (step) =>
      step.topic.stage === "mentioned" &&
      isLater(step) &&
      lengthOf(step) <= 6 &&
      phraseWithin("goAhead", step.tokens, step.from, step.to) &&
      step.byAsker !== true,
    leaves: ({ topic, first }) => ({ ...topic, stage: "asked", asker: first.speaker, turn: first.turn }),
  },
  {
    name: "listening, or looking for it",
    example: "A: Your PIN? / C: [4] / A: Okay. / A: Yes. / A: Right. / A: Mm-hm. / C: [1]",
    when: (step) =>
      isOpen(step.topic) &&
      lengthOf(step) <= LONG_SENTENCE_WORDS &&
      (!talks(step) || phraseWithin("waiting", step.tokens, step.from, step.to)),
    leaves: awaited,
  },
  {
    name: "talk at length in place of an answer",
    example: "A: Your name? / C: I have been on hold for an hour and nobody has told me why. / C: Dreadful service",
    when: (step) =>
      talks(step) &&
      step.topic.stage === "asked" &&
      !step.byAsker &&
      isLater(step) &&
      lengthOf(step) > LONG_SENTENCE_WORDS,
    leaves: stage("continuing"),
  },
  {
    name: "more than one remark in place of an answer",
    example: "A: Your name? / C: Why? / A: We like to know, but we can do without it today. / C: Lost card",
    when: (step) =>
      talks(step) &&
      step.topic.stage === "asked" &&
      step.first.turn > step.topic.turn + 1 &&
      lengthOf(step) > SHORT_QUESTION_WORDS,
    leaves: stage("mentioned"),
  },
  {
    name: "another question",
    example: "A: Your name? / C: I would rather not. / A: What is broken? / C: Kettle",
    when: (step: Answered): boolean => {
      if (!talks(step) || !asksSomethingElse(step)) return false;
      // With no speakers to go by, a question is the asker's next unless it points back at the last.
      const pointsBack =
        lengthOf(step) <= 4 || step.tokens.slice(step.from, step.to).some((token) => is(token, "pointingBack"));
      return step.topic.stage !== "asked" || (isLater(step) && (step.byAsker ?? !pointsBack));
    },
    leaves: stage("lapsed"),
  },
  {
    name: "talk after the answer",
    example: "A: Your address? / C: [4 Elm Road] / A: That is all I need. / C: Lost card",
    // "There's no y" is still about the spelling.
    when: (step) => talks(step) && step.topic.stage === "continuing" && !isSpelled(step.tokens[step.to - 1]),
    leaves: stage("mentioned"),
  },
];

/** With no speakers to go by, the asker is the one who gives thanks and talks on. */
function statesPrice(step: Step): boolean {
  const { tokens, from, to, first, byAsker } = step;
  const followsThanks = !first.opensTurn && [1, 2].some((back) => phraseAt("signOff", tokens, from - back) === from);
  if (!(byAsker ?? (followsThanks && lengthOf(step) > SHORT_QUESTION_WORDS))) return false;
  const due = [0, 1, 2, 3]
    .map((offset) => from + offset < to && phraseAt("beforeAPrice", tokens, from + offset))
    .find(Boolean);
  const sum = due ? readDictation(tokens, due, to) : undefined;
  // Pounds and pence in pairs, ending as prices do. No birth year does but 1995 and 1999.
  return (
    !!sum &&
    /^(?!19)\d{1,2}9[59]$/.test(sum.value) &&
    tokens.slice(sum.from, sum.to).some(({ lexeme }) => lexeme.digits === "90")
  );
}
