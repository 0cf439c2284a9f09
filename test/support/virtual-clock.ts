import { setImmediate as nextTurn } from "node:timers/promises";
import type { HostClock } from "../../local/host/clock";
import { DAY_MS } from "../../shared/clock";

export interface VirtualClock extends HostClock {
  /** Lets time pass until the condition holds. It is asked whenever the hosts have nothing in progress. */
  runUntil(condition: () => unknown, options?: { limitMs?: number }): Promise<void>;
  /** Lets that much time pass, and returns when the hosts have done all that was due. */
  advance(ms: number): Promise<void>;
}

/** Time stands still, and jumps from timer to timer only while a test asks and no host has work in progress. */
export function virtualClock(): VirtualClock {
  let now = Date.now();
  const timers = new Set<{ timeMs: number; callback: () => void }>();
  const holds = new Set<Promise<void>>();
  const looks = new Set<() => Promise<unknown>>();

  function hold() {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    holds.add(released);
    return () => {
      holds.delete(released);
      release();
    };
  }

  async function idle() {
    do {
      await Promise.all(holds);
      await nextTurn();
    } while (holds.size > 0);
  }

  async function settle() {
    await idle();
    // A look holds the clock itself. Waiting for it instead would outlast a host that is stopped meanwhile.
    for (const look of looks) void look();
    await idle();
  }

  function fireDue() {
    for (const timer of [...timers]) {
      if (timer.timeMs <= now && timers.delete(timer)) timer.callback();
    }
  }

  const nextTimeMs = () => [...timers].reduce((earliest, { timeMs }) => Math.min(earliest, timeMs), Infinity);

  function jumpTo(timeMs: number) {
    now = Math.max(now, timeMs);
    fireDue();
  }

  return {
    now: () => now,
    hold,
    at(timeMs, callback) {
      const timer = { timeMs, callback };
      timers.add(timer);
      if (timeMs <= now) void nextTurn().then(fireDue).finally(hold());
      return () => void timers.delete(timer);
    },
    beforeJump(look) {
      looks.add(look);
      return () => void looks.delete(look);
    },

    async runUntil(condition, { limitMs = 7 * DAY_MS } = {}) {
      const deadline = now + limitMs;
      for (;;) {
        await settle();
        if (await condition()) return;
        // Work may have begun while the condition was asked.
        if (holds.size > 0) {
          await idle();
          if (await condition()) return;
          await idle();
        }
        const next = nextTimeMs();
        if (next === Infinity) throw new Error("The condition does not hold, and nothing is left to wait for.");
        if (next > deadline) throw new Error(`The condition does not hold within ${limitMs} ms of virtual time.`);
        jumpTo(next);
      }
    },

    async advance(ms) {
      const end = now + ms;
      await settle();
      while (now < end) {
        jumpTo(Math.min(nextTimeMs(), end));
        await settle();
      }
    },
  };
}
