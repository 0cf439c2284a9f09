import { CsvError, parse } from "csv-parse/sync";
import { lineAt } from "../decode";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { cutOff, malformed } from "../refusals";
import { describeMessages, draftOfMessages, findParts, groupMessages, type Message, type Part } from "./messages";

const DELIMITERS = [",", ";", "\t", "|"];
/** How many lines of titles and blanks may stand above the header. */
const HEADER_WITHIN_LINES = 30;
const HEAD_LENGTH = 32_768;

interface Header {
  /** Where its line begins. */
  index: number;
  delimiter: string;
  cells: string[];
  parts: Map<Part, number>;
}

/** Reads CSV, TSV and Markdown tables of messages, or returns undefined where no line is the header of one. */
export function readTable(text: string): Draft[] | undefined {
  const header = findHeader(text);
  return header && groupMessages(readRows(text, header)).map(draftOfMessages);
}

const LENIENT = { relax_quotes: true, relax_column_count: true, record_delimiter: "\n" };

function cellsOf(line: string, delimiter: string): string[] {
  if (!line.includes(delimiter)) return [line];
  try {
    return parse(line, { ...LENIENT, delimiter, ltrim: delimiter !== "\t" })[0] ?? [];
  } catch {
    // The line opens a quote that a later one closes.
    return line.split(delimiter);
  }
}

function findHeader(text: string): Header | undefined {
  let index = 0;
  for (const line of text.slice(0, HEAD_LENGTH).split("\n", HEADER_WITHIN_LINES)) {
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(line, delimiter);
      // "Speaker (name)" and "Start [s]" are known by what stands outside the brackets, unless that is a unit.
      const parts = findParts(cells.map((cell) => cell.slice(0, 80).replace(/[([](?!(ms|s|sec|seconds)[)\]]).*/i, "")));
      if (describeMessages(parts))
        return isWholeFile(text, index, delimiter) ? { index, delimiter, cells, parts } : undefined;
    }
    // A paragraph is no title, and what follows it is part of a document.
    if (line.length > 300) return undefined;
    index += line.length + 1;
  }
  return undefined;
}

/** A Markdown table with paragraphs below it is part of a document. */
const isWholeFile = (text: string, index: number, delimiter: string): boolean =>
  delimiter !== "|" || text[index] !== "|" || !/\n[^|\s]/.test(text.slice(index));

function readRows(text: string, header: Header): Message[] {
  const { delimiter, cells: names, parts } = header;
  const firstLine = lineAt(text, header.index);
  const body = text.slice(header.index);
  // Some exports put a space after each delimiter, where it would hide the quote that follows.
  const isPadded =
    delimiter === "|" || (delimiter !== "\t" && body.slice(0, 200).split("\n", 1).join().includes(`${delimiter} `));
  const rows = parseRows(body, delimiter, isPadded, firstLine);

  const messages: Message[] = [];
  let line = firstLine;
  for (const [index, cells] of rows.entries()) {
    const isHeader = cells.every((cell, column) => cell.trim() === names[column]?.trim());
    const isBlank = cells.every((cell) => !/[^\s:-]/.test(cell) && cell.trim().length !== 1);
    if (index > 0 && !isHeader && !isBlank) {
      const endsFile = index === rows.length - 1 && !text.endsWith("\n");
      const fitted = fitToHeader(cells, header, line, endsFile);
      const message: Message = {};
      for (const [part, column] of parts)
        message[part] = (delimiter === "|" ? fitted[column]?.trim() : fitted[column]) ?? "";
      checkLimit("turns", messages.push(message));
    }
    line += cells.reduce((lines, cell) => lines + lineAt(cell, cell.length) - 1, 1);
  }
  refuseRoundedIds(messages);
  return messages;
}

function parseRows(body: string, delimiter: string, ltrim: boolean, firstLine: number): string[][] {
  try {
    return parse(body, { ...LENIENT, delimiter, ltrim, quote: delimiter === "|" && body.startsWith("|") ? null : '"' });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's own messages quote the file.
    if (error.code === "CSV_QUOTE_NOT_CLOSED") {
      throw cutOff(
        `inside the quotes of row ${Number(error.records) + firstLine}, unless the closing quote is missing`,
      );
    }
    throw malformed(
      `The table has a stray quote on line ${Number(error.lines) + firstLine - 1}. Double each quote inside a cell.`,
    );
  }
}

/** Surplus cells are the rest of an unquoted text, which is certain only where the text is the last column. */
function fitToHeader(
  cells: string[],
  { cells: names, delimiter, parts }: Header,
  line: number,
  endsFile: boolean,
): string[] {
  const textColumn = parts.get("text") ?? 0;
  const refuse = (cure: string): Error =>
    malformed(`Line ${line} of the table has ${cells.length} cells, and its header has ${names.length}. ${cure}`);

  if (cells.length < names.length && endsFile) throw cutOff(`in the middle of the row on line ${line}`);
  if (cells.length < textColumn) throw refuse("Put a text that runs over several lines in double quotes.");
  if (cells.slice(names.length).every((cell) => !cell.trim())) return cells;
  if (textColumn < names.length - 1) throw refuse("Put a text that holds the delimiter in double quotes.");
  return [...cells.slice(0, textColumn), cells.slice(textColumn).join(delimiter)];
}

/** Different conversations would run together. */
function refuseRoundedIds(messages: Message[]): void {
  if (!messages.some(({ conversation }) => conversation && /^\d[.,]\d+E\+\d+$/.test(conversation))) return;
  throw malformed("A spreadsheet has rounded the conversation ids, as in 1.2E+15. Export that column as text.");
}

/** Rows under a header that we do not know, or under none, would keep their speakers' names if read as a document. */
export function refuseUnknownTable(text: string): void {
  const lines = text
    .slice(0, HEAD_LENGTH)
    .split("\n")
    .filter((line) => line.trim())
    .slice(0, 50);
  for (const delimiter of DELIMITERS) {
    // In prose a space follows the comma, and a tab or a bar begins the line.
    const rows = lines
      .map((line) => cellsOf(line, delimiter))
      .filter(
        ([first = ""], index) =>
          first.trim() && first.length <= 40 && /\S/.test(lines[index]?.split(delimiter, 2)[1]?.[0] ?? ""),
      );
    if (rows.length < Math.max(2, 0.6 * lines.length)) continue;
    throw malformed(
      "The file seems to be a table, but no header names a speaker column and a text column. " +
        "Name them speaker and text, or set the option input.plainText to document.",
    );
  }
}
