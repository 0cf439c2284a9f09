import type { ByteSource } from "../call/byte-source";
import type { Problem } from "../call/errors";
import { decodeText } from "../decode-text";
import { checkLimit } from "./limits";
import { readOfficeFile } from "./office";
import { empty, unsupported } from "../call/refusals";

const SAVE_AS_TEXT = "Save its content as plain text, CSV or JSON.";
const SAVE_AS_OFFICE = "Save it as .docx or .xlsx with no password, or as plain text or CSV.";
const UNPACK = "Unpack it and send the files themselves.";
const EXPORT_AGAIN = "Export the recording again, as WAV if you can.";

/** Files that people send by mistake, by their first bytes read as Latin-1. */
/* eslint-disable no-control-regex -- signatures are made of control characters */
const OTHER_FILES: [signature: RegExp, seemsToBe: string, cure: string][] = [
  [/^\s*%PDF-/, "a PDF", SAVE_AS_TEXT],
  [
    /^PK\x03\x04.*(\[Content_Types]|_rels\/|mimetypeapplication)/s,
    "an office file other than .docx or .xlsx",
    SAVE_AS_TEXT,
  ],
  [/^PK(\x03\x04|\x05\x06)/, "a ZIP archive", UNPACK],
  [/^(\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ])/s, "an archive", UNPACK],
  [/^\xd0\xcf\x11\xe0/, "an old or encrypted Word or Excel file, or one of Outlook", SAVE_AS_OFFICE],
  [/^\{\\rtf/, "rich text (RTF)", SAVE_AS_TEXT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF.{4}WEBP)/s, "an image", "Send the call's text."],
  [/^(\x7fELF|MZ.\0|\xcf\xfa\xed\xfe)/s, "a program", "Send a recording or a transcript."],
  [/^(SQLite format 3\0|PAR1\x15)/, "a database", SAVE_AS_TEXT],
  [/^(RIFF.{0,4}$|RIFF.{4}WAVE|OggS\0|fLaC|ID3[\x02-\x04])/s, "a damaged or cut-off recording", EXPORT_AGAIN],
  [/^version https:\/\/git-lfs\./, "a Git LFS pointer", "Fetch the file that it stands for with git lfs pull."],
];
/* eslint-enable no-control-regex */

/**
 * The whole of a text or Word file, or each sheet of a workbook, with `\n` for every line end. Refuses a file that is
 * empty, too large or none of these.
 */
export async function readFileTexts(source: ByteSource, encoding?: string, warnings?: Problem[]): Promise<string[]> {
  if (source.size === 0) throw empty("The file is empty (0 bytes).");
  checkLimit("bytes", source.size);

  const chunks: Uint8Array[] = [];
  for await (const chunk of source.read()) chunks.push(chunk);
  const bytes = Buffer.concat(chunks);

  const head = bytes.toString("latin1", 0, 512);
  const unpacked = head.startsWith("PK\x03\x04") ? await readOfficeFile(bytes) : undefined;
  for (const [signature, seemsToBe, cure] of unpacked ? [] : OTHER_FILES) {
    if (signature.test(head)) throw unsupported(`The file seems to be ${seemsToBe}, which cannot be read. ${cure}`);
  }

  const texts = (unpacked ?? [decodeText(bytes, encoding, warnings)])
    .map((text) => unwrap(text.replace(/\r{1,2}\n|\r/g, "\n")))
    .filter((text) => /\S/.test(text));
  if (texts.length === 0) throw empty("The file is empty but for white space.");
  return texts;
}

/** Takes off what copying adds: a terminal's colours, the Ctrl-Z of DOS tools, a chat window's code fence. */
function unwrap(copied: string): string {
  // eslint-disable-next-line no-control-regex -- these are control characters
  const text = copied.replace(/\x1b\[[\d;]{0,20}m|\x1a$/g, "");
  const fenced = /^```[\w-]*\n(.*\n)```$/s.exec(text.trim())?.[1];
  return fenced === undefined || fenced.includes("\n```") ? text : fenced;
}
