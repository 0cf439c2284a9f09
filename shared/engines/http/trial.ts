import { setTimeout as sleep } from "node:timers/promises";
import { SECOND_MS } from "../../clock";

/** By kind of work: a tiny real job, for `doctor`. It throws as an engine does, or may give a remark. */
export type Trials = Record<string, () => Promise<string | undefined>>;

const POLL_SECONDS = 2;
export const TRIAL_SECONDS = 90;

/** Asks until there is an answer or the time is up. A person is waiting, so there is no orchestrator to do it. */
export async function awaitTrial<T>(look: () => Promise<T | undefined>): Promise<T | undefined> {
  for (let waited = 0; ; waited += POLL_SECONDS) {
    const answer = await look();
    if (answer !== undefined || waited >= TRIAL_SECONDS) return answer;
    await sleep(POLL_SECONDS * SECOND_MS);
  }
}
