import { createReadStream, existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import type { CallRecord } from "../../shared/call/record";
import { causeOf } from "../../shared/call/result";
import { indexCall } from "../../shared/review/call-index";
import type { Account } from "../../shared/storage/account";
import { writeStream } from "../../shared/storage/blobs";
import { callRows, readCall } from "../../shared/storage/calls";
import { audioBlob, writeResult } from "../../shared/storage/results";
import { readResultFiles } from "./result-files";

/** Copies results that `run` wrote into storage, as finished calls without an upload. */
export async function importResults(account: Account, paths: string[]): Promise<void> {
  for await (const { result, path, audioPath } of readResultFiles(paths)) {
    const { id, status, source } = result;
    const writtenAt = (await stat(path)).mtime.toISOString();
    const known = await readCall(account, id);
    // The folder knows nothing of what has been corrected here.
    if (known && (known.status === "deleted" || known.corrections || known.updatedAt >= writtenAt)) continue;

    const record: CallRecord = {
      id,
      run: known?.run ?? 1,
      status,
      stage: status === "succeeded" ? "done" : "inspect",
      kind: source.kind,
      fields: result.fields,
      error: causeOf(result),
      createdAt: known?.createdAt ?? writtenAt,
      updatedAt: writtenAt,
    };
    if (result.redactedAudio && existsSync(audioPath)) {
      await writeStream(audioBlob(account, id), createReadStream(audioPath), { contentType: "audio/wav" });
    }
    await writeResult(account, result);
    await indexCall(account, record, result);
    await callRows(account, id).put(id, record);
  }
}
