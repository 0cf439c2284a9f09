import type { Mention } from "../reading";
import type { Stretch } from "../text/tokens";
import type { Detail } from "../words/details";

export interface Sentence extends Stretch {
  mentions: Mention[];
}

/**
 * How firmly a value is expected.
 * - `asked`: whatever is not ordinary talk is the answer, however garbled.
 * - `continuing`: part of it has been given, and anything like a value is more of it.
 * - `mentioned`: it was spoken of, and digits or letters by themselves would be it.
 */
export type Expectation = "asked" | "continuing" | "mentioned";

export interface Question {
  details: Detail[];
  expectation: Expectation;
  /** Whether the one who asked is speaking. Absent if the speakers are unknown. */
  byAsker: boolean | undefined;
  /** Whether only one turn of the asker's, which raised nothing new, has come since the last answer. */
  followsRemark: boolean;
  /** Whether it has been answered before. */
  isSecondTry: boolean;
}

export const takes = ({ details }: Question, ...forms: Detail["form"][]): boolean =>
  details.some(({ form }) => forms.includes(form));
