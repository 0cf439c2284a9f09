import { join } from "node:path";
import { pathToFileURL } from "node:url";

if (!process.env.AFTERCALL_REFERENCE_DIR) {
  throw new Error("Set AFTERCALL_REFERENCE_DIR to the folder that holds eval/.");
}
const folder = join(process.env.AFTERCALL_REFERENCE_DIR, "eval");

export const scorer = (name) => import(pathToFileURL(join(folder, name)));

const { readSet } = await scorer("score-pii.mjs");
export const referenceSet = (name) => readSet(join(folder, `${name}.jsonl`));

/** Prints a figure, and fails the script if it misses its target. */
export function verdict(text, isMet) {
  console.log(`${text}: ${isMet ? "met" : "MISSED"}`);
  if (!isMet) process.exitCode = 1;
}
