import { unzipSync, zipSync } from "fflate";
import { offsets, read, readOne, refusal, said, warningCodes } from "./reading";
import { docx, xlsx } from "./writers/office";

const ROWS = [
  ["Speaker", "Text"],
  ["Agent", "Hello,\nthere"],
  ["Customer", 4821],
];
const SAID = [
  ["Agent", "Hello,\nthere"],
  ["Customer", "4821"],
];

test("each sheet of messages is a conversation", async () => {
  expect((await read(xlsx(ROWS, [], ROWS))).map(({ transcript }) => said(transcript))).toEqual([SAID, SAID]);
});

test("a sheet of talk that cannot be read is not left out in silence", async () => {
  const unread = Array.from({ length: 9 }, (_, at) => [`Kto ${at}`, "Czy mogę prosić o hasło do konta?"]);
  expect(warningCodes(await readOne(xlsx(ROWS, unread)))).toEqual(["doubtful-reading"]);
});

test("one column is read as lines", async () => {
  expect(said(await readOne(xlsx([['Agent: Is it "on"?'], ["Customer: Yes."]])))).toEqual([
    ["Agent", 'Is it "on"?'],
    ["Customer", "Yes."],
  ]);
});

test("a cell that is only a time counts from the recording's start", async () => {
  const at = (seconds) => new Date(Date.UTC(1899, 11, 30, 0, 0, seconds));
  const file = xlsx([["Time", "Speaker", "Text"], ...[7, 71].map((seconds) => [at(seconds), "Agent", "Hello"])]);
  expect(offsets(await readOne(file))).toEqual([7000, 71_000]);
});

test("a Word file of prose is a document", async () => {
  expect(await readOne(docx(["Router faults", "It overheats in cupboards."]))).toMatchObject({
    kind: "document",
    turns: [{ text: "Router faults\nIt overheats in cupboards.\n" }],
  });
});

test("a file that unpacks to too much is refused, whatever size it declares", async () => {
  const zip = Buffer.from(
    zipSync({ ...unzipSync(docx([])), "word/document.xml": Buffer.alloc(17 << 20, " ") }, { level: 1 }),
  );
  const sizes = [zip.indexOf("word/document.xml") - 8, zip.lastIndexOf("word/document.xml") - 22];
  expect(sizes.map((at) => zip.readUInt32LE(at))).toEqual([17 << 20, 17 << 20]);
  for (const at of sizes) zip.writeUInt32LE(100, at);
  await expect(read(zip)).rejects.toMatchObject(refusal("too-large", /16 MiB.*unpack/));
});

test.each([
  ["one far cell", xlsx('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), "too-large", /cells/],
  ["its end missing", docx(["Agent: Hello"]).subarray(0, 480), "invalid-input", /damaged or cut off/],
  ["no text", docx([""]), "empty-input", /empty/],
])("a file with %s is refused", async (_, file, code, message) => {
  await expect(read(file)).rejects.toMatchObject(refusal(code, message));
});
