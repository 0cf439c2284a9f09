import type { JSX } from "preact";
import type { Card } from "../../shared/review/card";
import type { CallList } from "../../shared/review/list";
import { download } from "../api";
import { counted, dateAndTime, duration, titleOf } from "../format";
import { Action } from "../parts/action";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { Badge, isRunning, Retry, Status } from "../parts/status";
import { callsLink, queryString, type Route } from "../route";
import { useResource } from "../use-resource";
import { Filters } from "./filters";
import { Upload } from "./upload";

function lengthOf({ durationMs, turns }: Card): string | undefined {
  if (durationMs !== undefined) return duration(durationMs);
  return turns === undefined ? undefined : counted(turns, "turn");
}

function Row({ call, onRetried }: { call: Card; onRetried: () => void }): JSX.Element {
  return (
    <tr>
      <th scope="row">
        <a href={`#/calls/${call.id}`}>{titleOf(call)}</a>
        <small>{dateAndTime(call.createdAt)}</small>
      </th>
      <td>
        <Status call={call} />
      </td>
      <td class="figure">{lengthOf(call)}</td>
      <td class="issue">
        {call.issue && <p>{call.issue}</p>}
        {call.error && (
          <p>
            <span class="cause">{call.error.message}</span> <Retry call={call} onRetried={onRetried} />
          </p>
        )}
      </td>
      <td>{call.sentiment && <Badge word={call.sentiment.label} />}</td>
      <td>
        {call.categories?.map((category) => (
          <a class="chip" href={callsLink({ category })}>
            {category}
          </a>
        ))}
      </td>
    </tr>
  );
}

function Table({ calls, onRetried }: { calls: Card[]; onRetried: () => void }): JSX.Element {
  return (
    <table class="panel calls">
      <thead>
        <tr>
          {["Call", "Status", "Length", "Issue", "Sentiment", "Categories"].map((title) => (
            <th scope="col">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {calls.map((call) => (
          <Row key={call.id} call={call} onRetried={onRetried} />
        ))}
      </tbody>
    </table>
  );
}

export function CallsView({ query }: Pick<Route, "query">): JSX.Element {
  const { cursor, ...filter } = query;
  const list = useResource<CallList>(`calls${queryString(query)}`, ({ calls }) => calls.some(isRunning));
  const isFiltered = queryString(filter) !== "";

  function showNewest(): void {
    location.hash = callsLink();
    list.reload();
  }

  return (
    <>
      <div class="title">
        <Heading>Calls</Heading>
        <Action act={() => download(`export${queryString(filter)}`, "calls.csv")}>Export CSV</Action>
      </div>
      <Upload onSent={showNewest} />
      <Filters filter={filter} />
      <Loaded resource={list}>
        {({ calls, next }) => (
          <>
            {calls.length > 0 && <Table calls={calls} onRetried={list.reload} />}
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
