import { sweep } from "../../shared/pipeline/sweep";
import { loadSettings } from "../../shared/settings";
import { openAccount } from "../../shared/storage/account";
import { listNames } from "../../shared/storage/blobs";
import { useApp } from "../support/app";
import { chat } from "../support/chat";

const startApp = useApp();
const CHAT = chat("Hello.", "My parcel is late.");

const lost = (blob) => ({
  subject: `/blobServices/default/containers/inbox/blobs/${blob}`,
  eventType: "Microsoft.Storage.BlobCreated",
  data: { api: "PutBlob" },
  deadLetterReason: "MaxDeliveryAttemptsExceeded",
});

/** Event Grid writes lists of events, under the subscription's name and the hour. */
async function startWithLetters(...letters) {
  const app = await startApp();
  const container = app.account.blobService.getContainerClient("dead-letters");
  await container.deleteIfExists();
  await container.create();
  for (const [index, letter] of letters.entries()) {
    const text = typeof letter === "string" ? letter : JSON.stringify(letter);
    await container.getBlockBlobClient(`UPLOADS/2030/1/1/5/${index}.json`).uploadData(Buffer.from(text));
  }
  return { app, left: () => listNames(container, "") };
}

test("a dead-lettered event is admitted by the next sweep, however far its blob is from the cursor", async () => {
  const { app, left } = await startWithLetters([lost("y"), lost("gone"), "no event", lost("z 客户")], "{ cut off");
  for (const name of ["a", "b", "c"]) await app.upload(`${name}/.DS_Store`, "x", { announce: false });
  const ids = [await app.upload("y", CHAT, { announce: false }), await app.upload("z 客户", CHAT, { announce: false })];

  await sweep(app.services, 2);
  for (const id of ids) expect((await app.result(id, { limitMs: 60_000 })).status).toBe("succeeded");
  expect(await left()).toEqual([]);
  expect(app.logs.filter(({ event }) => event === "dead-letter.unreadable")).toHaveLength(2);
});

test("a dead letter stays until its uploads are admitted", async () => {
  const { app, left } = await startWithLetters([lost("z")]);
  await app.upload("a/.DS_Store", "x", { announce: false });
  await app.upload("b/.DS_Store", "x", { announce: false });
  const id = await app.upload("z", CHAT, { announce: false });
  jest.spyOn(app.account.tables.calls, "createEntity").mockRejectedValueOnce(new Error("Storage is down."));

  await sweep(app.services, 1);
  expect(await left()).toHaveLength(1);
  await sweep(app.services, 1);
  expect([(await app.result(id)).status, await left()]).toEqual(["succeeded", []]);
});

test("they are read from the account that the settings name", () => {
  const url = "http://127.0.0.1:1/other/dead-letters";
  const settings = loadSettings({ AzureWebJobsStorage: "UseDevelopmentStorage=true", AFTERCALL_DEAD_LETTERS_URL: url });
  expect(openAccount(settings, { getToken: jest.fn() }).deadLetters.url).toBe(url);
});
