import { readFileSync } from "node:fs";
import { join } from "node:path";
import { wav } from "../audio/recordings";
import { runCommand, useFolders } from "../support/command";

const folderWith = useFolders();
// Silence needs no recogniser.
const silence = (seconds) => wav([Array(8000 * seconds).fill(0)]);

test("run writes a call of two legs under both names, counts it once, and takes a lone leg at once", async () => {
  const cwd = folderWith({
    "in/a-in.wav": silence(2),
    "in/a-in.wav.aftercall.json": { fields: { queue: "sales" }, options: { input: { legWaitMinutes: 0 } } },
    "in/a-out.wav": silence(1),
    "in/b-in.sln": Buffer.alloc(16_000),
  });
  const read = (name) => readFileSync(join(cwd, "out", name));
  const resultOf = (name) => JSON.parse(read(`${name}.result.json`).toString());

  expect((await runCommand(["run", "in"], { cwd })).stdout).toContain("2 succeeded, 0 partial, 0 failed");
  expect(resultOf("a-in.wav")).toMatchObject({ durationMs: 2000, fields: { queue: "sales" } });
  expect(resultOf("a-out.wav")).toEqual(resultOf("a-in.wav"));
  for (const name of ["a-in.wav", "a-out.wav"]) expect(read(`${name}.redacted.wav`).readUInt16LE(22)).toBe(2);
  expect(resultOf("b-in.sln").warnings.map(({ code }) => code)).toContain("one-leg");

  expect((await runCommand(["run", "in"], { cwd })).stdout).toContain("2 skipped");
  const { stdout } = await runCommand(["export", "out", "--format", "jsonl"], { cwd });
  expect(stdout.trim().split("\n")).toHaveLength(2);
});
