// Scores the topics of `aftercall report` against known intents.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { referenceSet, scorer, verdict } from "./reference.mjs";
import { resultOf } from "./result.mjs";

const { agreement } = await scorer("score-topics.mjs");

const CLI = join(import.meta.dirname, "..", "..", "dist", "cli.js");

function shopQueries() {
  const [, ...blocks] = readFileSync(join(import.meta.dirname, "shop-queries.txt"), "utf8")
    .trim()
    .split("\n\n");
  return blocks.flatMap((block) => {
    const [heading, ...queries] = block.split("\n");
    const intent = heading.slice(0, -1);
    return queries.map((text, number) => ({ id: `${intent}-${number}`, intent, turns: [{ role: "customer", text }] }));
  });
}

const SETS = [
  { name: "services", set: referenceSet("topics/services"), target: 88 },
  { name: "one-bank", set: referenceSet("topics/one-bank"), target: 62 },
  { name: "shop", set: shopQueries(), target: 62 },
];

/** All of a set, then its calls on every second and every third intent: the number of topics is never given. */
function partsOf(set) {
  const intents = [...new Set(set.map(({ intent }) => intent))].sort();
  return [1, 2, 3].map((step) => set.filter(({ intent }) => intents.indexOf(intent) % step === 0));
}

function topicsOf(results) {
  const folder = mkdtempSync(join(tmpdir(), "aftercall-eval-"));
  try {
    for (const result of results) writeFileSync(join(folder, `${result.id}.json`), JSON.stringify(result));
    const command = [CLI, "report", folder, "--by", "topic", "--format", "json", "--ids"];
    const { rows } = JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
    return results.map(({ id }) => rows.find(({ ids }) => ids.includes(id))?.value ?? undefined);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

for (const { name, set, target } of SETS) {
  const calls = await Promise.all(set.map(async (chat) => ({ intent: chat.intent, result: await resultOf(chat) })));
  for (const part of partsOf(calls)) {
    const [intents, topics] = [part.map(({ intent }) => intent), topicsOf(part.map(({ result }) => result))];
    const names = [...new Set(topics)].filter(Boolean);
    const score = 100 * agreement(intents, topics);
    const counts = `${part.length} calls on ${new Set(intents).size} intents in ${names.length} topics`;
    verdict(`${name}, ${counts}, agreement ${score.toFixed(1)} (target ${target})`, score >= target);
    if (part.length === set.length) console.log(`  ${names.join(" | ")}`);
  }
}
