import type { ByteSource } from "../call/byte-source";
import type { Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { InputOptions } from "../call/options/input";
import { lineAt } from "../decode-text";
import type { Conversation, Draft } from "./draft";
import { toTranscript } from "./to-transcript";
import { readFileText } from "./file-text";
import { readDialogues } from "./formats/dialogue";
import { documentDraft } from "./formats/document";
import { readJson } from "./formats/json";
import { isSubtitles, readSubtitles } from "./formats/subtitles";
import { readTable, refuseUnknownTable } from "./formats/table";
import { looksLikeJson, parseJsonValues } from "./json-values";
import { checkLimit } from "./limits";
import { unsupported } from "../call/refusals";

/** Reads a file that is not audio: one entry for each conversation or document in it, and never none. */
export async function readConversations(source: ByteSource, options: Options): Promise<Conversation[]> {
  const fileWarnings: Problem[] = [];
  const text = await readFileText(source, options.input.encoding, fileWarnings);
  const conversations = looksLikeJson(text)
    ? readJson(parseJsonValues(text))
    : readLines(text, options.input).map((draft) => ({ transcript: toTranscript(draft) }));

  for (const { transcript } of conversations) {
    const warnings = [...fileWarnings, ...(transcript.warnings ?? [])];
    if (transcript.turns.length === 0) warnings.push({ code: "no-speech", message: "The input holds no turns." });
    if (warnings.length > 0) transcript.warnings = warnings;
  }
  return conversations;
}

/** Tries the formats from the most strictly marked to the least. Only what is none of the others is a document. */
function readLines(text: string, { plainText }: InputOptions): Draft[] {
  checkLimit("lines", lineAt(text, text.length));
  if (isSubtitles(text)) return [readSubtitles(text)];
  const table = readTable(text);
  if (table) return table;
  if (plainText === "document") return [documentDraft(text)];

  refuseMarkup(text);
  const dialogues = readDialogues(text, plainText === "conversation");
  if (dialogues.length > 0) return dialogues;
  refuseUnknownTable(text);
  return [documentDraft(text)];
}

/** Markdown may begin with a tag too, but does not end by closing it. */
function refuseMarkup(text: string): void {
  const [opening = "", name] = /^<(?:\?xml|!doctype|([a-z][\w:.-]*)[\s>])/i.exec(text.trimStart().slice(0, 100)) ?? [];
  if (opening && (name === undefined || name.toLowerCase() === "html" || text.trimEnd().endsWith(`</${name}>`))) {
    throw unsupported("The file seems to be HTML or XML. Save its content as plain text, CSV or JSON.");
  }
}
