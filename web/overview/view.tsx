import type { JSX } from "preact";
import type { Overview } from "../../shared/review/overview";
import { counted } from "../format";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { callsLink, queryString, type Route } from "../route";
import { useResource } from "../use-resource";
import { Ranking, Volume } from "./charts";

const PERIODS = ["7", "30", "90"];

function Charts({ calls, complete, days, reasons, statuses, sentiments, categories }: Overview): JSX.Element {
  if (calls === 0) {
    return (
      <p class="placeholder">
        No calls arrived in this period. <a href={callsLink()}>Upload some</a>
      </p>
    );
  }
  return (
    <>
      <p class="quiet">
        {complete
          ? `${counted(calls, "call")} in this period.`
          : `These are the newest ${counted(calls, "call")} of the period.`}
      </p>
      <Volume days={days} />
      <div class="columns">
        <div class="stack">
          <Ranking heading="Top reasons for calling" by="reason" counts={reasons} />
          <Ranking heading="Categories" by="category" counts={categories} />
        </div>
        <div class="stack">
          <Ranking heading="Sentiment" by="sentiment" counts={sentiments} />
          <Ranking heading="Outcomes" by="status" counts={statuses} />
        </div>
      </div>
    </>
  );
}

export function OverviewView({ query: { days = "30" } }: Pick<Route, "query">): JSX.Element {
  const overview = useResource<Overview>(`overview${queryString({ days })}`);
  return (
    <>
      <div class="title">
        <Heading>Overview</Heading>
        <nav class="tabs" aria-label="Period">
          {PERIODS.map((period) => (
            <a href={`#/overview?days=${period}`} aria-current={period === days ? "page" : undefined}>
              {period} days
            </a>
          ))}
        </nav>
      </div>
      <Loaded resource={overview}>{(data) => <Charts {...data} />}</Loaded>
    </>
  );
}
