import { zipSync } from "fflate";
import { escaped } from "./call";

const OOXML = "http://schemas.openxmlformats.org";

const relationships = (targets) =>
  `<Relationships xmlns="${OOXML}/package/2006/relationships">${targets
    .map(
      ([type, target], at) =>
        `<Relationship Id="rId${at}" Type="${OOXML}/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
    )
    .join("")}</Relationships>`;

function pack(main, parts: Record<string, string>) {
  const all = {
    "[Content_Types].xml": `<Types xmlns="${OOXML}/package/2006/content-types"/>`,
    "_rels/.rels": relationships([["officeDocument", main]]),
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(all).map(([name, xml]) => [name, Buffer.from(xml)])), {
    mtime: "2025-01-01",
  });
}

const paragraph = (text) =>
  `<w:p>${text
    .split("\n")
    .map((line) => `<w:r><w:t xml:space="preserve">${escaped(line)}</w:t></w:r>`)
    .join("<w:r><w:br/></w:r>")}</w:p>`;
const row = (cells) => `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`;

/** A Word file. Each block is a paragraph's text, or a table's rows. */
export function docx(blocks) {
  const body = blocks.map((block) =>
    Array.isArray(block) ? `<w:tbl>${block.map(row).join("")}</w:tbl>` : paragraph(block),
  );
  return pack("word/document.xml", {
    "word/document.xml": `<w:document xmlns:w="${OOXML}/wordprocessingml/2006/main"><w:body>${body.join("")}</w:body></w:document>`,
  });
}

function cell(value, at) {
  if (value instanceof Date) return `<c r="${at}" s="1"><v>${value.getTime() / 864e5 + 25_569}</v></c>`;
  if (typeof value === "number") return `<c r="${at}"><v>${value}</v></c>`;
  return `<c r="${at}" t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
}

/** An Excel file. Each sheet is its rows, or the XML of those. */
export function xlsx(...sheets) {
  const xmlns = `xmlns="${OOXML}/spreadsheetml/2006/main"`;
  const xmlOf = (rows) =>
    rows
      .map(
        (cells, y) =>
          `<row r="${y + 1}">${cells.map((value, x) => cell(value, `${"ABCDEFGH"[x]}${y + 1}`)).join("")}</row>`,
      )
      .join("");
  const listed = sheets.map((_, at) => `<sheet name="S${at}" sheetId="${at + 1}" r:id="rId${at}"/>`).join("");
  return pack("xl/workbook.xml", {
    "xl/workbook.xml": `<workbook ${xmlns} xmlns:r="${OOXML}/officeDocument/2006/relationships"><sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheets.map((_, at) => ["worksheet", `worksheets/sheet${at}.xml`]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": `<styleSheet ${xmlns}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map((rows, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet ${xmlns}><sheetData>${typeof rows === "string" ? rows : xmlOf(rows)}</sheetData></worksheet>`,
      ]),
    ),
  });
}
