import { DateTime } from "luxon";
import { z } from "zod";
import { sentimentSchema } from "../call/findings";
import { outcomeSchema } from "../call/result";
import { kindSchema } from "../call/transcript";
import { DAY_MS } from "../clock";
import { fieldText } from "./card";
import { searchTerms } from "./search";
import type { Calls, Scope } from "./store/calls";
import type { DayFile } from "./store/day-files";
import type { Parameters } from "./store/duckdb";

export const FIELD = "field.";

const daySchema = z.iso.date("Expected a day, such as 2026-03-02");

/** These need only what the index held before there were daily files. */
const indexFilters = {
  status: z
    .enum(["running", ...outcomeSchema.options])
    .optional()
    .describe("`running` includes queued calls."),
  kind: kindSchema.optional().describe("The kind of input."),
  sentiment: sentimentSchema.shape.label.optional().describe("Of the whole call."),
  category: z.string().optional().describe("The name of a category that the call matched."),
  reason: z.string().optional().describe("One of the call's classes, or else of its first two key phrases."),
  day: daySchema.optional().describe("The day of arrival, in UTC."),
  q: z
    .string()
    .max(200)
    .optional()
    .describe("Each of these words begins a word of the redacted text, the summaries or the name."),
};

const filterShape = {
  ...indexFilters,
  from: daySchema.optional().describe("The first day of `startedAt`, in AFTERCALL_TIME_ZONE."),
  to: daySchema.optional().describe("The last day of `startedAt`, which is included."),
  topic: z.string().optional().describe("A topic's name or id."),
  mood: sentimentSchema.shape.label.optional().describe("How the customer ended. `negative` is an unhappy customer."),
  withoutCategory: z
    .string()
    .optional()
    .describe("Calls that were judged by this category's rules, and do not meet them."),
  unjudged: z.string().optional().describe("Calls that this category's rules could not judge."),
  without: z
    .string()
    .regex(/^(topic|category|field\..+)$/s, "Expected topic, category or field.NAME")
    .optional()
    .describe("Calls that have no `topic`, no `category` or no `field.NAME`."),
  review: z.enum(["needed", "checked"]).optional().describe("`needed`: it needs a look, and is not checked yet."),
};

export type Filter = z.infer<z.ZodObject<typeof filterShape>> & { [name: `field.${string}`]: string | undefined };

/** `code` is the function key, and browsers' scripts add `_` to get past caches. */
const isLetThrough = (name: string): boolean => name === "code" || name.startsWith("_");

/** The filters that all questions share, with a question's own parameters. A misspelt filter would widen the answer. */
export function withFilters<Shape extends z.ZodRawShape>(own: Shape): z.ZodType<z.infer<z.ZodObject<Shape>> & Filter> {
  const shape = { ...filterShape, ...own };
  return z.looseObject(shape).superRefine((query, context) => {
    for (const name of Object.keys(query)) {
      if (Object.hasOwn(shape, name) || isLetThrough(name) || (name.startsWith(FIELD) && name !== FIELD)) continue;
      const message = `No filter has this name. There are ${Object.keys(filterShape).join(", ")} and field.NAME`;
      context.addIssue({ code: "custom", path: [name], message });
    }
    const { from, to } = query as Filter;
    if (from && to && from > to) context.addIssue({ code: "custom", path: ["to"], message: "It is before `from`" });
  }) as never;
}

const fieldsIn = (filter: Filter): [string, string][] =>
  Object.entries(filter).flatMap(([name, value]) =>
    name.startsWith(FIELD) && value !== undefined ? [[name.slice(FIELD.length), value]] : [],
  );

/** A search that has no word lets every call through. */
const namesIn = (filter: Filter): string[] => [
  ...Object.keys(filterShape).filter((name) =>
    name === "q" ? searchTerms(filter.q ?? "").length : filter[name as keyof typeof filterShape],
  ),
  ...fieldsIn(filter).map(([name]) => FIELD + name),
];

export const isFiltered = (filter: Filter): boolean => namesIn(filter).length > 0;

export const dayIn = (timeMs: number, zone: string): string => DateTime.fromMillis(timeMs, { zone }).toISODate() ?? "";

/** When a day begins in a zone, or the day that is `later` days after it. */
export const startOfDay = (day: string, zone: string, later = 0): number =>
  DateTime.fromISO(day, { zone }).plus({ days: later }).startOf("day").toMillis();

/** The files that can hold a call that passes. */
export function scopeOf(filter: Filter, zone: string): Required<Scope> {
  const { from, to, day } = filter;
  const [fromMs, toMs] = [from ? startOfDay(from, zone) : -Infinity, to ? startOfDay(to, zone, 1) : Infinity];
  const canHold = (file: DayFile): boolean =>
    Date.parse(file.day) + DAY_MS > fromMs &&
    Date.parse(file.day) < toMs &&
    (!day || (file.lastArrivalMs >= Date.parse(day) && file.firstArrivalMs < Date.parse(day) + DAY_MS));
  return {
    files: (files) => files.filter(canHold),
    needsOnlyIndex: namesIn(filter).every((name) => name in indexFilters),
  };
}

export const IS_UNFINISHED = "status IN ('queued', 'running')";
export const STATUS_GROUP = `if(${IS_UNFINISHED}, 'running', status)`;

/** A TIMESTAMPTZ from a parameter in milliseconds, which takes in every year that a user can write. */
export const timeOf = (parameter: string): string => `to_timestamp(${parameter}::DOUBLE / 1000)`;

/** The value of the field that a parameter names, or else of one so named in another case, as a blob's metadata is. */
export const fieldOf = (parameter: string): string =>
  `coalesce(fields[${parameter}], map_values(fields)[
     list_position(list_transform(map_keys(fields), lambda name: lower(name)), lower(${parameter}))])`;

/** A condition on the view `calls`. What the user wrote is only in the parameters. */
export function whereOf(filter: Filter, { topics, zone }: Calls): { where: string; parameters: Parameters } {
  const parameters: Parameters = {};
  function given(value: Parameters[string]): string {
    const name = `filter${Object.keys(parameters).length}`;
    parameters[name] = value;
    return `$${name}`;
  }
  const has = (list: string, value: string): string => `coalesce(list_contains(${list}, ${given(value)}), false)`;
  const startsBy = (day: string, later: number): string => timeOf(given(startOfDay(day, zone, later)));

  const { status, kind, sentiment, category, reason, day, q, from, to } = filter;
  const { topic, mood, withoutCategory, unjudged, without, review } = filter;
  const conditions = [
    status && `${STATUS_GROUP} = ${given(status)}`,
    kind && `kind = ${given(kind)}`,
    sentiment && `sentiment.label = ${given(sentiment)}`,
    category && has("categories", category),
    reason && has("reasons", reason),
    day && `epoch_ms(createdAt) // ${DAY_MS} = ${given(Date.parse(day) / DAY_MS)}`,
    from && `startedAt >= ${startsBy(from, 0)}`,
    to && `startedAt < ${startsBy(to, 1)}`,
    topic && `list_contains(${given(topics.idsFor(topic))}, topicId)`,
    mood && `mood = ${given(mood)}`,
    withoutCategory &&
      `categories IS NOT NULL AND NOT ${has("categories", withoutCategory)}
       AND NOT ${has("unjudgedCategories", withoutCategory)}`,
    unjudged && has("unjudgedCategories", unjudged),
    without === "topic" && "topicId IS NULL",
    without === "category" && "coalesce(len(categories), 0) = 0",
    without?.startsWith(FIELD) && `${fieldOf(given(without.slice(FIELD.length)))} IS NULL`,
    review && (review === "checked" ? "checkedAt IS NOT NULL" : "needsLook IS NOT NULL AND checkedAt IS NULL"),
    ...fieldsIn(filter).map(([name, value]) => `${fieldOf(given(name))} = ${given(fieldText(value))}`),
    ...searchTerms(q ?? "").map((term) => `contains(words, ${given(term)})`),
  ];
  return { where: conditions.filter(Boolean).join(" AND ") || "true", parameters };
}
