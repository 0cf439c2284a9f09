import { readName } from "../../shared/call/file-name";
import { resolveOptions } from "../../shared/call/options";
import { readTime, startOf } from "../../shared/call/start";
import { loadSettings } from "../../shared/settings";
import { useApp } from "../support/app";
import { chat } from "../support/chat";

const ZONE = "America/New_York";
const ARRIVAL = "2025-06-01T12:00:00.000Z";

test.each([
  ["2025-04-17T14:05:01Z", "2025-04-17T14:05:01.000Z"],
  ["2025-04-17T14:05:01.2345678+05:30", "2025-04-17T08:35:01.234Z"],
  ["2025-04-17 14:05:01 -0300", "2025-04-17T17:05:01.000Z"],
  ["2025-04-17 14:05:01 UTC", "2025-04-17T14:05:01.000Z"],
  ["2025-04-17T14:05:01", "2025-04-17T18:05:01.000Z"],
  ["2025-01-17 14:05", "2025-01-17T19:05:00.000Z"],
  ["2025/04/17 12:05 AM", "2025-04-17T04:05:00.000Z"],
  ["2025/4/7 2:05 PM", "2025-04-07T18:05:00.000Z"],
  ["2025-04-17", "2025-04-17T04:00:00.000Z"],
  ["20250417-140501", "2025-04-17T18:05:01.000Z"],
  ["20250417140501", "2025-04-17T18:05:01.000Z"],
  ["2025-04-17_14-05-01", "2025-04-17T18:05:01.000Z"],
  ["Thu, 17 Apr 2025 14:05:01 GMT", "2025-04-17T14:05:01.000Z"],
  [1744898701, "2025-04-17T14:05:01.000Z"],
  ["1744898701200", "2025-04-17T14:05:01.200Z"],
  ...["04/05/2025", "2025-02-30", "0001-01-01T00:00:00", "2025-04-17T25:00", "yesterday", "", 0, null, {}].map(
    (written) => [written, undefined],
  ),
])("the time %j is %s", (written, time) => expect(readTime(written, ZONE)).toBe(time));

test.each([
  ["exten-204-5551234-20250417-140501-1744898701.57.wav", "2025-04-17T18:05:01.000Z"],
  ["export 2025-05-30 09.00.00/7c1e_20250417T140501Z.wav", "2025-04-17T14:05:01.000Z"],
  ["lee-2001-04-17.wav", ARRIVAL],
  ["20250417140501.wav", ARRIVAL],
  ["callback-20301224-090000.wav", ARRIVAL],
])("with no pattern, a file named %s began at %s", (name, startedAt) => {
  expect(startOf({ source: { name } }, ARRIVAL, ZONE).startedAt).toBe(startedAt);
});

test.each([
  [String.raw`^(?<agent>[a-z]+)_(?<startedAt>[\d-]+)`, "june/kim_20250417-1405.wav", { agent: "kim" }],
  [String.raw`^(?<queue>\w+)/(?<date>\d{8})_(?<time>\d{4})`, "sales/20250417_1405.wav", { queue: "sales" }],
  [String.raw`(?<month>\d+)-(?<day>\d+)-(?<year>\d+) (?<hour>\d+)h(?<minute>\d+)(?P<rest>x)?`, "4-17-25 14h05.wav", {}],
])("the pattern %s reads %s", (pattern, name, fields) => {
  const reading = readName(name, pattern);
  expect(reading.fields).toEqual(fields);
  expect(readTime(reading.time, "UTC")).toBe("2025-04-17T14:05:00.000Z");
});

test.each([
  ["{agent}_{date}", /regular expression/],
  [String.raw`(\d+)`, /named groups/],
  ["(?<a>x)(?=y)", /RE2/],
])("the pattern %s is refused", (namePattern, message) => {
  expect(() => resolveOptions({ input: { namePattern } })).toThrow(message);
});

test.each(["Eastern Standard Time", "+02:00"])("the time zone %s is refused", (zone) => {
  expect(() => loadSettings({ AFTERCALL_TIME_ZONE: zone })).toThrow(/AFTERCALL_TIME_ZONE: Expected an IANA/);
});

describe("a result", () => {
  const startApp = useApp();
  const CHAT = chat("How can I help?", "My kettle leaks.");
  const env = {
    AFTERCALL_TIME_ZONE: ZONE,
    AFTERCALL_OPTIONS: JSON.stringify({
      input: { namePattern: String.raw`^(?<agent>[a-z]+)_(?<queue>[a-z]+)_(?<startedAt>[\d-]+)` },
    }),
  };

  test("is dated by its field, else its name, else its arrival, and says what it could not use", async () => {
    const app = await startApp({ env });
    const process = async (name, metadata = {}, content = CHAT) =>
      app.result(await app.upload(name, content, { metadata }));
    const name = "kim_sales_20250417-140501";

    expect(await process(`${name}.json`)).toMatchObject({
      fields: { agent: "kim", queue: "sales" },
      startedAt: "2025-04-17T18:05:01.000Z",
      startedAtSource: "name",
      warnings: [],
    });
    expect(await process(`a/${name}.json`, { field_startedAt: "2025-01-02 03:04", field_queue: "vip" })).toMatchObject({
      fields: { agent: "kim", queue: "vip" },
      startedAt: "2025-01-02T08:04:00.000Z",
      startedAtSource: "field",
    });
    expect(await process(`${name}.txt`, {}, "")).toMatchObject({ status: "failed", startedAtSource: "name" });

    const undated = await process("other.json", { field_startedAt: "04/05/2025" });
    expect(undated).toMatchObject({ startedAt: (await app.record(undated.id)).createdAt, startedAtSource: "arrival" });
    expect(undated.warnings.map(({ code }) => code)).toEqual(["name-not-matched", "unreadable-start"]);
  });

  test("takes the time and the fields of its own conversation in a table, over those of the file's name", async () => {
    const app = await startApp({ env });
    const rows = [
      "conversation_id,timestamp,queue,speaker,text",
      "c1,2025-03-01 09:00:00,returns,customer,My kettle leaks.",
      "c1,2025-03-01 09:00:20,returns,agent,I will send another.",
      "c2,2025-03-02 23:30:00,billing,customer,My bill is wrong.",
      "c2,2025-03-02 23:30:20,billing,agent,I will correct it.",
    ];
    await app.process("kim_sales_20250417-140501.csv", rows.join("\n"));
    const { calls } = await (await app.fetch("/api/calls")).json();
    const results = [];
    for (const { id } of calls) results[(await app.record(id)).conversation.number - 1] = await app.result(id);
    expect(results).toMatchObject([
      { startedAt: "2025-03-01T14:00:00.000Z", startedAtSource: "file", fields: { agent: "kim", queue: "returns" } },
      { startedAt: "2025-03-03T04:30:00.000Z", startedAtSource: "file", fields: { agent: "kim", queue: "billing" } },
    ]);
  });
});
