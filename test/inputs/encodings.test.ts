import iconv from "iconv-lite";
import { parseOverrides } from "../../shared/call/options";
import { decodeText } from "../../shared/decode-text";
import { NAMED, OTHERS, SAID } from "./examples";
import { read, readOne, refusal, said, warningCodes } from "./reading";

const WAYS_TO_SAVE = {
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE": (text) => iconv.encode(text, "utf-16be", { addBOM: true }),
  "UTF-16LE with no mark": (text) => iconv.encode(text, "utf-16le"),
  "UTF-16BE with no mark": (text) => iconv.encode(text, "utf-16be"),
  "UTF-32LE": (text) => iconv.encode(text, "utf-32le", { addBOM: true }),
  "windows-1252": (text) => iconv.encode(text, "windows-1252"),
  "CRLF line ends": (text) => text.replaceAll("\n", "\r\n"),
  "a code fence": (text) => `\`\`\`text\n${text.replace(/\n?$/, "\n")}\`\`\`\n`,
  "a terminal's colours": (text) => text.replaceAll("Maria Lopez", "\x1b[1;32mMaria Lopez\x1b[0m"),
  "CR line ends": (text) => text.replaceAll("\n", "\r"),
};

test.each(Object.entries(NAMED))("%s gives the speakers and what they said", async (_, text) => {
  expect(said(await readOne(text))).toEqual(SAID);
});

describe.each(Object.entries({ ...NAMED, ...OTHERS }))("%s", (_, text) => {
  test.each(Object.entries(WAYS_TO_SAVE))("reads the same in %s", async (_, save) => {
    expect(await read(save(text))).toEqual(await read(text));
  });
});

test("a Western letter that other code pages read otherwise is assumed, with a warning", async () => {
  const text = "Agent: Hello, is that Mr Muñoz?\nCustomer: Yes, and I paid £20.";
  const transcript = await readOne(iconv.encode(text, "windows-1252"));
  expect(transcript.turns.map(({ text }) => text)).toEqual(["Hello, is that Mr Muñoz?", "Yes, and I paid £20."]);
  expect(warningCodes(transcript)).toEqual(["encoding-assumed"]);
});

test("nothing is assumed where there is nowhere to say so", () => {
  expect(() => decodeText(iconv.encode("Hello Mr Muñoz", "windows-1252"))).toThrow(/Save it as UTF-8\.$/);
});

test.each([
  ["windows-1250", "Dobrý den, děkuji, příliš dlouho čekám."],
  ["windows-1250", "Hello, this is Michał Wałęsa and I thank you."],
  ["windows-1251", "Здравствуйте, чем могу помочь?"],
  ["windows-1254", "Merhaba, siparişim hâlâ ulaşmadı."],
  ["gbk", "你好，我的订单还没有到。"],
  ["shift_jis", "こんにちは、注文が届きません。"],
  ["macintosh", "Hello, I don’t like the café."],
  ["cp850", "Hello, I like the café and the crème."],
])("%s is refused by name until the option gives it: %s", async (encoding, sentence) => {
  const bytes = iconv.encode(`speaker,text\nagent,"${sentence}"\n`, encoding);
  await expect(read(bytes)).rejects.toMatchObject(refusal("unknown-encoding", /line 2.*input\.encoding/));
  expect(said(await readOne(bytes, { encoding }))).toEqual([["agent", sentence]]);
});

test("the option leaves a Unicode file alone", async () => {
  expect(said(await readOne(NAMED.CSV, { encoding: "windows-1251" }))).toEqual(SAID);
});

test("a file that is not in the declared encoding is refused", async () => {
  const bytes = iconv.encode("Agent: Un café crème?\nCustomer: Oui.", "windows-1252");
  await expect(read(bytes, { encoding: "utf-8" })).rejects.toMatchObject(refusal("unknown-encoding", /Line 1/));
});

test("an encoding that does not exist is a wrong option", () => {
  expect(() => parseOverrides({ input: { encoding: "klingon" } }, "the test")).toThrow(/input\.encoding/);
});

describe("a stray byte", () => {
  const withByte = (before, byte, after) =>
    Buffer.concat([Buffer.from(before), Buffer.from([byte]), Buffer.from(after)]);

  test.each([
    ["among accents", "Agent: Un café, Zoë", 0xff, "Un café, Zoë\ufffd?", {}],
    ["after a mark", "\ufeffAgent: Tea", 0xe9, "Tea\ufffd?", {}],
    ["in plain ASCII", "Agent: Tea", 0x81, "Tea\ufffd?", {}],
    ["that is a pasted quote", "Agent: Zoë", 0x92, "Zoë’?", {}],
    ["in a folder with a code page", "Agent: Привет", 0xff, "Привет\ufffd?", { encoding: "windows-1251" }],
  ])("%s costs one character, and a warning", async (_, before, byte, text, input) => {
    const transcript = await readOne(withByte(before, byte, "?\nCustomer: Yes please."), input);
    expect(transcript.turns.map(({ text }) => text)).toEqual([text, "Yes please."]);
    expect(warningCodes(transcript)).toEqual(["invalid-bytes"]);
  });

  test("between the values of JSON costs nothing", async () => {
    const file = withByte('[{"role": "agent",', 0xff, ' "text": "Un café?"}]');
    expect(said(await readOne(file))).toEqual([["agent", "Un café?"]]);
  });
});
