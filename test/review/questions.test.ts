import { parse } from "csv-parse/sync";
import { useApp } from "../support/app";
import { runCommand, useFolders } from "../support/command";
import { json, namesIn, rowsOf, store } from "./calls";
import { parquetRows } from "./stored-rows";

const startApp = useApp();
const folderWith = useFolders();

const met = (...names) => names.map((name) => ({ name, contexts: [] }));
const timed = (durationMs, silenceMs) => ({ durationMs, metrics: { speakers: [], silenceMs } });
const own = (category) => ({ classes: [{ category }] });

// The 2nd of March 2026 is a Monday.
const CALLS = [
  ["a", "2026-02-22T23:59:59.999Z", { fields: { agent: "x" } }],
  ["b", "2026-02-23T00:00:00.000Z", { fields: { agent: "x" }, mood: "negative", categories: met("skipped") }],
  ["c", "2026-03-01T23:59:59.999Z", { fields: { agent: "gone" }, ...own("billing") }],
  [
    "d",
    "2026-03-02T00:00:00.000Z",
    {
      fields: { agent: "x", level: 2 },
      mood: "negative",
      categories: met("skipped", "cancel"),
      ...timed(1000, 100),
      ...own("billing"),
    },
  ],
  [
    "e",
    "2026-03-04T12:00:00.000Z",
    { fields: { agent: "x" }, categories: [], ...timed(2000, 400), text: "My kettle leaks", ...own("faults") },
  ],
  [
    "f",
    "2026-03-08T23:59:59.999Z",
    { fields: { agent: "y" }, categories: [], unjudgedCategories: ["skipped"], ...own("billing") },
  ],
  ["g", "2026-03-08T10:00:00.000Z", { mood: "negative" }],
  ["h", "2026-03-09T00:00:00.000Z", { fields: { agent: "y" } }],
];
const WEEK = "from=2026-03-02&to=2026-03-08";

async function filled({ isFiled = true, env = {} } = {}) {
  const app = await startApp({ env });
  const calls = [];
  for (const call of CALLS) {
    calls.push(await store(app, ...call));
    await app.clock.advance(1000);
  }
  if (isFiled) await app.host.runTimer("fileCalls");
  return Object.assign(app, { results: calls.map(({ result }) => result) });
}

describe.each([
  ["from the daily files", true],
  ["before the files are written", false],
])("%s", (_, isFiled) => {
  test("a report counts a period, with both its ends, against the one before", async () => {
    const app = await filled({ isFiled });
    const rows = (query) => rowsOf(app, query, "previousCalls", "unhappyCalls");

    expect(await rows(`${WEEK}&by=field.agent`)).toEqual(["x: 2 1 1", "y: 1 0 0", "null: 1 0 1", "gone: 0 1 0"]);
    expect(await rows(`${WEEK}&by=day`)).toEqual(["2026-03-02: 1 1 1", "2026-03-04: 1 0 0", "2026-03-08: 2 1 1"]);
    expect(await rows(`${WEEK}&by=week`)).toEqual(["2026-03-02: 4 2 2"]);
    expect(await rows(`${WEEK}&by=topic`)).toEqual(["billing: 2 1 1", "null: 1 1 1", "faults: 1 0 0"]);
    expect(await rows(`${WEEK}&by=category`)).toEqual(["null: 3 1 1", "skipped: 1 1 1", "cancel: 1 0 1"]);
    expect(await rowsOf(app, "by=week")).toEqual(["2026-02-16: 1", "2026-02-23: 2", "2026-03-02: 4", "2026-03-09: 1"]);

    expect(await json(app, `report?${WEEK}&by=field.agent&daily=true&limit=2`)).toMatchObject({
      previous: { from: "2026-02-23", to: "2026-03-01" },
      total: { calls: 4, previousCalls: 2, previousUnhappyCalls: 1, categorizedCalls: 3 },
      totalRows: 4,
      rows: [
        { meanDurationMs: 1500, meanSilenceMs: 250, categories: { skipped: 1, cancel: 1 }, daily: { "2026-02-23": 1 } },
        { meanDurationMs: null, categories: { skipped: 0, cancel: 0 }, unjudgedCategories: { skipped: 1 } },
      ],
    });
    expect(await json(app, "report?from=2020-01-01&to=2020-01-01")).toMatchObject({ rows: [], total: { calls: 0 } });
  });

  test("the list, the report and the export take the same filters", async () => {
    const app = await filled({ isFiled });
    const wanted = {
      [WEEK]: "gfed",
      "to=2026-02-23": "ba",
      "field.agent=x&from=2026-02-23": "edb",
      "field.level=2": "d",
      "field.agent=": "",
      "field.agent=x'+OR+'1'='1": "",
      "field.a'];--=1": "",
      "without=field.agent": "g",
      "mood=negative&field.agent=x": "db",
      "topic=billing": "fdc",
      "topic=nothing": "",
      "q=KETT&topic=faults": "e",
      "category=skipped": "db",
      "withoutCategory=skipped": "e",
      "unjudged=skipped": "f",
    };
    for (const [query, names] of Object.entries(wanted)) {
      const list = await json(app, `calls?${query}`);
      const exported = parse(await (await app.fetch(`/api/export?${query}`)).text(), { columns: true });
      expect([
        query,
        list.calls.map(({ name }) => name).join(""),
        exported.map(({ name }) => name).join(""),
        list.total,
        (await json(app, `report?${query}`)).total.calls,
      ]).toEqual([query, names, names, names.length, names.length]);
    }
  });

  test("pages miss no call and repeat none, in either order", async () => {
    const app = await filled({ isFiled });
    for (const [order, names] of Object.entries({ createdAt: "hgfedcba", startedAt: "hfgedcba" })) {
      let [seen, cursor] = ["", ""];
      do {
        const { calls, next } = await json(app, `calls?order=${order}&limit=3${cursor}`);
        seen += calls.map(({ name }) => name).join("");
        cursor = next && `&cursor=${next}`;
      } while (cursor);
      expect(seen).toBe(names);
    }
  });
});

test("a transcript without a recording is as long as its turns' times", async () => {
  const app = await startApp();
  const turn = (offsetMs) => ({
    id: String(offsetMs),
    participantId: "c",
    role: "customer",
    text: "Hi",
    entities: [],
    offsetMs,
    durationMs: 500,
  });
  await store(app, "timed", CALLS[0][1], { turns: [turn(0), turn(9000)] });
  await store(app, "untimed", CALLS[0][1]);
  expect(await rowsOf(app, "by=day", "meanDurationMs")).toEqual(["2026-02-22: 2 9500"]);
});

test("days are those of the time zone, across a change of its clocks", async () => {
  const app = await filled({ env: { AFTERCALL_TIME_ZONE: "America/New_York" } });
  await store(app, "summer", "2026-03-09T04:00:00.000Z");
  expect(await rowsOf(app, WEEK)).toEqual(["2026-03-04: 1", "2026-03-08: 3"]);
  expect(await namesIn(app, "from=2026-03-01&to=2026-03-01")).toEqual(["d", "c"]);
  expect(await json(app, "calendar")).toMatchObject({ timeZone: "America/New_York", lastDay: "2026-03-09" });
});

test.each([
  ["calls?agent=x", /agent: No filter has this name/],
  ["export?form=2026-01-01", /form: No filter has this name/],
  ["report?field.=x", /No filter has this name/],
  ["report?ids=true", /No filter has this name/],
  ["report?by=agent", /field\.NAME/],
  ["report?from=2026-02-30", /Expected a day/],
  ["report?from=2026-03-02&to=2026-03-01", /before `from`/],
  ["calls?field.agent=x&field.agent=y", /only one value/],
])("%s is refused", async (path, detail) => {
  const app = await startApp();
  expect(await json(app, path)).toMatchObject({ status: 400, detail: expect.stringMatching(detail) });
});

test("a search without a word is no filter, so the page will not erase all that it lists", async () => {
  const { calls, total } = await json(await filled(), "calls?q=***");
  expect([calls.length, total]).toEqual([CALLS.length, undefined]);
});

test("the key and cache busters are let through, and so are an open period and the furthest days", async () => {
  const app = await filled();
  expect((await json(app, "report?from=&to=&by=")).total.calls).toBe(CALLS.length);
  expect((await json(app, "calls?code=k&_=1&_t=2")).calls).toHaveLength(CALLS.length);
  expect((await json(app, "report?from=0001-01-01&to=9999-12-31&code=k")).total.calls).toBe(CALLS.length);
});

test("a field's name matches in any case, as a blob's metadata comes in lower case", async () => {
  const app = await startApp();
  await store(app, "a", CALLS[0][1], { fields: { queue: "x", agentId: "A1" } });
  await app.host.runTimer("fileCalls");
  await store(app, "b", CALLS[0][1], { fields: { agentid: "A1", queue: "x" } });
  await store(app, "c", CALLS[0][1], { fields: { queue: "A1" } });

  for (const name of ["agentId", "agentid"]) {
    expect((await namesIn(app, `field.${name}=A1`)).sort()).toEqual(["a", "b"]);
    expect(await namesIn(app, `without=field.${name}`)).toEqual(["c"]);
    expect(await rowsOf(app, `by=field.${name}`)).toEqual(["A1: 2", "null: 1"]);
  }
  expect(await namesIn(app, "field.agentId=a1")).toEqual([]);
});

test("a field of any name and value is kept as text, and a long one is still told from its twin", async () => {
  const app = await startApp();
  const long = "x".repeat(300);
  await store(app, "a", CALLS[0][1], {
    fields: { 'we"ird\ud83d': "=1+1", Long: `${long}a`, long: [{ a: 1 }], no: false },
  });
  await store(app, "b", CALLS[0][1], { fields: { Long: `${long}b` } });
  await app.host.runTimer("fileCalls");

  expect(await namesIn(app, `field.Long=${long}b`)).toEqual(["b"]);
  expect(await namesIn(app, "field.no=false")).toEqual(["a"]);
  const exported = async (format) =>
    Buffer.from(await (await app.fetch(`/api/export?q=a&format=${format}`)).arrayBuffer());
  const isA = ({ name }) => name === "a";
  expect(parse(await exported("csv"), { columns: true, bom: true }).find(isA)).toMatchObject({
    "field.long": '{"a":1}',
    "field.no": "false",
  });
  expect(Object.values((await parquetRows(await exported("parquet"))).find(isA))).toEqual(
    expect.arrayContaining([`${long}a`, '[{"a":1}]']),
  );
});

test("an export ends in the new columns and one for each field, and Parquet keeps their types", async () => {
  const app = await filled();
  const [header] = parse(await (await app.fetch("/api/export")).text());
  expect(header.slice(header.indexOf("fields")).join(" ")).toBe(
    "fields startedAt topic customerMood unjudgedCategories needsLook checkedAt field.agent field.level",
  );
  const bytes = Buffer.from(await (await app.fetch("/api/export?format=parquet&field.level=2")).arrayBuffer());
  expect(await parquetRows(bytes)).toMatchObject([
    {
      name: "d",
      startedAt: CALLS[3][1],
      durationMs: 1000,
      categories: ["skipped", "cancel"],
      topic: "billing",
      "field.agent": "x",
    },
  ]);
});

test("the command answers for a folder as the route does for a store", async () => {
  const app = await filled();
  const folder = folderWith(
    Object.fromEntries(app.results.map((result) => [`${result.source.name}.result.json`, result])),
  );
  const flags = ["report", folder, "--by", "field.agent", "--from", "2026-03-02", "--to", "2026-03-08"];

  const { rows, ...rest } = JSON.parse((await runCommand([...flags, "--format", "json", "--ids"])).stdout);
  expect(rows[1].ids).toEqual([app.results[5].id]);
  expect({ ...rest, rows: rows.map((row) => ({ ...row, ids: undefined })) }).toEqual(
    await json(app, `report?${WEEK}&by=field.agent`),
  );

  expect((await runCommand([...flags, "--filter", "topic=billing"])).stdout.split("\n")).toEqual([
    "agent  Calls  Before  Unhappy  Length  Silence  cancel           skipped",
    "x          1       0        1    0:01     0:00       1                 1",
    "y          1       0        0       -        -       0  0 (1 not judged)",
    "gone       0       1        0       -        -       0                 0",
    "All        2       1        1    0:01     0:00       1  1 (1 not judged)",
    "",
  ]);
  expect(await runCommand([...flags, "--filter", "agent=x"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("No filter"),
  });
});
