import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { ByteSource } from "../../shared/call/byte-source";
import { CallError } from "../../shared/call/errors";
import { callIdOf, hashId } from "../../shared/call/id";
import { checkFileSize } from "../../shared/call/limits";
import { readSidecar, type Sidecar } from "../../shared/call/sidecar";
import type { Settings } from "../../shared/settings";
import { SIDECAR_SUFFIX } from "../../shared/storage/litter";
import type { InputFile } from "./find-inputs";
import { reasonOf } from "./usage-error";

/** An input, with the id that its call will have. */
export interface LocalFile extends InputFile {
  id: string;
  source: ByteSource;
  sidecar?: Sidecar;
  variant: string;
  otherLeg?: LocalFile;
}

const unreadable = (reason: string): CallError =>
  new CallError("unreadable-file", `The file or its sidecar cannot be read: ${reason}. Mend that and run again.`);

export async function fileSource(path: string): Promise<ByteSource> {
  const facts = await stat(path);
  if (!facts.isFile()) throw unreadable("it is not a regular file");
  return {
    size: facts.size,
    async *read(offset = 0, length = facts.size - offset) {
      if (length > 0)
        yield* createReadStream(path, { start: offset, end: offset + length - 1, highWaterMark: 1 << 20 });
    },
  };
}

export async function sidecarOf(path: string): Promise<Sidecar | undefined> {
  const isThere = await stat(path + SIDECAR_SUFFIX).catch(() => undefined);
  return isThere && readSidecar(await fileSource(path + SIDECAR_SUFFIX));
}

/** A corrected call is the same call, so that its new result takes the old one's place wherever that was copied. */
function withoutCorrections(sidecar: Sidecar | undefined): Sidecar | undefined {
  if (!sidecar?.corrections) return sidecar;
  const { fields, options } = sidecar;
  return (fields ?? options) ? { fields, options } : undefined;
}

/** What a result depends on, apart from its file. When any of it changes, the result is no longer current. */
function variantOf(settings: Settings, sidecar: Sidecar | undefined): string {
  const { AFTERCALL_OPTIONS, SPEECH_ENDPOINT, SPEECH_MODEL_DIR, LANGUAGE_ENDPOINT, LLM_MODEL } = settings;
  return hashId(
    AFTERCALL_OPTIONS,
    withoutCorrections(sidecar),
    Boolean(SPEECH_ENDPOINT),
    SPEECH_MODEL_DIR,
    Boolean(LANGUAGE_ENDPOINT),
    LLM_MODEL,
  );
}

export async function openLocalFile(input: InputFile, settings: Settings): Promise<LocalFile> {
  try {
    const source = await fileSource(input.path);
    checkFileSize(source.size);
    const sidecar = await sidecarOf(input.path);
    const otherLeg = input.otherLeg && (await openLocalFile(input.otherLeg, settings));
    const variant = otherLeg ? hashId(variantOf(settings, sidecar), otherLeg.id) : variantOf(settings, sidecar);

    const md5 = createHash("md5");
    for await (const chunk of source.read()) md5.update(chunk);
    return { ...input, id: callIdOf(input.name, md5.digest("hex"), variant), source, sidecar, variant, otherLeg };
  } catch (error) {
    throw error instanceof CallError ? error : unreadable(reasonOf(error));
  }
}
