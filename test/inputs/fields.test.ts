import { CALL } from "./examples";
import { read, readOne } from "./reading";
import { WRITERS } from "./writers";
import { timed } from "./writers/call";

const call = timed(CALL.map(({ role, text }) => [role, text]));
const HELLO = { speaker: "Tom Reyes", text: "Hello, is this about order 77120?" };

describe("when a conversation began", () => {
  test.each([
    ["Zendesk Chat", "2025-03-18T09:30:01.000Z"],
    ["Genesys", "2025-03-18T09:30:01.000Z"],
    ["Retell", "2025-03-18T09:30:00.000Z"],
    ["Salesforce's text", "2025-03-18T09:30:00.000Z"],
    ["vCon of texts", "2025-03-18T09:30:01.000Z"],
    ["Google Meet", "2025-03-18T08:30:00.000Z"],
    ["Teams' Word file", "2025-03-18T09:30:00.000"],
    ["WhatsApp on an iPhone", "2025-03-18T09:30:01.000"],
    ["a workbook", "2025-03-18T09:30:01.000"],
    ["Deepgram's words", undefined],
  ])("%s gives %s", async (format, startedAt) => {
    expect((await readOne(WRITERS[format](call))).startedAt).toBe(startedAt);
  });

  test.each([
    [["2025-03-18T09:30:00+02:00"], "2025-03-18T07:30:00.000Z"],
    [["Mar 18, 2025 9:30 PM EDT"], "2025-03-19T01:30:00.000Z"],
    [["2025-03-18 09:30 CST"], "2025-03-18T09:30:00.000"],
    [[1742290200], "2025-03-18T09:30:00.000Z"],
    [["03.04.2025 09:30"], "2025-04-03T09:30:00.000"],
    [["03/04/2025 09:30"], undefined],
    [["03/04/2025 09:30", "03/13/2025 09:30"], "2025-03-04T09:30:00.000"],
    [["0001-01-01T00:00:00Z"], undefined],
    [["09:30:00"], undefined],
  ])("the times %j give %s", async (times, startedAt) => {
    expect((await readOne(times.map((time) => ({ ...HELLO, time })))).startedAt).toBe(startedAt);
  });

  test.each([
    ["columns of date and time", "date,time,speaker,text\n2025-03-18,09:30:00,agent,Hi"],
    ["a row for the call", 'call id,start time,transcript\n7,2025-03-18 09:30,"Agent: Hello?\nCustomer: Hi."'],
    ["a line above the first turn", "March 18, 2025, 9:30AM\nTom Reyes  0:01\nHello?\nMaria Lopez  0:04\nHi."],
    ["the object around the messages", { started_at: "2025-03-18 09:30", messages: [HELLO] }],
    [
      "a header",
      "Date of birth: 1 May 1991\nDate: 18 March 2025\n\n[09:30:00] Agent: Hello?\n[09:30:04] Customer: Hi.\n[09:30:06] Agent: Yes?",
    ],
  ])("%s gives it", async (_, file) => {
    expect((await readOne(file)).startedAt).toBe("2025-03-18T09:30:00.000");
  });
});

describe("fields", () => {
  const TABLE =
    "Call ID,Agent ID,Agent name,Queue,Customer ID,Direction,Speaker,Text\n" +
    "C-1,A17,Tom Reyes,Billing,K9,inbound,agent,Hello\nC-1,,,,,outbound,user,Hi\nC-2,A18,Ada Quill,Faults,K3,inbound,agent,Hello\n";

  test("each conversation of a table has its ids and labels, and no names", async () => {
    expect((await read(TABLE)).map(({ transcript }) => transcript.fields)).toEqual([
      { conversationId: "C-1", agentId: "A17", queue: "Billing" },
      { conversationId: "C-2", agentId: "A18", queue: "Faults", direction: "inbound" },
    ]);
  });

  test("any other column is taken when it is asked for, but never what was said", async () => {
    const [{ transcript }] = await read(TABLE, { fields: ["Agent name", "customerId", "Text", "absent"] });
    expect(transcript.fields).toEqual({
      conversationId: "C-1",
      agentId: "A17",
      queue: "Billing",
      "Agent name": "Tom Reyes",
      customerId: "K9",
    });
  });

  test("a key of JSON is asked for by its path", async () => {
    const file = { account: { plan: "Gold" }, metadata: { team: "North" }, messages: [HELLO] };
    expect((await readOne(file, { fields: ["account.plan"] })).fields).toEqual({
      team: "North",
      "account.plan": "Gold",
    });
  });

  test.each([
    ["Zendesk Chat", { queue: "Billing" }],
    ["Salesforce's text", { queue: "Billing" }],
    ["Salesforce's entries", { agentId: call[0].id }],
    ["Retell", { conversationId: "call_7" }],
  ])("%s gives %j", async (format, fields) => {
    expect((await readOne(WRITERS[format](call))).fields).toEqual(fields);
  });

  test.each([
    { agent: "Ada Quill" },
    { agentId: "ada.quill2" },
    { agentId: "ada2@example.com" },
    { callId: "447700900123" },
    { callId: "in-07700900123" },
    { ticketId: "77120" },
    { queue: "Reyes" },
    { queue: "Callback 020 7946 0000" },
    { disposition: "She was upset about her late husband's bill" },
  ])("%j could be personal, and is left out", async (keys) => {
    expect((await readOne({ ...keys, messages: [HELLO] })).fields).toBeUndefined();
  });
});
