import { conversationId } from "../../shared/call/id";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { erase, json, runBatch } from "../support/review";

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
