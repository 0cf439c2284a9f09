import { textAt } from "../paths";
import { isObject } from "../shapes";

/** Where APIs say that another page follows. */
const NEXT_PAGE =
  "NextToken nextPageToken nextPageUrl nextUri nextRecordsUrl next_page next_page_uri meta.next_page_url links.next";
const CONVERSATION = "InitialContactId ContactId conversationId";

const holdsList = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && Object.values(value).some(Array.isArray);

function goesOn(last: Record<string, unknown>, next: Record<string, unknown>): boolean {
  const [before, after] = [{ value: last }, { value: next }];
  if (textAt(before, CONVERSATION) !== textAt(after, CONVERSATION)) return false;
  const [from, to] = [before, after].map((page) => Number(textAt(page, "pageNumber meta.page")));
  return Boolean(textAt(before, NEXT_PAGE) ?? last["@odata.nextLink"]) || Number(to) - Number(from) === 1;
}

/** Makes one answer of an API's pages. Read apart, a question would end one conversation and its answer begin the next. */
export function joinPages(values: unknown[]): unknown[] {
  if (!holdsList(values[0])) return values;
  const runs: unknown[][] = [];
  for (const [index, value] of values.entries()) {
    const last = values[index - 1];
    if (holdsList(last) && isObject(value) && goesOn(last, value)) runs.at(-1)?.push(value);
    else runs.push([value]);
  }
  return runs.map((run) => {
    if (run.length === 1) return run[0];
    const pages = run.filter(isObject);
    const whole = (key: string): unknown[] => pages.flatMap((page) => page[key] ?? []);
    const entries = new Map(pages.toReversed().flatMap((page) => Object.entries(page)));
    return Object.fromEntries([...entries].map(([key, value]) => [key, Array.isArray(value) ? whole(key) : value]));
  });
}
