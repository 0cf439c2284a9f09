import type { HostClock } from "./clock";

/** One host's use of a clock. Ending it lets go of everything at once, as a crash would. */
export interface Lifetime extends Omit<HostClock, "hold"> {
  readonly ended: boolean;
  /** Keeps a virtual clock still while the work runs. */
  during<T>(work: () => Promise<T>): Promise<T>;
  /** Calls `cleanUp` at the end, or earlier when the result is called. */
  onEnd(cleanUp: () => void): () => void;
  end(): void;
}

export function startLifetime(clock: HostClock): Lifetime {
  const cleanUps = new Set<() => void>();
  let ended = false;

  function onEnd(cleanUp: () => void): () => void {
    const once = (): void => {
      if (cleanUps.delete(once)) cleanUp();
    };
    cleanUps.add(once);
    if (ended) once();
    return once;
  }

  return {
    get ended() {
      return ended;
    },
    now: () => clock.now(),
    at(timeMs, callback) {
      const cancel = onEnd(
        clock.at(timeMs, () => {
          cancel();
          callback();
        }),
      );
      return cancel;
    },
    beforeJump: (look) => onEnd(clock.beforeJump(look)),
    during(work) {
      const release = onEnd(clock.hold());
      return work().finally(release);
    },
    onEnd,
    end() {
      ended = true;
      for (const cleanUp of cleanUps) cleanUp();
    },
  };
}
