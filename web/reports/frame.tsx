import type { ComponentChildren, JSX } from "preact";
import type { Calendar } from "../../shared/review/calendar";
import type { FieldList } from "../../shared/review/fields";
import type { Report } from "../../shared/review/report";
import { counted, dayRange } from "../format";
import { FilterChips, filtersIn } from "../parts/filter-chips";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { callsLink, linkTo, queryString, type Route } from "../route";
import { type Resource, useResource } from "../use-resource";
import { type Period, periodOf, PeriodPicker } from "./period";

/** What a view's figures are about. */
export interface Subject {
  period: Period;
  /** The period and the filters, as the routes take them. */
  filter: Route["query"];
  fields: FieldList["fields"];
}

export const useReport = ({ filter }: Subject, own: Route["query"]): Resource<Report> =>
  useResource<Report>(`report${queryString({ ...filter, ...own })}`);

/** To the calls behind a figure. */
export const callsOf = ({ filter }: Subject, narrower: Route["query"] = {}): string =>
  callsLink({ ...filter, ...narrower });

/** To another view of the same calls. */
export const viewOf = ({ filter }: Subject, path: string, own: Route["query"] = {}): string =>
  linkTo(path, { ...filter, ...own });

/** A report's content, under a line that says what it compares. */
export function Compared({
  subject,
  report,
  children,
}: {
  subject: Subject;
  report: Resource<Report>;
  children: (report: Report) => ComponentChildren;
}): JSX.Element {
  return (
    <Loaded resource={report}>
      {(data) => (
        <>
          {!data.complete && (
            <p class="notice">
              Calls that an earlier version stored are still being read in, so these figures will change.
            </p>
          )}
          {data.total.calls + data.total.previousCalls === 0 ? (
            <p class="placeholder" role="status">
              No calls began in this period. <a href={callsLink()}>Show all calls</a>
            </p>
          ) : (
            <>
              <p class="quiet">
                <a href={callsOf(subject)}>{counted(data.total.calls, "call")}</a> in {dayRange(subject.period)}
                {data.previous && (
                  <>
                    , against <a href={callsOf(subject, data.previous)}>{data.total.previousCalls.toLocaleString()}</a>{" "}
                    in {dayRange(data.previous)}
                  </>
                )}
                . Days are in {data.timeZone}.
              </p>
              {children(data)}
            </>
          )}
        </>
      )}
    </Loaded>
  );
}

interface Props {
  route: Route;
  title: string;
  children: (subject: Subject) => ComponentChildren;
}

function WithFields({ route, period, children }: Omit<Props, "title"> & { period: Period }): JSX.Element {
  const filter = { ...filtersIn(route.query), ...period };
  return (
    <Loaded resource={useResource<FieldList>(`fields${queryString({ ...period })}`)}>
      {({ fields }) => (
        <>
          {fields.some(({ name }) => name === "madeUp") && (
            <p class="notice">These calls are made up, to show what the page does.</p>
          )}
          {children({ period, filter, fields: fields.filter(({ name }) => !["madeUp", "startedAt"].includes(name)) })}
        </>
      )}
    </Loaded>
  );
}

/** What every report shares: its title, its period and its filters, all of which are in its address. */
export function Frame({ route, title, children }: Props): JSX.Element {
  const calendar = useResource<Calendar>("calendar");
  const period = calendar.data && periodOf(route.query, calendar.data);
  return (
    <>
      <div class="title">
        <Heading>{title}</Heading>
        {calendar.data && period && <PeriodPicker route={route} period={period} today={calendar.data.today} />}
      </div>
      <FilterChips route={route} except={["from", "to"]} />
      <Loaded resource={calendar}>
        {() =>
          period && (
            <WithFields route={route} period={period}>
              {children}
            </WithFields>
          )
        }
      </Loaded>
    </>
  );
}
