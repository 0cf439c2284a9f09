import { conversationId } from "../../shared/call/id";
import { claim } from "../../shared/pipeline/admit";
import { startRun } from "../../shared/pipeline/runs";
import { findArrival } from "../../shared/storage/inbox";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { begin, erase, json, placesWith, runBatch, untilEnded } from "../support/review";

const startApp = useApp();

test("a batch reaches the rest of a file whose first conversations are erased, and brings none back", async () => {
  const app = await startApp();
  const conversations = ["1", "2", "3", "4", "5"].map((id) => ({ ...chat("Hello.", "My lantern is broken."), id }));
  const fileId = await app.upload("chats.json", { analysisInput: { conversations } });
  const ids = conversations.map((_, index) => conversationId(fileId, index + 1));
  for (const id of ids) await app.result(id);
  await erase(app, { ids: [ids[0], ids[1], ids[3]] });

  const { counts } = await runBatch(app, { prefix: "", options: { redaction: { terms: ["lantern"] } } });
  expect(counts).toMatchObject({ total: 1, succeeded: 1 });
  const { calls } = await json(app, "calls");
  expect(Object.fromEntries(calls.map(({ id, issue }) => [id, issue]))).toEqual({
    [ids[2]]: "My ******* is broken.",
    [ids[4]]: "My ******* is broken.",
  });
});

test("erasing the first conversation of a file that is not read yet loses none of the others", async () => {
  const app = await startApp();
  const table = ["conversation_id,customerId,speaker,text", "1,C1,agent,Hello.", "1,C1,customer,My marmalade is late."];
  table.push("2,C2,agent,Hello.", "2,C2,customer,My lantern is broken.");
  const metadata = { options: JSON.stringify({ input: { fields: ["customerId"] } }) };
  const fileId = await app.upload("chats.csv", table.join("\n"), { announce: false, metadata });

  const { counts } = await erase(app, { fields: { customerId: "C1" }, uploads: true });
  expect(counts).toEqual({ calls: 1, missing: 0, uploads: 0, keptUploads: 1 });
  expect(await app.result(conversationId(fileId, 2))).toMatchObject({
    status: "succeeded",
    fields: { customerId: "C2" },
  });
  expect(await placesWith(app, /marmalade/)).toEqual(["inbox/chats.csv"]);
});

test.each(["unknown", "queued"])("erasing by id the first of a file that is %s loses no other", async (state) => {
  const app = await startApp();
  const conversations = ["marmalade", "lantern"].map((id) => ({ ...chat("Hello.", `My ${id} is late.`), id }));
  const fileId = await app.upload("chats.json", { analysisInput: { conversations } }, { announce: false });
  const queued = state === "queued" && (await claim(app.services, await findArrival(app.account, "chats.json")));

  const view = await begin(app, "erasures", { ids: [fileId], uploads: true });
  await app.clock.advance(5000);
  if (queued) await startRun(app.services, queued);

  expect((await untilEnded(app, view)).counts).toEqual({ calls: 1, missing: 0, uploads: 0, keptUploads: 1 });
  expect((await app.record(conversationId(fileId, 2)))?.status).toBeDefined();
  expect((await app.result(conversationId(fileId, 2))).status).toBe("succeeded");
  expect(await placesWith(app, /marmalade/)).toEqual(["inbox/chats.json"]);
});
