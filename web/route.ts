import { useLayoutEffect, useState } from "preact/hooks";

/** A view's address is in the fragment, so what people search for is in no page request. */
export interface Route {
  path: string;
  query: Record<string, string | undefined>;
}

function current(): Route {
  const [path = "", search] = location.hash.slice(1).split("?");
  return { path: path || "/", query: Object.fromEntries(new URLSearchParams(search)) };
}

export function queryString(query: Route["query"]): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length ? `?${new URLSearchParams(given).toString()}` : "";
}

export const linkTo = (path: string, query: Route["query"] = {}): string => `#${path}${queryString(query)}`;

export const callsLink = (query: Route["query"] = {}): string => linkTo("/", query);

export function useRoute(): Route {
  const [route, setRoute] = useState(current);
  useLayoutEffect(() => {
    const follow = (): void => setRoute(current());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}
