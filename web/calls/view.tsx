import type { JSX } from "preact";
import type { Calendar } from "../../shared/review/calendar";
import type { Card } from "../../shared/review/card";
import type { CallList } from "../../shared/review/list";
import { download } from "../api";
import { capitalised, counted, dateAndTime, duration, titleOf } from "../format";
import { Action } from "../parts/action";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { Badge, isRunning, Retry, Status } from "../parts/status";
import { callsLink, queryString, type Route } from "../route";
import { useResource } from "../use-resource";
import { Erase } from "./erase";
import { Filters } from "./filters";
import { Upload } from "./upload";

function lengthOf({ durationMs, turns }: Card): string | undefined {
  if (durationMs !== undefined) return duration(durationMs);
  return turns === undefined ? undefined : counted(turns, "turn");
}

interface RowProps {
  /** The list's own, which a link in a row narrows. */
  filter: Route["query"];
  timeZone?: string;
  onRetried: () => void;
}

function Row({ call, filter, timeZone, onRetried }: RowProps & { call: Card }): JSX.Element {
  const narrowed = (narrower: Route["query"]): string => callsLink({ ...filter, ...narrower });
  const people = Object.entries(call.fields ?? {}).filter(([name]) => /agent|queue|team/i.test(name));
  return (
    <tr>
      <th scope="row">
        <a href={`#/calls/${call.id}`}>{titleOf(call)}</a>
        <small>{dateAndTime(call.startedAt, timeZone)}</small>
        {people.map(([name, value]) => (
          <a class="chip" href={narrowed({ [`field.${name}`]: value })} title={name}>
            {value}
          </a>
        ))}
      </th>
      <td>
        <Status call={call} />{" "}
        {call.checkedAt ? (
          <span class="badge neutral">Checked</span>
        ) : (
          call.needsLook && <span class="badge partial">Needs a look</span>
        )}
      </td>
      <td class="figure">{lengthOf(call)}</td>
      <td class="issue">
        {call.topic && (
          <a class="topic" href={narrowed({ topic: call.topic })}>
            {capitalised(call.topic)}
          </a>
        )}
        {call.issue && <p>{call.issue}</p>}
        {call.error && (
          <p>
            <span class="cause">{call.error.message}</span> <Retry call={call} onRetried={onRetried} />
          </p>
        )}
      </td>
      <td>
        {call.mood === "negative" ? (
          <span class="badge negative">Unhappy</span>
        ) : (
          call.mood && <Badge word={call.mood} />
        )}
      </td>
      <td>
        {call.categories?.map((category) => (
          <a class="chip" href={narrowed({ category })}>
            {category}
          </a>
        ))}
        {call.unjudgedCategories?.map((unjudged) => (
          <a class="chip unjudged" href={narrowed({ unjudged })}>
            {unjudged}: not judged
          </a>
        ))}
      </td>
    </tr>
  );
}

function Table({ calls, ...props }: RowProps & { calls: Card[] }): JSX.Element {
  return (
    <table class="panel calls">
      <thead>
        <tr>
          {["Call", "Processing", "Length", "Issue", "Customer", "Categories"].map((title) => (
            <th scope="col">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {calls.map((call) => (
          <Row key={call.id} call={call} {...props} />
        ))}
      </tbody>
    </table>
  );
}

export function CallsView({ query }: Pick<Route, "query">): JSX.Element {
  const { cursor, ...filter } = query;
  // Without a period, a file that has just been sent is first, however long ago its call was.
  const order = filter.from || filter.to ? "startedAt" : undefined;
  const timeZone = useResource<Calendar>("calendar").data?.timeZone;
  const list = useResource<CallList>(`calls${queryString({ ...query, order })}`, ({ calls }) => calls.some(isRunning));
  const isFiltered = queryString(filter) !== "";

  function showNewest(): void {
    location.hash = callsLink();
    list.reload();
  }

  return (
    <>
      <div class="title">
        <Heading>Calls</Heading>
        <div class="actions">
          <Action act={() => download(`export${queryString(filter)}`, "calls.csv")}>Export CSV</Action>
          {isFiltered && <Erase key={queryString(filter)} filter={filter} onErased={list.reload} />}
        </div>
      </div>
      <Upload onSent={showNewest} />
      <Filters filter={filter} />
      <Loaded resource={list}>
        {({ calls, next, total }) => (
          <>
            {total !== undefined && total > 0 && (
              <p class="quiet" role="status">
                {counted(total, "call")}
              </p>
            )}
            {calls.length > 0 && <Table calls={calls} filter={filter} timeZone={timeZone} onRetried={list.reload} />}
            {calls.length === 0 && (
              <p class="placeholder" role="status">
                {isFiltered
                  ? "No call matches. "
                  : "No calls yet. Drop a file above, or upload one to the inbox container."}
                {isFiltered && <a href={callsLink()}>Show all calls</a>}
              </p>
            )}
            <nav class="pager" aria-label="Pages">
              {cursor && <a href={callsLink(filter)}>← Newest</a>}
              {next && <a href={callsLink({ ...filter, cursor: next })}>Older →</a>}
            </nav>
          </>
        )}
      </Loaded>
    </>
  );
}
