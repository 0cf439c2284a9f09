import { createHash } from "node:crypto";
import type { Overrides } from "../../shared/call/options";
import type { Fields } from "../../shared/call/result";
import { DAY_MS, HOUR_MS } from "../../shared/clock";
import { LINES, REASONS } from "./script";

export interface MadeUpCall {
  name: string;
  content: string;
  fields: Fields;
}

export const DEMO_OPTIONS = {
  categories: [
    { name: "Skipped the recording notice", rules: [{ role: "agent", notSaid: ["call is recorded"] }] },
    { name: "Asked for a manager", rules: [{ role: "customer", said: ["speak to a manager"] }] },
    { name: "Long hold", rules: [{ silenceSeconds: 60 }] },
  ],
} as Overrides;

const DAYS = 28;
const AGENTS = Array.from({ length: 12 }, (_, index) => `agent-${String(index + 1).padStart(2, "0")}`);
const [CURT_AGENT, FORGETFUL_AGENT] = ["agent-04", "agent-09"];

/** The same numbers, from 0 up to 1, for the same seed. */
function diceFor(seed: number): () => number {
  let throws = 0;
  return () => createHash("sha256").update(`${seed} ${throws++}`).digest().readUInt32BE() / 2 ** 32;
}

function makeUp(number: number, nowMs: number): MadeUpCall {
  const dice = diceFor(number);
  function pick<T>(items: T[], weightOf: (item: T) => number = () => 1): T {
    let left = dice() * items.reduce((sum, item) => sum + weightOf(item), 0);
    return items.find((item) => (left -= weightOf(item)) < 0) as T;
  }

  const todayMs = nowMs - (nowMs % DAY_MS);
  const isWeekend = (daysAgo: number): boolean => new Date(todayMs - daysAgo * DAY_MS).getUTCDay() % 6 === 0;
  const daysAgo = pick([...Array(DAYS).keys()], (ago) => (isWeekend(ago) ? 0.55 : 1) * (ago < 7 ? 1.15 : 1));
  const startedMs = Math.min(nowMs - dice() * HOUR_MS, todayMs - daysAgo * DAY_MS + (8 + 10 * dice()) * HOUR_MS);

  const reason = pick(REASONS, ({ weight }) => weight[daysAgo < 7 ? 1 : 0]);
  const agentId = pick(AGENTS);
  const isUnhappy = dice() < (agentId === CURT_AGENT ? 0.75 : reason.unhappyShare);
  const skipsNotice = dice() < (agentId === FORGETFUL_AGENT ? 0.8 : 0.03);
  const isChat = dice() < 0.04;

  const lines: [role: string, script: string, pauseSeconds?: number][] = [
    ["agent", skipsNotice ? LINES.greeting : `${LINES.notice} ${LINES.greeting}`],
    ["customer", reason.opening],
    ["agent", LINES.askForMore],
    ["customer", reason.detail],
    ["agent", LINES.hold],
    ["agent", isUnhappy ? LINES.refusal : reason.remedy, 5 + 80 * dice() ** 3],
    ["customer", isUnhappy ? `${dice() < 0.4 ? LINES.askForManager : ""} ${LINES.unhappy}`.trim() : LINES.content],
    ["agent", LINES.farewell],
  ];
  let seconds = 0;
  const messages = lines.map(([role, script, pauseSeconds = 0.5 + dice()]) => {
    const text = script.replace(/\{(.*?)\}/g, (_, choices: string) => pick(choices.split("|")));
    const offsetMs = Math.round(1000 * (seconds += pauseSeconds));
    const durationMs = 70 * text.length;
    seconds += durationMs / 1000;
    return isChat ? { role, text } : { role, text, offsetMs, durationMs };
  });

  return {
    name: `made-up-${String(number).padStart(4, "0")}.json`,
    content: JSON.stringify({ messages }),
    fields: { madeUp: true, startedAt: new Date(startedMs).toISOString(), agentId, queue: reason.queue },
  };
}

/**
 * Four weeks of calls up to now, oldest first. Declined card payments rise in the last week, one agent leaves
 * customers unhappy, and another skips the recording notice.
 */
export function madeUpCalls(count: number, nowMs: number): MadeUpCall[] {
  const calls = Array.from({ length: count }, (_, index) => makeUp(index + 1, nowMs));
  return calls.sort((a, b) => Date.parse(a.fields.startedAt as string) - Date.parse(b.fields.startedAt as string));
}
