import type { JSX } from "preact";
import type { Figures, Report, ReportRow } from "../../shared/review/report";
import { capitalised, percent } from "../format";
import { Loaded } from "../parts/loaded";
import type { Route } from "../route";
import { Trend, Volume } from "./charts";
import { Change, lengthText, pointsBetween, Rate, rateOf, type Share, usualColumns } from "./figures";
import { callsOf, Compared, Frame, type Subject, useReport, viewOf } from "./frame";
import { type Column, SortableTable } from "./table";

export function Totals({ subject, total }: { subject: Subject; total: Figures }): JSX.Element {
  const unhappy: Share = [total.unhappyCalls, total.moodCalls];
  const rate = rateOf(unhappy);
  return (
    <div class="totals">
      <a class="panel" href={callsOf(subject)}>
        Calls <strong>{total.calls.toLocaleString()}</strong>
        <span>
          <Change figures={total} hasBefore={total.previousCalls > 0} />
        </span>
      </a>
      <a class="panel" href={callsOf(subject, { mood: "negative" })}>
        Unhappy customers <strong>{rate === undefined ? "–" : percent(rate)}</strong>
        <span>{pointsBetween(unhappy, [total.previousUnhappyCalls, total.previousMoodCalls])}</span>
      </a>
      <a class="panel" href={callsOf(subject)}>
        Mean length <strong>{lengthText(total.meanDurationMs)}</strong>
      </a>
      <a class="panel" href={callsOf(subject)}>
        Mean silence <strong>{lengthText(total.meanSilenceMs)}</strong>
      </a>
    </div>
  );
}

function Topics({
  route,
  subject,
  report: { rows, total },
}: {
  route: Route;
  subject: Subject;
  report: Report;
}): JSX.Element {
  const { calls, change, unhappy } = usualColumns(subject, "topic", total);
  const columns: Column<ReportRow>[] = [
    {
      key: "name",
      title: "Topic",
      rank: ({ value }) => value,
      cell: ({ value, topicId = "" }) =>
        value === null ? (
          <a class="quiet" href={callsOf(subject, { without: "topic" })}>
            No topic yet
          </a>
        ) : (
          <a href={viewOf(subject, `/topics/${encodeURIComponent(topicId)}`, { topic: undefined })}>
            {capitalised(value)}
          </a>
        ),
    },
    { key: "trend", title: "Trend", cell: (row) => <Trend subject={subject} figures={row} /> },
    calls,
    change,
    unhappy,
  ];
  return (
    <section class="panel">
      <h2>Why people call</h2>
      <SortableTable
        label="Topics"
        route={route}
        columns={columns}
        rows={rows}
        usualSort={total.previousCalls > 0 ? "-change" : "-calls"}
      />
    </section>
  );
}

const PROCESSING: Record<string, string> = {
  succeeded: "Processed in full",
  partial: "Processed in part",
  failed: "Failed",
  running: "Under way",
};

function Shares({
  subject,
  by,
  heading,
  note,
}: {
  subject: Subject;
  by: "mood" | "status";
  heading: string;
  note: string;
}): JSX.Element {
  return (
    <section class="panel">
      <h2>{heading}</h2>
      <p class="quiet">{note}</p>
      <Loaded resource={useReport(subject, { by })}>
        {({ rows, total }) =>
          rows.map(({ value, calls }) => {
            if (value === null || calls === 0) return null;
            const href = callsOf(subject, { [by]: value });
            return (
              <p class="share">
                <a href={href}>{PROCESSING[value] ?? capitalised(value)}</a>
                <Rate
                  share={[calls, by === "mood" ? total.moodCalls : total.calls]}
                  href={href}
                  tone={value === "succeeded" ? "neutral" : value}
                />
              </p>
            );
          })
        }
      </Loaded>
    </section>
  );
}

function Overview({ route, subject }: { route: Route; subject: Subject }): JSX.Element {
  return (
    <Compared subject={subject} report={useReport(subject, { by: "topic", daily: "true" })}>
      {(report) => (
        <>
          <Totals subject={subject} total={report.total} />
          <Topics route={route} subject={subject} report={report} />
          <Volume subject={subject} report={report} byDay={viewOf(subject, "/compare", { by: "day" })} />
          <div class="halves">
            <Shares
              subject={subject}
              by="mood"
              heading="How customers ended"
              note="By the customer's own last words, however polite the agent was."
            />
            <Shares
              subject={subject}
              by="status"
              heading="Processing"
              note="Whether the files could be read and analysed. It does not say that a problem was solved."
            />
          </div>
        </>
      )}
    </Compared>
  );
}

export const OverviewView = (route: Route): JSX.Element => (
  <Frame route={route} title="Overview">
    {(subject) => <Overview route={route} subject={subject} />}
  </Frame>
);
