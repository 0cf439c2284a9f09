import type { JSX } from "preact";
import type { Report, ReportRow } from "../../shared/review/report";
import { dayName, fieldTitle } from "../format";
import { linkTo, type Route } from "../route";
import { categoryShare, countIn, filterFor, lengthText, Rate, rateOf, usualColumns } from "./figures";
import { callsOf, Compared, Frame, type Subject, useReport } from "./frame";
import { type Column, SortableTable } from "./table";

const MOST_ROWS = "1000";

/** Agents if the calls name them, else queues, else the field that makes the fewest rows. */
function usualGrouping({ fields }: Subject): string {
  const named = [/agent/i, /queue|team/i].map((pattern) => fields.find(({ name }) => pattern.test(name)));
  const field = named.find(Boolean) ?? fields.filter(({ values }) => values > 1).sort((a, b) => a.values - b.values)[0];
  return field ? `field.${field.name}` : "topic";
}

function nameOf(by: string, value: string | null): string {
  if (value === null) return "None";
  if (by === "week") return `Week of ${dayName(value)}`;
  return by === "day" ? dayName(value, true) : value;
}

function columnsFor(subject: Subject, { by, total }: Report): Column<ReportRow>[] {
  const link = (row: ReportRow, narrower = {}): string =>
    callsOf(subject, { ...filterFor(subject, by, row), ...narrower });
  const category = (name: string): Column<ReportRow> => ({
    key: `category.${name}`,
    title: name,
    rank: (row) => rateOf(categoryShare(row, name)),
    cell: (row) => (
      <>
        <Rate share={categoryShare(row, name)} href={link(row, { category: name })} />
        {countIn(row.unjudgedCategories, name) > 0 && (
          <a class="aside" href={link(row, { unjudged: name })}>
            {countIn(row.unjudgedCategories, name).toLocaleString()} not judged
          </a>
        )}
      </>
    ),
  });
  const { calls, change, unhappy } = usualColumns(subject, by, total);
  const times: Column<ReportRow>[] = [
    {
      key: "length",
      title: "Length",
      rank: (row) => row.meanDurationMs,
      cell: (row) => lengthText(row.meanDurationMs),
    },
    {
      key: "silence",
      title: "Silence",
      rank: (row) => row.meanSilenceMs,
      cell: (row) => lengthText(row.meanSilenceMs),
    },
  ];
  return [
    {
      key: "name",
      title: fieldTitle(by),
      rank: ({ value }) => value,
      cell: (row) => (
        <a class={row.value ? undefined : "quiet"} href={link(row)}>
          {nameOf(by, row.value)}
        </a>
      ),
    },
    calls,
    ...(total.previousCalls > 0 ? [change] : []),
    unhappy,
    ...(total.meanDurationMs === null ? [] : times),
    ...Object.keys(total.categories).map(category),
  ];
}

function Compare({ route, subject }: { route: Route; subject: Subject }): JSX.Element {
  const by = route.query.by ?? usualGrouping(subject);
  const choices = new Set([
    ...subject.fields.map(({ name }) => `field.${name}`),
    "topic",
    "category",
    "day",
    "week",
    by,
  ]);
  const choose = (chosen: string): void => void (location.hash = linkTo(route.path, { ...route.query, by: chosen }));
  return (
    <>
      <div class="filters">
        <label>
          Group by
          <select value={by} onChange={({ currentTarget }) => choose(currentTarget.value)}>
            {[...choices].map((choice) => (
              <option value={choice}>{fieldTitle(choice)}</option>
            ))}
          </select>
        </label>
        {subject.fields.length === 0 && (
          <p class="quiet">To compare agents or queues, give calls fields: in a sidecar, or by input.namePattern.</p>
        )}
      </div>
      <Compared subject={subject} report={useReport(subject, { by, limit: MOST_ROWS })}>
        {(report) => (
          <section class="panel">
            <SortableTable
              label={`Calls by ${fieldTitle(by)}`}
              route={route}
              columns={columnsFor(subject, report)}
              rows={report.rows}
              usualSort={by === "day" || by === "week" ? "name" : "-unhappy"}
            />
            {report.totalRows > report.rows.length && (
              <p class="quiet">
                These are the {report.rows.length.toLocaleString()} with most calls, of{" "}
                {report.totalRows.toLocaleString()}.
              </p>
            )}
          </section>
        )}
      </Compared>
    </>
  );
}

export const CompareView = (route: Route): JSX.Element => (
  <Frame route={route} title="Compare">
    {(subject) => <Compare route={route} subject={subject} />}
  </Frame>
);
