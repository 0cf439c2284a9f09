import type { Hit } from "./recognizers/hit";
import type { Rule } from "./rule";
import type { Dictation } from "./text/dictation";
import type { Cue } from "./text/lexicon";
import type { Stretch, Token } from "./text/tokens";
import type { Detail } from "./words/details";

/** A place where the talk refers to a kind of detail. */
export interface Mention extends Stretch {
  detail: Detail;
  use: Cue["use"];
  /** Whether the speaker asks for the value. */
  asks: boolean;
  /** Where the value is due, if the words promise one: after "my postcode is". */
  due?: number;
  /** The value, if it stands beside. */
  value?: Hit;
}

/** Where the talk is at a sentence. That sets how much explaining a suspect needs. */
export interface Scene extends Stretch {
  /**
   * - `story`: no detail is in play
   * - `check`: details have come up, and the business of the call has not resumed
   * - `dictation`: one is being asked for or given
   */
  setting: "story" | "check" | "dictation";
  /** The details in play, or last in play. */
  details: readonly Detail[];
  /** The details that have come up in the last dozen turns. */
  recent: readonly Detail[];
  /** Whether a secret has been asked for or spoken of, and not yet given. */
  awaitsSecret: boolean;
  /** What the other side has just asked for, if it is no detail. */
  question?: "figure" | "person" | "place" | "thing" | "other";
}

/** Hears of each rule that applies but masks nothing. A `kept` stretch was suspect, and the rule explains it. */
export type Note = (rule: Rule, stretch: Stretch, effect: "kept" | "followed") => void;

/** A window of the conversation, with what every rule needs to know of it. */
export interface Reading {
  tokens: readonly Token[];
  mentions: readonly Mention[];
  dictations: readonly Dictation[];
  sceneAt: (at: number) => Scene;
  note: Note;
}

/** The same, before the dialogue has been followed. */
export type Skimmed = Omit<Reading, "sceneAt">;
