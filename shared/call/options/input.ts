import iconv from "iconv-lite";
import { z } from "zod";
import { patternFault } from "./patterns";

const NO_GROUP = "Expected a regular expression with named groups, such as (?<agent>[a-z]+)_(?<startedAt>[0-9-]+)";

export const inputOptionsSchema = z.strictObject({
  encoding: z
    .string()
    .refine((name): boolean => iconv.encodingExists(name), "Expected a code page such as windows-1252 or shift_jis")
    .optional()
    .describe("The code page of a text file that is not Unicode, such as `windows-1252`."),
  fields: z
    .array(z.string().trim().min(1).max(80))
    .max(50)
    .optional()
    .describe("Further columns or keys of the file to publish as fields, unredacted, such as `Agent name`."),
  legSuffixes: z
    .array(z.string().min(1).max(40))
    .refine((suffixes) => [0, 2].includes(suffixes.length), "Expected two suffixes, or none")
    .refine(([first, second]) => !first || first.toLowerCase() !== second?.toLowerCase(), "Expected different suffixes")
    .default(["-out", "-in"])
    .describe("How the names of a call's two legs end, in the order of their channels. `[]` joins none."),
  legWaitMinutes: z
    .number()
    .min(0)
    .max(1440)
    .default(10)
    .describe("How long a leg waits for the other before it is processed alone."),
  namePattern: z
    .string()
    .max(1000)
    .superRefine((pattern, context) => {
      const fault = patternFault(pattern) ?? (/\(\?P?</.test(pattern) ? undefined : NO_GROUP);
      if (fault) context.addIssue(fault);
    })
    .optional()
    .describe("A regular expression whose named groups take fields and `startedAt` from the file's name."),
  plainText: z
    .enum(["auto", "conversation", "document"])
    .default("auto")
    .describe("Whether plain text is `Name: text` lines or a document. `auto` refuses a file that could be either."),
});
export type InputOptions = z.infer<typeof inputOptionsSchema>;
