import type { JSX } from "preact";
import type { Calendar } from "../../shared/review/calendar";
import { linkTo, type Route } from "../route";

export interface Period {
  from: string;
  to: string;
}

const DAY_MS = 86_400_000;

/** A chart has a point for each day. */
const MOST_DAYS = 3660;

export const addDays = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);

export function daysOf({ from, to }: Period): string[] {
  const length = Math.min(MOST_DAYS, (Date.parse(to) - Date.parse(from)) / DAY_MS + 1);
  return Array.from({ length }, (_, index) => addDays(from, index));
}

const lastDays = (count: number, to: string): Period => ({ from: addDays(to, 1 - count), to });

function lastWeek(today: string): Period {
  const sunday = addDays(today, -(new Date(today).getUTCDay() || 7));
  return lastDays(7, sunday);
}

const isDay = (text = ""): boolean => /^\d{4}-\d\d-\d\d$/.test(text) && !isNaN(Date.parse(text));

/** `days` counts back from today, so a bookmark stays current. With nothing chosen, it is the last seven days that have calls. */
export function periodOf({ from, to, days }: Route["query"], { today, lastDay = today }: Calendar): Period {
  if (from && isDay(from)) return { from, to: to && isDay(to) ? to : today };
  return /^[1-9]\d{0,3}$/.test(days ?? "") ? lastDays(Number(days), today) : lastDays(7, lastDay);
}

export function PeriodPicker({
  route: { path, query },
  period,
  today,
}: {
  route: Route;
  period: Period;
  today: string;
}): JSX.Element {
  const link = (chosen: Route["query"]): string =>
    linkTo(path, { ...query, from: undefined, to: undefined, days: undefined, ...chosen });
  const presets: [string, Period, string][] = [
    ["Last week", lastWeek(today), link({ ...lastWeek(today) })],
    ...[7, 30, 90].map((count): [string, Period, string] => [
      `${count} days`,
      lastDays(count, today),
      link({ days: String(count) }),
    ]),
  ];

  function apply(event: Event): void {
    event.preventDefault();
    const { from, to } = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as unknown as Period;
    location.hash = link(from <= to ? { from, to } : { from: to, to: from });
  }

  return (
    <div class="period">
      <nav class="tabs" aria-label="Period">
        {presets.map(([name, { from, to }, href]) => (
          <a href={href} aria-current={from === period.from && to === period.to ? "page" : undefined}>
            {name}
          </a>
        ))}
      </nav>
      <form key={period.from + period.to} onSubmit={apply}>
        <input type="date" name="from" aria-label="From" required defaultValue={period.from} />
        <input type="date" name="to" aria-label="To" required defaultValue={period.to} />
        <button>Show</button>
      </form>
    </div>
  );
}
