import type { PiiCategory } from "../../call/options/redaction";
import type { Rule } from "../rule";
import type { Stretch } from "../text/tokens";

/**
 * How the category is known. Where hits overlap, the stronger evidence names the category:
 * a checksum or an unmistakable shape, then what was asked or announced, then a likely form, then a guess.
 */
export const Evidence = { guess: 0, form: 1, cue: 2, proof: 3 } as const;
export type Evidence = (typeof Evidence)[keyof typeof Evidence];

/** A personal detail, all in one turn. */
export interface Hit<Category = PiiCategory> extends Stretch {
  category: Category;
  evidence: Evidence;
  rule: Rule;
}

/** The category of the mask that a token has so far, if it has one. */
export type CategoryAt = (at: number) => PiiCategory | undefined;
