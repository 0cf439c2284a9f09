import type { ByteSource } from "../call/byte-source";
import type { Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { Conversation } from "./draft";
import { readFileText } from "./file-text";
import { readJson } from "./formats/json";
import { looksLikeJson, parseJsonValues } from "./json-values";
import { unsupported } from "./refusals";

/** Reads a file that is not audio: one entry for each conversation or document in it, and never none. */
export async function readConversations(source: ByteSource, options: Options): Promise<Conversation[]> {
  const warnings: Problem[] = [];
  const text = await readFileText(source, options.input.encoding, warnings);
  if (!looksLikeJson(text)) throw unsupported("The file is not JSON.");
  return readJson(parseJsonValues(text));
}
