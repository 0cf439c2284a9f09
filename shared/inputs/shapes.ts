import { z } from "zod";
import { malformed } from "../call/refusals";

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A key, header or keyword without its letter case, accents, spacing and punctuation. */
export const fold = (name: string): string =>
  name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** A set of folded words, from a list parted by white space. */
export const vocabulary = (words: string): Set<string> => new Set(words.split(/\s+/).map(fold));

/** The value of the first of `names` that the object has, however its key is spelled. */
export function field(value: unknown, ...names: string[]): unknown {
  if (!isObject(value)) return undefined;
  const byKey = new Map(Object.entries(value).map(([key, entry]) => [fold(key), entry]));
  return names.map((name) => byKey.get(fold(name))).find((entry) => entry !== undefined && entry !== null);
}

/** Like `z.object`, but keys match in any letter case or spacing, and null counts as absent. */
export function tolerantObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const names = new Map(Object.keys(shape).map((name) => [fold(name), name]));
  const respell = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    const respelled: Record<string, unknown> = {};
    for (const [key, entry] of Object.entries(value)) {
      const name = Object.hasOwn(shape, key) ? key : names.get(fold(key));
      if (name !== undefined && entry !== null) respelled[name] = entry;
    }
    return respelled;
  };
  return z.preprocess(respell, z.object(shape));
}

/** One of `values`, in any letter case or spacing. */
export function keyword<const Values extends readonly string[]>(values: Values): z.ZodType<Values[number]> {
  const respell = (value: unknown): unknown =>
    typeof value === "string" ? values.find((known) => fold(known) === fold(value)) : value;
  return z.preprocess((value) => respell(value) ?? null, z.enum(values));
}

/** A number, which Amazon and spreadsheets write as a string. */
export const numeric = z.preprocess(
  (value) => (typeof value === "string" && value.trim() !== "" ? Number(value) : value),
  z.number().min(-Number.MAX_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER),
);

/** A string, which may be written as a number. */
export const stringLike = z.preprocess((value) => (typeof value === "number" ? String(value) : value), z.string());

/** Checks a value against a schema whose messages and keys are all ours, so that a refusal quotes nothing. */
export function parseShape<T>(
  schema: z.ZodType<T>,
  value: unknown,
  subject: string,
  cure: string,
  refuse = malformed,
): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.slice(0, 3).map(({ path, message }) => {
    const fault = message.replace(/^Invalid (input|option): /, "").replace("received undefined", "but it is missing");
    return path.length > 0 ? `${z.core.toDotPath(path)}: ${fault}` : fault;
  });
  throw refuse(`${subject} has the wrong shape (${faults.join("; ")}). ${cure}`);
}
