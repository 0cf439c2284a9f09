import type { z } from "zod";
import { redactionOptionsSchema } from "../call/options/redaction";
import { checkCoverage } from "./coverage";
import { maskConversation, type MaskedTurn } from "./find";
import { languagesOf } from "./language";
import type { SpokenTurn } from "./text/passages";

export type { MaskedTurn, SpokenTurn };
export type GuardOptions = z.input<typeof redactionOptionsSchema>;

/**
 * Masks the personal details in a text, or in the turns of a conversation. Give a conversation whole:
 * a question in one turn is what gives away the answer in the next.
 * Throws on text that is plainly in a language that the guard does not read, unless `patternOnly` is set.
 */
export function redact(text: string, options?: GuardOptions): MaskedTurn;
export function redact(turns: readonly (string | SpokenTurn)[], options?: GuardOptions): MaskedTurn[];
export function redact(
  input: string | readonly (string | SpokenTurn)[],
  options: GuardOptions = {},
): MaskedTurn | MaskedTurn[] | undefined {
  const redaction = redactionOptionsSchema.parse(options);
  const spoken = [input].flat().map((turn) => (typeof turn === "string" ? { text: turn } : turn));
  const languages = languagesOf(spoken, "en");
  checkCoverage(spoken, languages, redaction);
  const { turns } = maskConversation(spoken, redaction, { languages });
  return typeof input === "string" ? turns[0] : turns;
}
