import { z } from "zod";
import { DAY_MS } from "../clock";
import type { Platform } from "../platform";
import { STATUS_GROUP } from "./filter";
import { completeSchema } from "./list";
import { type Scope, withCalls } from "./store/calls";
import { utcDayOf } from "./store/row";

export const overviewQuerySchema = z.object({
  days: z.coerce.number().int().min(1).max(366).default(30).describe("How many days to cover, up to today, in UTC."),
});

const countsSchema = z.array(z.object({ value: z.string(), calls: z.int() }));
type Counts = z.infer<typeof countsSchema>;

export const overviewSchema = z.object({
  calls: z.int(),
  complete: completeSchema,
  days: countsSchema.describe("Every day of the period, oldest first."),
  statuses: countsSchema,
  sentiments: countsSchema,
  reasons: countsSchema.describe("The ten most frequent."),
  categories: countsSchema.describe("The ten most frequent."),
});
export type Overview = z.infer<typeof overviewSchema>;

/** Counts calls by when they arrived, which tells how the pipeline is doing. A report counts them by when they began. */
export function overview(platform: Platform, { days }: z.infer<typeof overviewQuerySchema>): Promise<Overview> {
  const firstDay = Math.floor(platform.clock.now() / DAY_MS) - days + 1;
  const scope: Scope = {
    files: (files) => files.filter(({ lastArrivalMs }) => lastArrivalMs >= firstDay * DAY_MS),
    needsOnlyIndex: true,
  };

  return withCalls(platform, scope, async (calls) => {
    const arrival = `epoch_ms(createdAt) // ${DAY_MS}`;
    const tally = (value: string, most = "ALL"): Promise<Counts> =>
      calls.query(
        `SELECT value, count(*) AS calls FROM (SELECT ${value} AS value FROM calls WHERE ${arrival} >= $firstDay)
         WHERE value IS NOT NULL GROUP BY value ORDER BY calls DESC, lower(value), value LIMIT ${most}`,
        { firstDay },
      );

    const perDay = new Map((await tally(`(${arrival})::VARCHAR`)).map(({ value, calls }) => [Number(value), calls]));
    return {
      calls: [...perDay.values()].reduce((sum, count) => sum + count, 0),
      complete: calls.complete,
      days: Array.from({ length: days }, (_, index) => ({
        value: utcDayOf((firstDay + index) * DAY_MS),
        calls: perDay.get(firstDay + index) ?? 0,
      })),
      statuses: await tally(STATUS_GROUP),
      sentiments: await tally("sentiment.label"),
      reasons: await tally("unnest(reasons)", "10"),
      categories: await tally("unnest(categories)", "10"),
    };
  });
}
