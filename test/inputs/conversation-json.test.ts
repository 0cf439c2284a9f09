import { offsets, read, readOne, said, warningCodes } from "./reading";

const conversation = (...conversationItems) => ({ conversationItems });

test("each item is one turn, in order, with its text unchanged", async () => {
  const transcript = await readOne({
    id: "Maria's call",
    language: "en",
    modality: "text",
    conversationItems: [
      { id: "2", participantId: "Agent_1", role: "Agent", text: "  Hello 😀\r\n<b>there</b> " },
      { id: 1, participantId: 7, role: " CUSTOMER ", text: "" },
      { participantId: 7, text: 4711 },
      { participantId: "1", role: "generic", text: null },
    ],
  });
  expect(transcript).toEqual({
    kind: "chat",
    locale: "en",
    turns: [
      { id: "2", participantId: "Agent_1", role: "agent", text: "  Hello 😀\r\n<b>there</b> " },
      { id: "1", participantId: "7", role: "customer", text: "" },
      { id: "3", participantId: "7", role: "customer", text: "4711" },
      { id: "4", participantId: "1", role: "unknown", text: "" },
    ],
  });
});

const HELLO = { speaker: "agent", text: "Hello" };

test.each([
  ["a request", { analysisInput: { conversations: [conversation(HELLO)] } }],
  ["keys in any case and spacing", { " Conversation Items": [{ PARTICIPANT_ID: "agent", "Text ": "Hello" }] }],
  ["items under conversations", { analysisInput: { conversations: [{ id: "1", conversations: [HELLO] }] } }],
  ["messages", { model: "x", messages: [{ role: "agent", content: "Hello" }] }],
  ["content in parts", [{ role: "agent", content: [{ type: "text", text: "Hello" }, { type: "image_url" }] }]],
  ["from and value", { conversations: [{ from: "agent", value: "Hello" }] }],
  ["utterances beside the whole text", { text: "Hello", created: 1, utterances: [HELLO] }],
  ["a sender of its own", { data: { messages: [{ sender: { type: "agent" }, body: "Hello" }] } }],
  ["one line of JSON Lines", HELLO],
])("reads %s", async (_, content) => {
  expect(said(await readOne(content))).toEqual([["agent", "Hello"]]);
});

test("an item of the transcript modality keeps its spoken forms and times", async () => {
  const item = { participantId: "1", text: "Room 4.", lexical: "room four", itn: "room 4", maskedItn: "room 4" };
  const transcript = await readOne({
    modality: "transcript",
    conversationItems: [
      {
        ...item,
        wordLevelTimings: [
          { word: "room", offset: 1e7, duration: 2e6 },
          { word: "four", offset: 13e6, duration: 2e6 },
        ],
      },
      { ...item, lexical: "", conversationItemLevelTiming: { offset: 2e7, duration: 1e7 } },
    ],
  });
  expect(transcript.kind).toBe("transcript");
  expect(transcript.turns[0]).toMatchObject({ offsetMs: 1000, durationMs: 500, spoken: { lexical: "room four" } });
  expect(transcript.turns[0].spoken.words[1]).toEqual({ text: "four", offsetMs: 1300, durationMs: 200 });
  expect(transcript.turns[1]).toEqual({
    id: "2",
    participantId: "1",
    role: "unknown",
    offsetMs: 2000,
    durationMs: 1000,
    text: "Room 4.",
  });
});

test.each([
  ["en", "en"],
  ["EN", "en"],
  [" en_us", "en-US"],
  ["zh-hans", "zh-Hans"],
  ["English", "en"],
  ["english (UK)", "en"],
  ["Français", "fr"],
  ["auto", undefined],
  ["und", undefined],
  ["xx", undefined],
  ["Maria Lopez", undefined],
  ["en-Maria-Lopez", "en"],
  ["", undefined],
  [7, undefined],
])("the language %j is the locale %j", async (language, locale) => {
  expect((await readOne({ language, conversationItems: [HELLO] })).locale).toBe(locale);
});

const message = (text, id?) => ({ conversation_id: id, role: "user", text });
const jsonLines = (...values) => values.map((value) => JSON.stringify(value)).join("\n");
const [first, second] = [[message("a"), message("c")], [message("b")]];

test.each([
  ["a request", { analysisInput: { conversations: [conversation(...first), conversation(...second)] } }],
  ["a list of conversations", [{ messages: first }, { messages: second }]],
  ["a list of lists", [first, second]],
  ["a conversation on each line", jsonLines({ turns: first }, { turns: second })],
  ["lines with a conversation id", jsonLines(message("a", 1), message("b", 2), message("c", "1"))],
  ["a table with a call id", "Call ID,Speaker,Text\nx,user,a\ny,user,b\nx,user,c\n"],
  ["a table with the id on each first row", "Call ID,Speaker,Text\nx,user,a\n,user,c\ny,user,b\n"],
])("%s gives an entry for each conversation", async (_, content) => {
  const texts = (await read(content)).map(({ transcript }) => transcript.turns.map(({ text }) => text));
  expect(texts).toEqual([["a", "c"], ["b"]]);
});

test.each([
  ["missing-text", conversation(HELLO, { speaker: "user", txet: "Hi" })],
  ["no-speakers", { segments: [{ start: 0.5, end: 2, text: "Hello" }] }],
])("warns of %s", async (code, content) => {
  expect(warningCodes(await readOne(content))).toEqual([code]);
});

describe("times", () => {
  const timed = (key, stamps) => readOne(stamps.map((stamp) => ({ ...HELLO, [key]: stamp })));

  test.each([
    ["start", [1.5, 62], [1500, 62_000]],
    ["start", ["1,5", "62s"], [1500, 62_000]],
    ["offsetMs", [1500, 1600], [1500, 1600]],
    ["BeginOffsetMillis", [0, 90], [0, 90]],
    ["startTime", ["00:00:01", "01:02:03.5"], [1000, 3_723_500]],
    ["time", ["0:05", "75:10"], [5000, 4_510_000]],
    ["offset", ["PT1.5S", "PT1M2S"], [1500, 62_000]],
    ["time", ["14:03:22", "14:04:00"], [0, 38_000]],
    ["time", ["11:59 PM", "12:01 AM"], [0, 120_000]],
    ["timestamp", [1_740_000_000, 1_740_000_030], [0, 30_000]],
    ["timestamp", [1_740_000_000_000, 1_740_000_000_250], [0, 250]],
    ["timestamp", ["2025-03-30T00:59:00Z", "2025-03-30T03:00:00+02:00"], [0, 60_000]],
    ["timestamp", ["01/02/2025 10:00", "01/02/2025 10:05"], [0, 300_000]],
    ["timestamp", ["12.03.2025 23:59:30", "13.03.2025 00:00:10"], [0, 40_000]],
    ["timestamp", ["Mar 3, 2025 9:15 AM", "Mar 3, 2025 9:16 AM"], [0, 60_000]],
  ])("%s %j", async (key, stamps, expected) => {
    const transcript = await timed(key, stamps);
    expect(offsets(transcript)).toEqual(expected);
    expect(warningCodes(transcript)).toEqual([]);
  });

  test.each([
    [[250, 4100], [250, 4100], "times-assumed"],
    [[45730.5, 45730.75], [0, 21_600_000], "times-assumed"],
    [["10:32", "10:34"], [0, 120_000], "times-assumed"],
    [["01/02/2025 23:59", "02/02/2025 00:01"], [undefined, undefined], "unreadable-times"],
    [["0:05", "soon"], [undefined, undefined], "unreadable-times"],
  ])("%j is not guessed at in silence", async (stamps, expected, code) => {
    const transcript = await timed("start", stamps);
    expect(offsets(transcript)).toEqual(expected);
    expect(warningCodes(transcript)).toEqual([code]);
  });
});
