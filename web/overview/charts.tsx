import type { JSX } from "preact";
import type { Filter } from "../../shared/review/filter";
import type { Counts } from "../../shared/review/overview";
import { capitalised, counted } from "../format";
import { callsLink } from "../route";

function shareOf(calls: number, counts: Counts): string {
  return `${(100 * calls) / Math.max(1, ...counts.map((count) => count.calls))}%`;
}

/** Each bar is a link to its calls, by the filter named `by`. */
export function Ranking({
  heading,
  by,
  counts,
}: {
  heading: string;
  by: keyof Filter;
  counts: Counts;
}): JSX.Element | null {
  if (counts.length === 0) return null;
  const isColoured = by === "status" || by === "sentiment";
  return (
    <section class="panel">
      <h2>{heading}</h2>
      {counts.map(({ value, calls }) => (
        <a class="rank" href={callsLink({ [by]: value })}>
          <span>{capitalised(value)}</span>
          <span class="track">
            <span class={isColoured ? `bar ${value}` : "bar"} style={{ width: shareOf(calls, counts) }} />
          </span>
          <span class="figure">{calls.toLocaleString()}</span>
        </a>
      ))}
    </section>
  );
}

const dayName = (date = ""): string =>
  new Date(date).toLocaleDateString(undefined, { day: "numeric", month: "short", timeZone: "UTC" });

export function Volume({ days }: { days: Counts }): JSX.Element {
  return (
    <section class="panel">
      <h2>Calls a day</h2>
      <div class="volume">
        {days.map(({ value, calls }) => {
          const label = `${dayName(value)}: ${counted(calls, "call")}`;
          return calls === 0 ? (
            <span title={label} />
          ) : (
            <a href={callsLink({ day: value })} title={label} aria-label={label}>
              <span class="bar" style={{ height: shareOf(calls, days) }} />
            </a>
          );
        })}
      </div>
      <p class="axis">
        <span>{dayName(days[0]?.value)}</span>
        <span>Busiest day: {counted(Math.max(...days.map(({ calls }) => calls)), "call")}</span>
        <span>{dayName(days.at(-1)?.value)}</span>
      </p>
    </section>
  );
}
