// `npm run bench` runs every benchmark, and `npm run bench -- memory start-up` only those named.
import { availableParallelism, cpus } from "node:os";
import { measureAnalytics } from "./analytics";
import type { Finding } from "./finding";
import { measureDispatcher } from "./dispatcher";
import { measureGuard } from "./guard";
import { measureHosts } from "./hosts";
import { measureLargeInput } from "./large-input";
import { measureMemory } from "./memory";
import { measureScale } from "./scale";
import { measureServices, measureWindow } from "./services";
import { measureStalledReaders } from "./stalled-readers";
import { measureStartUp } from "./start-up";
import { measureTopics } from "./topics";
import { measureTranscription } from "./transcription";

const WITH_TARGETS = {
  services: measureServices,
  window: measureWindow,
  dispatcher: measureDispatcher,
  transcription: measureTranscription,
  scale: measureScale,
  analytics: measureAnalytics,
  topics: measureTopics,
  guard: measureGuard,
  memory: measureMemory,
  "start-up": measureStartUp,
  "large-input": measureLargeInput,
  "stalled-readers": measureStalledReaders,
};
const NAMES = [...Object.keys(WITH_TARGETS), "hosts"];

function table(findings: Finding[]): string {
  const rows = [
    ["Measure", "Target", "Measured", "Verdict"],
    ...findings.map(({ measure, target, measured, met }) => [measure, target, measured, met ? "met" : "MISSED"]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  rows.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return rows.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}

const firstLineOf = (error: Error) => String(error.message).split("\n")[0];

/** A benchmark that breaks has missed its targets, and the others still run. */
function broken(name: string, error: Error): Finding {
  console.error(error);
  return { measure: name, target: "runs to its end", measured: firstLineOf(error), met: false };
}

async function main(chosen: string[]) {
  const findings: Finding[] = [];
  for (const [name, measure] of Object.entries(WITH_TARGETS)) {
    if (!chosen.includes(name)) continue;
    console.error(`Measuring ${name}…`);
    findings.push(...[await measure().catch((error) => broken(name, error))].flat());
  }
  const notes = findings.flatMap((finding) => finding.notes ?? []);
  if (chosen.includes("hosts")) {
    console.error("Measuring hosts…");
    notes.push(...(await measureHosts().catch((error) => [`hosts: ${firstLineOf(error)}`])));
  }

  console.log(`${availableParallelism()} cores (${cpus()[0]?.model}), Node ${process.versions.node}\n`);
  console.log(`${table(findings)}\n\n${notes.join("\n")}\n`);
  console.log(`${findings.filter(({ met }) => met).length} of ${findings.length} targets met`);
}

const named = process.argv.slice(2);
if (named.every((name) => NAMES.includes(name))) {
  // One that broke may have left a server listening.
  void main(named.length ? named : NAMES).then(() => process.stdout.write("", () => process.exit()));
} else {
  console.error(`The benchmarks are: ${NAMES.join(", ")}.`);
  process.exitCode = 2;
}
