import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { DemoFlags } from "./demo";
import type { ExplainFlags } from "./explain";
import type { ExportFlags } from "./export";
import type { ReportFlags } from "./report";
import type { RunFlags } from "./run";
import type { ServeFlags } from "./serve";

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Expected a number from 0 to 65535.");
  return Number(text);
}

function count(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError("Expected a number from 1 to 99999.");
  return Number(text);
}

const onResults = (command: Command): Command =>
  command
    .argument("<folder>", "a folder of results")
    .option("--from <day>", "only calls that began on this day, such as 2026-03-02, or later")
    .option("--to <day>", "only calls that began on this day or earlier")
    .option(
      "--filter <name=value>",
      "a filter of the list, such as field.queue=billing; may be repeated",
      (pair, earlier?: string[]) => [...(earlier ?? []), pair],
    );

/** Each command is loaded when it is used, so that help and usage errors come at once. */
function program(version: string, finish: (exitCode: number) => void): Command {
  const aftercall = new Command("aftercall")
    .description("Transcribes, redacts, summarizes and analyses calls and chats.")
    .version(version)
    .showHelpAfterError("Add --help to see how to use it.")
    .exitOverride();

  aftercall
    .command("run")
    .description("process files into a folder of results, then exit")
    .argument("<inputs...>", "recordings, transcripts, chats and documents, or folders of them")
    .option("--out <dir>", "where the results go", "out")
    .option("--options <file>", "a JSON file of options for every input")
    .option("--force", "also process inputs that have a current result")
    .option("--show", "print each call's redacted turns and summary")
    .addHelpText(
      "after",
      "\nExits with 0 if all succeeded, 1 if any is partial or failed, 2 for wrong usage or settings.",
    )
    .action(async (inputs: string[], flags: RunFlags) => finish(await (await import("./run.js")).run(inputs, flags)));

  aftercall
    .command("serve")
    .description("run the API, the review page and the triggers on this machine")
    .option("--port <n>", "the port on 127.0.0.1; 0 takes a free one", port, 7071)
    .option("--data <dir>", "where uploads and results are kept", ".aftercall")
    .option("--options <file>", "a JSON file of default options")
    .option("--results <dir>", "also show the results that `run` wrote to this folder")
    .action(async (flags: ServeFlags) => finish(await (await import("./serve.js")).serve(flags)));

  aftercall
    .command("demo")
    .description("serve some weeks of made-up calls, from a temporary store")
    .option("--port <n>", "the port on 127.0.0.1; 0 takes a free one", port, 0)
    .option("--calls <n>", "how many calls to make up", count, 1200)
    .action(async (flags: DemoFlags) => finish(await (await import("./demo.js")).demo(flags)));

  onResults(aftercall.command("report"))
    .description("count calls by day, topic or any field")
    .option("--by <what>", "day, week, topic, category, mood, status or field.NAME", "day")
    .addOption(new Option("--format <format>", "how to print it").choices(["table", "json"]).default("table"))
    .option("--ids", "also give each row's call ids")
    .action(async (folder: string, flags: ReportFlags) =>
      finish(await (await import("./report.js")).report(folder, flags)),
    );

  onResults(aftercall.command("export"))
    .description("write one row a call to standard output")
    .addOption(new Option("--format <format>", "the kind of rows").choices(["csv", "jsonl", "parquet"]).default("csv"))
    .action(async (folder: string, flags: ExportFlags) =>
      finish(await (await import("./export.js")).exportResults(folder, flags)),
    );

  aftercall
    .command("explain")
    .description("print each mask with its rule, and each suspect that was kept with the reason; stores nothing")
    .argument("<file>", "a recording, transcript, chat or document; its personal details are printed")
    .option("--options <file>", "a JSON file of options")
    .action(async (file: string, flags: ExplainFlags) =>
      finish(await (await import("./explain.js")).explain(file, flags)),
    );

  aftercall
    .command("doctor")
    .description("check the settings, storage and each service that is set up")
    .option("--create", "first create the containers, tables and queues that are missing")
    .action(async (flags: { create?: boolean }) => finish(await (await import("./doctor.js")).doctor(flags)));

  return aftercall;
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const isUsage = error instanceof Error && ["UsageError", "SettingsError"].includes(error.name);
  console.error(isUsage ? error.message : error);
  return isUsage ? 2 : 1;
}

export async function main(argv: string[], version: string): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

  let exitCode = 0;
  try {
    await program(version, (code) => (exitCode = code)).parseAsync(argv);
  } catch (error) {
    exitCode = exitCodeOf(error);
  }
  // Activities that were abandoned may still hold sockets and timers.
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
  process.exit(exitCode);
}
