import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { chat } from "../support/chat";
import { runCommand, useFolders } from "../support/command";

const folderWith = useFolders();
const CHAT = chat("Hello.", "Call me on 020 7946 0958.");
const LONG_NAME = `${"长".repeat(83)}.json`;

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .map((name) => name.replaceAll("\\", "/"))
    .sort();
const readResult = (cwd, name) => JSON.parse(readFileSync(join(cwd, "out", `${name}.result.json`), "utf8"));

test("every input gets a result, a bad one harms no other, and no raw copy is left", async () => {
  const cwd = folderWith({
    "in/a.json": CHAT,
    "in/a.json.aftercall.json": { fields: { queue: "bills" } },
    "in/sub/a.json": CHAT,
    "in/two.json": { analysisInput: { conversations: [CHAT, chat("Only this.")] } },
    "in/empty.wav": "",
    "in/odd.json": CHAT,
    "in/odd.json.aftercall.json": "{",
    [`in/${LONG_NAME}`]: CHAT,
    "in/.DS_Store": "x",
    "in/Thumbs.db": "x",
    "x/same.json": CHAT,
    "y/same.json": CHAT,
  });
  const temporary = folderWith();
  const env = { TMPDIR: temporary, TEMP: temporary };
  const { code, stdout, stderr } = await runCommand(["run", "in", "x/same.json", "y"], { cwd, env });

  expect(code).toBe(1);
  expect(stdout).toMatch(/^7 succeeded, 0 partial, 2 failed/);
  expect(stderr).toMatch(/empty\.wav: failed\. .*empty/);
  expect(filesIn(join(cwd, "out"))).toEqual([
    ...["a.json", "empty.wav", "odd.json", "sub/a.json", "two.json#2", "two.json", "x/same.json", "y/same.json"].map(
      (name) => `${name}.result.json`,
    ),
    expect.stringMatching(/^长+~[\da-f]{8}\.result\.json$/),
  ]);
  expect(readResult(cwd, "a.json")).toMatchObject({
    fields: { queue: "bills" },
    turns: [{}, { text: "Call me on *************." }],
  });
  expect(readResult(cwd, "two.json#2")).toMatchObject({
    source: { name: "two.json", conversation: { number: 2, of: 2 } },
    turns: [{ text: "Only this." }],
  });
  expect(readdirSync(temporary)).toEqual([]);
});

test("a current result is skipped until its file or the options change, or --force", async () => {
  const cwd = folderWith({
    "in/a.json": CHAT,
    "in/b.json": CHAT,
    "options.json": { redaction: { maskCharacter: "#" } },
  });
  const report = async (...flags) => (await runCommand(["run", "in", "--out", "in/out", ...flags], { cwd })).stdout;

  expect(await report()).toMatch(/^2 succeeded, 0 partial, 0 failed, in/);
  writeFileSync(join(cwd, "in", "b.json"), JSON.stringify(chat("Something else.")));
  expect(await report()).toMatch(/^1 succeeded.* 1 skipped/);
  const atOnce = await Promise.all([report("--force"), report("--options", "options.json", "--show")]);
  expect(atOnce[0]).toMatch(/^2 succeeded/);
  expect(atOnce[1]).toContain("Call me on #############.");
});

test.each([
  [["run"], {}, /missing required argument/],
  [["run", "a.json", "--fast"], {}, /unknown option/],
  [["run", "a.json", "nowhere"], {}, /Cannot read nowhere: there is no such file/],
  [["run", "a.json", "--options", "a.json"], {}, /options in a\.json are not valid/],
  [["run", "a.json", "--out", "a.json"], {}, /Cannot write to a\.json/],
  [["serve", "--port", "http"], {}, /Expected a number/],
  [
    ["run", "a.json"],
    { SPEECH_ENDPOINT: "http://speech.example", LANGUAGE_KEY: "k" },
    /SPEECH_ENDPOINT: .*https[^]*LANGUAGE_ENDPOINT: Needed/,
  ],
])("%j with %j exits 2 before any work", async (args, env, message) => {
  const cwd = folderWith({ "a.json": CHAT });
  expect(await runCommand(args, { cwd, env })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual(["a.json"]);
});

test("--version and --help", async () => {
  expect(await runCommand(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await runCommand(["run", "--help"])).toMatchObject({ code: 0, stdout: expect.stringContaining("--force") });
});
