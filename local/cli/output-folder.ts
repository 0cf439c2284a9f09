import { randomUUID } from "node:crypto";
import { access, constants, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { hashId } from "../../shared/call/id";
import { type Result, resultSchema } from "../../shared/call/result";
import { cannot } from "./usage-error";

export const RESULT_SUFFIX = ".result.json";
export const AUDIO_SUFFIX = ".redacted.wav";

/** File systems allow 255 bytes in a name, and the suffix needs some. */
const LONGEST_NAME_BYTES = 255 - AUDIO_SUFFIX.length;

/** The results of a run. `name` is an input's, and `number` counts its conversations from 1. */
export interface OutputFolder {
  /** Undefined if there is none, or it is damaged or lacks its audio. */
  read(name: string, number: number): Promise<Result | undefined>;
  write(name: string, number: number, result: Result, audio?: AsyncIterable<Uint8Array>): Promise<void>;
  /** Removes the results of conversations that the input no longer has. */
  removeFrom(name: string, number: number): Promise<void>;
}

function shortened(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return name;
  const head = Buffer.from(name)
    .subarray(0, LONGEST_NAME_BYTES - 12)
    .toString()
    .replace(/\uFFFD+$/, "");
  return `${head}~${hashId(name).slice(0, 8)}`;
}

const exists = (path: string): Promise<boolean> =>
  access(path).then(
    () => true,
    () => false,
  );

/** Undefined if it is missing or damaged. */
export const readResultFile = (path: string): Promise<Result | undefined> =>
  readFile(path, "utf8")
    .then((text) => resultSchema.parse(JSON.parse(text)))
    .catch(() => undefined);

/** Another run that writes the same file, or a reader, never sees half of it. */
async function writeWhole(path: string, content: string | AsyncIterable<Uint8Array>): Promise<void> {
  const partial = join(dirname(path), `.${randomUUID()}.partial`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, content);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

export async function openOutputFolder(folder: string, inputNames: string[]): Promise<OutputFolder> {
  await mkdir(folder, { recursive: true })
    .then(() => access(folder, constants.W_OK))
    .catch(cannot(`write to ${folder}`));
  const taken = new Set(inputNames);

  function stemOf(name: string, number: number): string {
    let marks = "#";
    // Another input may really be called `chats.json#2`.
    while (number > 1 && taken.has(`${name}${marks}${number}`)) marks += "#";
    const parts = (number > 1 ? `${name}${marks}${number}` : name).split("/");
    return join(folder, ...parts.slice(0, -1), shortened(parts.at(-1) ?? ""));
  }

  async function read(name: string, number: number): Promise<Result | undefined> {
    const stem = stemOf(name, number);
    const result = await readResultFile(stem + RESULT_SUFFIX);
    return result?.redactedAudio && !(await exists(stem + AUDIO_SUFFIX)) ? undefined : result;
  }

  return {
    read,
    async write(name, number, result, audio) {
      const stem = stemOf(name, number);
      await (audio ? writeWhole(stem + AUDIO_SUFFIX, audio) : rm(stem + AUDIO_SUFFIX, { force: true }));
      await writeWhole(stem + RESULT_SUFFIX, `${JSON.stringify(result, null, 2)}\n`);
    },
    async removeFrom(name, first) {
      for (let number = first; (await read(name, number))?.source.conversation?.number === number; number++) {
        await rm(stemOf(name, number) + RESULT_SUFFIX);
      }
    },
  };
}
