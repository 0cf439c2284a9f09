import { CallError } from "../../call/errors";
import { decodeText } from "../../decode-text";

export interface Example {
  text: string;
  labels: string[];
}

interface Row {
  line: number;
  cells: string[];
}

const TEXT_HEADING = /^(?:text|example|utterance|message|sentence|phrase|query|transcript|content)s?$/i;
const LABEL_HEADING = /^(?:labels?|class(?:es)?|category|categories|intents?|tags?|topics?)$/i;
const DELIMITERS = [",", ";", "\t", "|"];
/** A title and some notes may stand above the headings. */
const LINES_ABOVE = 20;

const invalid = (fault: string): CallError =>
  new CallError("invalid-examples", `The CSV that the option classification.examples names ${fault}`);

const tidy = (cell = ""): string => cell.replace(/\s+/g, " ").trim().normalize();

/** Finds the line of headings, and with it the delimiter and the columns. */
function findHeadings(lines: string[]) {
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const names = line.split(delimiter).map((name) => tidy(name.replaceAll('"', "")));
      const text = names.findIndex((name) => TEXT_HEADING.test(name));
      const label = names.findIndex((name) => LABEL_HEADING.test(name));
      if (text >= 0 && label >= 0) return { linesAbove: index + 1, delimiter, text, label, columns: names.length };
    }
  }
  throw invalid('has no headings. Begin it with the line "text,label".');
}

async function parseRows(body: string, delimiter: string, linesAbove: number): Promise<Row[]> {
  const { CsvError, parse } = await import("csv-parse/sync");
  const rows: Row[] = [];
  try {
    parse(body, {
      delimiter,
      ltrim: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record: (cells, { lines }) => void rows.push({ cells, line: lines + linesAbove }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser's own message quotes the text.
    throw invalid(
      `has a quotation mark that is never closed, after line ${rows.at(-1)?.line ?? linesAbove}. Close it.`,
    );
  }
  return rows.filter(({ cells }) => cells.some((cell) => cell.trim()));
}

/** Rows with the same text are one example, so that none is ever tested on its own copy. */
function merged(examples: Example[]): Example[] {
  const spellings = new Map<string, string>();
  const byText = new Map<string, Example>();
  for (const { text, labels } of examples) {
    const example = byText.get(text.toLowerCase()) ?? { text, labels: [] };
    byText.set(text.toLowerCase(), example);
    for (const label of labels) {
      const spelling = spellings.get(label.toLowerCase()) ?? label;
      spellings.set(label.toLowerCase(), spelling);
      if (!example.labels.includes(spelling)) example.labels.push(spelling);
    }
  }
  return [...byText.values()];
}

/** Reads labelled examples from a CSV as people and spreadsheets save it. */
export async function readExamples(bytes: Uint8Array, multiLabel: boolean, encoding?: string): Promise<Example[]> {
  let lines: string[];
  try {
    lines = decodeText(bytes, encoding).split(/\r*\n|\r/);
  } catch (error) {
    throw error instanceof CallError ? invalid('is not text in a known encoding. Save it as "CSV UTF-8".') : error;
  }
  const { linesAbove, delimiter, columns, ...column } = findHeadings(lines.slice(0, LINES_ABOVE));
  const rows = await parseRows(lines.slice(linesAbove).join("\n"), delimiter, linesAbove);

  const examples = rows.flatMap(({ line, cells }): Example[] => {
    const [text, label] = [tidy(cells[column.text]), tidy(cells[column.label])];
    if (TEXT_HEADING.test(text) && LABEL_HEADING.test(label)) return [];
    if (cells.slice(columns).some((cell) => cell.trim())) {
      throw invalid(`has more cells than headings in line ${line}. Put text that holds the delimiter in quotes.`);
    }
    const labels = (multiLabel ? label.split(/[;,|]/).map(tidy) : [label]).filter(Boolean);
    if (!text || labels.length === 0) {
      throw invalid(`has no ${text ? "label" : "text"} in line ${line}. Fill it in, or remove the line.`);
    }
    return [{ text, labels }];
  });

  const distinct = merged(examples);
  if (new Set(distinct.flatMap(({ labels }) => labels)).size < 2 || distinct.length < 4) {
    throw invalid("has too few examples. Give at least two classes, with ten or more examples of each if you can.");
  }
  return distinct;
}
