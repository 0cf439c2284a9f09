import type { Token } from "../text/tokens";
import type { Detail } from "../words/details";
import type { Expectation, Sentence } from "./question";

/** The details that the talk is about at the moment. */
export interface Topic {
  details: Detail[];
  /** `lapsed`: the talk seems to have moved on, but "sorry, say that again" would bring it back. */
  stage: Expectation | "lapsed";
  /** Who asked, or spoke of it. Absent if it was given unasked. */
  asker?: string;
  /** The turn that last asked for it, spoke of it or gave some of it. */
  turn: number;
  /** The last turn in which somebody was looking for it, or waiting. */
  awaited?: number;
  /** The last turn in which there was talk in place of an answer. */
  talked?: number;
  /** The turn after the one that last gave some of it. */
  answered?: number;
}

/** A sentence that is said while there is a topic. */
export interface Step extends Sentence {
  tokens: readonly Token[];
  first: Token;
  topic: Topic;
  /** Absent if the speakers are unknown. */
  byAsker: boolean | undefined;
}

export const SHORT_QUESTION_WORDS = 9;
export const LONG_SENTENCE_WORDS = 12;

export const isOpen = ({ stage }: Topic): boolean => stage === "asked" || stage === "continuing";
export const mayBeAsker = ({ topic, byAsker }: Step): boolean => byAsker !== false || topic.asker === undefined;
export const lengthOf = ({ from, to }: Step): number => to - from;
export const isLater = ({ first, topic }: Step): boolean => first.turn > topic.turn;
