import { z } from "zod";
import { CallError } from "../errors";
import { analysisOptionsSchema, classificationOptionsSchema } from "./analyses";
import { categorySchema } from "./categories";
import { inputOptionsSchema } from "./input";
import { redactionOptionsSchema } from "./redaction";
import { roleOptionsSchema } from "./roles";
import { localeSchema, speechOptionsSchema } from "./speech";
import { summaryOptionsSchema } from "./summaries";

export const optionsSchema = z.strictObject({
  locale: localeSchema.default("en-US").describe("The language of an input that does not declare its own."),
  includeSourceName: z
    .boolean()
    .default(true)
    .describe("Whether the result carries the file's name. Phone systems put numbers in names."),
  input: inputOptionsSchema.prefault({}),
  speech: speechOptionsSchema.prefault({}),
  roles: roleOptionsSchema.prefault({}),
  redaction: redactionOptionsSchema.prefault({}),
  summaries: summaryOptionsSchema.prefault({}),
  analyses: analysisOptionsSchema.prefault({}),
  classification: classificationOptionsSchema.optional(),
  categories: z.array(categorySchema).default([]).describe("Rules that put a call in named categories."),
});
export type Options = z.infer<typeof optionsSchema>;

/** Only the options that someone set. */
export type Overrides = z.input<typeof optionsSchema>;

const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Later layers win, option by option. Lists are replaced, and so is `classification`, which describes one engine. */
export function mergeOverrides(...layers: (Overrides | undefined)[]): Overrides {
  const merged: Record<string, unknown> = {};
  for (const [key, value] of layers.flatMap((layer) => Object.entries<unknown>(layer ?? {}))) {
    const earlier = merged[key];
    merged[key] = key !== "classification" && isGroup(earlier) && isGroup(value) ? { ...earlier, ...value } : value;
  }
  return merged;
}

/** Later options in place of earlier ones. What those hid stays hidden, unless the later set the same option. */
export const keepingRedaction = (earlier: Overrides | undefined, later: Overrides | undefined): Overrides =>
  mergeOverrides(
    earlier?.redaction && { redaction: earlier.redaction },
    earlier?.includeSourceName === false ? { includeSourceName: false } : undefined,
    later,
  );

export const resolveOptions = (...layers: (Overrides | undefined)[]): Options =>
  optionsSchema.parse(mergeOverrides(...layers));

/** Checks options from outside. `origin` says where they came from, such as "the blob's metadata". */
export function parseOverrides(value: unknown, origin: string): Overrides {
  const { error } = optionsSchema.safeParse(value);
  if (!error) return value as Overrides;
  // A key under `participants` is somebody's name.
  const where = (path: PropertyKey[]): string => path.slice(0, path[1] === "participants" ? 2 : undefined).join(".");
  const faults = error.issues.map(({ path, message }) => (path.length ? `${where(path)}: ${message}` : message));
  throw new CallError(
    "invalid-options",
    `The options in ${origin} are not valid. ${faults.join("; ")}. See docs/reference.md.`,
  );
}
