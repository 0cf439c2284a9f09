import { z } from "zod";
import type { Platform } from "../platform";
import { type Filter, scopeOf, whereOf, withFilters } from "./filter";
import { type Calls, withCalls } from "./store/calls";

/** Fields whose names are data, such as an order's number, would make a column of every call. */
const MOST_NAMES = 1000;

export const fieldsQuerySchema = withFilters({});

export const fieldListSchema = z.object({
  fields: z
    .array(z.object({ name: z.string(), calls: z.int(), values: z.int().describe("About how many different ones.") }))
    .describe(`The ${MOST_NAMES} that most calls have, by name.`),
});
export type FieldList = z.infer<typeof fieldListSchema>;

export function fieldsOf(calls: Calls, filter: Filter): Promise<FieldList["fields"]> {
  const { where, parameters } = whereOf(filter, calls);
  return calls.query(
    `FROM (SELECT name, count(*) AS calls, least(count(*), approx_count_distinct(value)) AS "values"
           FROM (SELECT unnest(map_keys(fields)) AS name, unnest(map_values(fields)) AS value FROM calls WHERE ${where})
           GROUP BY name ORDER BY calls DESC, name LIMIT ${MOST_NAMES})
     ORDER BY name`,
    parameters,
  );
}

export const listFields = (platform: Platform, filter: Filter): Promise<FieldList> =>
  withCalls(platform, scopeOf(filter, platform.settings.AFTERCALL_TIME_ZONE), async (calls) => ({
    fields: await fieldsOf(calls, filter),
  }));
