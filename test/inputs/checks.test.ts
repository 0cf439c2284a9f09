import { offsets, read, readOne, refusal, said, warningCodes } from "./reading";

const SAID = [
  ["Agent", "Hello, how can I help you this morning?"],
  ["Customer", "My router is down, and I work from home."],
  ["Agent", "What is the password on your account?"],
  ["Customer", "I think it is pumpkin, or it was last year."],
];
const messages = (more?) => SAID.map(([speaker, text], at) => ({ speaker, text, ...more?.(at) }));
const lines = (write?) => SAID.map(([name, text], at) => write?.(name, text, at) ?? `${name}: ${text}`).join("\n");
const words = SAID.flatMap(([speaker, text], turn) =>
  text.split(" ").map((word, at) => ({ speaker, word, start: 5 * turn + at / 4, end: 5 * turn + at / 4 + 0.2 })),
);
const wordsOf = (who) =>
  words.filter(({ speaker }) => speaker === who).map(({ word, start, end }) => ({ word, start, end }));

describe("a turn for each word", () => {
  test.each([
    ["a list", words],
    ["a list beside the whole text", { text: lines().replace(/\w+: /g, ""), start: 0, words }],
    ["a list a speaker at a time", words.toSorted((a, b) => a.speaker.localeCompare(b.speaker))],
    ["a list for each side", { Agent: wordsOf("Agent"), Customer: wordsOf("Customer") }],
    ["groups", { parts: ["Agent", "Customer"].map((speaker) => ({ speaker, words: wordsOf(speaker) })) }],
    ["milliseconds", words.map((word) => ({ ...word, start: word.start * 1000, end: Math.round(word.end * 1000) }))],
  ])("in %s is joined, and keeps its times", async (_, file) => {
    const transcript = await readOne(file);
    expect(said(transcript)).toEqual(SAID);
    expect(transcript.turns[1].words[1]).toEqual({ text: "router", offsetMs: 5250, durationMs: 200 });
    expect(warningCodes(transcript)).toEqual([]);
  });

  test("is not what people's short answers are", async () => {
    const file = ["Ready?", "Yes", "Name?", "Ada", "Thanks", "Bye"].map((text, at) => ({
      speaker: at % 2,
      text,
      start: at,
    }));
    expect((await readOne(file)).turns).toHaveLength(6);
  });

  test("in Chinese gets no spaces", async () => {
    const file = ["我", "的", "订单", "没", "到", "。"].map((word, at) => ({
      word,
      speaker: 1,
      start: at / 4,
      end: at / 4 + 0.2,
    }));
    expect(said(await readOne(file))).toEqual([["1", "我的订单没到。"]]);
  });
});

describe("what stands inside a turn", () => {
  test.each([
    ["a whole conversation in one message", [{ speaker: "bot", text: lines() }]],
    ["two speakers on each line", lines().replace(/\n(?=Customer)/g, " ")],
    ["time stamps", lines((name, text, at) => `${name}: ${text.replace(" ", ` [00:00:1${at}] `)}`)],
  ])("is repaired: %s", async (_, file) => {
    const transcript = await readOne(file);
    expect(said(transcript)).toEqual(SAID);
    expect(warningCodes(transcript)).toEqual(["reading-repaired"]);
  });

  test.each([
    "Bot: Where shall it go? User: To the shop.",
    "Ring one of these.\nSales: 0800 111\nSupport: 0800 222\nService: 0800 333",
    "The form says\nCustomer: Maria Lopez\nAgent: Tom Reyes",
    "Write to <maria@example.com> if 2 < 3 & so on, or press <b>",
  ])("is left alone: %j", async (text) => {
    expect(said(await readOne([{ speaker: "Customer", text }]))).toEqual([["Customer", text]]);
  });

  test.each([
    ["<p>One</p><p>two<br>three&nbsp;&amp; <a href='mailto:a@example.com'>four</a></p>", "One\ntwo\nthree & four"],
    ["<style>p { color: red }</style><div>It&#39;s &lt;b&gt;</div><!-- draft -->", "It's <b>"],
    ["<b>pump</b>kin", "pumpkin"],
  ])("HTML becomes its text: %s", async (text, shown) => {
    expect(said(await readOne([{ speaker: "Agent", text }]))).toEqual([["Agent", shown]]);
  });
});

describe("what nobody said", () => {
  const between = (extra) => messages().toSpliced(3, 0, extra);

  test.each([
    ["an event", between({ speaker: "Customer", type: "typing", text: "…" })],
    ["a kind of row that has no text", [...messages(() => ({ type: "text" })), { speaker: "Agent", type: "close" }]],
    ["a joining", between({ speaker: "Ada Quill", text: "Ada Quill joined the conversation" })],
    ["a system's notice", between({ speaker: "System", text: "Please wait, the agent is away." })],
    ["a notice among lines", lines().replace("\nCustomer: I", "\nSystem: Transferred to billing\nCustomer: I")],
    [
      "a rating",
      `${lines((name, text, at) => `(09:30:0${at} AM) ${name}: ${text}`)}\n(09:31:00 AM) *** Ada rated the chat ***`,
    ],
    ["a footer", `${lines()}\n\nTranscribed by https://example.com\n--- End of transcript ---`],
  ])("is no turn: %s", async (_, file) => {
    expect(said(await readOne(file))).toEqual(SAID);
  });

  test("a menu's question is kept with its answer", async () => {
    const file = [{ role: "system", text: "Enter your PIN." }, { role: "customer", text: "4821" }, ...messages()];
    expect(said(await readOne(file))[0]).toEqual(["system", "Enter your PIN."]);
  });

  test("a system that is the only other speaker is the agent", async () => {
    const file = messages((at) => ({ speaker: at % 2 ? "USER" : "SYSTEM" }));
    expect((await readOne(file)).turns).toHaveLength(4);
  });
});

describe("times", () => {
  test.each([
    ["ticks", (at) => ({ offset: 4e7 * at, duration: 3e7 }), []],
    ["microseconds", (at) => ({ start: 4e6 * at }), ["times-assumed"]],
    ["nanoseconds", (at) => ({ start: 4e9 * at, end: 4e9 * at + 3e9 }), []],
    [
      "milliseconds that are called seconds",
      (at) => ({ startSeconds: 4000 * at, endSeconds: 4000 * at + 3000 }),
      ["reading-repaired"],
    ],
  ])("in %s do not make hours of a few sentences", async (_, times, codes) => {
    const transcript = await readOne(messages(times));
    expect(offsets(transcript)).toEqual([0, 4000, 8000, 12_000]);
    expect(warningCodes(transcript)).toEqual(codes);
  });

  test("put shuffled rows in order", async () => {
    const [a, b, c, d] = messages((at) => ({ start: 4 * at }));
    expect(said(await readOne([b, d, a, c]))).toEqual(SAID);
  });

  test("that start again do not shuffle two parts together", async () => {
    const part = messages((at) => ({ start: 4 * at }));
    const transcript = await readOne([...part, ...part]);
    expect(said(transcript)).toEqual([...SAID, ...SAID]);
    expect(warningCodes(transcript)).toEqual(["doubtful-reading"]);
  });
});

describe("text that is in no turn", () => {
  const greeting = [{ speaker: "Agent", text: "Welcome!" }];

  test("is read instead, where it is a list of messages", async () => {
    const transcript = await readOne({ messages: greeting, payload: { log: messages() } });
    expect(said(transcript)).toEqual(SAID);
    expect(warningCodes(transcript)).toEqual(["reading-repaired"]);
  });

  test("refuses the file, where it is most of the talk", async () => {
    await expect(read({ messages: greeting, pairs: SAID })).rejects.toMatchObject(
      refusal("invalid-input", /Most of what is said/),
    );
  });

  test("warns, where it is as much again", async () => {
    const rows = [1, 2, 3, 4].map(() => `agent,${SAID[2][1]},"${SAID[3][1]}"`);
    expect(warningCodes(await readOne(["speaker,text,reply", ...rows].join("\n")))).toEqual(["doubtful-reading"]);
  });

  test("is no fault where it is a summary, or the same again", async () => {
    const file = {
      messages: messages(),
      summary: "You asked whether we could mend it. ".repeat(20),
      full: lines(),
      raw: lines(),
    };
    expect(warningCodes(await readOne(file))).toEqual([]);
  });
});

test("conversations under a key of their own stay apart", async () => {
  const file = { exported: [1, 2].map((id) => ({ id, name: "Export", messages: messages() })) };
  expect((await read(file)).map(({ transcript }) => said(transcript))).toEqual([SAID, SAID]);
});

test("a transcript that is one text is read, with no speakers", async () => {
  const transcript = await readOne({ text: "Hello, how can I help? My router is down." });
  expect(transcript).toMatchObject({
    kind: "transcript",
    turns: [{ text: "Hello, how can I help? My router is down." }],
  });
  expect(warningCodes(transcript)).toEqual(["no-speakers"]);
});
