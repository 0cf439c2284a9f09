import { offsets, read, readOne, refusal, said } from "./reading";

test.each([
  ["commas", 'speaker,text\nAgent,"Hello, there"\nMaria,Hi\n'],
  ["semicolons", "speaker;text\nAgent;Hello, there\nMaria;Hi"],
  ["tabs", "speaker\ttext\nAgent\tHello, there\nMaria\tHi"],
  ["Excel's sep line", "sep=;\nspeaker;text\nAgent;Hello, there\nMaria;Hi"],
  ["a title", 'Chat export, March\nQueue: billing,\n\nspeaker,text\nAgent,"Hello, there"\nMaria,Hi'],
  ["empty rows", '\nspeaker,text\n\nAgent,"Hello, there"\n,\n  \nMaria,Hi\n,\n'],
  ["any case and spacing", '" Speaker Name ",MESSAGE_TEXT \nAgent,"Hello, there"\n Maria ,Hi'],
  ["other columns in any order", 'body,score,author,,\n"Hello, there",1,Agent,,\nHi,2,Maria,,'],
  ["a space after each comma", 'speaker, text\nAgent, "Hello, there"\nMaria, Hi'],
  ["an unquoted last column", "speaker,text\nAgent,Hello, there\nMaria,Hi"],
  ["the header again", 'speaker,text\nAgent,"Hello, there"\nspeaker,text\nMaria,Hi'],
  ["German headers", "Sprecher;Nachricht\nAgent;Hello, there\nMaria;Hi"],
  ["Markdown", "| Speaker | Text |\n| --- | :-- |\n| Agent | Hello, there |\n| Maria | Hi |\n"],
])("reads a table with %s", async (_, text) => {
  expect(said(await readOne(text))).toEqual([
    ["Agent", "Hello, there"],
    ["Maria", "Hi"],
  ]);
});

test("cells keep their quotes and line ends, and may be empty", async () => {
  const text = 'role,text\nagent,"It says ""no"".\nTwice."\nuser,\nagent,A 24" screen\nuser,"Stop" it said\n';
  const { turns } = await readOne(text);
  expect(turns.map(({ text }) => text)).toEqual(['It says "no".\nTwice.', "", 'A 24" screen', '"Stop" it said']);
});

test("ids, roles, times and the language come from their columns", async () => {
  const transcript = await readOne(
    "id;name;role;Start (s);End (s);language;text\n5;Maria;Customer;1,5;4;de-DE;Hallo\n",
  );
  expect(transcript).toMatchObject({ kind: "transcript", locale: "de-DE" });
  expect(transcript.turns).toEqual([
    { id: "5", participantId: "speaker-1", role: "customer", offsetMs: 1500, durationMs: 2500, text: "Hallo" },
  ]);
});

test.each([
  ["over midnight", "2025-03-03,23:59:50,agent,a\n2025-03-04,00:00:05,user,b", [0, 15_000]],
  ["over days", "2025-03-03,10:00:00,agent,a\n2025-03-05,10:00:05,user,b", [0, 172_805_000]],
  ["of a recording", "2025-03-03,00:00:02,agent,a\n2025-03-03,00:00:05,user,b", [2000, 5000]],
])("a date and a time in columns of their own, %s", async (_, rows, expected) => {
  expect(offsets(await readOne(`date,time,speaker,text\n${rows}`))).toEqual(expected);
});

test.each([
  ["no header", "Maria,Hello\nTom,Hi\nMaria,Bye", /no header names/],
  ["an unknown header", "Kto;Co\nMaria;Hello\nTom;Hi", /no header names/],
  ["no text column", "Time\tRole\tName\n0:01\tagent\tTom Reyes\n0:04\tcustomer\tMaria Lopez", /no header names/],
  ["no speaker column", "Whom,text\nMaria,Hello\nTom,Hi", /no header names/],
  ["too many cells", 'speaker,text,score\nAgent,"a\nb",1\nMaria,Hello, there,2\n', /Line 4.*4 cells.*quotes/],
  ["a text over two lines", "time,speaker,text\n0:01,Agent,Hello\nthere\n0:02,Maria,Hi\n", /Line 3.*quotes/],
  [
    "a second line that could be a speaker",
    "speaker,text\nAgent,Hello\nare you still there?\nMaria,Hi\n",
    /Line 3.*quotes/,
  ],
  ["a quote that swallows rows", 'speaker,text\nAgent,"Hello\nMaria,Hi\nAgent,"Bye, now"\n', /line 2.*quote/i],
  ["too many cells below empty lines", "speaker,text,score\n\n\nMaria,Hello, there,2\n", /Line 4.*4 cells/],
  ["rounded ids", "call id,speaker,text\n1.23457E+15,Agent,Hello\n", /rounded/],
])("refuses a table with %s", async (_, text, message) => {
  await expect(read(text)).rejects.toMatchObject(refusal("invalid-input", message));
});
