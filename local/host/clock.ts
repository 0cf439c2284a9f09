import { type Clock, MINUTE_MS, systemClock } from "../../shared/clock";

/** What a host needs of time. All but `now` and `at` is there so that a virtual clock knows when it may jump. */
export interface HostClock extends Clock {
  /** Calls back at that time, and never before returning. The result cancels it. */
  at(timeMs: number, callback: () => void): () => void;
  /** Says that work is in progress, until the result is called. */
  hold(): () => void;
  /** Adds a look for work that no timer announces, to be taken before time jumps. The result removes it. */
  beforeJump(look: () => Promise<unknown>): () => void;
}

const nothing = (): void => undefined;

export const realClock: HostClock = {
  ...systemClock,
  at(timeMs, callback) {
    // Node's timers stand still while a laptop sleeps, and overflow after 24 days.
    const wait = () => setTimeout(check, Math.max(0, Math.min(timeMs - systemClock.now(), MINUTE_MS)));
    let timer = wait();
    function check(): void {
      if (systemClock.now() >= timeMs) callback();
      else timer = wait();
    }
    return () => clearTimeout(timer);
  },
  hold: () => nothing,
  beforeJump: () => nothing,
};
