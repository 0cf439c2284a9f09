import { z } from "zod";
import { sentimentSchema } from "../findings";
import { roleSchema } from "../transcript";

const phrasesSchema = z
  .array(
    z
      .string()
      .trim()
      .regex(/[^\s*]/, "Expected a word or a phrase"),
  )
  .min(1);
const secondsSchema = z.number().nonnegative();
const percentSchema = z.number().min(0).max(100);

const ruleSchema = z
  .strictObject({
    said: phrasesSchema.optional().describe("One of these phrases was said. A `*` stands for up to five words."),
    notSaid: phrasesSchema.optional().describe("None of these phrases was said."),
    sentiment: sentimentSchema.shape.label.optional().describe("The turns, taken together, have this sentiment."),
    silenceSeconds: z.number().positive().optional().describe("Nobody spoke for at least this long."),
    interruptions: z.int().positive().optional().describe("Someone cut in at least this many times."),
    negate: z.boolean().default(false).describe("The rule is met when its condition is not."),
    role: roleSchema.optional().describe("Only this role's turns count. A silence counts for the role that ends it."),
    fromSeconds: secondsSchema.optional().describe("Only from this many seconds into the call."),
    toSeconds: secondsSchema.optional().describe("Only until this many seconds into the call."),
    lastSeconds: secondsSchema.optional().describe("Only the last so many seconds of the call."),
    fromPercent: percentSchema.optional().describe("Only from this share of the call's time, or of a chat's turns."),
    toPercent: percentSchema.optional().describe("Only until this share of the call's time, or of a chat's turns."),
  })
  .refine(
    ({ said, notSaid, sentiment, silenceSeconds, interruptions }) =>
      [said, notSaid, sentiment, silenceSeconds, interruptions].filter(Boolean).length === 1,
    "Give exactly one of: said, notSaid, sentiment, silenceSeconds or interruptions",
  )
  .refine(
    ({ fromSeconds = 0, toSeconds = Infinity, fromPercent = 0, toPercent = 100, lastSeconds }) =>
      fromSeconds < toSeconds && fromPercent < toPercent && lastSeconds !== 0,
    "The window must end after it begins",
  );
export type Rule = z.infer<typeof ruleSchema>;

export const categorySchema = z.strictObject({
  name: z.string().trim().min(1).describe("As the result's `categories` show it."),
  match: z.enum(["all", "any"]).default("all").describe("Whether a call must meet all the rules, or one is enough."),
  rules: z.array(ruleSchema).min(1).describe("Each has one condition, and may be narrowed to a role and a window."),
});
export type Category = z.infer<typeof categorySchema>;
