import { readFileSync } from "node:fs";
import { join } from "node:path";
import { systemClock } from "../../shared/clock";
import { completion, startLlm } from "../simulators/llm";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { runCommand, useFolders } from "../support/command";

const startApp = useApp();
const makeFolder = useFolders();
let llm;
afterEach(() => llm.close());

const CALL = chat("What is the card number?", "It is 4111 1111 1111 1111.", "I will refund the kettle.");

test("aftercall run summarizes, classifies and answers, and the model sees redacted text only", async () => {
  llm = await startLlm({ clock: systemClock, key: "PRIVATE-KEY" });
  const cwd = makeFolder({
    "in/call.json": CALL,
    "in/policy.md": "Kettles that leak are refunded. Write to returns@example.com.",
    "options.json": {
      summaries: { aspects: ["issue", "actionItems"], document: ["abstractive"] },
      classification: { labels: ["Returns", "Billing"] },
      analyses: { questions: ["Was a refund promised?"] },
    },
  });
  const run = await runCommand(["run", "in", "--out", "out", "--options", "options.json"], { cwd, env: llm.settings });
  const [call, policy] = ["call.json", "policy.md"].map((name) =>
    JSON.parse(readFileSync(join(cwd, "out", `${name}.result.json`), "utf8")),
  );

  expect(run.code).toBe(0);
  expect(call).toMatchObject({
    summaries: [{ aspect: "issue", contexts: [{ turnId: "1" }] }, { aspect: "actionItems" }],
    classes: [{ category: "Returns" }],
    answers: [{ question: "Was a refund promised?", answer: "A simulated finding." }],
  });
  const byLlm = call.tasks.filter(({ engine }) => engine === "llm").map(({ name }) => name);
  expect(byLlm).toEqual(["summarize", "classify", "answer"]);
  expect(policy.summaries).toMatchObject([{ aspect: "abstractive" }]);
  expect(JSON.stringify(llm.asked)).toContain("refund the kettle");
  expect(JSON.stringify([llm.asked, run])).not.toMatch(/4111|returns@|PRIVATE/);
});

test("a refusal makes the result partial and is kept nowhere, and a retry mends it", async () => {
  llm = await startLlm({ clock: systemClock });
  llm.inject({ kind: "throttle", retryAfter: 30 });
  llm.inject({ kind: "reply", reply: completion({ content: null, refusal: "PRIVATE" }) });
  const app = await startApp({ env: llm.settings });
  const result = await app.process("call.json", CALL);

  expect(result.status).toBe("partial");
  expect(result.summaries ?? []).toEqual([]);
  expect(result.tasks).toContainEqual(
    expect.objectContaining({
      name: "summarize",
      engine: "llm",
      error: expect.objectContaining({ code: "llm-refused" }),
    }),
  );
  expect([app.traces(), await app.containerText("work"), JSON.stringify(result)].join()).not.toContain("PRIVATE");
  expect((await app.retry(result.id)).summaries).toHaveLength(5);
});
