import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startAzurite } from "../../local/azurite";
import { PROJECT_ROOT } from "../../local/host/project-root";
import { createLayout } from "../../shared/storage/account";
import { folderText } from "../support/folder-text";
import { accountAt } from "./small-app";

const root = mkdtempSync(join(tmpdir(), "aftercall-test-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Starts Azurite from a process that the test can kill. */
async function startInOtherProcess(options) {
  const launcher = JSON.stringify(join(PROJECT_ROOT, "dist", "local", "azurite"));
  const script = `require(${launcher}).startAzurite(${JSON.stringify(options)}).then((a) => console.log(a.connectionString))`;
  const parent = spawn(process.execPath, ["-e", script], { stdio: ["ignore", "pipe", "inherit"] });
  const connectionString = String(await once(parent.stdout, "data")).trim();
  const account = accountAt(connectionString);
  await createLayout(account);
  return { parent, account, connectionString };
}

test("reports each committed blob by its exact name, and no staged block", async () => {
  const created = [];
  const azurite = await startAzurite({ onBlobCreated: (...blob) => created.push(blob.join(":")) });
  try {
    const { inbox } = accountAt(azurite.connectionString).containers;
    await inbox.create();
    const whole = inbox.getBlockBlobClient("märz/通话 #1+50%25?.wav");
    await whole.upload("a", 1);
    await inbox.getBlockBlobClient("unfinished").stageBlock("AAAA", "a", 1);
    await inbox.getBlockBlobClient("blocks").stageBlock("AAAA", "a", 1);
    await inbox.getBlockBlobClient("blocks").commitBlockList(["AAAA"]);
    await expect(whole.upload("b", 1, { conditions: { ifNoneMatch: "*" } })).rejects.toThrow();
    await inbox.getBlobClient("copy").beginCopyFromURL(inbox.getBlobClient("blocks").url);
    while (!created.includes("inbox:copy")) await sleep(10);
    expect(created).toEqual(["inbox:märz/通话 #1+50%25?.wav", "inbox:blocks", "inbox:copy"]);
  } finally {
    await azurite.stop();
  }
});

test("a directory that is not kept goes even when the parent is killed", async () => {
  const directory = join(root, "passing");
  const { parent, account } = await startInOtherProcess({ directory });
  await account.containers.inbox.uploadBlockBlob("call", "raw", 3);
  expect(existsSync(directory)).toBe(true);
  parent.kill("SIGKILL");
  for (let tries = 0; tries < 600 && existsSync(directory); tries++) await sleep(50);
  expect(existsSync(directory)).toBe(false);
});

test("a kept directory has one user at a time, and survives a kill with its data, key and ports", async () => {
  const options = { directory: join(root, "kept"), keep: true };
  const { parent, account, connectionString } = await startInOtherProcess(options);
  const refusal = await startAzurite(options).catch((error) => error.message);
  await account.containers.inbox.uploadBlockBlob("call", "raw", 3);
  await account.tables.calls.createEntity({ partitionKey: "p", rowKey: "r", stage: "redact" });
  await account.queue("uploads").sendMessage("event");
  parent.kill("SIGKILL");
  expect(refusal).toMatch(/Another Aftercall is using .*--data/);

  const second = await startAzurite(options);
  try {
    expect(second.connectionString).toBe(connectionString);
    expect(String(await account.containers.inbox.getBlobClient("call").downloadToBuffer())).toBe("raw");
    expect(await account.tables.calls.getEntity("p", "r")).toMatchObject({ stage: "redact" });
    expect((await account.queue("uploads").peekMessages()).peekedMessageItems[0].messageText).toBe("event");
    if (process.platform !== "win32") expect(statSync(join(options.directory, "access.json")).mode & 0o077).toBe(0);
  } finally {
    await second.stop();
  }

  const squatter = createServer().listen(Number(new URL(account.blobService.url).port), "127.0.0.1");
  const third = await startAzurite(options).finally(() => squatter.close());
  try {
    expect(third.connectionString).not.toBe(connectionString);
    expect(await accountAt(third.connectionString).containers.inbox.getBlobClient("call").exists()).toBe(true);
  } finally {
    await third.stop();
  }
});

test("what was deleted is in no file of a kept directory once it has stopped, and the rest is whole", async () => {
  const options = { directory: join(root, "scrubbed"), keep: true };
  const first = await startAzurite(options);
  const account = accountAt(first.connectionString);
  await createLayout(account);
  const { inbox } = account.containers;
  const put = (name, text) => inbox.uploadBlockBlob(name, text, text.length);
  const long = "staying ".repeat(300_000);

  await put("first", "staying 1");
  await put("erased-name", "erased blob ".repeat(200_000));
  await put("long", long);
  await put("overwritten", "erased version");
  await put("overwritten", "staying 2");
  const blocks = inbox.getBlockBlobClient("blocks");
  await blocks.stageBlock("AAAA", "staying ", 8);
  await blocks.stageBlock("BBBB", "erased block", 12);
  await blocks.stageBlock("CCCC", "3", 1);
  await blocks.commitBlockList(["AAAA", "CCCC"]);
  await inbox.getBlockBlobClient("erased-unfinished").stageBlock("AAAA", "erased upload", 13);
  await inbox.deleteBlob("erased-name");
  const { messageId, popReceipt } = await account.queue("uploads").sendMessage("erased message");
  await account.queue("uploads").sendMessage("staying 4");
  await account.queue("uploads").deleteMessage(messageId, popReceipt);
  await account.tables.calls.createEntity({ partitionKey: "p", rowKey: "r", name: "erased row" });
  await account.tables.calls.deleteEntity("p", "r");
  expect(folderText(options.directory)).toContain("erased blob");
  await first.stop();

  expect(folderText(options.directory).match(/erased.\w+/)).toBeNull();
  const second = await startAzurite(options);
  try {
    const { containers, queue } = accountAt(second.connectionString);
    const read = async (name) => String(await containers.inbox.getBlobClient(name).downloadToBuffer());
    const texts = await Promise.all(["first", "overwritten", "blocks"].map(read));
    const [{ messageText }] = (await queue("uploads").peekMessages()).peekedMessageItems;
    expect([...texts, messageText]).toEqual([1, 2, 3, 4].map((number) => `staying ${number}`));
    expect((await read("long")) === long).toBe(true);
  } finally {
    await second.stop();
  }
});
