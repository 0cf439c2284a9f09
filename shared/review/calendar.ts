import { z } from "zod";
import { DAY_MS } from "../clock";
import type { Platform } from "../platform";
import { dayIn, startOfDay, timeOf } from "./filter";
import { type Scope, withCalls } from "./store/calls";

export const calendarSchema = z.object({
  timeZone: z.string(),
  today: z.iso.date(),
  lastDay: z.iso.date().optional().describe("The last day, up to today, on which a call began."),
});
export type Calendar = z.infer<typeof calendarSchema>;

/** What a client needs to choose a period. */
export async function calendar(platform: Platform): Promise<Calendar> {
  const timeZone = platform.settings.AFTERCALL_TIME_ZONE;
  const today = dayIn(platform.clock.now(), timeZone);
  const endMs = startOfDay(today, timeZone, 1);
  const files: Scope["files"] = (all) => {
    const past = all.filter(({ day }) => Date.parse(day) < endMs);
    // Today's may hold only calls that have since moved to the day when they began.
    return past.slice(
      Math.max(
        0,
        past.findLastIndex(({ day }) => Date.parse(day) < endMs - 2 * DAY_MS),
      ),
    );
  };
  const [{ last } = {}] = await withCalls(platform, { files }, (calls) =>
    calls.query<{ last?: string }>(`SELECT max(startedAt) AS last FROM calls WHERE startedAt < ${timeOf("$endMs")}`, {
      endMs,
    }),
  );
  return { timeZone, today, lastDay: last && dayIn(Date.parse(last), timeZone) };
}
