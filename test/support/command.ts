import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { settingsSchema } from "../../shared/settings";

const CLI = join(__dirname, "..", "..", "dist", "cli.js");

/** Starts the built command, with none of the settings of whoever runs the tests. */
export function startCommand(args, { cwd = undefined, env = {} } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !(name in settingsSchema.shape));
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const exited = new Promise((resolve) => child.on("close", (code) => resolve({ code, ...output })));
  return { child, output, exited };
}

export const runCommand = (args, options = {}) => startCommand(args, options).exited;

/** Gives a function that makes a folder with the given files (bytes, text or values for JSON), removed after the tests. */
export function useFolders() {
  const made = [];
  afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  return (files = {}) => {
    const folder = mkdtempSync(join(tmpdir(), "aftercall-test-"));
    made.push(folder);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(
        join(folder, name),
        typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
      );
    }
    return folder;
  };
}

export async function eventually(look) {
  for (let tries = 0; tries < 600; tries++) {
    const found = await look();
    if (found) return found;
    await pause(100);
  }
  throw new Error("It never happened.");
}
