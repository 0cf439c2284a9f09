import { CALL } from "./examples";
import { offsets, read, readOne, refusal, said, warningCodes } from "./reading";
import { WRITERS } from "./writers";
import { jsonLines, timed } from "./writers/call";
import { CONTACT_CENTRES } from "./writers/contact-centres";

// every-format.test.ts holds each layout to the same turns. Here is what differs between them.

const call = timed(CALL.map(({ role, text }) => [role, text]));

test.each([
  ...["Call Analytics", "Contact Lens", "Speechmatics, by channel"],
  ...Object.keys(CONTACT_CENTRES).filter(
    (name) => !/Twilio's (sentences|callbacks)|Salesforce's (text|body)|in audits/.test(name),
  ),
])("%s gives the roles", async (format) => {
  expect((await readOne(WRITERS[format](call))).turns.map(({ role }) => role)).toEqual(CALL.map(({ role }) => role));
});

test.each([
  "Call Analytics",
  "Deepgram's utterances, by channel",
  "Deepgram's words",
  "AssemblyAI's words",
  "Google Speech 1",
  "Google Speech 1, by channel",
  "Rev.ai",
  "Speechmatics",
  "ElevenLabs",
  "WhisperX",
  "Whisper's words",
  "Retell",
])("%s keeps its word times", async (format) => {
  const { turns } = await readOne(WRITERS[format](call));
  expect(turns[0].words).toEqual(call[0].words.map(({ word, ms }) => ({ text: word, offsetMs: ms, durationMs: 250 })));
});

test("a vendor's calls stay apart in a list, and on lines", async () => {
  const one = JSON.parse(WRITERS["Vapi's call"](call));
  expect(await read([one, one])).toHaveLength(2);
  expect(await read([one, one].map((each) => JSON.stringify(each)).join("\n"))).toHaveLength(2);
});

describe("an API's pages", () => {
  const { Transcript } = JSON.parse(WRITERS["Amazon Connect"](call));
  const pages = (first, second) => [
    { InitialContactId: "a", Transcript: Transcript.slice(0, 3), ...first },
    { InitialContactId: "a", Transcript: Transcript.slice(3), ...second },
  ];

  test.each([
    ["a token", pages({ NextToken: "x" }, {})],
    ["their numbers", pages({ pageNumber: 1 }, { pageNumber: 2 })],
    ["a token, on lines", jsonLines(pages({ NextToken: "x" }, {}))],
  ])("are one conversation by %s", async (_, file) => {
    expect((await readOne(file)).turns.map(({ text }) => text)).toEqual(CALL.map(({ text }) => text));
  });

  test.each([
    ["the first is the last", pages({ NextToken: null }, {})],
    ["they are of two contacts", pages({ NextToken: "x" }, { InitialContactId: "b" })],
  ])("stay apart if %s", async (_, file) => expect(await read(file)).toHaveLength(2));
});

test("Genesys' messages of two conversations stay apart", async () => {
  const { entities } = JSON.parse(WRITERS["Genesys' messages"](call));
  const both = ["a", "b"].flatMap((conversationId) => entities.map((message) => ({ ...message, conversationId })));
  expect(await read({ entities: both })).toHaveLength(2);
});

test("text messages with two customers are two conversations", async () => {
  const messages = ["+12025550101", "+12025550102"].map((from) => ({
    account_sid: "AC1",
    from,
    to: "+12025550100",
    body: "Hi",
  }));
  expect(await read({ messages })).toHaveLength(2);
});

test("a recogniser that heard nothing gives no turns, and a warning", async () => {
  const transcript = await readOne({ results: { channels: [{ alternatives: [{ transcript: "", words: [] }] }] } });
  expect(transcript.kind).toBe("transcript");
  expect(warningCodes(transcript)).toEqual(["no-speech"]);
});

test("in Dynamics, a bot is not the customer", async () => {
  const file = ["Billing Bot", "Customer"].map((displayName) => ({
    content: "Hello",
    createdDateTime: "2025-03-18T09:30:00Z",
    from: { application: { displayName } },
  }));
  expect((await readOne(file)).turns.map(({ role }) => role)).toEqual(["agent", "customer"]);
});

describe("vCon", () => {
  const parties = [{ name: "Tom Reyes", role: "agent" }, { name: "Maria Lopez" }];
  const recording = { type: "recording", start: "2025-03-18T09:30:00Z", parties: [0, 1] };
  const vcon = (dialog, ...bodies) => ({
    vcon: "0.3.0",
    parties,
    dialog,
    analysis: bodies.map((body) => ({ type: "transcript", dialog: 0, body })),
  });

  test("of two transcripts, the one with speakers is read, and a later text follows it", async () => {
    const text = {
      type: "text",
      start: "2025-03-18T09:40:00Z",
      parties: [0, 1],
      originator: 1,
      body: "SGk",
      encoding: "base64url",
    };
    const lines = [
      { parties: 0, start: 1, text: "Hello?" },
      { parties: 1, start: 2, text: "Yes." },
    ];
    const transcript = await readOne(vcon([recording, text], "Hello? Yes.", lines));
    expect(said(transcript)).toEqual([
      ["Tom Reyes", "Hello?"],
      ["Maria Lopez", "Yes."],
      ["Maria Lopez", "Hi"],
    ]);
    expect(offsets(transcript)).toEqual([1000, 2000, 600_000]);
  });

  test("a recording that is left out is warned of", async () => {
    const transcript = await readOne(vcon([recording, recording], "Agent: Hello?\nCustomer: Yes."));
    expect(warningCodes(transcript)).toEqual(["doubtful-reading"]);
  });

  test("a text in JSON is read, and one that is only linked to is warned of", async () => {
    const text = { type: "text", parties: [0, 1] };
    const transcript = await readOne(
      vcon([
        { ...text, encoding: "json", body: { content: "Hello?" } },
        { ...text, url: "https://example.com/2.txt" },
      ]),
    );
    expect(said(transcript)).toEqual([["Tom Reyes", "Hello?"]]);
    expect(warningCodes(transcript)).toEqual(["missing-text"]);
  });

  test("a recording that is only linked to is refused", async () => {
    const file = vcon([{ ...recording, url: "https://example.com/1.wav" }]);
    await expect(read(file)).rejects.toMatchObject(refusal("unsupported-input", /Send the recording itself/));
  });

  test("an inline recording is offered only where there is no transcript", async () => {
    const inline = { ...recording, mediatype: "audio/x-wav", encoding: "base64url", body: "UklGRg" };
    expect(await read(vcon([inline]))).toMatchObject([{ sound: { size: 4 } }]);
    expect((await read(vcon([inline], "Hello.")))[0].sound).toBeUndefined();
  });
});
