import { startAzurite } from "../../local/azurite";
import { loadSettings } from "../../shared/settings";
import { createLayout, openAccount } from "../../shared/storage/account";
import { startNodeWorker, storeCall } from "../worker/rig";
import type { Finding } from "./finding";

const READERS = 3;
const id = "a".repeat(32);

/** Under the Functions library's own HTTP server, which does not wait for a reader. */
export async function measureStalledReaders(): Promise<Finding> {
  const azurite = await startAzurite();
  const account = openAccount(loadSettings({ AzureWebJobsStorage: azurite.connectionString }), undefined);
  await createLayout(account);
  await storeCall(account, id, { wav: Buffer.alloc(230e6) });
  const worker = await startNodeWorker(azurite.connectionString);
  try {
    (await worker.request("getAudio", { params: { id }, headers: { range: "bytes=0-9999999" } })).resume();
    const before = await worker.settled();
    const replies = [];
    for (let reader = 0; reader < READERS; reader++) replies.push(await worker.request("getAudio", { params: { id } }));
    const { peakBytes, heldBytes } = await worker.settled();
    for (const reply of replies) reply.destroy();
    return {
      measure: "The worker's peak memory with three stalled readers of a 230 MB WAV",
      target: "at most 10 MB more for each",
      measured:
        `${(peakBytes / 1e6).toFixed(0)} MB against ${(before.peakBytes / 1e6).toFixed(0)} MB; ` +
        `${(heldBytes / 1e3).toFixed(0)} KB unsent in a reply`,
      met: peakBytes - before.peakBytes <= READERS * 10e6,
    };
  } finally {
    await worker.stop();
    await azurite.stop();
  }
}
