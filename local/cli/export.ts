import { pipeline } from "node:stream/promises";
import type { Result } from "../../shared/call/result";
import { type ExportFormat, exportLines } from "../../shared/review/export";
import { findResultFiles, readResultFiles } from "./result-files";

export async function exportResults(folder: string, { format }: { format: ExportFormat }): Promise<number> {
  const paths = await findResultFiles(folder);
  let exitCode = 0;

  async function* results(): AsyncIterable<Result> {
    for await (const { result } of readResultFiles(paths, () => (exitCode = 1))) yield result;
  }
  await pipeline(exportLines(results(), format), process.stdout, { end: false }).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  });
  return exitCode;
}
