import { z } from "zod";
import { patternFault } from "./patterns";

/** What the guard finds. The names are Azure Language's, where it has one. */
export const PII_CATEGORIES = [
  "Person",
  "Address",
  "Phone",
  "Email",
  "CreditCard",
  "DateOfBirth",
  "NumericIdentifier",
  "InternationalBankingAccountNumber",
  "IPAddress",
  "Password",
] as const;
export type PiiCategory = (typeof PII_CATEGORIES)[number];

const piiCategorySchema = z.enum(PII_CATEGORIES);
const phraseSchema = z
  .string()
  .trim()
  .max(200)
  .regex(/[\p{L}\p{N}]/u, "Expected at least one letter or digit");

const patternSchema = z
  .string()
  .min(1)
  .max(1000)
  .superRefine((pattern, context) => {
    const fault = patternFault(pattern);
    if (fault) context.addIssue(fault);
  });

export const redactionOptionsSchema = z.strictObject({
  categories: z
    .array(piiCategorySchema)
    .default([...PII_CATEGORIES])
    .describe("The kinds of personal detail to mask. `CreditCard` covers a card's expiry date and security code."),
  exclude: z.array(piiCategorySchema).default([]).describe("Kinds to leave readable, taken out of `categories`."),
  terms: z
    .array(phraseSchema)
    .default([])
    .describe("Your own words and phrases to mask, as `Custom`. They match whole words, in any case."),
  patterns: z
    .array(patternSchema)
    .max(100)
    .default([])
    .describe("Your own regular expressions to mask, as `Custom`, in RE2 syntax. Begin with `(?i)` to ignore case."),
  allow: z
    .array(phraseSchema)
    .default([])
    .describe("Words and phrases that stay readable, such as the names of your company and products."),
  patternOnly: z
    .boolean()
    .default(false)
    .describe(
      "Accept a call in a language that neither the guard nor Azure Language reads. Only details with a written shape are then masked, and the result warns of it.",
    ),
  maskCharacter: z
    .enum(["!", "#", "$", "%", "&", "*", "+", "-", "=", "?", "@", "^", "_", "~"])
    .default("*")
    .describe("Replaces each character of a personal detail."),
  audio: z.enum(["silence", "tone"]).default("silence").describe("What replaces a personal detail in the audio."),
});
export type RedactionOptions = z.infer<typeof redactionOptionsSchema>;

/** Whether a category is masked. One that the options cannot name, such as a cloud engine's own, always is. */
export function isMasked(category: string, { categories, exclude }: RedactionOptions): boolean {
  const known = PII_CATEGORIES.find((name) => name === category);
  return !known || (categories.includes(known) && !exclude.includes(known));
}
