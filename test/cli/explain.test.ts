import { readdirSync } from "node:fs";
import { runCommand, useFolders } from "../support/command";

const folderWith = useFolders();

const CHAT = [
  "Agent: What is your PIN?",
  "Customer: It is 5120.",
  "Agent: How can I help?",
  "Customer: Flight 1287 of Project Heron is late.\u001b[2J",
  "Customer: Mi contraseña es girasol, y no puedo entrar en la cuenta.",
].join("\n");

test("each mask is printed with its rule, each suspect with its reason, and nothing is stored", async () => {
  const cwd = folderWith({ "chat.txt": CHAT, "options.json": { redaction: { terms: ["Project Heron"] } } });
  const { code, stdout } = await runCommand(["explain", "chat.txt", "--options", "options.json"], {
    cwd,
    env: { TMPDIR: cwd },
  });
  expect(code).toBe(0);
  expect(stdout).toContain("customer (en): It is ****.");
  expect(stdout).toMatch(/masked "5120" as Password: \w+/);
  expect(stdout).toContain('kept   "1287": number of a flight');
  expect(stdout).toContain('masked "Project Heron" as Custom: your redaction.terms');
  expect(stdout).toMatch(/\(es\): .*\n +masked "girasol" as Password: after its label/);
  expect(stdout).not.toContain("\u001b");
  expect(readdirSync(cwd).sort()).toEqual(["chat.txt", "options.json"]);
});

test.each([
  ["a missing file", "none.txt", 2, "Cannot read none.txt: there is no such file or folder."],
  ["a folder", ".", 2, "it is not a file"],
  ["a language that nothing reads", "it.txt", 1, "not in a language that the local redaction rules read"],
])("%s is refused with its cause", async (_, name, exitCode, cause) => {
  const cwd = folderWith({ "it.txt": "Buongiorno, vorrei sapere dove si trova il mio pacco, per favore." });
  const { code, stderr } = await runCommand(["explain", name], { cwd });
  expect([code, stderr]).toEqual([exitCode, expect.stringContaining(cause)]);
});
