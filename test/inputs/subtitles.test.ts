import { NAMED, SAID } from "./examples";
import { offsets, read, readOne, refusal, said } from "./reading";

const cues = (...texts) =>
  texts.map((text, i) => `${i + 1}\n00:00:0${i},000 --> 00:00:0${i},900\n${text}\n`).join("\n");
const vtt = (...texts) => `WEBVTT\n\n${cues(...texts).replace(/,(?=\d00)/g, ".")}`;

test.each(["Teams WebVTT", "Zoom WebVTT", "SRT"])("%s gives each cue its times", async (format) => {
  const transcript = await readOne(NAMED[format]);
  expect(transcript.kind).toBe("transcript");
  expect(offsets(transcript)).toEqual([1000, 4000, 9000, 12_000]);
  expect(transcript.turns.map(({ durationMs }) => durationMs)).toEqual([2500, 2500, 2500, 2500]);
});

test.each([
  ["no blank lines", (text) => text.replaceAll("\n\n", "\n")],
  ["doubled line ends", (text) => text.replaceAll("\n", "\n\n")],
  ["trailing spaces", (text) => text.replaceAll("\n", " \n")],
  ["a title", (text) => `Call of 3 March\n\n${text}`],
])("reads cues with %s", async (_, change) => {
  for (const format of ["Teams WebVTT", "Zoom WebVTT", "SRT"]) {
    expect(said(await readOne(change(NAMED[format])))).toEqual(SAID);
  }
});

test("headers, comments, styles and cue settings are not speech", async () => {
  const text =
    "WEBVTT - Maria's call\nLanguage: en-GB\n\nSTYLE\n::cue { color: red }\n\nNOTE by Maria\nand Tom\n\n" +
    "intro by Maria\n01:02.500 --> 01:03.000 align:start line:0\n<v.loud Tom &amp; Co><i>A</i> &lt; <00:01:02.700>B\n\nNOTE end\n";
  expect(await readOne(text)).toEqual({
    kind: "transcript",
    locale: "en-GB",
    turns: [{ id: "1", participantId: "speaker-1", role: "unknown", offsetMs: 62_500, durationMs: 500, text: "A < B" }],
    labels: [{ participantId: "speaker-1", label: "Tom & Co" }],
  });
});

test.each([
  ["a voice over two lines", vtt("<v Tom>One,\ntwo</v>"), [["Tom", "One, two"]]],
  [
    "two voices in a cue",
    vtt("<v Tom>Hi</v>\n<v Maria>Hello</v>"),
    [
      ["Tom", "Hi"],
      ["Maria", "Hello"],
    ],
  ],
  [
    "a cue with no voice",
    vtt("<v Tom>Hi</v>", "Good."),
    [
      ["Tom", "Hi"],
      ["unknown", "Good."],
    ],
  ],
  [
    "Zoom's cue with no name",
    vtt("Tom: Hi", "Good."),
    [
      ["Tom", "Hi"],
      ["unknown", "Good."],
    ],
  ],
  [
    "a name of one's own choice",
    vtt("Tom: Hi", "maria's phone: Hello"),
    [
      ["Tom", "Hi"],
      ["maria's phone", "Hello"],
    ],
  ],
  [
    "a name in lower case, once",
    vtt("maria: Hello", "Good."),
    [
      ["maria", "Hello"],
      ["unknown", "Good."],
    ],
  ],
  [
    "a speaker who carries on",
    cues("TOM: Hi", "and so on"),
    [
      ["TOM", "Hi"],
      ["TOM", "and so on"],
    ],
  ],
  [
    "two speakers in a cue",
    cues("- Tom: Hi\n- Maria: Hello"),
    [
      ["Tom", "Hi"],
      ["Maria", "Hello"],
    ],
  ],
  [
    "colons and sounds",
    cues("Here it is: a fault", "[Music]"),
    [
      ["unknown", "Here it is: a fault"],
      ["unknown", "[Music]"],
    ],
  ],
  ["an address in brackets", cues("{\\an8}Write to <b@example.com>"), [["unknown", "Write to <b@example.com>"]]],
  [
    "digits as the text",
    cues("4111", "", "1234"),
    [
      ["unknown", "4111"],
      ["unknown", ""],
      ["unknown", "1234"],
    ],
  ],
  [
    "a blank line in a cue",
    cues("One\n\ntwo", "three"),
    [
      ["unknown", "One two"],
      ["unknown", "three"],
    ],
  ],
])("%s", async (_, text, expected) => {
  expect(said(await readOne(text))).toEqual(expected);
});

test.each([
  ["a cue's number", `${cues("Hi")}\n2`, "cut-off-input"],
  ["a cue's start", `${cues("Hi")}\n2\n00:00:0`, "cut-off-input"],
  ["a cue's end", `${cues("Hi")}\n2\n00:00:01,000 --> 00:00`, "cut-off-input"],
  ["the first cue's start", "1\n00:00:01,0", "cut-off-input"],
  ["a speaker's name", vtt("<v Maria Lop").trim(), "cut-off-input"],
])("a file that ends at %s is refused", async (_, text, code) => {
  await expect(read(text)).rejects.toMatchObject({ code });
});

test("times that cannot be read are refused by their line", async () => {
  const text = cues("Hi", "Bye").replace("00:00:01,900", "later");
  await expect(read(text)).rejects.toMatchObject(refusal("invalid-input", /line 6/));
});
