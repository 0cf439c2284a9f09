import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import pMap from "p-map";
import { CallError } from "../../shared/call/errors";
import { conversationId, hashId } from "../../shared/call/id";
import { resolveOptions } from "../../shared/call/options";
import type { Outcome, Result } from "../../shared/call/result";
import { correctionsFor, mergeSidecars, withRequestIds } from "../../shared/call/sidecar";
import { jsonLog, type Log } from "../../shared/log";
import type { Settings } from "../../shared/settings";
import { type Configuration, readConfiguration } from "./configuration";
import { findInputs, type InputFile } from "./find-inputs";
import { interruption, type Laptop, startLaptop } from "./laptop";
import { legWaitAmong, pairLegs } from "./legs";
import { type LocalFile, openLocalFile } from "./local-file";
import { openOutputFolder, type OutputFolder } from "./output-folder";
import { type Progress, showProgress } from "./progress";
import { describeResult } from "./show";
import { UsageError } from "./usage-error";

export interface RunFlags {
  out: string;
  options?: string;
  force?: boolean;
  show?: boolean;
}

type Tally = Record<Outcome | "skipped", number>;

/** Local engines are bound by the cores. With a service, calls mostly wait, so more can be under way. */
const filesAtOnce = (settings: Settings): number =>
  (settings.SPEECH_ENDPOINT ?? settings.LANGUAGE_ENDPOINT ?? settings.LLM_ENDPOINT)
    ? settings.AFTERCALL_BATCH_WINDOW
    : 16;

/** Whether a result has the corrections that its file's sidecars ask for, and no others. */
function isCorrectedAsAsked({ source, corrections = [] }: Result, { sidecar, otherLeg }: LocalFile): boolean {
  const all = mergeSidecars(otherLeg?.sidecar ?? {}, sidecar ?? {}).corrections ?? [];
  const { number = 1, of = 1 } = source.conversation ?? {};
  // The call has to fail, and say why.
  if (all.some(({ conversation = 1 }) => conversation > of)) return false;
  const asked = withRequestIds(correctionsFor(all, number, of)).map(([id]) => id);
  return [...new Set(corrections.map(({ id }) => id.split("-")[0]))].join() === asked.join();
}

/** The results that an earlier run left for this very file and these options, if all are there and succeeded. */
async function currentResults(output: OutputFolder, file: LocalFile): Promise<Result[] | undefined> {
  const { name, id, otherLeg } = file;
  const twin = otherLeg && (await output.read(otherLeg.name, 1));
  if (otherLeg && (twin?.id !== id || !isCorrectedAsAsked(twin, file))) return undefined;
  const results: Result[] = [];
  for (let number = 1; number <= (results[0]?.source.conversation?.of ?? 1); number++) {
    const result = await output.read(name, number);
    if (result?.id !== conversationId(id, number) || result.status !== "succeeded") return undefined;
    if (!isCorrectedAsAsked(result, file)) return undefined;
    results.push(result);
  }
  return results;
}

/** The outcome of a file that never reached the app. */
function refusal({ name }: InputFile, settings: Settings, { problem }: CallError): Result {
  const source = resolveOptions(settings.AFTERCALL_OPTIONS).includeSourceName ? { name } : {};
  return { schemaVersion: 1, id: hashId(name), status: "failed", source, tasks: [], warnings: [], error: problem };
}

/** Starts the app when the first file needs it, so a run with nothing to do costs nothing. */
function appOnDemand(configuration: Configuration, inputs: InputFile[], output: OutputFolder, progress: Progress) {
  const names = new Map<string, string>();
  const log: Log = (level, event, fields) => {
    if (level === "error") jsonLog((line) => progress.say(line))(level, event, fields);
    if (event === "throttled") progress.throttled(String(fields?.serviceName), Number(fields?.waitSeconds));
  };
  let laptop: Promise<Laptop> | undefined;
  let processor: Promise<(file: LocalFile) => Promise<Result[]>> | undefined;

  async function start(): Promise<(file: LocalFile) => Promise<Result[]>> {
    laptop = startLaptop(configuration, {
      directory: join(tmpdir(), `aftercall-${randomUUID()}`),
      serving: false,
      log,
      legWaitMinutes: legWaitAmong(inputs),
      onNotice: (message) => progress.say(message),
      onProgress(callId, fraction) {
        const name = names.get(callId);
        if (name) progress.doing(name, `transcribing ${Math.round(fraction * 100)}%`);
      },
    });
    const app = await laptop;
    return (await import("./process-file.js")).fileProcessor(app, output);
  }

  return {
    async process(file: LocalFile): Promise<Result[]> {
      names.set(file.id, file.name);
      progress.doing(file.name, "working");
      const results = await (await (processor ??= start()))(file);
      names.delete(file.id);
      return results;
    },
    stop: async (): Promise<void> => (await laptop?.catch(() => undefined))?.stop(),
  };
}

function report({ skipped, ...outcomes }: Tally, out: string, seconds: number): string {
  const counts = Object.entries(outcomes).map(([outcome, count]) => `${count} ${outcome}`);
  if (skipped) counts.push(`${skipped} skipped as current (--force redoes them)`);
  return `${counts.join(", ")}, in ${seconds.toFixed(1)} s. The results are in ${out}.`;
}

/** How this program is called from here: by its path in a clone, and by its name where it is installed. */
function commandName(): string {
  const script = relative(process.cwd(), process.argv[1] ?? "");
  return script.endsWith("cli.js") && !script.includes("node_modules") ? `node ${script}` : "npx aftercall";
}

export async function run(paths: string[], { out, options, force, show }: RunFlags): Promise<number> {
  const configuration = await readConfiguration(options);
  const { settings } = configuration;
  const files = await findInputs(paths);
  if (files.length === 0) throw new UsageError(`There is no input file in ${paths.join(", ")}.`);
  const output = await openOutputFolder(
    out,
    files.map(({ name }) => name),
  );
  const inputs = await pairLegs(files, settings);

  const progress = showProgress(inputs.length);
  const app = appOnDemand(configuration, inputs, output, progress);
  const tally: Tally = { succeeded: 0, partial: 0, failed: 0, skipped: 0 };

  async function resultsOf(input: InputFile): Promise<{ results: Result[]; isSkipped?: true }> {
    try {
      const file = await openLocalFile(input, settings);
      const current = force ? undefined : await currentResults(output, file);
      return current ? { results: current, isSkipped: true } : { results: await app.process(file) };
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      const result = refusal(input, settings, error);
      for (const { name } of [input, input.otherLeg ?? []].flat()) await output.write(name, 1, result);
      return { results: [result] };
    }
  }

  async function take(input: InputFile): Promise<string[]> {
    const { results, isSkipped } = await resultsOf(input);
    for (const { status } of results) tally[isSkipped ? "skipped" : status]++;
    progress.finished(input.name, isSkipped ? [] : results);
    return show ? results.map((result) => describeResult(input.name, result)) : [];
  }

  const work = pMap(inputs, take, { concurrency: filesAtOnce(settings) });
  const shown = await Promise.race([work, interruption()]).finally(() => {
    progress.stop();
    return app.stop();
  });
  if (typeof shown === "number") {
    console.error("Stopped. Run the same command again to do the rest.");
    return shown;
  }

  if (show) console.log(`${shown.flat().join("\n")}\n`);
  console.log(report(tally, out, performance.now() / 1000));
  console.log(
    `To review them in a browser: ${commandName()} serve --results ${/^[\w./\\:-]+$/.test(out) ? out : `"${out}"`}`,
  );
  return tally.partial + tally.failed > 0 ? 1 : 0;
}
