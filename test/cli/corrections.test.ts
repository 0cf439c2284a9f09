import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chat } from "../support/chat";
import { runCommand, useFolders } from "../support/command";

const folderWith = useFolders();

test("run does a file again when its sidecar gains a correction", async () => {
  const cwd = folderWith({
    "in/chat.json": chat("How can I help?", "My marmalade is late.", "I have sent the marmalade."),
  });
  async function run() {
    expect((await runCommand(["run", "in", "--out", "out"], { cwd })).code).toBe(0);
    return readFileSync(join(cwd, "out", "chat.json.result.json"), "utf8");
  }
  expect(await run()).toContain("marmalade");

  const corrections = { mask: [{ turnId: "2", offset: 3, length: 9 }], swapRoles: true };
  writeFileSync(join(cwd, "in", "chat.json.aftercall.json"), JSON.stringify({ corrections }));
  const corrected = await run();
  expect(corrected).not.toMatch(/marmalade/i);
  expect(JSON.parse(corrected)).toMatchObject({
    turns: [{ role: "customer" }, { entities: [{ foundBy: ["reviewer"] }] }, { text: "I have sent the *********." }],
    corrections: [{ kind: "mask" }, { kind: "swapRoles" }],
  });
});
