// Real calls whose words and times are known, through `aftercall run`, in stereo and mixed to mono.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const folder = join(process.env.AFTERCALL_REFERENCE_DIR, "eval");
let scores;

beforeAll(async () => {
  const scorer = await import(pathToFileURL(join(folder, "score-calls.mjs")).href);
  scores = scorer.scoreCalls(join(folder, "calls"));
  console.log(
    Object.entries(scores)
      .map(([layout, score]) => `${layout}: ${scorer.describe(score)}`)
      .join("\n"),
  );
}, 600_000);

describe.each(["stereo", "mono"])("in %s", (layout) => {
  test("every personal word is silent", () => {
    expect(scores[layout].details).toBeGreaterThan(0);
    expect(scores[layout].silent).toBe(scores[layout].details);
  });

  test.each([
    ["audible", 0.85],
    ["readable", 0.77],
    ["speakers", 0.88],
  ])("%s reaches %d", (figure, target) => expect(scores[layout][figure]).toBeGreaterThanOrEqual(target));
});
