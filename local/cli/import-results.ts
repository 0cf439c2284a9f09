import { createReadStream, existsSync } from "node:fs";
import type { Platform } from "../../shared/platform";
import { indexCall } from "../../shared/review/call-index";
import { forgetCalls } from "../../shared/review/topics/stored";
import { writeStream } from "../../shared/storage/blobs";
import { callRows, readCall } from "../../shared/storage/calls";
import { audioBlob, writeResult } from "../../shared/storage/results";
import { recordOf } from "./folder-rows";
import { readResultFiles } from "./result-files";

/** Copies results that `run` wrote into storage, as finished calls without an upload. */
export async function importResults({ account, settings }: Platform, paths: string[]): Promise<void> {
  for await (const file of readResultFiles(paths)) {
    const { result, audioPath } = file;
    const { id } = result;
    const written = await recordOf(file);
    const known = await readCall(account, id);
    // The folder knows nothing of what has been corrected here.
    if (known && (known.status === "deleted" || known.corrections || known.updatedAt >= written.updatedAt)) continue;

    const record = known ? { ...written, run: known.run, createdAt: known.createdAt } : written;
    if (result.redactedAudio && existsSync(audioPath)) {
      await writeStream(audioBlob(account, id), createReadStream(audioPath), { contentType: "audio/wav" });
    }
    await writeResult(account, result);
    await indexCall(account, record, result, settings.AFTERCALL_TIME_ZONE);
    if (known && result.corrections) await forgetCalls(account, [id]);
    await callRows(account, id).put(id, record);
  }
}
