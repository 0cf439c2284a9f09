import { CsvError, parse } from "csv-parse/sync";
import { lineAt } from "../../decode-text";
import { heldToContent } from "../checks/unused-text";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { cutOff, malformed } from "../../call/refusals";
import { describeMessages, findParts, type Message, type Part } from "./message-parts";
import { draftsOfMessages, readWholeConversations } from "./messages";
import { holdsName, personNamed } from "./people";
import { shapeOfLabel } from "./speaker-line";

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
  if (!header) return undefined;
  const rows = readRows(text, header);
  const drafts = describeMessages(header.parts) ? draftsOfMessages(rows) : readWholeConversations(rows);
  if (!drafts) throw unknownTable();
  // Only a column that is no part of a message can hold text that went unread.
  const hasOtherColumns = header.cells.length > header.parts.size;
  return hasOtherColumns
    ? heldToContent(
        rows.map(({ record }) => record?.()),
        drafts,
      )
    : drafts;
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
      if (!describeMessages(parts) && !listsCalls(cells, parts)) continue;
      return isInDocument(text, index) ? undefined : { index, delimiter, cells, parts };
    }
    // A paragraph is no title, and what follows it is part of a document.
    if (line.length > 300) return undefined;
    index += line.length + 1;
  }
  return undefined;
}

const listsCalls = (cells: string[], parts: Header["parts"]): boolean =>
  /transcript|^body$/i.test(cells[parts.get("text") ?? -1] ?? "") &&
  (parts.has("conversation") || parts.has("id") || cells.some(holdsName));

/** A Markdown table with sentences above it, or anything below it, is part of a document. */
function isInDocument(text: string, index: number): boolean {
  if (text[index] !== "|") return false;
  const sentencesAbove = text.slice(0, index).match(/\p{L}[.!?](?=\s)|。/gu)?.length ?? 0;
  return sentencesAbove > 1 || /\n[^|\s]/.test(text.slice(index));
}

interface Row {
  cells: string[];
  line: number;
}

function readRows(text: string, header: Header): Message[] {
  const rows = parseRows(text, header)
    .slice(1)
    .filter((row) => !isBlank(row) && !repeatsHeader(row, header));
  checkLimit("turns", rows.length);
  const last = rows.at(-1);
  if (last && last.cells.length < header.cells.length && !text.endsWith("\n")) {
    throw cutOff(`in the middle of the row on line ${last.line}`);
  }
  refuseStrayLines(rows, header);

  const nameColumns = [...header.cells.entries()].filter(([, heading]) => holdsName(heading));
  const messages = rows.map((row) => {
    const cells = fitToHeader(row, header);
    const message: Message = {
      people: nameColumns.flatMap(([column, heading]) => personNamed(heading, cells[column])),
      record: () => Object.fromEntries(header.cells.map((heading, column) => [heading, cells[column]])),
    };
    for (const [part, column] of header.parts) {
      const cell = cells[column] ?? "";
      message[part] = header.delimiter === "|" ? cell.trim() : cell;
    }
    return message;
  });
  refuseRoundedIds(messages);
  return messages;
}

/** The rule below the header of a Markdown table counts as blank. */
const isBlank = ({ cells }: Row): boolean => cells.every((cell) => /^(:?-{2,}:?)?$/.test(cell.trim()));

const repeatsHeader = ({ cells }: Row, header: Header): boolean =>
  cells.every((cell, column) => cell.trim() === header.cells[column]?.trim());

function parseRows(text: string, { index, delimiter }: Header): Row[] {
  const body = text.slice(index);
  const [headerLine = ""] = body.split("\n", 1);
  const dialect = {
    ...LENIENT,
    delimiter,
    // The parser makes an error, stack and all, of each row that is short.
    skip_empty_lines: true,
    // Some exports put a space after each delimiter, where it would hide the quote that follows.
    ltrim: delimiter !== "\t" && headerLine.includes(`${delimiter} `),
    quote: headerLine.startsWith("|") ? null : '"',
  };
  const firstLine = lineAt(text, index);
  const parseWith = (relax_quotes: boolean, quote = dialect.quote): Row[] | CsvError => {
    try {
      return numberRows(parse(body, { ...dialect, relax_quotes, quote }), body, firstLine);
    } catch (error) {
      if (error instanceof CsvError) return error;
      throw error;
    }
  };

  const strict = parseWith(false);
  if (Array.isArray(strict)) return strict;
  // Programs such as Whisper write tabs between cells, and quote nothing.
  const unquoted = delimiter === "\t" ? parseWith(true, null) : undefined;
  if (
    Array.isArray(unquoted) &&
    unquoted.every((row) => isBlank(row) || row.cells.length === unquoted[0]?.cells.length)
  ) {
    return unquoted;
  }
  // People leave quotes undoubled. That does no harm unless one opens a cell and swallows the rows below it.
  const lenient = parseWith(true);
  if (!Array.isArray(lenient)) {
    // The parser's own messages quote the file.
    if (lenient.code !== "CSV_QUOTE_NOT_CLOSED") throw strayQuote(Number(lenient.lines) + firstLine - 1);
    throw cutOff(
      `inside the quotes of row ${Number(lenient.records) + firstLine}, unless the closing quote is missing`,
    );
  }
  const swallowing = lenient.find(({ cells }) => cells.some((cell) => cell.startsWith('"') && cell.includes("\n")));
  if (swallowing) throw strayQuote(swallowing.line);
  return lenient;
}

function numberRows(records: string[][], body: string, firstLine: number): Row[] {
  const written = body.split("\n");
  let line = firstLine;
  return records.map((cells) => {
    while (written[line - firstLine] === "") line++;
    const row = { cells, line };
    line += cells.reduce((lines, cell) => lines + lineAt(cell, cell.length) - 1, 1);
    return row;
  });
}

const strayQuote = (line: number): Error =>
  malformed(`The table has a stray quote on line ${line}. Close each quoted cell, and double each quote inside one.`);

const misfit = ({ cells, line }: Row, header: Header, cure: string): Error =>
  malformed(`Line ${line} of the table has ${cells.length} cells, and its header has ${header.cells.length}. ${cure}`);

/** A row that ends before its text is an empty turn if its speaker has others, and else a piece of the row above. */
function refuseStrayLines(rows: Row[], header: Header): void {
  const { parts } = header;
  const speakerColumn = parts.get("speaker") ?? parts.get("name") ?? parts.get("role") ?? -1;
  const hasText = ({ cells }: Row): boolean => cells.length > (parts.get("text") ?? 0);
  const speakers = new Set(rows.filter(hasText).map(({ cells }) => cells[speakerColumn]));
  speakers.delete(undefined);
  const stray = rows.find((row) => !hasText(row) && !speakers.has(row.cells[speakerColumn]));
  if (stray) throw misfit(stray, header, "Put a text of several lines in double quotes, and remove any footer.");
}

/** Surplus cells are the rest of an unquoted text, which is certain only where the text is the last column. */
function fitToHeader(row: Row, header: Header): string[] {
  const { cells } = row;
  const columns = header.cells.length;
  if (cells.slice(columns).every((cell) => !cell.trim())) return cells;
  if (header.parts.get("text") !== columns - 1)
    throw misfit(row, header, "Put a text that holds the delimiter in double quotes.");
  return [...cells.slice(0, columns - 1), cells.slice(columns - 1).join(header.delimiter)];
}

/** Different conversations would run together. */
function refuseRoundedIds(messages: Message[]): void {
  if (!messages.some(({ conversation }) => conversation && /^\d[.,]\d+E\+\d+$/.test(conversation))) return;
  throw malformed("A spreadsheet has rounded the conversation ids, as in 1.2E+15. Export that column as text.");
}

/** Between tabs, the last column of a table that has no text would be taken for what its speakers said. */
export function refuseTextlessTable(text: string): void {
  const cells = text.slice(0, HEAD_LENGTH).split("\n", 1)[0]?.split("\t") ?? [];
  if (cells.length > 2 && findParts(cells).size === cells.length) throw unknownTable();
}

/** Rows under a header that we do not know, or under none, would keep their speakers' names if read as a document. */
export function refuseUnknownTable(text: string): void {
  const lines = text
    .slice(0, HEAD_LENGTH)
    .split("\n")
    .filter((line) => line.trim())
    .slice(0, 50);
  if (DELIMITERS.some((delimiter) => areRows(lines, delimiter))) throw unknownTable();
}

const unknownTable = (): Error =>
  malformed(
    "The file seems to be a table, but no header names a speaker column and a text column. " +
      "Name them speaker and text, or set the option input.plainText to document.",
  );

function areRows(lines: string[], delimiter: string): boolean {
  const firstCells = lines.map((line) => cellsOf(line, delimiter)[0] ?? "");
  const rows = lines.filter((line, index) => {
    const first = firstCells[index] ?? "";
    if (!first.trim() || first.length > 40 || !line.includes(delimiter) || /^\d{1,3},\d{3} /.test(line)) return false;
    // In prose a space follows the comma, and no name comes before it again and again.
    if (/^\S/.test(line.split(delimiter, 2)[1] ?? "")) return true;
    const recurs = firstCells.indexOf(first) !== firstCells.lastIndexOf(first);
    const shape = recurs ? shapeOfLabel(first) : "none";
    return shape === "role" || (shape === "name" && first.includes(" "));
  });
  return rows.length >= Math.max(2, 0.6 * lines.length);
}
