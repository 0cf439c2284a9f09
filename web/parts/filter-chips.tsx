import type { JSX } from "preact";
import type { Filter } from "../../shared/review/filter";
import { fieldTitle } from "../format";
import { linkTo, type Route } from "../route";

export const FILTER_TITLES: Record<Exclude<keyof Filter, `field.${string}`>, string> = {
  q: "Search",
  from: "From",
  to: "To",
  day: "Arrived",
  topic: "Topic",
  reason: "Reason",
  mood: "Customer ended",
  sentiment: "Whole conversation",
  category: "Category",
  withoutCategory: "Not in",
  unjudged: "Not judged for",
  without: "No",
  review: "Review",
  status: "Processing",
  kind: "Kind",
};

const isFilter = (name: string): boolean => Object.hasOwn(FILTER_TITLES, name) || name.startsWith("field.");

/** The part of an address that narrows the calls, and not how a view shows them. */
export const filtersIn = (query: Route["query"]): Route["query"] =>
  Object.fromEntries(Object.entries(query).filter(([name, value]) => value && isFilter(name)));

/** Each filter in force, as a link that removes it. `except` names those that have a control of their own. */
export function FilterChips({
  route: { path, query },
  except,
}: {
  route: Route;
  except: string[];
}): JSX.Element | null {
  const shown = Object.entries(filtersIn(query)).filter(([name]) => !except.includes(name));
  if (shown.length === 0) return null;
  return (
    <p class="facts">
      {shown.map(([name, value = ""]) => (
        <a
          class="chip"
          href={linkTo(path, { ...query, cursor: undefined, [name]: undefined })}
          title="Remove this filter"
        >
          {name.startsWith("field.") ? fieldTitle(name) : FILTER_TITLES[name as keyof typeof FILTER_TITLES]}:{" "}
          {name === "without" ? fieldTitle(value) : value} ×
        </a>
      ))}
    </p>
  );
}
