import { randomUUID } from "node:crypto";
import type { Account } from "../../shared/storage/account";

/** Does for Azurite what Event Grid does for Azure Storage: puts a BlobCreated event on the `uploads` queue. */
export async function announceUpload(account: Account, container: string, blobName: string): Promise<void> {
  const { url } = account.blobService.getContainerClient(container).getBlobClient(blobName);
  const event = {
    id: randomUUID(),
    topic: `/providers/Microsoft.Storage/storageAccounts/${account.blobService.accountName}`,
    subject: `/blobServices/default/containers/${container}/blobs/${blobName}`,
    eventType: "Microsoft.Storage.BlobCreated",
    eventTime: new Date().toISOString(),
    data: { api: "PutBlob", blobType: "BlockBlob", url },
    dataVersion: "",
    metadataVersion: "1",
  };
  await account.queue("uploads").sendMessage(Buffer.from(JSON.stringify(event)).toString("base64"));
}
