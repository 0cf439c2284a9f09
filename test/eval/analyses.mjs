// Scores the local `issue` summary and the inference of roles on labelled consultations, through the built CLI.
// Usage, after a build: AFTERCALL_REFERENCE_DIR=... node test/eval/analyses.mjs
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ISSUE_TARGET = 0.85;
const ROLES_TARGET = 0.95;
const CLI = join(import.meta.dirname, "..", "..", "dist", "cli.js");

/** Words that a summary could share with any complaint. */
const NOT_CONTENT = new Set(
  `about after also and any are bad been bit but can couple day days don't feel feeling few for from get got had has have
  haven't having i'm i've it's just last lately like lot much not past quite really since some terrible that the there think
  this very was week weeks when with`.split(/\s+/),
);

const wordsOf = (text) =>
  text
    .toLowerCase()
    .replaceAll("’", "'")
    .match(/[\p{L}']+/gu) ?? [];
const stemsOf = (words) =>
  words.filter((word) => word.length > 2 && !NOT_CONTENT.has(word)).map((word) => word.slice(0, 5));

/** A summary hits when its first 60 words share a content word, by its first five letters, with the label. */
function hits(result, label) {
  const summary = result?.summaries?.find(({ aspect }) => aspect === "issue")?.text ?? "";
  const said = new Set(stemsOf(wordsOf(summary).slice(0, 60)));
  return stemsOf(wordsOf(label)).some((stem) => said.has(stem));
}

const rolesAreRight = (result, turns) =>
  result?.roleSource === "inferred" && turns.every(({ role }, index) => result.turns[index]?.role === role);

/** Writes each conversation with its roles, and again with neutral ids that are dealt out in turn to either role. */
function writeInputs(folder, set) {
  mkdirSync(folder);
  for (const [number, { turns }] of set.entries()) {
    const speakers = {
      given: (role) => ({ participantId: role, role }),
      bare: (role) => ({ participantId: (role === "agent") === (number % 2 === 0) ? "1" : "2" }),
    };
    for (const [variant, speaker] of Object.entries(speakers)) {
      const conversationItems = turns.map(({ role, text }, index) => ({
        id: String(index + 1),
        ...speaker(role),
        text,
      }));
      const conversation = { id: "1", language: "en", modality: "text", conversationItems };
      writeFileSync(join(folder, `${variant}-${number}.json`), JSON.stringify(conversation));
    }
  }
}

function judge(set) {
  const work = mkdtempSync(join(tmpdir(), "aftercall-eval-"));
  try {
    writeInputs(join(work, "in"), set);
    writeFileSync(join(work, "options.json"), JSON.stringify({ summaries: { engine: "local" } }));
    const flags = ["--out", join(work, "out"), "--options", join(work, "options.json")];
    const run = spawnSync(process.execPath, [CLI, "run", join(work, "in"), ...flags], { encoding: "utf8" });
    if (run.status !== 0) console.error(run.stderr);
    const resultOf = (name) => {
      const path = join(work, "out", `${name}.json.result.json`);
      return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
    };
    return set.map(({ issue, turns }, number) => ({
      issue: hits(resultOf(`given-${number}`), issue),
      roles: rolesAreRight(resultOf(`bare-${number}`), turns),
      // Every third conversation is kept out of sight while the rules are worked on.
      heldOut: number % 3 === 2,
    }));
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

function report(title, verdicts, measure, target) {
  const tally = (some) => `${some.filter((verdict) => verdict[measure]).length}/${some.length}`;
  const share = verdicts.filter((verdict) => verdict[measure]).length / verdicts.length;
  const heldOut = tally(verdicts.filter((verdict) => verdict.heldOut));
  console.log(
    `${title}: ${tally(verdicts)}, ${(100 * share).toFixed(1)}% (held-out third ${heldOut}; target ${100 * target}%)`,
  );
  if (!(share >= target)) process.exitCode = 1;
}

const reference = process.env.AFTERCALL_REFERENCE_DIR;
if (!reference) {
  console.error("Set AFTERCALL_REFERENCE_DIR to the folder that holds the labelled conversations.");
  process.exit(2);
}
const lines = readFileSync(join(reference, "eval", "consultations.jsonl"), "utf8")
  .trim()
  .split("\n");
const verdicts = judge(lines.map((line) => JSON.parse(line)));
report("issue hits", verdicts, "issue", ISSUE_TARGET);
report("roles inferred", verdicts, "roles", ROLES_TARGET);
