import pMap from "p-map";
import { z } from "zod";
import { resolveOptions } from "../call/options";
import { type CallRecord, isUnfinished } from "../call/record";
import type { Platform } from "../platform";
import { readCall } from "../storage/calls";
import { readResult } from "../storage/results";
import { keyAt, readCard, timeOfKey } from "./call-index";
import { type Card, cardOf, cardSchema, statusGroup } from "./card";
import { isFiltered, scopeOf, timeOf, whereOf, withFilters } from "./filter";
import { type Calls, withCalls } from "./store/calls";
import type { DayFile } from "./store/day-files";

export const listQuerySchema = withFilters({
  order: z.enum(["createdAt", "startedAt"]).default("createdAt").describe("The time by which the newest is first."),
  limit: z.coerce.number().int().min(1).max(1000).default(50).describe("Calls on a page."),
  cursor: z
    .string()
    .regex(/^\d{13,14}-[\da-f]{32}$/, "Expected the `next` of an earlier page")
    .optional()
    .describe("The `next` of the page before."),
});
type ListQuery = z.infer<typeof listQuerySchema>;

export const completeSchema = z
  .boolean()
  .describe("False for some time after an upgrade, while the calls that were stored before it are read in.");

export const callListSchema = z.object({
  calls: z.array(cardSchema).describe("Newest first."),
  next: z.string().optional().describe("The `cursor` of the next page."),
  total: z.int().optional().describe("How many calls pass the filters, on all pages. Absent without a filter."),
  complete: completeSchema,
});
export type CallList = z.infer<typeof callListSchema>;

/** The index is written only when a call begins and ends. Between them, its record says where it is. */
function liveCard({ settings }: Platform, record: CallRecord): Card {
  // Until it is inspected, nobody knows whether its options keep its name out. A corrected word may be in the name.
  const showsName =
    record.stage !== "inspect" &&
    !record.corrections &&
    resolveOptions(settings.AFTERCALL_OPTIONS, record.overrides).includeSourceName;
  return { ...cardOf(record), name: showsName ? record.upload?.name : undefined };
}

export async function describeCall(platform: Platform, record: CallRecord): Promise<Card> {
  if (isUnfinished(record)) return liveCard(platform, record);
  const { account, settings } = platform;
  const { run, startedAt, ...card } = (await readCard(account, record)) ?? {};
  const { status, stage, updatedAt, error, checkedAt } = record;
  const standing = { status, stage, updatedAt, error, checkedAt };
  if (startedAt) return { ...cardOf(record), ...card, startedAt, ...standing };
  return { ...card, ...cardOf(record, await readResult(account, record.id), settings.AFTERCALL_TIME_ZONE) };
}

async function upToDate(platform: Platform, card: Card): Promise<Card> {
  const stored = statusGroup(card) === "running" ? await readCall(platform.account, card.id) : undefined;
  return stored && stored.status !== "deleted" ? describeCall(platform, stored) : card;
}

/** The fewest files that are sure to hold the `count` calls that arrived last before a time. */
function newestFiles(files: DayFile[], count: number, beforeMs: number): DayFile[] {
  let [sure, sinceMs] = [0, -Infinity];
  const earlier = files.filter(({ lastArrivalMs }) => lastArrivalMs < beforeMs);
  for (const { calls, firstArrivalMs } of earlier.sort((a, b) => b.firstArrivalMs - a.firstArrivalMs)) {
    if ((sure += calls) < count) continue;
    sinceMs = firstArrivalMs;
    break;
  }
  return files.filter(({ firstArrivalMs, lastArrivalMs }) => lastArrivalMs >= sinceMs && firstArrivalMs <= beforeMs);
}

const CARD_COLUMNS = Object.keys(cardSchema.shape).filter((name) => !["topic", "fields"].includes(name));

async function pageOf(calls: Calls, { order, limit, cursor, ...filter }: ListQuery): Promise<CallList> {
  // The text is searched once, and only the page's own rows are read whole.
  const { where, parameters } = whereOf(filter, calls);
  await calls.query(
    `CREATE TEMP TABLE hits AS SELECT id, epoch_ms(${order}) AS ms, startedAt FROM calls WHERE ${where}`,
    parameters,
  );
  const [counted] = await calls.query<{ total: number }>("SELECT count(*) AS total FROM hits");
  const hits = await calls.query<{ id: string; ms: number; startedAt: string }>(
    `FROM hits ${cursor ? "WHERE ms < $ms OR (ms = $ms AND id > $id)" : ""} ORDER BY ms DESC, id LIMIT ${limit + 1}`,
    cursor ? { ms: timeOfKey(cursor), id: cursor.split("-")[1] } : {},
  );

  const page = hits.slice(0, limit);
  const times = page.map(({ startedAt }) => Date.parse(startedAt));
  const rows = page.length
    ? await calls.query<Omit<Card, "fields"> & { fields?: { key: string; value: string }[] }>(
        `SELECT ${CARD_COLUMNS.join()}, fields FROM calls
         WHERE startedAt BETWEEN ${timeOf("$first")} AND ${timeOf("$last")} AND id IN (SELECT unnest($ids))
         ORDER BY ${order} DESC, id`,
        { first: Math.min(...times) - 1, last: Math.max(...times) + 1, ids: page.map(({ id }) => id) },
      )
    : [];
  const last = hits.length > limit ? page.at(-1) : undefined;
  return {
    calls: rows.map(({ fields, topicId, ...card }) => {
      const topic = topicId === undefined ? undefined : calls.topics.labelOf(topicId);
      const named = fields && Object.fromEntries(fields.map(({ key, value }) => [key, value]));
      return { ...card, topic: topic?.name, topicId: topic?.id, fields: named };
    }),
    next: last && `${keyAt(last.ms)}-${last.id}`,
    total: isFiltered(filter) ? counted?.total : undefined,
    complete: calls.complete,
  };
}

export async function listCalls(platform: Platform, query: ListQuery): Promise<CallList> {
  const { order, limit, cursor, ...filter } = query;
  const scope = scopeOf(filter, platform.settings.AFTERCALL_TIME_ZONE);
  // The page opens on this list, which must not wait for years of files.
  if (!isFiltered(filter) && order === "createdAt") {
    scope.files = (files, changed) => newestFiles(files, limit + 1 + changed, cursor ? timeOfKey(cursor) : Infinity);
  }
  if (order === "startedAt") scope.needsOnlyIndex = false;
  const list = await withCalls(platform, scope, (calls) => pageOf(calls, query));
  return { ...list, calls: await pMap(list.calls, (card) => upToDate(platform, card), { concurrency: 8 }) };
}
