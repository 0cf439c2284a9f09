import { pipeline } from "node:stream/promises";
import { EXPORT_FORMATS, type ExportFormat } from "../../shared/review/export";
import type { ExportedCall } from "../../shared/review/export-columns";
import { fieldsOf, fieldsQuerySchema } from "../../shared/review/fields";
import { whereOf } from "../../shared/review/filter";
import { withRows } from "../../shared/review/store/calls";
import { type FilterFlags, queryFrom } from "./filter-flags";
import { eachCallOnce, folderRows, timeZone } from "./folder-rows";
import { findResultFiles, readResultFiles } from "./result-files";
import { UsageError } from "./usage-error";

export interface ExportFlags extends FilterFlags {
  format: ExportFormat;
}

export async function exportResults(folder: string, { format, ...flags }: ExportFlags): Promise<number> {
  if (format === "parquet" && process.stdout.isTTY) {
    throw new UsageError("Parquet is not text. Send it to a file, as in: > calls.parquet");
  }
  const filter = queryFrom(fieldsQuerySchema, flags);
  const zone = timeZone();
  let exitCode = 0;
  const onDamaged = (): void => void (exitCode = 1);

  // Topics and the columns of fields are known only when every result has been read once.
  const rows = await folderRows(await findResultFiles(folder), { zone, searchable: Boolean(filter.q), onDamaged });
  const { fieldNames, topics } = await withRows(eachCallOnce(rows), zone, async (calls) => {
    const { where, parameters } = whereOf(filter, calls);
    const chosen = await calls.query<{ id: string; topicId?: string }>(
      `SELECT id, topicId FROM calls WHERE ${where}`,
      parameters,
    );
    return {
      fieldNames: (await fieldsOf(calls, filter)).map(({ name }) => name),
      topics: new Map(chosen.map(({ id, topicId }) => [id, topicId && calls.topics.labelOf(topicId)?.name])),
    };
  });

  async function* calls(): AsyncIterable<ExportedCall> {
    for (const [path, { id, startedAt }] of rows) {
      if (!topics.has(id)) continue;
      for await (const { result } of readResultFiles([path], onDamaged))
        yield { result, startedAt, topic: topics.get(id) };
    }
  }
  await pipeline(EXPORT_FORMATS[format].write(calls(), fieldNames), process.stdout, { end: false }).catch(
    (error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
    },
  );
  return exitCode;
}
