import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pMap from "p-map";
import { instanceIdOf } from "../../shared/call/record";
import { systemClock } from "../../shared/clock";
import { jsonLog, type Log } from "../../shared/log";
import { receive } from "../../shared/pipeline/admit";
import { loadSettings } from "../../shared/settings";
import { DEMO_OPTIONS, type MadeUpCall, madeUpCalls } from "../demo/calls";
import { interruption, type Laptop } from "./laptop";
import { startServing } from "./serve";

export interface DemoFlags {
  port: number;
  calls: number;
}

const toStandardError = jsonLog((line) => console.error(line));

async function fill({ host, services }: Laptop, calls: MadeUpCall[], signal: AbortSignal): Promise<void> {
  const endings = new EventEmitter();
  const ended = new Set<string>();
  host.onFinished(({ id }) => {
    ended.add(id);
    endings.emit(id);
  });

  let done = 0;
  async function process({ name, content, fields }: MadeUpCall): Promise<void> {
    signal.throwIfAborted();
    const { id } = await receive(services, { name, content: [Buffer.from(content)], sidecar: { fields } });
    const run = instanceIdOf({ id, run: 1 });
    if (!ended.has(run)) await once(endings, run);
    if (++done % 100 === 0) console.error(`${done} of ${calls.length}`);
  }
  await pMap(calls, process, { concurrency: 16 });
  // What the timers would do within the next minutes.
  for (const timer of ["fileCalls", "learnTopics", "fileCalls"]) await host.runTimer(timer);
}

export async function demo({ port, calls }: DemoFlags): Promise<number> {
  const directory = mkdtempSync(join(tmpdir(), "aftercall-demo-"));
  process.once("exit", () => rmSync(directory, { recursive: true, force: true }));
  const interrupted = interruption();
  const stopping = new AbortController();
  // Calls that are cut short by the stop are no fault.
  const log: Log = (level, event, fields) => {
    if (level !== "info" && !stopping.signal.aborted) toStandardError(level, event, fields);
  };
  // None of the environment's settings: made-up calls must not be sent to a paid service, or announced.
  const settings = { ...loadSettings({}), AFTERCALL_OPTIONS: DEMO_OPTIONS };
  const { origin, laptop, stop } = await startServing({ settings, files: new Map() }, { port, directory, log });

  console.error(`Making up ${calls} calls, and processing them…`);
  const filled = fill(laptop, madeUpCalls(calls, systemClock.now()), stopping.signal).then(() => {
    console.log(
      `\nThe demo is at ${origin}/api/review/#/overview\n\nIts calls are made up. Ctrl-C stops it and removes them.`,
    );
    return interrupted;
  });
  try {
    await Promise.race([filled, interrupted]);
  } finally {
    stopping.abort();
    await stop();
  }
  return 0;
}
