import pMap from "p-map";
import { z } from "zod";
import { resolveOptions } from "../call/options";
import { type CallRecord, isUnfinished } from "../call/record";
import type { Platform } from "../platform";
import { readCall } from "../storage/calls";
import type { Row } from "../storage/rows";
import { readCard, scanIndex } from "./call-index";
import { type Card, cardOf, cardSchema, filterSchema, statusGroup } from "./card";

/** One request reads no more rows than this, however few of them pass its filter. */
export const MOST_ROWS_READ = 20_000;

export const listQuerySchema = filterSchema.extend({
  limit: z.coerce.number().int().min(1).max(1000).default(50).describe("Calls on a page."),
  cursor: z
    .string()
    .regex(/^\d{13}-[\da-f]{32}$/, "Expected the `next` of an earlier page")
    .optional()
    .describe("The `next` of the page before."),
});

export const callListSchema = z.object({
  calls: z.array(cardSchema).describe("Newest first."),
  next: z.string().optional().describe("The `cursor` of the next page. A page may be short and still have one."),
});
export type CallList = z.infer<typeof callListSchema>;

/** The index is written only when a call begins and ends. Between them, its record says where it is. */
function liveCard({ settings }: Platform, record: CallRecord): Card {
  // Until it is inspected, nobody knows whether its options keep its name out.
  const showsName =
    record.stage !== "inspect" && resolveOptions(settings.AFTERCALL_OPTIONS, record.overrides).includeSourceName;
  return { ...cardOf(record), name: showsName ? record.upload?.name : undefined };
}

export async function describeCall(platform: Platform, record: CallRecord): Promise<Card> {
  return isUnfinished(record)
    ? liveCard(platform, record)
    : { ...(await readCard(platform.account, record)), ...cardOf(record) };
}

async function upToDate(platform: Platform, card: Card): Promise<Card> {
  const stored = statusGroup(card) === "running" ? await readCall(platform.account, card.id) : undefined;
  return stored && stored.status !== "deleted" ? describeCall(platform, stored) : card;
}

export async function listCalls(
  platform: Platform,
  { limit, cursor, ...filter }: z.infer<typeof listQuerySchema>,
): Promise<CallList> {
  const pageSize = Object.values(filter).some(Boolean) ? undefined : limit + 1;
  const rows: Row<Card>[] = [];
  let read = 0;
  let next: string | undefined;

  for await (const scanned of scanIndex(platform.account, { filter, after: cursor, pageSize })) {
    rows.push(...scanned.found);
    read += scanned.read;
    if (rows.length > limit) next = rows[limit - 1]?.key;
    else if (read >= MOST_ROWS_READ) next = scanned.lastKey;
    if (next) break;
  }
  return {
    calls: await pMap(rows.slice(0, limit), ({ value }) => upToDate(platform, value), { concurrency: 8 }),
    next,
  };
}
