// Scores redaction through the built command, and exits with 1 if a set misses its target.
import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { pathToFileURL } from "node:url";

/** The least share of details hidden, and the most of other words masked. */
const TARGETS = {
  consultations: [0.99, 0.01],
  "identity-checks": [0.99, 0.015],
  written: [0.97, 0.02],
  "bank-chats": [0.99, 0.015],
  "one-sided-chats": [0.92, 0.045],
  "polish-checks": [0.98, 0.02],
  "hard-cases": [0.95, 0.05],
};

if (!process.env.AFTERCALL_REFERENCE_DIR)
  throw new Error("Set AFTERCALL_REFERENCE_DIR to the folder that holds eval/.");
const folder = join(process.env.AFTERCALL_REFERENCE_DIR, "eval");
const { describe, readSet, runProduct, score, turnTexts } = await import(pathToFileURL(join(folder, "score-pii.mjs")));

const files = readdirSync(folder).filter((name) => /\.(jsonl|txt)$/.test(name));
const unmatched = [...Object.keys(TARGETS), ...files.map((file) => parse(file).name)].filter(
  (name, _, all) => all.indexOf(name) === all.lastIndexOf(name),
);
if (unmatched.length) throw new Error(`Each set needs a file and a target: ${unmatched.join(", ")}.`);

// One run for all sets, so that the command starts once.
const sets = files.map((file) => ({ name: parse(file).name, set: readSet(join(folder, file)) }));
const results = turnTexts(
  runProduct(sets.flatMap(({ name, set }) => set.map((one) => ({ ...one, id: `${name}-${one.id}` })))),
);

for (const { name, set } of sets) {
  const all = score(set, results.splice(0, set.length));
  const [hidden, overMasked] = TARGETS[name];
  const isMet = all.recall >= hidden && all.overMasking <= overMasked;
  console.log(`${name}: ${describe(all)}: ${isMet ? "met" : "MISSED"}`);
  if (!isMet) process.exitCode = 1;
}
