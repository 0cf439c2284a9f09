import { z } from "zod";
import { type Problem, problemSchema } from "./errors";

export const lookReasonSchema = problemSchema.extend({
  code: z
    .string()
    .describe("`unanswered-request`, `not-looked-for`, `doubtful-reading`, `rule-not-judged` or `personal-source`."),
  turnIds: z.array(z.string()).optional().describe("Where to look."),
});
export type LookReason = z.infer<typeof lookReasonSchema>;

const NOT_JUDGED = "category-not-judged";

/** The warnings that make a call worth a look, by the reason that they give. */
const WARNINGS_BY_REASON: Record<string, string[]> = {
  "not-looked-for": ["not-looked-for", "not-redacted", "pattern-only-redaction", "mixed-language"],
  "doubtful-reading": [
    "doubtful-reading",
    "reading-repaired",
    "invalid-bytes",
    "encoding-assumed",
    "missing-text",
    "audio-damaged",
    "audio-cut-short",
    "one-leg",
    "uneven-legs",
  ],
  "rule-not-judged": [NOT_JUDGED],
};

interface Published {
  warnings: Problem[];
  needsLook?: LookReason[];
  unjudgedCategories?: string[];
}

/** Why a call needs a look. A result of the first release does not say, so its warnings tell. */
export const lookReasonsOf = ({ needsLook, warnings }: Published): LookReason[] =>
  needsLook ??
  Object.entries(WARNINGS_BY_REASON).flatMap(([reason, codes]) =>
    warnings.filter(({ code }) => codes.includes(code)).map(({ message }) => ({ code: reason, message })),
  );

/** The categories that a call is neither in nor out of. */
export const unjudgedIn = ({ unjudgedCategories, warnings }: Published): string[] =>
  unjudgedCategories ??
  warnings
    .filter(({ code }) => code === NOT_JUDGED)
    .flatMap(({ message }) => /^The category "(.*)" was not judged/s.exec(message)?.[1] ?? []);
