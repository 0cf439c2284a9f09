import { stringify } from "csv-stringify/sync";
import { DAY } from "../dates";
import { checkLimit } from "../limits";
import { damaged, repack, unpackXml } from "./unpack";

// Word and Excel files become the text that they would be saved as, which is then read like any other.

/** The text of a Word document, or that of each sheet of a workbook. Undefined for any other ZIP. */
export async function readOfficeFile(zip: Buffer): Promise<string[] | undefined> {
  if (!["[Content_Types].xml", "word/document", "xl/workbook"].some((name) => zip.includes(name))) return undefined;
  const parts = unpackXml(zip);
  const has = (prefix: string): boolean => [...parts.keys()].some((name) => name.startsWith(prefix));
  try {
    if (has("word/document")) return [await readDocument(parts)];
    return has("xl/workbook") ? await readSheets(parts) : undefined;
  } catch (error) {
    throw damaged(error);
  }
}

/** What is read here of mammoth's model of a document. */
interface Element {
  type: string;
  value?: string;
  children?: Element[];
}

async function readDocument(parts: Map<string, Buffer>): Promise<string> {
  const { default: mammoth } = await import("mammoth");
  let text = "";
  // Its own plain text leaves out line breaks, which are all that parts a name from the words in Teams' transcripts.
  const transformDocument = (document: Element): Element => {
    text = textOf(document);
    return { ...document, children: [] };
  };
  await mammoth.convertToHtml({ buffer: Buffer.from(repack(parts)) }, { transformDocument });
  return text;
}

function textOf({ type, value = "", children = [] }: Element): string {
  const inner = children.map(textOf);
  if (type === "tableRow") return rowsAsText([inner.map((cell) => cell.trim())]);
  if (type === "paragraph") return `${inner.join("").trim()}\n`;
  return { text: value, tab: "\t", break: "\n" }[type] ?? inner.join("");
}

/** A single column is lines of text, not a table. */
function rowsAsText(rows: string[][]): string {
  if (rows.some((cells) => cells.slice(1).some(Boolean))) return stringify(rows, { delimiter: "\t" });
  return rows.map(([line = ""]) => `${line}\n`).join("");
}

async function readSheets(parts: Map<string, Buffer>): Promise<string[]> {
  checkLimit(
    "cells",
    [...parts.values()].reduce((cells, xml) => cells + cellsSpanned(xml.toString("latin1")), 0),
  );
  const { default: readWorkbook } = await import("read-excel-file/universal");
  // As a number, a long id would be rounded.
  const sheets = await readWorkbook(new Blob([repack(parts)]), { parseNumber: (digits) => digits });
  return sheets.map(({ data }) => rowsAsText(data.map((row) => row.map(cellAsText))));
}

/** The library makes room for every cell up to the furthest one, however few are filled. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/gi)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      Array.from(letters).reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0),
    );
  }
  return rows * columns;
}

function cellAsText(cell: unknown): string {
  if (!(cell instanceof Date)) return typeof cell === "string" || typeof cell === "boolean" ? String(cell) : "";
  if (Number.isNaN(cell.getTime())) return "";
  // A cell's time is a fraction of a day, which falls a hair short. It names no zone.
  const ms = Math.round(cell.getTime() / 10) * 10;
  const [date = "", time = ""] = new Date(ms)
    .toISOString()
    .replace(/(\.000)?Z/, "")
    .split("T");
  // A time alone is on the first day of the spreadsheet's calendar.
  if (cell.getUTCFullYear() < 1905) return time;
  return ms % DAY === 0 ? date : `${date} ${time}`;
}
