import type { ByteSource } from "../call/byte-source";
import { CallError, type Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { InputOptions } from "../call/options/input";
import { unsupported } from "../call/refusals";
import { lineAt } from "../decode-text";
import { lengthOfTalk } from "./checks/unused-text";
import { type Conversation, type Draft, warned } from "./draft";
import { readFileTexts } from "./file-text";
import { rewriteDialect } from "./formats/dialects";
import { readDialogues } from "./formats/dialogue";
import { documentDraft } from "./formats/document";
import { readJsonFile } from "./formats/json-file";
import { isSubtitles, readSubtitles } from "./formats/subtitles";
import { readTable, refuseTextlessTable, refuseUnknownTable } from "./formats/table";
import { readTimedLines } from "./formats/timed-lines";
import { readWhatsApp } from "./formats/whatsapp";
import { looksLikeJson, parseJsonValues } from "./json-values";
import { checkLimit } from "./limits";
import { toTranscript } from "./to-transcript";

/** Reads a file that is not audio: one entry for each conversation or document in it, and never none. */
export async function readConversations(source: ByteSource, { input }: Options): Promise<Conversation[]> {
  const fileWarnings: Problem[] = [];
  const texts = await readFileTexts(source, input.encoding, fileWarnings);
  const [text = ""] = texts;
  const conversations =
    texts.length === 1 && looksLikeJson(text)
      ? readJsonFile(parseJsonValues(text), input.fields)
      : (texts.length > 1 ? readSheets(texts, input) : readLines(text, input)).map((draft) => ({
          transcript: toTranscript(draft, input.fields),
        }));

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

  refuseTextlessTable(text);
  const chat = readWhatsApp(text);
  if (chat) return [chat];
  const rewritten = rewriteDialect(text);
  if (rewritten === undefined) refuseMarkup(text);
  const dialogues = readDialogues(rewritten ?? text, rewritten !== undefined || plainText === "conversation");
  if (dialogues.length > 0) return dialogues;
  const timed = readTimedLines(text);
  if (timed) return [timed];
  refuseUnknownTable(text);
  return [documentDraft(text)];
}

/** Beside its conversations, a workbook often has a cover or figures. Those are left out. */
function readSheets(sheets: string[], options: InputOptions): Draft[] {
  const readings = sheets.map((sheet) => {
    try {
      return readLines(sheet, options);
    } catch (error) {
      if (error instanceof CallError && error.code !== "too-large") return error;
      throw error;
    }
  });
  const isTalk = (reading: Draft[] | CallError | undefined): reading is Draft[] =>
    Array.isArray(reading) && reading[0]?.kind !== "document";
  const talk = readings.filter(isTalk).flat();
  if (talk.length === 0)
    return readings.flatMap((reading) => {
      if (reading instanceof CallError) throw reading;
      return reading;
    });
  checkLimit("conversations", talk.length);

  const leftOut = sheets.findIndex(
    (sheet, at) => !isTalk(readings[at]) && sheet.length > Math.min(2000, lengthOfTalk(talk)),
  );
  if (leftOut < 0) return talk;
  const message = `Sheet ${leftOut + 1} of those with content was left out, as no conversation was read in it. Send it alone to learn why.`;
  return talk.map((draft) => warned(draft, "doubtful-reading", message));
}

/** Markdown may begin with a tag too, but does not end by closing it. */
function refuseMarkup(text: string): void {
  const [opening = "", name] = /^<(?:\?xml|!doctype|([a-z][\w:.-]*)[\s>])/i.exec(text.trimStart().slice(0, 100)) ?? [];
  if (opening && (name === undefined || name.toLowerCase() === "html" || text.trimEnd().endsWith(`</${name}>`))) {
    throw unsupported("The file seems to be HTML or XML. Save its content as plain text, CSV or JSON.");
  }
}
