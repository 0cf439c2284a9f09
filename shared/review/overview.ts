import { z } from "zod";
import { DAY_MS } from "../clock";
import type { Platform } from "../platform";
import { keyAt, scanIndex } from "./call-index";
import { type Card, dayOf, statusGroup } from "./card";
import { MOST_ROWS_READ } from "./list";

export const overviewQuerySchema = z.object({
  days: z.coerce.number().int().min(1).max(366).default(30).describe("How many days to cover, up to today, in UTC."),
});

const countsSchema = z.array(z.object({ value: z.string(), calls: z.int() }));
export type Counts = z.infer<typeof countsSchema>;

export const overviewSchema = z.object({
  calls: z.int(),
  complete: z
    .boolean()
    .describe(`False if the period has more than the newest ${MOST_ROWS_READ} calls that are counted.`),
  days: countsSchema.describe("Every day of the period, oldest first."),
  statuses: countsSchema,
  sentiments: countsSchema,
  reasons: countsSchema.describe("The ten most frequent."),
  categories: countsSchema.describe("The ten most frequent."),
});
export type Overview = z.infer<typeof overviewSchema>;

function tally(cards: Card[], valuesOf: (card: Card) => string[] | string | undefined): Map<string, number> {
  const counts = new Map<string, number>();
  for (const value of cards.flatMap((card) => valuesOf(card) ?? [])) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

const topTen = (counts: Map<string, number>): Counts =>
  [...counts]
    .map(([value, calls]) => ({ value, calls }))
    .sort((a, b) => b.calls - a.calls || a.value.localeCompare(b.value))
    .slice(0, 10);

export async function overview(
  { account, clock }: Platform,
  { days }: z.infer<typeof overviewQuerySchema>,
): Promise<Overview> {
  const firstDayMs = (Math.floor(clock.now() / DAY_MS) - days + 1) * DAY_MS;
  const cards: Card[] = [];
  for await (const { found } of scanIndex(account, { before: keyAt(firstDayMs - 1) })) {
    cards.push(...found.map(({ value }) => value));
    if (cards.length > MOST_ROWS_READ) break;
  }

  const complete = cards.splice(MOST_ROWS_READ).length === 0;
  const perDay = tally(cards, dayOf);
  const dates = Array.from({ length: days }, (_, index) =>
    new Date(firstDayMs + index * DAY_MS).toISOString().slice(0, 10),
  );
  return {
    calls: cards.length,
    complete,
    days: dates.map((value) => ({ value, calls: perDay.get(value) ?? 0 })),
    statuses: topTen(tally(cards, statusGroup)),
    sentiments: topTen(tally(cards, ({ sentiment }) => sentiment?.label)),
    reasons: topTen(tally(cards, ({ reasons }) => reasons)),
    categories: topTen(tally(cards, ({ categories }) => categories)),
  };
}
