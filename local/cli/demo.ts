import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import pMap from "p-map";
import { isUnfinished } from "../../shared/call/record";
import { systemClock } from "../../shared/clock";
import { jsonLog, type Log } from "../../shared/log";
import { receive } from "../../shared/pipeline/admit";
import { loadSettings } from "../../shared/settings";
import { readCall } from "../../shared/storage/calls";
import { DEMO_OPTIONS, type MadeUpCall, madeUpCalls } from "../demo/calls";
import { interruption, type Laptop } from "./laptop";
import { startServing } from "./serve";

export interface DemoFlags {
  port: number;
  calls: number;
}

const toStandardError = jsonLog((line) => console.error(line));
const log: Log = (level, event, fields) => {
  if (level !== "info") toStandardError(level, event, fields);
};

async function fill({ host, services }: Laptop, calls: MadeUpCall[], signal: AbortSignal): Promise<void> {
  let done = 0;
  async function process({ name, content, fields }: MadeUpCall): Promise<void> {
    signal.throwIfAborted();
    const { id } = await receive(services, { name, content: [Buffer.from(content)], sidecar: { fields } });
    for (let stored; !stored || isUnfinished(stored); stored = await readCall(services.account, id)) {
      await pause(500);
    }
    if (++done % 100 === 0) console.error(`${done} of ${calls.length}`);
  }
  await pMap(calls, process, { concurrency: 32 });
  // What the timers would do within the next minutes.
  for (const timer of ["fileCalls", "learnTopics", "fileCalls"]) await host.runTimer(timer);
}

export async function demo({ port, calls }: DemoFlags): Promise<number> {
  const directory = mkdtempSync(join(tmpdir(), "aftercall-demo-"));
  process.once("exit", () => rmSync(directory, { recursive: true, force: true }));
  const interrupted = interruption();
  // None of the environment's settings: made-up calls must not be sent to a paid service, or announced.
  const settings = { ...loadSettings({}), AFTERCALL_OPTIONS: DEMO_OPTIONS };
  const { origin, laptop, stop } = await startServing({ settings, files: new Map() }, { port, directory, log });

  console.error(`Making up ${calls} calls, and processing them…`);
  const stopping = new AbortController();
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
