import { stat } from "node:fs/promises";
import type { CallRecord } from "../../shared/call/record";
import { causeOf } from "../../shared/call/result";
import { cardOf } from "../../shared/review/card";
import { type CallRow, rowOf } from "../../shared/review/store/row";
import { loadSettings } from "../../shared/settings";
import { readResultFiles, type ResultFile } from "./result-files";

/** No other setting bears on a folder of results, so none can be wrong for it. */
export const timeZone = (): string =>
  loadSettings({ AFTERCALL_TIME_ZONE: process.env.AFTERCALL_TIME_ZONE }).AFTERCALL_TIME_ZONE;

/** A result file as a finished call, which arrived when the file was written. */
export async function recordOf({ result, path }: ResultFile): Promise<CallRecord> {
  const { id, status, source } = result;
  const writtenAt = (await stat(path)).mtime.toISOString();
  const stage = status === "succeeded" ? "done" : "inspect";
  return {
    id,
    run: 1,
    status,
    stage,
    kind: source.kind,
    fields: result.fields,
    error: causeOf(result),
    createdAt: writtenAt,
    updatedAt: writtenAt,
  };
}

/** The rows that a store would have for these files, by their paths. */
export async function folderRows(
  paths: string[],
  { zone, searchable = false, onDamaged }: { zone: string; searchable?: boolean; onDamaged: () => void },
): Promise<Map<string, CallRow>> {
  const rows = new Map<string, CallRow>();
  for await (const file of readResultFiles(paths, onDamaged)) {
    const row = rowOf(cardOf(await recordOf(file), file.result, zone), file.result);
    rows.set(file.path, searchable ? row : { ...row, words: undefined });
  }
  return rows;
}

/** A folder may hold a call twice, as `run` wrote it and as storage did. */
export const eachCallOnce = (rows: Map<string, CallRow>): CallRow[] => [
  ...new Map([...rows.values()].map((row) => [row.id, row])).values(),
];
