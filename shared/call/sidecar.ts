import { buffer } from "node:stream/consumers";
import { z } from "zod";
import { decodeText } from "../decode-text";
import type { ByteSource } from "./byte-source";
import { CallError } from "./errors";
import { parseJson } from "./json";
import { type Overrides, parseOverrides } from "./options";
import { type Fields, fieldsSchema } from "./result";

/** Options and own fields that come with a file. */
export interface Sidecar {
  options?: Overrides;
  fields?: Fields;
}

/** They are kept in the call's row, which holds 1 MB. */
const LARGEST_SIDECAR_BYTES = 100_000;

const sidecarSchema = z.strictObject({ options: z.unknown().optional(), fields: fieldsSchema.optional() });

/** `origin` says where it came from, such as "the sidecar file". */
export function parseSidecar(value: unknown, origin: string): Sidecar {
  const { data } = sidecarSchema.safeParse(value);
  if (!data) {
    throw new CallError("invalid-options", `Expected only "options" and "fields" in ${origin}, each a JSON object.`);
  }
  if (JSON.stringify(data).length > LARGEST_SIDECAR_BYTES) throw sidecarTooLarge(origin);
  return {
    fields: data.fields,
    options: data.options === undefined ? undefined : parseOverrides(data.options, origin),
  };
}

const sidecarTooLarge = (origin: string): CallError =>
  new CallError(
    "too-large",
    `The options and fields in ${origin} are over 100 kB. Put long lists in the default options.`,
  );

export async function readSidecar(source: ByteSource): Promise<Sidecar> {
  if (source.size > LARGEST_SIDECAR_BYTES) throw sidecarTooLarge("the sidecar file");
  return parseSidecar(parseJson(decodeText(await buffer(source.read())), "The sidecar file"), "the sidecar file");
}
