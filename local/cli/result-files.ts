import { join } from "node:path";
import type { Result } from "../../shared/call/result";
import { namesBelow } from "./find-inputs";
import { AUDIO_SUFFIX, readResultFile, RESULT_SUFFIX } from "./output-folder";
import { printable } from "./progress";
import { cannot, UsageError } from "./usage-error";

export interface ResultFile {
  result: Result;
  path: string;
  audioPath: string;
}

/** As `run` names them, or as they are in a copy of the results container. */
const isResultName = (name: string): boolean => name.endsWith(RESULT_SUFFIX) || /(^|\/)[\da-f]{32}\.json$/.test(name);

export async function findResultFiles(folder: string): Promise<string[]> {
  const names = await namesBelow(folder, () => false).catch((error: unknown) => {
    throw error instanceof UsageError ? error : cannot(`read ${folder}`)(error);
  });
  const paths = names.filter(isResultName).map((name) => join(folder, name));
  if (paths.length === 0)
    throw new UsageError(`There is no result in ${folder}. Give the folder that \`aftercall run\` wrote to.`);
  return paths;
}

/** Reads them one at a time. One that is damaged is named on standard error, and `onDamaged` is told. */
export async function* readResultFiles(paths: string[], onDamaged?: () => void): AsyncIterable<ResultFile> {
  // A call of two legs lies under both names.
  const seen = new Set<string>();
  for (const path of paths) {
    const result = await readResultFile(path);
    if (result && seen.has(result.id)) continue;
    if (result) {
      seen.add(result.id);
      yield {
        result,
        path,
        audioPath: path.endsWith(RESULT_SUFFIX)
          ? path.slice(0, -RESULT_SUFFIX.length) + AUDIO_SUFFIX
          : path.replace(/json$/, "wav"),
      };
    } else {
      console.error(printable(`${path} is left out: it is not a readable result. Process its input again.`));
      onDamaged?.();
    }
  }
}
