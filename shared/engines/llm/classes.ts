import { z } from "zod";
import { CallError } from "../../call/errors";
import type { Class } from "../../call/findings";
import type { ClassificationOptions } from "../../call/options/analyses";
import { noteSchema } from "./prompts";
import type { Reader } from "./reader";

/** The classes have no confidence score: what a model says of its own confidence is not one. */
export async function classify(reader: Reader, options: ClassificationOptions | undefined): Promise<Class[]> {
  if (!options?.labels) {
    throw new CallError("invalid-options", "The LLM engine classifies by the option classification.labels. Set it.");
  }
  const labels = [...new Set(options.labels)];
  const label = z.enum(labels);
  const choice = options.multiLabel ? "a list of all that apply, which may be none," : "the one that fits best";

  const { chosen } = await reader.read({
    name: "classification",
    asks: [
      // It comes first, so the choice follows from it. It is also what tells parts apart when they are combined.
      "reason: a note of one sentence on what it is about, as far as that bears on the labels.",
      `chosen: ${choice} of these labels: ${JSON.stringify(labels)}`,
    ],
    schema: z.strictObject({ reason: noteSchema, chosen: options.multiLabel ? z.array(label) : label }),
  });
  return [...new Set([chosen].flat())].map((category) => ({ category }));
}
