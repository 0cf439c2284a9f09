import { systemClock } from "../../shared/clock";
import { FIELD } from "../../shared/review/filter";
import { type Figures, type Report, reportOn, reportQuerySchema, type ReportRow } from "../../shared/review/report";
import { withRows } from "../../shared/review/store/calls";
import { type FilterFlags, queryFrom } from "./filter-flags";
import { eachCallOnce, folderRows, timeZone } from "./folder-rows";
import { printable } from "./progress";
import { findResultFiles } from "./result-files";

export interface ReportFlags extends FilterFlags {
  by: string;
  format: "table" | "json";
  ids?: boolean;
}

function minutes(ms: number | null): string {
  if (ms === null) return "-";
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function categoryCell({ categories, unjudgedCategories }: Figures, name: string): string {
  const unjudged = Object.hasOwn(unjudgedCategories, name) ? ` (${unjudgedCategories[name] ?? 0} not judged)` : "";
  return `${categories[name] ?? 0}${unjudged}`;
}

function tableOf({ by, previous, total, rows }: Report): string {
  type Column = [title: string, cell: (figures: Figures) => string | number];
  const columns: Column[] = [
    ["Calls", ({ calls }) => calls],
    ...(previous ? [["Before", ({ previousCalls }) => previousCalls] satisfies Column] : []),
    ["Unhappy", ({ unhappyCalls }) => unhappyCalls],
    ["Length", ({ meanDurationMs }) => minutes(meanDurationMs)],
    ["Silence", ({ meanSilenceMs }) => minutes(meanSilenceMs)],
    ...Object.keys(total.categories).map((name): Column => [name, (figures) => categoryCell(figures, name)]),
  ];
  const shown: ReportRow[] = [...rows, { ...total, value: "All" }];
  const lines = [
    [by.replace(FIELD, ""), ...columns.map(([title]) => title)],
    ...shown.map((row) => [row.value ?? "(none)", ...columns.map(([, cell]) => String(cell(row)))]),
  ].map((cells) => cells.map((cell) => printable(cell).replace(/\s+/g, " ")));

  const widths = lines.reduce<number[]>(
    (most, cells) => cells.map((cell, index) => Math.max(cell.length, most[index] ?? 0)),
    [],
  );
  const padded = (cell: string, index: number): string => cell[index ? "padStart" : "padEnd"](widths[index] ?? 0);
  return lines
    .flatMap((cells, line) => [cells.map(padded).join("  "), ...(shown[line - 1]?.ids ?? []).map((id) => `  ${id}`)])
    .join("\n");
}

export async function report(folder: string, { format, ids, ...flags }: ReportFlags): Promise<number> {
  const query = queryFrom(reportQuerySchema, flags);
  const zone = timeZone();
  let exitCode = 0;
  const rows = await folderRows(await findResultFiles(folder), {
    zone,
    searchable: Boolean(query.q),
    onDamaged: () => (exitCode = 1),
  });

  // A folder's rows are in memory already, so none is left out.
  const all = { ...query, ids, limit: Number.MAX_SAFE_INTEGER };
  const answer = await withRows(eachCallOnce(rows), zone, (calls) => reportOn(calls, all, systemClock.now()));
  console.log(format === "json" ? JSON.stringify(answer, null, 2) : tableOf(answer));
  return exitCode;
}
