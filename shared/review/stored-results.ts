import { createReadStream } from "node:fs";
import { rm } from "node:fs/promises";
import { parse } from "csv-parse";
import type { Topics } from "../analysis/topics";
import { CallError } from "../call/errors";
import { startOf } from "../call/start";
import type { Platform } from "../platform";
import { readResult } from "../storage/results";
import { EXPORT_FORMATS, type ExportFormat } from "./export";
import type { ExportedCall } from "./export-columns";
import { fieldsOf } from "./fields";
import { type Filter, IS_UNFINISHED, scopeOf, whereOf } from "./filter";
import { withCalls } from "./store/calls";
import { scratchPath } from "./store/scratch";

const READ_AT_ONCE = 16;

type Chosen = [id: string, createdMs: string, checkedMs: string, topicId: string];

const isoOf = (ms: string): string => new Date(Number(ms)).toISOString();

async function* readChosen({ account, settings }: Platform, path: string, topics: Topics): AsyncIterable<ExportedCall> {
  async function read([id, createdMs, checkedMs, topicId]: Chosen): Promise<ExportedCall[]> {
    const result = await readResult(account, id);
    if (!result) return [];
    const { startedAt } = startOf(result, isoOf(createdMs), settings.AFTERCALL_TIME_ZONE);
    const topic = topicId ? topics.labelOf(topicId)?.name : undefined;
    return [{ result, startedAt, topic, checkedAt: checkedMs ? isoOf(checkedMs) : undefined }];
  }

  const waiting: Chosen[] = [];
  const readWaiting = async (): Promise<ExportedCall[]> => (await Promise.all(waiting.splice(0).map(read))).flat();
  const file = createReadStream(path);
  try {
    const lines = parse();
    for await (const chosen of file.on("error", (error) => lines.destroy(error)).pipe(lines)) {
      if (waiting.push(chosen as Chosen) === READ_AT_ONCE) yield* await readWaiting();
    }
    yield* await readWaiting();
  } finally {
    file.destroy();
  }
}

/** The finished calls that pass a filter, newest first. Their ids wait in a file, so memory does not grow with them. */
export async function exportStored(
  platform: Platform,
  filter: Filter,
  format: ExportFormat,
): Promise<AsyncIterable<Uint8Array>> {
  const scope = scopeOf(filter, platform.settings.AFTERCALL_TIME_ZONE);
  // A file has no place to say that it lacks calls.
  if (!(await withCalls(platform, { ...scope, files: () => [] }, ({ complete }) => Promise.resolve(complete)))) {
    throw new CallError(
      "not-finished",
      "The calls that an earlier version stored are still being read in. Ask again later.",
    );
  }

  async function* content(): AsyncIterable<Uint8Array> {
    const path = scratchPath(".csv");
    try {
      const { fields, topics } = await withCalls(platform, scope, async (calls) => {
        const { where, parameters } = whereOf(filter, calls);
        await calls.query(
          `COPY (SELECT id, epoch_ms(createdAt), epoch_ms(checkedAt), topicId FROM calls
                 WHERE ${where} AND NOT ${IS_UNFINISHED} ORDER BY createdAt DESC, id) TO $path (FORMAT csv, HEADER false)`,
          { ...parameters, path },
        );
        return { fields: await fieldsOf(calls, filter), topics: calls.topics };
      });
      yield* EXPORT_FORMATS[format].write(
        readChosen(platform, path, topics),
        fields.map(({ name }) => name),
      );
    } finally {
      await rm(path, { force: true });
    }
  }
  return content();
}
