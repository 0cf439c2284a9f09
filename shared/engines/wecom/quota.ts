import { CallError } from "../../call/errors";
import { type Clock, DAY_MS, HOUR_MS } from "../../clock";
import type { Platform } from "../../platform";
import { sharedRow } from "../http/shared-row";
import { ANALYSES, type WecomAnalysis } from "./analyses";

export interface DailyQuota {
  /** Counts a job of so many messages, and returns the day it was counted on. Throws if there is no room. */
  take(messages: number): Promise<number>;
  /** For a job that WeCom turned down. */
  giveBack(messages: number, day: number): Promise<void>;
}

/** China has one time zone and no summer time. */
const CHINA_OFFSET_MS = 8 * HOUR_MS;

export const dayInChina = (clock: Clock): number => Math.floor((clock.now() + CHINA_OFFSET_MS) / DAY_MS);

export function nextMidnightInChina(clock: Clock): string {
  const utc = new Date((dayInChina(clock) + 1) * DAY_MS - CHINA_OFFSET_MS).toISOString();
  return `midnight in China (${utc.slice(0, 16).replace("T", " ")} UTC)`;
}

/** One count for all workers. */
export function dailyQuota(platform: Platform, analysis: WecomAnalysis): DailyQuota {
  const { clock } = platform;
  const { perDay, unit } = ANALYSES[analysis];
  const row = sharedRow(platform, `wecom-${analysis}-quota`, { day: 0, used: 0 });
  const cost = (messages: number): number => (unit === "jobs" ? 1 : messages);

  return {
    async take(messages) {
      const today = dayInChina(clock);
      let left = 0;
      const { day } = await row.change((count) => {
        // A worker whose clock is behind must not turn the day back.
        const current = count.day < today ? { day: today, used: 0 } : count;
        left = perDay - current.used;
        return cost(messages) <= left ? { ...current, used: current.used + cost(messages) } : count;
      });
      if (cost(messages) <= left) return day;
      throw new CallError(
        "wecom-daily-quota",
        `WeCom's ${analysis} analysis takes ${perDay.toLocaleString("en")} ${unit} a day. Today has room for ${left}, ` +
          `and the next job needs ${cost(messages)}. Retry the call after ${nextMidnightInChina(clock)}.`,
      );
    },
    async giveBack(messages, day) {
      await row.change((count) => (count.day === day ? { day, used: count.used - cost(messages) } : count));
    },
  };
}
