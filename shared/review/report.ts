import { z } from "zod";
import { DAY_MS } from "../clock";
import type { Platform } from "../platform";
import { dayIn, FIELD, fieldOf, scopeOf, startOfDay, STATUS_GROUP, timeOf, whereOf, withFilters } from "./filter";
import { completeSchema } from "./list";
import { type Calls, withCalls } from "./store/calls";
import { utcDayOf } from "./store/row";

export const reportQuerySchema = withFilters({
  by: z
    .string()
    .regex(
      /^(day|week|topic|category|mood|status|field\..+)$/s,
      "Expected day, week, topic, category, mood, status or field.NAME",
    )
    .default("day"),
  daily: z.stringbool().default(false).describe("Adds each row's calls on each day of both periods."),
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .max(100_000)
    .default(10_000)
    .describe("Only this many rows, those with most calls."),
});
export type ReportQuery = z.infer<typeof reportQuerySchema> & { ids?: boolean };

const countsByName = z.record(z.string(), z.int());

const figuresSchema = z.object({
  calls: z.int(),
  previousCalls: z.int().describe("In the period before. For a day or week, on the days in the same place in it."),
  unhappyCalls: z.int().describe("The customer ended negative."),
  previousUnhappyCalls: z.int(),
  moodCalls: z.int().describe("The customer's mood is known: what `unhappyCalls` is a share of."),
  previousMoodCalls: z.int(),
  meanDurationMs: z.int().nullable().describe("Of the calls that have times."),
  meanSilenceMs: z.int().nullable(),
  categorizedCalls: z.int().describe("Category rules were run on them."),
  previousCategorizedCalls: z.int(),
  categories: countsByName.describe("Calls in each category that some call of the report has."),
  previousCategories: countsByName,
  unjudgedCategories: countsByName.describe("Take these off `categorizedCalls` for a category's rate."),
  previousUnjudgedCategories: countsByName,
  daily: countsByName.optional().describe("By day. A day without calls is left out."),
});
export type Figures = z.infer<typeof figuresSchema>;

const periodSchema = z.object({ from: z.iso.date(), to: z.iso.date() });

export const reportSchema = z.object({
  by: z.string(),
  timeZone: z.string(),
  previous: periodSchema.optional().describe("The period of equal length just before. There is none without `from`."),
  complete: completeSchema,
  total: figuresSchema.describe(
    "Of all the calls. A call may be in several categories' rows, or in a row past `limit`.",
  ),
  totalRows: z.int(),
  rows: z
    .array(
      z
        .object({
          value: z.string().nullable().describe("Null for the calls that have none. A week is named by its Monday."),
          topicId: z.string().optional(),
        })
        .extend(figuresSchema.shape),
    )
    .describe("Days and weeks in their order, and others with the most calls first."),
});
export type Report = z.infer<typeof reportSchema>;
export type ReportRow = Report["rows"][number] & { ids?: string[] };

/** Without `to`, a period's length is counted up to today. */
function periodBefore(
  { from, to }: ReportQuery,
  nowMs: number,
  zone: string,
): (Report["previous"] & { days: number }) | undefined {
  if (!from) return undefined;
  const firstMs = Date.parse(from);
  const days = Math.max(1, (Date.parse(to ?? dayIn(nowMs, zone)) - firstMs) / DAY_MS + 1);
  const dayAt = (timeMs: number): string => utcDayOf(Math.max(timeMs, Date.parse("0000-01-01")));
  return { from: dayAt(firstMs - days * DAY_MS), to: dayAt(firstMs - DAY_MS), days };
}

const dateOf = (dayNumber: string): string => `strftime(DATE '1970-01-01' + (${dayNumber})::INTEGER, '%Y-%m-%d')`;

const KEYS: Record<string, string> = { topic: "topicId", mood: "mood", status: STATUS_GROUP };

/** One pass over the files, into the table `cells`: counts and sums of the calls that are alike in all that is asked. */
async function gather(calls: Calls, query: ReportQuery, previousFrom: string | undefined): Promise<void> {
  const { by, daily, ids, from } = query;
  const { where, parameters } = whereOf({ ...query, from: previousFrom }, calls);
  const localTime = calls.zone === "UTC" ? "startedAt" : "timezone($zone, startedAt)";
  const key = by.startsWith(FIELD) ? fieldOf("$field") : (KEYS[by] ?? "NULL::VARCHAR");
  await calls.query(
    `CREATE TEMP TABLE cells AS
     SELECT ${key} AS key, categories, unjudgedCategories,
            ${daily || by === "day" || by === "week" ? `floor(epoch_ms(${localTime}) / ${DAY_MS})` : "0"} AS dayNumber,
            ${from ? `startedAt >= ${timeOf("$fromMs")}` : "true"} AS isNow,
            count(*) AS calls, count(mood) AS moods, count(*) FILTER (mood = 'negative') AS unhappy,
            sum(durationMs) AS durationMs, count(durationMs) AS durations,
            sum(silenceMs) AS silenceMs, count(silenceMs) AS silences ${ids ? ", list(id) AS ids" : ""}
     FROM calls WHERE ${where} GROUP BY 1, 2, 3, 4, 5`,
    { ...parameters, zone: calls.zone, field: by.slice(FIELD.length), fromMs: from && startOfDay(from, calls.zone) },
  );
}

/** Gives each cell the `value` of its row, and gives the ids of topics by their names. */
async function groupCells(calls: Calls, by: string, periodDays: number): Promise<Map<string, string>> {
  const keys =
    by === "topic" ? await calls.query<{ key: string }>("SELECT DISTINCT key FROM cells WHERE key NOTNULL") : [];
  const labels = keys.flatMap(({ key }) => {
    const label = calls.topics.labelOf(key);
    return label ? { key, ...label } : [];
  });
  await calls.load("labels", { key: "VARCHAR", name: "VARCHAR" }, labels);

  const day = `(dayNumber + if(isNow, 0, ${periodDays}))`;
  const values: Record<string, string> = {
    day: dateOf(day),
    // The first of January 1970 was a Thursday.
    week: dateOf(`floor((${day} + 3) / 7) * 7 - 3`),
    topic: "labels.name",
    category: "unnest(if(len(categories) > 0, list_distinct(categories), [NULL]))",
  };
  await calls.query(
    `CREATE TEMP VIEW grouped AS SELECT cells.*, ${values[by] ?? "key"} AS value FROM cells LEFT JOIN labels USING (key)`,
  );
  return new Map(labels.map(({ id, name }) => [name, id]));
}

const inBothPeriods = (now: string, before: string, count: string): string =>
  `coalesce(sum(${count}) FILTER (isNow), 0) AS ${now}, coalesce(sum(${count}) FILTER (NOT isNow), 0) AS ${before}`;

const mean = (sum: string, count: string): string =>
  `round(sum(${sum}) FILTER (isNow) / nullif(sum(${count}) FILTER (isNow), 0))`;

const FIGURES = [
  inBothPeriods("calls", "previousCalls", "calls"),
  inBothPeriods("unhappyCalls", "previousUnhappyCalls", "unhappy"),
  inBothPeriods("moodCalls", "previousMoodCalls", "moods"),
  `${mean("durationMs", "durations")} AS meanDurationMs, ${mean("silenceMs", "silences")} AS meanSilenceMs`,
  inBothPeriods("categorizedCalls", "previousCategorizedCalls", "if(categories IS NULL, 0, calls)"),
].join();

type Sums = Pick<Figures, Exclude<keyof Figures, `${string}ategories${string}` | "daily" | `mean${string}`>> & {
  value?: string;
  meanDurationMs?: number;
  meanSilenceMs?: number;
};

/** The figures of each `value` of a relation of cells, for the `limit` values with most calls. */
async function figuresOf(calls: Calls, cells: string, { daily, ids, limit }: ReportQuery): Promise<ReportRow[]> {
  await calls.query(
    `CREATE OR REPLACE TEMP TABLE sums AS SELECT value, ${FIGURES} FROM ${cells} GROUP BY value
     ORDER BY calls DESC, previousCalls DESC, value LIMIT ${limit}`,
  );
  const kept = `${cells} AS cells SEMI JOIN sums ON sums.value IS NOT DISTINCT FROM cells.value`;

  /** For each value, the calls by the names that `name` gives a cell. */
  async function counts(name: string, condition: string): Promise<Map<string | undefined, Record<string, number>>> {
    const rows = await calls.query<{ value?: string; counts: [string, string][] }>(
      `SELECT value, list([name, calls::VARCHAR] ORDER BY name) AS counts
       FROM (SELECT value, name, sum(calls) AS calls
             FROM (SELECT value, ${name} AS name, calls FROM ${kept} WHERE ${condition})
             WHERE name NOTNULL GROUP BY ALL)
       GROUP BY value`,
    );
    return new Map(
      rows.map(({ value, counts }) => [value, Object.fromEntries(counts.map(([key, count]) => [key, Number(count)]))]),
    );
  }
  const [met, unjudged] = ["unnest(list_distinct(categories))", "unnest(list_distinct(unjudgedCategories))"];
  const byName = {
    categories: await counts(met, "isNow"),
    previousCategories: await counts(met, "NOT isNow"),
    unjudgedCategories: await counts(unjudged, "isNow"),
    previousUnjudgedCategories: await counts(unjudged, "NOT isNow"),
    daily: daily ? await counts(dateOf("dayNumber"), "true") : undefined,
  };
  const members = ids
    ? await calls.query<{ value?: string; ids: string[] }>(
        `SELECT value, list_sort(flatten(list(ids))) AS ids FROM ${kept} WHERE isNow GROUP BY value`,
      )
    : [];
  const idsOf = new Map(members.map(({ value, ids }) => [value, ids]));

  return (await calls.query<Sums>("FROM sums")).map(({ value, ...sums }) => ({
    value: value ?? null,
    ...sums,
    meanDurationMs: sums.meanDurationMs ?? null,
    meanSilenceMs: sums.meanSilenceMs ?? null,
    categories: byName.categories.get(value) ?? {},
    previousCategories: byName.previousCategories.get(value) ?? {},
    unjudgedCategories: byName.unjudgedCategories.get(value) ?? {},
    previousUnjudgedCategories: byName.previousUnjudgedCategories.get(value) ?? {},
    daily: byName.daily && (byName.daily.get(value) ?? {}),
    ids: ids ? (idsOf.get(value) ?? []) : undefined,
  }));
}

export async function reportOn(calls: Calls, query: ReportQuery, nowMs: number): Promise<Report> {
  const { by } = query;
  const previous = periodBefore(query, nowMs, calls.zone);
  await gather(calls, query, previous?.from);
  const topicIds = await groupCells(calls, by, previous?.days ?? 0);

  // The empty cell gives a report of no calls its total.
  const all = "(SELECT *, '' AS value FROM (FROM cells UNION ALL BY NAME SELECT 0 AS calls, true AS isNow))";
  const [{ value, ...total }] = (await figuresOf(calls, all, { ...query, ids: false })) as [ReportRow];
  const [counted] = await calls.query<{ rows: number }>(
    "SELECT count(*) AS rows FROM (SELECT DISTINCT value FROM grouped)",
  );
  const rows = await figuresOf(calls, "grouped", query);
  if (by === "day" || by === "week") rows.sort((a, b) => String(a.value).localeCompare(String(b.value)));

  const names = Object.keys({ ...total.categories, ...total.previousCategories, ...total.unjudgedCategories });
  const none = Object.fromEntries(names.sort().map((name) => [name, 0]));
  return {
    by,
    timeZone: calls.zone,
    previous: previous && { from: previous.from, to: previous.to },
    complete: calls.complete,
    total: { ...total, categories: { ...none, ...total.categories } },
    totalRows: counted?.rows ?? 0,
    rows: rows.map((row) => ({
      ...row,
      topicId: row.value === null ? undefined : topicIds.get(row.value),
      categories: { ...none, ...row.categories },
    })),
  };
}

export function report(platform: Platform, query: ReportQuery): Promise<Report> {
  const [nowMs, zone] = [platform.clock.now(), platform.settings.AFTERCALL_TIME_ZONE];
  const previous = periodBefore(query, nowMs, zone);
  const { files } = scopeOf({ ...query, from: previous?.from }, zone);
  return withCalls(platform, { files }, (calls) => reportOn(calls, query, nowMs));
}
