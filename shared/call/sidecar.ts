import { buffer } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { decodeText } from "../decode-text";
import type { ByteSource } from "./byte-source";
import { type CorrectionRequest, correctionRequestSchema } from "./correction";
import { CallError } from "./errors";
import { hashId } from "./id";
import { parseJson } from "./json";
import { mergeOverrides, type Overrides, parseOverrides } from "./options";
import { type Fields, fieldsSchema } from "./result";

/** Options, own fields and corrections that come with a file. */
export interface Sidecar {
  options?: Overrides;
  fields?: Fields;
  corrections?: SidecarCorrection[];
}

/** `conversation` says which of the file's it is for, counted from 1. By default it is the first. */
export type SidecarCorrection = CorrectionRequest & { conversation?: number };

/** The corrections for one of a file's `count` conversations. */
export function correctionsFor(
  all: SidecarCorrection[],
  number: number,
  count: number,
): CorrectionRequest[] | undefined {
  if (all.some(({ conversation = 1 }) => conversation > count)) {
    throw new CallError(
      "invalid-correction",
      `A correction in the sidecar is for a conversation after the file's last, number ${count}.`,
    );
  }
  const own = all.filter(({ conversation = 1 }) => conversation === number);
  return own.length ? own.map(({ mask, swapRoles }) => ({ mask, swapRoles })) : undefined;
}

/** Each with the id that its notes in a result begin with. A list may swap the roles twice, and grow at either end. */
export const withRequestIds = (requests: CorrectionRequest[] = []): [id: string, request: CorrectionRequest][] =>
  requests.map((request, index) => {
    const repeats = requests.slice(0, index).filter((earlier) => hashId(earlier) === hashId(request)).length;
    return [hashId(request, repeats).slice(0, 12), request];
  });

export function mergeSidecars(weaker: Sidecar, stronger: Sidecar): Sidecar {
  const fields = { ...weaker.fields, ...stronger.fields };
  // Each leg of a call may have the same correction beside it, and a swap that is made twice is undone.
  const isOwn = (correction: SidecarCorrection): boolean =>
    !stronger.corrections?.some((other) => isDeepStrictEqual(other, correction));
  return {
    options: mergeOverrides(weaker.options, stronger.options),
    fields: Object.keys(fields).length ? fields : undefined,
    corrections: [...(weaker.corrections?.filter(isOwn) ?? []), ...(stronger.corrections ?? [])],
  };
}

/** They are kept in the call's row, which holds 1 MB. */
const LARGEST_SIDECAR_BYTES = 100_000;

const sidecarSchema = z.strictObject({
  options: z.unknown().optional(),
  fields: fieldsSchema.optional(),
  corrections: z.unknown().optional(),
});
const correctionsSchema = z.array(correctionRequestSchema.safeExtend({ conversation: z.int().min(1).optional() }));

/** One correction, or a list of them. */
function parseCorrections(value: unknown, origin: string): Sidecar["corrections"] {
  const { data, error } = correctionsSchema.safeParse([value].flat());
  if (!error) return data;
  const faults = error.issues
    .slice(0, 10)
    .map(({ path, message }) => `${["corrections", ...path].join(".")}: ${message}`);
  throw new CallError("invalid-correction", `The corrections in ${origin} are not valid. ${faults.join("; ")}.`);
}

/** `origin` says where it came from, such as "the sidecar file". */
export function parseSidecar(value: unknown, origin: string): Sidecar {
  const { data } = sidecarSchema.safeParse(value);
  if (!data) {
    throw new CallError(
      "invalid-options",
      `Expected only "options" and "fields" in ${origin}, each a JSON object, and "corrections".`,
    );
  }
  if (JSON.stringify(data).length > LARGEST_SIDECAR_BYTES) throw sidecarTooLarge(origin);
  return {
    fields: data.fields,
    options: data.options === undefined ? undefined : parseOverrides(data.options, origin),
    corrections: data.corrections === undefined ? undefined : parseCorrections(data.corrections, origin),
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
