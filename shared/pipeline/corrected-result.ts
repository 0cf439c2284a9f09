import type { Options } from "../call/options";
import type { CallRecord } from "../call/record";
import type { Fields, Result } from "../call/result";
import { correctedWordMasker } from "../redaction/corrections";

/**
 * Gives a corrected result what only the earlier one knows. That may have been made elsewhere, with other settings:
 * by `aftercall run`, or before the default options changed.
 */
export function carryOver(made: Result, published: Result, options: Options): Result {
  const { source, fields, startedAt, startedAtSource } = published;
  const isStage = ({ name }: { name: string }): boolean => name === "transcribe" || name === "redact";
  const others = published.categories?.filter(({ name }) => !options.categories.some((own) => own.name === name));
  return {
    ...made,
    source,
    fields,
    ...(startedAt && { startedAt, startedAtSource }),
    categories: others ? [...(made.categories ?? []), ...others] : made.categories,
    tasks: [...published.tasks.filter(isStage), ...made.tasks.filter((task) => !isStage(task))],
  };
}

/** The file's name and the user's fields are not redacted, but words that a reviewer has masked leave them too. */
export function withCorrectedHeading(result: Result, { id, corrections }: CallRecord, options: Options): Result {
  if (!corrections) return result;
  const mask = correctedWordMasker(corrections, id, options.redaction.maskCharacter);
  function masked(value: unknown): unknown {
    if (typeof value === "string") return mask(value);
    if (typeof value === "number") return mask(String(value)) === String(value) ? value : mask(String(value));
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(masked);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, masked(inner)]));
  }
  const { source, fields } = result;
  return {
    ...result,
    source: { ...source, name: source.name && mask(source.name) },
    fields: masked(fields) as Fields | undefined,
  };
}
