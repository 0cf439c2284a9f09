import type { BlobRequestConditions, BlockBlobClient } from "@azure/storage-blob";
import { type Result, resultSchema } from "../call/result";
import type { Account } from "./account";
import { readJson, type Weigh, writeJson } from "./blobs";

export const resultBlob = ({ containers }: Account, id: string): BlockBlobClient =>
  containers.results.getBlockBlobClient(`${id}.json`);

export const audioBlob = ({ containers }: Account, id: string): BlockBlobClient =>
  containers.results.getBlockBlobClient(`${id}.wav`);

export const readResult = (account: Account, id: string, weigh?: Weigh): Promise<Result | undefined> =>
  readJson(account.containers.results, resultBlob(account, id).name, weigh);

/** The schema is the list of allowed fields: parsing drops any other. */
export const writeResult = (account: Account, result: Result, conditions?: BlobRequestConditions): Promise<void> =>
  writeJson(account.containers.results, resultBlob(account, result.id).name, resultSchema.parse(result), conditions);
