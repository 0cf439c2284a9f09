import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { capitalised } from "../format";
import { FILTER_TITLES, FilterChips } from "../parts/filter-chips";
import { callsLink, type Route } from "../route";

const named = (...values: string[]): Record<string, string> =>
  Object.fromEntries(values.map((value) => [value, capitalised(value)]));

/** Other filters are set by following a link, and have no list to choose from. */
const CHOICES = {
  mood: { negative: "Unhappy", ...named("mixed", "neutral", "positive") },
  review: { needed: "Needs a look", checked: "Checked" },
  status: named("running", "succeeded", "partial", "failed"),
  kind: named("audio", "transcript", "chat", "document"),
};
const DAYS = ["from", "to"] as const;

export function Filters({ filter }: { filter: Route["query"] }): JSX.Element {
  // The box holds what is being typed, until the address changes: by Back, say, or "Show all calls".
  const search = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (search.current) search.current.value = filter.q ?? "";
  }, [filter.q]);

  function apply(event: Event): void {
    event.preventDefault();
    const chosen = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Route["query"];
    location.hash = callsLink({ ...filter, ...chosen });
  }

  return (
    <>
      <form class="filters" role="search" onSubmit={apply} onChange={apply}>
        <label class="grow">
          Search
          <input type="search" name="q" maxLength={200} placeholder="Words in the redacted text" ref={search} />
        </label>
        {DAYS.map((name) => (
          <label>
            {FILTER_TITLES[name]}
            <input type="date" name={name} value={filter[name] ?? ""} />
          </label>
        ))}
        {Object.entries(CHOICES).map(([name, values]) => (
          <label>
            {FILTER_TITLES[name as keyof typeof CHOICES]}
            <select name={name} value={filter[name] ?? ""}>
              <option value="">Any</option>
              {Object.entries(values).map(([value, title]) => (
                <option value={value}>{title}</option>
              ))}
            </select>
          </label>
        ))}
      </form>
      <FilterChips route={{ path: "/", query: filter }} except={["q", ...DAYS, ...Object.keys(CHOICES)]} />
    </>
  );
}
