import type { JSX } from "preact";
import type { Figures, ReportRow } from "../../shared/review/report";
import { duration, percent } from "../format";
import type { Route } from "../route";
import { callsOf, type Subject } from "./frame";
import { addDays } from "./period";
import type { Column } from "./table";

/** So many calls of so many. */
export type Share = [part: number, whole: number];

export const rateOf = ([part, whole]: Share): number | undefined => (whole > 0 ? part / whole : undefined);

export const countIn = (counts: Record<string, number>, name: string): number =>
  Object.hasOwn(counts, name) ? (counts[name] ?? 0) : 0;

/** A call that a category's rules could not judge counts neither for it nor against it. */
export const categoryShare = (figures: Figures, name: string): Share => [
  countIn(figures.categories, name),
  figures.categorizedCalls - countIn(figures.unjudgedCategories, name),
];

export const previousCategoryShare = (figures: Figures, name: string): Share => [
  countIn(figures.previousCategories, name),
  figures.previousCategorizedCalls - countIn(figures.previousUnjudgedCategories, name),
];

/** How far a count has moved, in standard deviations of chance: 40 to 80 is more of a rise than 1 to 3. */
export const riseOf = ({ calls, previousCalls }: Figures): number =>
  (calls - previousCalls) / Math.sqrt(Math.max(1, calls + previousCalls));

const BEYOND_CHANCE = 2;

const signed = (text: string, value: number): string => (value === 0 ? text : `${value > 0 ? "+" : "−"}${text}`);

export function Change({ figures, hasBefore }: { figures: Figures; hasBefore: boolean }): JSX.Element {
  const { calls, previousCalls } = figures;
  if (!hasBefore) return <span class="quiet">–</span>;
  const [rise, more] = [riseOf(figures), calls - previousCalls];
  const word = previousCalls === 0 ? "New" : "Rising";
  return (
    <>
      {rise >= BEYOND_CHANCE && <span class="badge partial">{word}</span>}
      {rise <= -BEYOND_CHANCE && <span class="badge neutral">Falling</span>}{" "}
      {signed(Math.abs(more).toLocaleString(), more)}
      {previousCalls > 0 && <small> {signed(percent(Math.abs(more) / previousCalls), more)}</small>}
    </>
  );
}

export function pointsBetween(now: Share, before: Share): string | undefined {
  const [a, b] = [rateOf(now), rateOf(before)];
  if (a === undefined || b === undefined) return undefined;
  const points = Math.round(100 * a) - Math.round(100 * b);
  return `${signed(String(Math.abs(points)), points)} ${Math.abs(points) === 1 ? "point" : "points"}`;
}

/** A share as a bar and a figure, which leads to its calls. */
export function Rate({ share, href, tone = "" }: { share: Share; href: string; tone?: string }): JSX.Element {
  const rate = rateOf(share);
  if (rate === undefined) return <span class="quiet">–</span>;
  return (
    <a class="rate" href={href}>
      <span class="track">{rate > 0 && <span class={`bar ${tone}`} style={{ width: `${100 * rate}%` }} />}</span>
      <span>{percent(rate)}</span>
      <small>
        {share[0].toLocaleString()} of {share[1].toLocaleString()}
      </small>
    </a>
  );
}

export const lengthText = (ms: number | null): string => (ms === null ? "–" : duration(ms));

/** The filters that give a row's calls. */
export function filterFor({ period }: Subject, by: string, { value }: ReportRow): Route["query"] {
  if (value === null) return { without: by };
  if (by !== "day" && by !== "week") return { [by]: value };
  const last = addDays(value, by === "week" ? 6 : 0);
  return { from: value < period.from ? period.from : value, to: last > period.to ? period.to : last };
}

/** The columns that any grouping has. */
export function usualColumns(
  subject: Subject,
  by: string,
  total: Figures,
): Record<"calls" | "change" | "unhappy", Column<ReportRow>> {
  const link = (row: ReportRow, narrower = {}): string =>
    callsOf(subject, { ...filterFor(subject, by, row), ...narrower });
  const unhappy = (row: Figures): Share => [row.unhappyCalls, row.moodCalls];
  return {
    calls: {
      key: "calls",
      title: "Calls",
      rank: ({ calls }) => calls,
      cell: (row) => <a href={link(row)}>{row.calls.toLocaleString()}</a>,
    },
    change: {
      key: "change",
      title: "Change",
      rank: (row) => (row.value === null ? undefined : riseOf(row)),
      cell: (row) => <Change figures={row} hasBefore={total.previousCalls > 0 && row.value !== null} />,
    },
    unhappy: {
      key: "unhappy",
      title: "Unhappy customers",
      rank: (row) => rateOf(unhappy(row)),
      cell: (row) => <Rate share={unhappy(row)} href={link(row, { mood: "negative" })} tone="negative" />,
    },
  };
}
