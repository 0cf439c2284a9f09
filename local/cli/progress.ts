import type { Result } from "../../shared/call/result";

/** A file's name or a call's text could hold escape sequences, which a terminal would obey. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]+/gu, " ");

export interface Progress {
  /** A line that stays. */
  say(message: string): void;
  /** What an input is going through. */
  doing(name: string, what: string): void;
  /** A service has asked for a wait. */
  throttled(service: string, waitSeconds: number): void;
  finished(name: string, results: Result[]): void;
  stop(): void;
}

/** Reports on standard error: a live line on a terminal, and a line now and then in a log. */
export function showProgress(total: number): Progress {
  const { stderr } = process;
  const startedMs = performance.now();
  const active = new Map<string, string>();
  const waitsEndMs = new Map<string, number>();
  let done = 0;

  const wipe = (): boolean => stderr.isTTY && stderr.write("\r\x1b[K");
  function say(message: string): void {
    wipe();
    stderr.write(`${printable(message)}\n`);
  }

  function tick(): void {
    const seconds = Math.round((performance.now() - startedMs) / 1000);
    const work = [...active].slice(0, 3).map(([name, what]) => `${name}: ${what}`);
    const waits = [...waitsEndMs]
      .map(([service, endMs]) => ({ service, left: Math.ceil((endMs - performance.now()) / 1000) }))
      .filter(({ left }) => left > 0)
      .map(({ service, left }) => `${service} is limiting requests: next try in ${left} s`);
    const line = printable([`[${done}/${total}] ${seconds} s`, ...waits, ...work].join("  "));
    wipe();
    stderr.write(stderr.isTTY ? line.slice(0, Math.max(20, stderr.columns - 1)) : `${line}\n`);
  }
  const ticker = setInterval(tick, stderr.isTTY ? 250 : 5000);

  return {
    say,
    doing: (name, what) => void active.set(name, what),
    throttled(service, waitSeconds) {
      if (!waitsEndMs.has(service)) say(`${service} is limiting requests, so calls are waiting for it.`);
      waitsEndMs.set(service, performance.now() + waitSeconds * 1000);
    },
    finished(name, results) {
      active.delete(name);
      done++;
      for (const { status, source, error, tasks } of results) {
        const label = source.conversation ? `${name} #${source.conversation.number}` : name;
        const causes = error
          ? [error.message]
          : tasks.flatMap((task) => (task.error ? `${task.name}: ${task.error.message}` : []));
        say(`[${done}/${total}] ${label}: ${[`${status}.`, ...causes].join(" ")}`);
      }
    },
    stop() {
      clearInterval(ticker);
      wipe();
    },
  };
}
