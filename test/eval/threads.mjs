// Scores the local `issue`, `resolution` and customer's ending on support threads.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { referenceSet, verdict } from "./reference.mjs";
import { resultOf } from "./result.mjs";

const ENDING_TARGET = 0.85;
const ROLES = { C: "customer", A: "agent" };

const [, ...blocks] = readFileSync(join(import.meta.dirname, "support-threads.txt"), "utf8")
  .trim()
  .split("\n\n");
const threads = blocks.map((block, number) => {
  const lines = block.split("\n").map((line) => [line[0], line.slice(3)]);
  const { I: issue, R: resolution, M: mood } = Object.fromEntries(lines);
  const turns = lines.flatMap(([mark, text]) => (ROLES[mark] ? { role: ROLES[mark], text } : []));
  return { id: `thread-${number}`, turns, issue, resolution, isUnhappy: mood === "unhappy" };
});

/** ROUGE-1 F1 from 0 to 100, with no stemming. */
function rouge(candidate, reference) {
  const [said, wanted] = [candidate, reference].map((text) => text.toLowerCase().match(/[a-z\d]+/g) ?? []);
  const count = (words, word) => words.filter((other) => other === word).length;
  const shared = [...new Set(said)].reduce((all, word) => all + Math.min(count(said, word), count(wanted, word)), 0);
  return (200 * shared) / (said.length + wanted.length);
}

const mean = (score) => threads.reduce((total, thread, index) => total + score(thread, index), 0) / threads.length;
const summaryOf = (result, wanted) => result.summaries?.find(({ aspect }) => aspect === wanted)?.text ?? "";

const checks = referenceSet("identity-checks");
const results = await Promise.all([...threads, ...checks].map(resultOf));

const BASELINES = {
  issue: ["the first turn", (turns) => turns[0]],
  resolution: ["the agent's last turn", (turns) => turns.findLast(({ role }) => role === "agent")],
};
for (const [aspect, [name, pick]] of Object.entries(BASELINES)) {
  const ours = mean((thread, index) => rouge(summaryOf(results[index], aspect), thread[aspect]));
  const quoted = mean((thread) => rouge(pick(thread.turns).text, thread[aspect]));
  verdict(
    `${aspect} of ${threads.length} threads, ROUGE-1 ${ours.toFixed(1)} (${name}: ${quoted.toFixed(1)})`,
    ours > quoted,
  );
}

const right = threads.filter(
  ({ isUnhappy }, index) => isUnhappy === (results[index].customerSentiment?.ending.label === "negative"),
).length;
verdict(
  `unhappy or not, ${right} of ${threads.length} (target ${100 * ENDING_TARGET}%)`,
  right >= ENDING_TARGET * threads.length,
);

// Nothing is resolved in these: each ends with the caller's question.
const resolved = results.slice(threads.length).filter((result) => summaryOf(result, "resolution")).length;
verdict(`identity checks with a resolution, ${resolved} of ${checks.length} (target 0)`, resolved === 0);
