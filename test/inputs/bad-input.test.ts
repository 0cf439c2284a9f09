import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { resolveOptions } from "../../shared/call/options";
import { readConversations } from "../../shared/inputs";
import { NAMED, OTHERS } from "./examples";
import { read, readOne, refusal, warningCodes } from "./reading";

const binary = (text) => Buffer.from(text, "latin1");
const noise = Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * i * 31 + i * 7 + 11) % 251));

test.each([
  ["no bytes", "", "empty-input", /0 bytes/],
  ["white space", " \n\t\n", "empty-input", /white space/],
  ["a mark alone", "\ufeff", "empty-input", /empty/],
  ["an empty list", [], "empty-input", /nothing in/],
  ["no conversations", { analysisInput: { conversations: [] } }, "empty-input", /nothing in conversations/],

  ["a PDF", "%PDF-1.7\n1 0 obj", "unsupported-input", /PDF/],
  ["slides", zipSync({ "[Content_Types].xml": binary("<a/>") }), "unsupported-input", /other than .docx or .xlsx/],
  ["a ZIP", binary("PK\x03\x04\x14\0call.json"), "unsupported-input", /ZIP archive.*Unpack/],
  ["gzip", gzipSync(NAMED.CSV), "unsupported-input", /archive/],
  ["a PNG", binary("\x89PNG\r\n\x1a\n"), "unsupported-input", /image/],
  ["a stump of a WAV", binary("RIFF\x24\0"), "unsupported-input", /cut-off recording/],
  ["noise", noise, "unsupported-input", /binary/],
  ["zeros", Buffer.alloc(100), "unsupported-input", /binary/],
  ["HTML", "<!DOCTYPE html><p>Maria: Hello</p>", "unsupported-input", /HTML or XML/],
  ["XML", '<chat>\n<line from="Maria">Hello</line>\n</chat>', "unsupported-input", /HTML or XML/],
  ["YAML", "- speaker: Maria\n  text: Hello\n- speaker: Tom\n  text: Hi\n", "unsupported-input", /YAML/],

  ["an empty object", {}, "unsupported-input", /conversationItems/],
  [
    "some other object",
    { name: "shop", version: "1.0" },
    "unsupported-input",
    /shape that cannot be read.*Deepgram.*Convert/,
  ],
  ["an error reply", { message: "Not found" }, "unsupported-input", /shape that cannot be read/],
  ["numbers", [1, 2, 3], "unsupported-input", /Item 1/],
  ["names and values", [{ name: "colour", value: "red" }], "unsupported-input", /Item 1/],
  ["null", "null", "invalid-input", /object or a list/],
  ["a string", '"Hello"', "invalid-input", /object or a list/],
  ["our own result", { schemaVersion: 1, tasks: [], turns: [] }, "unsupported-input", /result of Aftercall/],
  ["items that are no list", { conversationItems: "Hello" }, "invalid-input", /conversationItems is not a list/],
  ["items that are strings", { conversationItems: ["Hello"] }, "invalid-input", /Item 1.*not an object/],
  ["items with no text", { conversationItems: [{ id: 1, words: "Hi" }] }, "invalid-input", /text field/],
  ["a text that is an object", [{ role: "user", text: { a: 1 } }], "invalid-input", /Item 1.*not a string/],
  ["an id that JSON rounds", '[{"callId":12345678901234567891,"role":"user","text":""}]', "invalid-input", /quotes/],
  ["a document with no text", { documents: [{ id: "1" }] }, "invalid-input", /documents\[0]\.text/],
  ["a phrase with no text", { recognizedPhrases: [{ channel: 0 }] }, "invalid-input", /Speech.*nBest/],
  ["a trailing comma", '{\n"messages": [],\n}', "invalid-input", /not valid JSON.*line 3/],
  ["single quotes", "[{'role': 'user', 'content': 'Hello'}]", "invalid-input", /not valid JSON/],
  ["a comment above JSON", '// export\n{"messages": []}', "invalid-input", /nothing above it/],
  ["JSON without its beginning", NAMED["conversation JSON"].slice(90), "invalid-input", /JSON/],
  ["a broken line of JSON Lines", '{"role":"user","text":"a"}\n{"role":,}\n', "invalid-input", /line 2/],

  ["cut-off JSON Lines", NAMED["JSON Lines"].slice(0, -9), "cut-off-input", /line 4/],
  ["CSV cut off in quotes", NAMED.CSV.slice(0, -4), "cut-off-input", /row 5/],
  ["CSV cut off in a row", "time,speaker,text\n0:01,agent,Hello\n0:02,cust", "cut-off-input", /line 3/],
  ["half a UTF-8 character", Buffer.from("Agent: é€").subarray(0, -1), "cut-off-input", /character/],
  ["half a UTF-16 character", Buffer.from("\ufeffAgent: Hi", "utf16le").subarray(0, -1), "cut-off-input", /character/],
])("%s is refused", async (_, content, code, message) => {
  await expect(read(content)).rejects.toMatchObject(refusal(code, message));
});

const jsonFiles = Object.entries({ ...NAMED, ...OTHERS }).filter(([, text]) => /^[[{]\n/.test(text));

test.each(jsonFiles)("%s is refused wherever it is cut off", async (_, text) => {
  for (let length = 1; length < text.length; length += 7) {
    await expect(read(text.slice(0, length))).rejects.toMatchObject({ code: "cut-off-input" });
  }
});

test.each([
  ["JSON", { conversationItems: [] }],
  ["CSV", "speaker,text\n"],
  ["WebVTT", "WEBVTT\n"],
  ["Speech", { durationInTicks: 1e7, recognizedPhrases: [] }],
])("a %s conversation in which nobody speaks has no turns, and a warning", async (_, content) => {
  const transcript = await readOne(content);
  expect(transcript.turns).toEqual([]);
  expect(warningCodes(transcript)).toEqual(["no-speech"]);
});

describe("limits", () => {
  test("a file that is too large is refused unread", async () => {
    const source = { size: 64 * 1024 * 1024 + 1, read: jest.fn() };
    await expect(readConversations(source, resolveOptions())).rejects.toMatchObject(refusal("too-large", /64 MiB/));
    expect(source.read).not.toHaveBeenCalled();
  });

  const calls = (count) =>
    `call_id,speaker,text\n${Array.from({ length: count }, (_, i) => `${i},agent,Hi\n`).join("")}`;

  test.each([
    ["nesting", () => "[".repeat(100_000), /64 levels/],
    ["turns", () => `{"conversationItems":[${"0,".repeat(1_000_000)}0]}`, /1,000,000 turns/],
    ["lines", () => "a" + "\n".repeat(5_000_000), /5,000,000 lines/],
    ["conversations", () => calls(10_001), /10,000 conversations/],
  ])("a file with too many %s is refused", async (_, make, message) => {
    await expect(read(make())).rejects.toMatchObject(refusal("too-large", message));
  });

  test("a file at a limit is read", async () => {
    expect(await read(calls(10_000))).toHaveLength(10_000);
  });
});
