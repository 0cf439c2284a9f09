import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { BlobServiceClient } from "@azure/storage-blob";
import { chat } from "../support/chat";
import { eventually, runCommand, startCommand, useFolders } from "../support/command";
import { folderText } from "../support/folder-text";

const folderWith = useFolders();
const CHAT = Buffer.from(JSON.stringify(chat("Hello.", "Call me on 020 7946 0958.")));

const running = [];
afterEach(() => Promise.all(running.splice(0).map(({ child, exited }) => (child.kill("SIGINT"), exited))));

async function serve(data, ...flags) {
  const command = startCommand(["serve", "--port", "0", "--data", data, ...flags]);
  running.push(command);
  const [connection] = await eventually(() => /DefaultEndpointsProtocol=\S+/.exec(command.output.stdout));
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(command.output.stdout);
  const storage = BlobServiceClient.fromConnectionString(connection, { retryOptions: { maxTries: 1 } });
  const post = async (name) => (await fetch(`${origin}/api/calls?name=${name}`, { method: "POST", body: CHAT })).json();
  const result = (id) =>
    eventually(async () => {
      const response = await fetch(`${origin}/api/calls/${id}/result`);
      return response.ok && response.json();
    });
  return { ...command, origin, storage, post, result };
}

test("it takes uploads and posts, answers only its own origin, and Ctrl-C stops its storage too", async () => {
  const { origin, storage, post, result, child, exited, output } = await serve(folderWith());

  await storage.getContainerClient("inbox").getBlockBlobClient("uploaded.json").uploadData(CHAT);
  const [, uploaded] = await eventually(() => /call\.admitted","callId":"(\w+)/.exec(output.stderr));
  expect(await result(uploaded)).toMatchObject({ status: "succeeded", source: { name: "uploaded.json" } });
  expect(await result((await post("posted.json")).id)).toMatchObject({ status: "succeeded" });

  const statusWith = async (headers) =>
    (await once(get(`${origin}/api/calls/${uploaded}`, { headers }), "response"))[0].resume().statusCode;
  const asked = [
    { origin },
    { host: "localhost" },
    { host: "calls.example" },
    { host: "127.0.0.1.example" },
    { origin: "https://calls.example" },
    { origin: "null" },
  ];
  expect(await Promise.all(asked.map(statusWith))).toEqual([200, 200, 403, 403, 403, 403]);

  child.kill("SIGINT");
  expect((await exited).code).toBe(0);
  await expect(storage.getProperties()).rejects.toMatchObject({ code: "ECONNREFUSED" });
});

test("a call that is deleted just before it stops is in no daily file of its folder", async () => {
  const data = folderWith();
  const { origin, post, result, child, exited } = await serve(data);
  const [deleted, erased] = [await result((await post("marmalade.json")).id), await result((await post("b.json")).id)];
  // An erasure writes the daily files, for which there is otherwise a minute to wait.
  const body = JSON.stringify({ ids: [erased.id] });
  const report = (await fetch(`${origin}/api/erasures`, { method: "POST", body })).headers.get("location");
  await eventually(async () => (await (await fetch(report)).json()).status === "completed");

  await fetch(`${origin}/api/calls/${deleted.id}`, { method: "DELETE" });
  child.kill("SIGINT");
  await exited;
  // Parquet keeps each column's least and greatest value uncompressed. The upload's name is in base64.
  expect(folderText(data).includes("marmalade")).toBe(false);
});

test("a result that its sidecar has corrected takes the place of the one that was copied in before", async () => {
  const cwd = folderWith({ "in/chat.json": chat("How can I help?", "My marmalade is late.") });
  const run = async () => (await runCommand(["run", "in", "--out", "out"], { cwd })).stdout;
  async function issuesServed() {
    await run();
    const { origin, child, exited } = await serve(join(cwd, "data"), "--results", join(cwd, "out"));
    const { calls } = await (await fetch(`${origin}/api/calls`)).json();
    child.kill("SIGINT");
    await exited;
    return calls.map(({ issue }) => issue);
  }
  expect(await issuesServed()).toEqual(["My marmalade is late."]);

  const corrections = { mask: [{ turnId: "2", offset: 3, length: 9 }] };
  writeFileSync(join(cwd, "in", "chat.json.aftercall.json"), JSON.stringify({ corrections }));
  expect(await issuesServed()).toEqual(["My ********* is late."]);
  expect(folderText(join(cwd, "data")).includes("marmalade")).toBe(false);
  expect(await run()).toContain("1 skipped");
});

test("killed in the middle of a call, it finishes the call at its next start", async () => {
  const data = folderWith();
  const first = await serve(data);
  const { id } = await first.post("chat.json");
  first.child.kill("SIGKILL");
  await once(first.child, "exit");

  const second = await serve(data);
  expect((await second.result(id)).status).toBe("succeeded");
  expect(second.output.stderr).toContain("call.resumed");
});
