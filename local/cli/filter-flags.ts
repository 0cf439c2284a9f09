import type { z } from "zod";
import { printable } from "./progress";
import { UsageError } from "./usage-error";

export interface FilterFlags {
  from?: string;
  to?: string;
  /** Each is NAME=VALUE, as in a route's query. */
  filter?: string[];
}

/** Checks the flags with the schema of the route that answers the same question. */
export function queryFrom<T>(schema: z.ZodType<T>, { filter = [], ...flags }: FilterFlags & { by?: string }): T {
  const pairs = filter.map((pair) => {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!name) throw new UsageError(printable(`--filter ${pair}: Expected NAME=VALUE, such as field.queue=billing.`));
    return [name, value] as const;
  });
  const { success, data, error } = schema.safeParse({ ...Object.fromEntries(pairs), ...flags });
  if (success) return data;
  throw new UsageError(error.issues.map(({ path, message }) => printable(`${path.join(".")}: ${message}.`)).join("\n"));
}
