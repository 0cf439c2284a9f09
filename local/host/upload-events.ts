import { randomUUID } from "node:crypto";
import type { Account } from "../../shared/storage/account";
import { unlessMissing } from "../../shared/storage/status";

/** Does for Azurite what Event Grid does for Azure Storage: puts a BlobCreated event on the `uploads` queue. */
export async function announceUpload(account: Account, container: string, blobName: string): Promise<void> {
  const blob = account.blobService.getContainerClient(container).getBlobClient(blobName);
  const eTag = (await unlessMissing(blob.getProperties()))?.etag?.replaceAll('"', "");
  const event = {
    id: randomUUID(),
    topic: `/providers/Microsoft.Storage/storageAccounts/${account.blobService.accountName}`,
    subject: `/blobServices/default/containers/${container}/blobs/${blobName}`,
    eventType: "Microsoft.Storage.BlobCreated",
    eventTime: new Date().toISOString(),
    data: { api: "PutBlob", blobType: "BlockBlob", eTag, url: blob.url },
    dataVersion: "",
    metadataVersion: "1",
  };
  await account.queue("uploads").sendMessage(Buffer.from(JSON.stringify(event)).toString("base64"));
}
