// Scores redaction through the built command, and exits with 1 if a set misses its target.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const TARGETS = {
  consultations: { hidden: 0.95, overMasked: 0.01 },
  "identity-checks": { hidden: 0.98, overMasked: 0.01 },
  written: { hidden: 0.85, overMasked: 0.02 },
};

if (!process.env.AFTERCALL_REFERENCE_DIR)
  throw new Error("Set AFTERCALL_REFERENCE_DIR to the folder that holds eval/.");
const folder = join(process.env.AFTERCALL_REFERENCE_DIR, "eval");
const { describe, readSet, runProduct, score, turnTexts } = await import(pathToFileURL(join(folder, "score-pii.mjs")));
const isHeldOut = ({ id }) => createHash("sha256").update(id).digest().readUInt32BE(0) % 3 === 0;

for (const [name, target] of Object.entries(TARGETS)) {
  const set = readSet(join(folder, `${name}.jsonl`));
  const texts = turnTexts(runProduct(set));
  const all = score(set, texts);
  const heldOut = score(
    set.filter(isHeldOut),
    texts.filter((_, index) => isHeldOut(set[index])),
  );
  const isMet = all.recall >= target.hidden && all.overMasking <= target.overMasked;
  console.log(`${name}: ${isMet ? "met" : "MISSED"}\n  all:      ${describe(all)}\n  held out: ${describe(heldOut)}`);
  if (!isMet) process.exitCode = 1;
}
