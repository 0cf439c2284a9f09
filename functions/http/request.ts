import type { HttpRequest } from "@azure/functions";
import { z } from "zod";
import { CallError } from "../../shared/call/errors";
import { parseJson } from "../../shared/call/json";

const LARGEST_JSON_BYTES = 16 * 1024 * 1024;

export const uploadQuerySchema = z.object({
  name: z.string("Give the file's name, as in ?name=call.wav").min(1).max(1024),
  options: z.string().optional().describe("The call's options, as JSON."),
  fields: z.string().optional().describe("Your own fields, as a JSON object. The result carries them as given."),
});

export async function* bodyOf(request: HttpRequest): AsyncIterable<Uint8Array> {
  if (request.body) yield* request.body as AsyncIterable<Uint8Array>;
}

export async function smallBodyOf(request: HttpRequest): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of bodyOf(request)) {
    size += chunk.length;
    if (size > LARGEST_JSON_BYTES) throw new CallError("too-large", "The body is over 16 MB. Send less at a time.");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** No body at all counts as an empty object. */
export const jsonBodyOf = async (request: HttpRequest): Promise<unknown> =>
  parseJson(new TextDecoder().decode(await smallBodyOf(request)) || "{}", "The request's body");

/** Checks a part of a request, and answers 400 with all that is wrong in it. */
export function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const faults = error.issues.map(({ path, message }) => (path.length ? `${path.join(".")}: ${message}` : message));
  throw new CallError("invalid-request", `The request is not valid. ${faults.slice(0, 10).join("; ")}.`);
}

export const queryOf = <T>(request: HttpRequest, schema: z.ZodType<T>): T =>
  checked(schema, Object.fromEntries(request.query));

/** The route's `{id}`. Anything but one of our ids is unknown, and never reaches storage. */
export function idOf(request: HttpRequest): string {
  const { id = "" } = request.params;
  if (!/^[\da-f]{32}$/.test(id))
    throw new CallError("not-found", "Nothing has this id. An id is 32 hexadecimal digits.");
  return id;
}
