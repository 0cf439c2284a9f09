import { MINUTE_MS, SECOND_MS } from "../../../clock";
import type { Pass } from "./pass";

/** The shortest still gathers a burst of uploads. */
const WINDOW_MS = { shortest: 2 * SECOND_MS, longest: 30 * SECOND_MS };

/** A job takes about five requests with the webhook, so this is a tenth of Speech's 600 a minute. */
const JOBS_A_MINUTE = 12;

/** Once Speech has throttled, its quota counts as used for this long. */
const WARY_MS = 5 * MINUTE_MS;

const openShare = ({ jobs, platform }: Pass): number =>
  jobs.where(({ stage }) => stage === "unsent" || stage === "open").length / platform.settings.SPEECH_MAX_JOBS;

export const hasRoom = (pass: Pass): boolean => openShare(pass) < 1;

const madeLastMinute = ({ schedule, platform }: Pass): number[] =>
  schedule.madeAtMs?.filter((atMs) => atMs > platform.clock.now() - MINUTE_MS) ?? [];

export function countJob(pass: Pass): void {
  pass.schedule.madeAtMs = [...madeLastMinute(pass), pass.platform.clock.now()].slice(-JOBS_A_MINUTE);
}

/** How long a recording waits for others: hardly at all while jobs and quota are free, and longer as either runs out. */
export function windowMs(pass: Pass): number {
  const { settings, clock } = pass.platform;
  if (settings.SPEECH_BATCH_WINDOW_SECONDS !== undefined) return settings.SPEECH_BATCH_WINDOW_SECONDS * SECOND_MS;
  if (clock.now() < (pass.schedule.quietUntilMs ?? -Infinity) + WARY_MS) return WINDOW_MS.longest;

  const used = Math.min(1, Math.max(openShare(pass), madeLastMinute(pass).length / JOBS_A_MINUTE));
  // The fourth power keeps it short until more than half is used.
  return WINDOW_MS.shortest + Math.floor((WINDOW_MS.longest - WINDOW_MS.shortest) * used ** 4);
}
