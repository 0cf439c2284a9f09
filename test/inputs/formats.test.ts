import fc from "fast-check";
import { CallError } from "../../shared/call/errors";
import { resolveOptions } from "../../shared/call/options";
import { readConversations } from "../../shared/inputs";
import { CONVERSATION, FORMATS, read, TEXTS } from "./read";

const SAVINGS = {
  "UTF-8": (text) => text,
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 big-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
};
const said = ([{ transcript }]) => transcript.turns.map(({ role, text }) => [role, text]);
const EXPECTED = [
  ["agent", TEXTS[0]],
  ["customer", TEXTS[1]],
];

describe.each(Object.entries(FORMATS))("%s", (_, file) => {
  test.each(Object.entries(SAVINGS))("saved with %s", async (_, save) =>
    expect(said(await read(save(file)))).toEqual(EXPECTED),
  );

  test("in a code page that the options name", async () => {
    expect(said(await read(Buffer.from(file, "latin1"), { input: { encoding: "windows-1252" } }))).toEqual(EXPECTED);
  });

  test("mutated or cut off, it is read or refused, and never quoted", async () => {
    const edits = fc.array(fc.tuple(fc.nat(file.length), fc.nat(255)), { maxLength: 4 });
    const property = fc.asyncProperty(edits, fc.nat(2 * file.length), async (changes, length) => {
      const bytes = Buffer.from(file);
      for (const [at, byte] of changes) bytes[at] = byte;
      const refusal = await read(bytes.subarray(0, length)).then(
        () => new CallError("", ""),
        (error) => error,
      );
      expect(refusal).toBeInstanceOf(CallError);
      expect(refusal.message).not.toMatch(/how can|order is/);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });
});

test("a speaker's name is no participantId, and is handed to the guard", async () => {
  const [{ transcript }] = await read("Maria Lopez: Hello.\nTom Reed: Hi Maria.\nMaria Lopez: My bill is wrong.\n");
  expect(JSON.stringify(transcript.turns.map(({ participantId }) => participantId))).not.toMatch(/maria|tom/i);
  expect(transcript.labels.map(({ label }) => label)).toEqual(["Maria Lopez", "Tom Reed"]);
});

test("a conversation column parts a table into conversations", async () => {
  const found = await read("conversation_id,speaker,text\n1,Agent,One\n2,Agent,Two\n1,Customer,Three\n");
  expect(found.map(({ transcript }) => transcript.turns.map(({ text }) => text))).toEqual([["One", "Three"], ["Two"]]);
});

test.each([
  ["Markdown", "# Notes\n\nThe pump failed twice. Note: it is still under warranty.\n"],
  ["Azure's documents", { documents: [{ id: "1", text: "The pump failed twice." }] }],
])("%s is a document of one turn", async (_, file) => {
  expect(await read(file)).toMatchObject([
    { transcript: { kind: "document", turns: [{ text: expect.stringContaining("pump") }] } },
  ]);
});

const request = (parameters) => ({
  analysisInput: { conversations: [CONVERSATION] },
  tasks: [{ kind: "ConversationalSummarizationTask", parameters }],
});

test("a request body's tasks become options", async () => {
  const [{ options }] = await read(
    request({ genre: "callcenter", abstractiveness: "abstractive", aspects: ["issue"] }),
  );
  expect(options.summaries.aspects).toEqual(["issue"]);
});

test.each([
  [{ genre: "generic", abstractiveness: "abstractive", aspects: ["issue"] }, /issue/],
  [{ genre: "callcenter", abstractiveness: "abstractive", aspects: ["title"] }, /title/],
  [{ genre: "callcenter", aspects: ["issue"] }, /abstractiveness/],
  [{ abstractiveness: "abstractive", length: "long" }, /length/],
  [{ abstractiveness: "abstractive", sentenceCount: 3 }, /sentenceCount/],
  [{ abstractiveness: "abstractive", sortBy: "Rank" }, /sortBy/],
])("the task %j is refused by name", (parameters, name) => expect(read(request(parameters))).rejects.toThrow(name));

test("text over the limit is refused by its size", async () => {
  const source = {
    size: 2 ** 30,
    read: jest.fn(async function* () {
      yield Buffer.from("Agent: Hello.");
    }),
  };
  await expect(readConversations(source, resolveOptions())).rejects.toMatchObject({ code: "too-large" });
});
