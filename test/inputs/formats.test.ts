import iconv from "iconv-lite";
import { resolveOptions } from "../../shared/call/options";
import { readConversations } from "../../shared/inputs";
import { HELLO, read, REPLY, TIMED, UNTIMED } from "./files";

const turnsOf = async (...file: Parameters<typeof read>) => (await read(...file))[0]?.transcript.turns ?? [];

test.each(Object.entries(UNTIMED))("reads roles and text from %s", async (_, file) => {
  expect(await turnsOf(file)).toMatchObject([
    { role: "agent", text: HELLO },
    { role: "customer", text: REPLY },
  ]);
});

test.each(Object.entries(TIMED))("reads two speakers and their times from %s", async (_, file) => {
  const turns = await turnsOf(file);
  expect(turns).toMatchObject([
    { offsetMs: 1000, text: HELLO },
    { offsetMs: 4000, text: REPLY },
  ]);
  expect(turns[0]?.participantId).not.toBe(turns[1]?.participantId);
});

describe.each<[string, (text: string) => string | Buffer]>([
  ["a UTF-8 mark", (text) => `\ufeff${text}`],
  ["UTF-16 with a mark", (text) => iconv.encode(`\ufeff${text}`, "utf-16le")],
  ["UTF-16 without one", (text) => iconv.encode(text, "utf-16be")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
])("with %s", (_, vary) => {
  test.each(Object.entries({ ...UNTIMED, ...TIMED }))("%s reads as a clean file does", async (_, file) => {
    expect(await read(vary(file))).toEqual(await read(file));
  });
});

test.each([
  ["windows-1252", "The café charged you €5.", undefined],
  ["windows-1251", "Добрый день", "windows-1251"],
])("reads %s", async (page, text, encoding) => {
  const file = iconv.encode(`speaker,text\nAgent,${text}\n`, page);
  expect(await turnsOf(file, encoding ? { input: { encoding } } : {})).toMatchObject([{ text }]);
});

test("keeps a name out of the speaker's id, and hands it on to be masked", async () => {
  const [conversation] = await read(`Maria Lopez: ${HELLO}\nCustomer: ${REPLY}`);
  expect(conversation?.transcript).toMatchObject({
    turns: [{ participantId: "speaker-1" }, { participantId: "Customer" }],
    labels: [{ participantId: "speaker-1", label: "Maria Lopez" }],
  });
});

test("numbers turns whose ids are missing, repeated or personal", async () => {
  const items = [7, undefined, 7, "4111111111111111"].map((id) => ({ id, role: "agent", text: HELLO }));
  expect((await turnsOf(JSON.stringify(items))).map(({ id }) => id)).toEqual(["7", "2", "3", "4"]);
});

test.each([
  ["CSV", `conversation_id,speaker,text\na,Agent,One\nb,Agent,Two\n`],
  ["JSON Lines", ["One", "Two"].map((text) => JSON.stringify({ messages: [{ role: "agent", text }] })).join("\n")],
  ["a list of documents", JSON.stringify({ documents: [{ text: "One" }, { text: "Two" }] })],
])("reads each conversation or document in %s", async (_, file) => {
  expect(await read(file)).toMatchObject(["One", "Two"].map((text) => ({ transcript: { turns: [{ text }] } })));
});

test("reads prose as one document", async () => {
  const text = "The depot opens at nine.\n\nNote: parcels wait there for a week.";
  expect(await read(text)).toMatchObject([{ transcript: { kind: "document", turns: [{ text }] } }]);
});

test.each<[string, string, string | Buffer]>([
  ["an empty file", "empty-input", ""],
  ["a PDF", "unsupported-input", "%PDF-1.7"],
  ["HTML", "unsupported-input", "<html><p>Hello</p></html>"],
  ["cut-off JSON", "cut-off-input", UNTIMED.array.slice(0, -9)],
  ["an undeclared code page", "unknown-encoding", iconv.encode("Agent: Добрый день", "windows-1251")],
  ["deep nesting", "too-large", "[".repeat(65)],
  ["too many lines", "too-large", `Hello${"\n".repeat(5_000_000)}`],
  ["too many documents", "too-large", JSON.stringify({ documents: Array(10_001).fill({ text: "a" }) })],
])("refuses %s as %s", async (_, code, file) => {
  await expect(read(file)).rejects.toMatchObject({ code });
});

test("refuses a file over 64 MiB without reading it", async () => {
  const source = { size: 64 * 1024 * 1024 + 1, read: jest.fn() };
  await expect(readConversations(source, resolveOptions())).rejects.toMatchObject({ code: "too-large" });
  expect(source.read).not.toHaveBeenCalled();
});
