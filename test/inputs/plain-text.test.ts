import { CALL, SAID } from "./examples";
import { offsets, read, readOne, refusal, said } from "./reading";

const written = (write, between = "\n") =>
  CALL.map(({ name, text, seconds }) => write(name, text, `00:${String(seconds).padStart(2, "0")}`)).join(between);

test.each([
  ["no space", (name, text) => `${name}:${text}`],
  ["spaces", (name, text) => `  ${name} :\t${text} `],
  ["a wide colon", (name, text) => `${name}：${text}`],
  ["bold", (name, text) => `**${name}:** ${text}\n`],
  ["bold in a list", (name, text) => `- **${name}**: ${text}`],
  ["square brackets", (name, text) => `[${name}] ${text}`],
  ["angle brackets", (name, text) => `<${name}> ${text}`],
  ["a dash", (name, text) => `${name} - ${text}`],
  ["a tab", (name, text) => `${name}\t${text}`],
  ["the text below", (name, text) => `${name}:\n${text}\n`],
  ["a bare name above", (name, text) => `${name}\n${text}\n`],
])("labels with %s", async (_, write) => {
  const transcript = await readOne(written(write));
  expect(transcript.kind).toBe("chat");
  expect(said(transcript)).toEqual(SAID);
});

test.each([
  ["first", (name, text, at) => `${at} ${name}: ${text}`],
  ["first, with a dash", (name, text, at) => `00:${at} - ${name}: ${text}`],
  ["as a range", (name, text, at) => `[${at}.000 --> 00:59.000] ${name}: ${text}`],
  ["in seconds", (name, text, at) => `[${Number(at.slice(3))}.0s - 59.0s] ${name}: ${text}`],
  ["after the name", (name, text, at) => `${name} (${at}): ${text}`],
  ["after the colon", (name, text, at) => `${name}: [${at}] ${text}`],
  ["beside a name above the text", (name, text, at) => `${name}   ${at.slice(1)}\n${text}\n`],
  ["beside a name in brackets", (name, text, at) => `[${name}] 00:${at}\n${text}\n`],
  ["below the name", (name, text, at) => `${name}\n${at}\n${text}\n`],
  ["above the line", (name, text, at) => `${at}\n${name}: ${text}\n`],
])("times %s", async (_, write) => {
  const transcript = await readOne(written(write));
  expect(said(transcript)).toEqual(SAID);
  expect(offsets(transcript)).toEqual([1000, 4000, 9000, 12_000]);
});

test.each([
  ["WhatsApp", (name, text, at) => `[13/03/2025, 10:${at}] ${name}: ${text}`],
  ["Zoom's chat", (name, text, at) => `10:${at} From ${name} to Everyone:\n\t${text}`],
  ["a log", (name, text, at) => `2025-03-13T10:${at}Z ${name}: ${text}`],
])("the clock times of %s count from the first turn", async (_, write) => {
  const transcript = await readOne(written(write));
  expect(said(transcript)).toEqual(SAID);
  expect(offsets(transcript)).toEqual([0, 3000, 8000, 11_000]);
});

const DIALOGUE = written((name, text) => `${name}: ${text}`);

test("a title and its fields are no turns", async () => {
  const text = `# Call transcript\nDate: 3 March 2025\nCall ID: 5512\n-----\n\n${DIALOGUE}`;
  expect(said(await readOne(text))).toEqual(SAID);
});

test("what is said above the first label is kept", async () => {
  expect(said(await readOne(`Thanks for calling.\n${DIALOGUE}`))).toEqual([
    ["unknown", "Thanks for calling."],
    ...SAID,
  ]);
});

test.each([
  "and then it stopped",
  "Phone: 555 0100",
  "Sort Code: 12-34-56",
  "Here is the thing: it broke",
  "https://example.com/a",
  "10:30 suits me",
  "Note: I am away on Friday",
])("the line %j goes on with the turn above", async (line) => {
  expect(said(await readOne(`${DIALOGUE}\n${line}`))).toEqual([
    ...SAID.slice(0, 3),
    ["Maria Lopez", `Thank you.\n${line}`],
  ]);
});

test.each([
  ["one line", "Customer: The router is down.", ["Customer"]],
  ["one line by name", "Maria Lopez: Hello, my router is down.", ["Maria Lopez"]],
  ["two lines", "Maria: Hi there\nTom: Hello", ["Maria", "Tom"]],
  [
    "two plain statements",
    "Maria Lopez: The parcel is late.\nTom Reyes: A refund is due.",
    ["Maria Lopez", "Tom Reyes"],
  ],
  ["lower case", "maria lopez: hi\ntom: can i help?", ["maria lopez", "tom"]],
  ["a monologue", "Maria: I called.\nMaria: Nobody came.", ["Maria", "Maria"]],
  ["letters", "A: Hello\nB: Hi\nA: Bye", ["A", "B", "A"]],
  ["an empty turn", "Agent: Hello?\nCustomer:\nAgent: Bye", ["Agent", "Customer", "Agent"]],
  ["a third who speaks once", `${DIALOGUE}\nPriya: It has shipped.`, [...SAID.map(([name]) => name), "Priya"]],
  ["a third who gives a number", `${DIALOGUE}\nPriya Nair: 555 0100`, [...SAID.map(([name]) => name), "Priya Nair"]],
  ["surnames first", "Lopez, Maria: Hello?\nReyes, Tom: Yes.", ["Lopez, Maria", "Reyes, Tom"]],
  ["addresses", "m@example.com: Hello?\n+1 555 010 9999: Yes.", ["m@example.com", "+1 555 010 9999"]],
  ["Chinese", "李明：你好，订单没到。\n客服：请稍等。", ["李明", "客服"]],
  ["German", "Jörg: Der Router ist kaputt.\nUte: Ein neuer kommt.\nJörg: Sehr gut.", ["Jörg", "Ute", "Jörg"]],
  [
    "long answers",
    "User: How do I reset it?\n\nAssistant: Like so.\n\nFirst this.\n\nThen that.\n\nDone.",
    ["User", "Assistant"],
  ],
])("%s is a conversation", async (_, text, speakers) => {
  expect(said(await readOne(text)).map(([speaker]) => speaker)).toEqual(speakers);
});

const PARAGRAPH = "The router restarts when it overheats, which happens in closed cupboards. Move it into the open.";

test.each([
  ["a sentence", "Hello, my name is Maria."],
  ["a title with a colon", `Routers: A Short Guide\n\n${PARAGRAPH}`],
  ["notes", `Note: unplug it first.\n\n${PARAGRAPH}\n\nWarning: it is hot.\nNote: wait a minute.`],
  ["a letter", `From: Maria Lopez\nTo: Support\nSubject: My router\n\nHello,\n\n${PARAGRAPH}\n\nThanks,\nMaria`],
  ["a report", `Customer: Maria Lopez\nAgent: Tom Reyes\n\n${PARAGRAPH}\n\n${PARAGRAPH}`],
  ["a glossary", "Latency: The delay.\nJitter: Its spread.\nLoss: What is dropped.\nUptime: The rest."],
  ["questions and answers", "Q: Can I return it?\nA: Yes.\n\nQ: When?\nA: Within a month."],
  ["an agenda", "09:00 Welcome\n10:00 Keynote: The year ahead\n12:00 Lunch: In the hall"],
  ["a log", "10:00:01 INFO: started\n10:00:02 ERROR: stopped\n10:00:03 INFO: started"],
  ["a footnote first", `[1] ${PARAGRAPH}`],
  ["a link first", `[Routers](https://example.com) fail. ${PARAGRAPH}`],
  ["a quotation first", `"It broke", she said. ${PARAGRAPH}`],
  ["reported speech", `She said: it broke.\n\n${PARAGRAPH}\n\nHe said: I know.\n\nShe said: fix it.`],
  ["front matter", `---\ntitle: Routers\nauthor: Maria\ntags: help\n---\n\n# Routers\n\n${PARAGRAPH}`],
  ["JSON in a code block", `Send this:\n\n\`\`\`json\n{"role": "user", "text": "Hi"}\n\`\`\`\n\n${PARAGRAPH}`],
  ["a table among paragraphs", `# Staff\n\n| Name | Comment |\n|---|---|\n| Tom | Away |\n\n${PARAGRAPH}`],
  ["lines with commas", "Apples, pears, plums\nBeans, peas, leeks\nRice, oats, rye"],
  [
    "a manual's example",
    `${PARAGRAPH}\n\n`.repeat(6) + "Agent: Hello?\nCustomer: Hi.\nAgent: Is it hot?\nCustomer: Yes.",
  ],
])("%s is a document", async (_, text) => {
  expect(await readOne(text)).toEqual({
    kind: "document",
    turns: [{ id: "1", participantId: "1", role: "unknown", text }],
  });
});

test.each([
  ["an article that quotes a call", `${PARAGRAPH}\n\n`.repeat(6) + DIALOGUE, 5],
  ["two labelled statements", "Jasper: A red stone.\nRuby: A redder one.", 2],
])("%s is refused until the option says which it is", async (_, text, turns) => {
  await expect(read(text)).rejects.toMatchObject(refusal("ambiguous-input", /input\.plainText/));
  expect((await readOne(text, { plainText: "conversation" })).turns).toHaveLength(turns);
  expect((await readOne(text, { plainText: "document" })).kind).toBe("document");
});
