import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { CallError } from "../../shared/call/errors";
import { turnSchema } from "../../shared/call/transcript";
import { CALL, NAMED, OTHERS } from "./examples";
import { read } from "./reading";
import { WRITERS } from "./writers";
import { timed } from "./writers/call";

const RUNS = { seed: 20250303, numRuns: Number(process.env.PROPERTY_RUNS ?? 150) };
/** Words of the example call, and of what is put into it, that no message of ours has a reason to hold. */
const QUOTED = /Maria|Lopez|Reyes|router|signal|café|Zanzibar/i;

const position = fc.nat();
const token = fc.constantFrom(
  ...'{}[]",;:|<>\\\t\n\r\0-',
  "-->",
  "<v ",
  "\n\n",
  "null",
  "1e999",
  "99:99",
  "Zanzibar",
  "\ufeff",
);

const editOfBytes = fc.oneof(
  position.map((at) => (bytes) => bytes.subarray(0, at % (bytes.length + 1))),
  position.map((at) => (bytes) => bytes.subarray(at % (bytes.length + 1))),
  fc
    .tuple(position, fc.nat(20), fc.oneof(token, fc.uint8Array({ maxLength: 4 })))
    .map(([at, removed, added]) => (bytes) => {
      const start = at % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, start), Buffer.from(added), bytes.subarray(start + removed)]);
    }),
);

const oddValue = fc.oneof(
  fc.constantFrom(undefined, null, "", "Zanzibar", -1, 1e300, 0.5, true, [], {}, [[]], ["Zanzibar"], {
    Zanzibar: "Zanzibar",
  }),
  fc.constant(JSON.parse('{"toString": 1, "__proto__": {"text": 1}}')),
  fc.jsonValue({ maxDepth: 2 }),
);

/** Replaces one value of the JSON, so that the damage gets past the syntax to the readers of shapes. */
function replaceValue(text, at, value) {
  let count = 0;
  JSON.parse(text, (_, old) => (count++, old));
  let index = 0;
  return JSON.stringify(JSON.parse(text, (_, old) => (index++ === at % count ? value : old))) ?? "";
}

async function expectReadOrRefused(content) {
  let conversations;
  try {
    conversations = await read(content);
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    expect(error.message).not.toMatch(QUOTED);
    return;
  }
  expect(conversations).not.toEqual([]);
  for (const { turns, warnings = [], startedAt = "2025", fields = {} } of conversations.map(
    ({ transcript }) => transcript,
  )) {
    expect(Date.parse(startedAt)).not.toBeNaN();
    expect(JSON.stringify(fields)).not.toMatch(/Maria|Lopez|Reyes/);
    for (const turn of turns) turnSchema.parse({ ...turn, entities: [] });
    expect(new Set(turns.map(({ id }) => id)).size).toBe(turns.length);
    expect(JSON.stringify([warnings, turns.map(({ id, participantId }) => [id, participantId])])).not.toMatch(
      turns.some(({ text }) => text) ? QUOTED : /Maria|Lopez/,
    );
  }
}

const call = timed(CALL.map(({ role, text }) => [role, text]));
/** The vendors' layouts are many, and share one reader. */
const FEWER_RUNS = { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 15) };
const files = [
  ...Object.entries({ ...NAMED, ...OTHERS }).map(([name, file]) => [name, file, RUNS]),
  ...Object.entries(WRITERS).map(([name, write]) => [name, write(call), FEWER_RUNS]),
];
const edits = fc.array(editOfBytes, { minLength: 1, maxLength: 4 });
const edited = (file, list) => list.reduce((bytes, edit) => edit(bytes), Buffer.from(file));

test.each(files)("%s with damaged bytes is read or refused, and never quoted", (_, file, runs) =>
  fc.assert(
    fc.asyncProperty(edits, (list) => expectReadOrRefused(edited(file, list))),
    runs,
  ),
);

test.each(files.filter(([, file]) => typeof file === "string" && /^[[{]\n/.test(file)))(
  "%s with a wrong value is read or refused, and never quoted",
  (_, text, runs) =>
    fc.assert(
      fc.asyncProperty(position, oddValue, (at, value) => expectReadOrRefused(replaceValue(text, at, value))),
      runs,
    ),
);

test.each(files.filter(([, file]) => typeof file !== "string"))(
  "%s with damaged XML is read or refused, and never quoted",
  (_, zip, runs) =>
    fc.assert(
      fc.asyncProperty(position, edits, (at, list) => {
        const parts = unzipSync(zip);
        const name = Object.keys(parts).at(-1 - (at % 3));
        return expectReadOrRefused(zipSync({ ...parts, [name]: edited(parts[name], list) }));
      }),
      runs,
    ),
);

const BEGINNINGS = [
  "x",
  "Agent: Hi\nUser: ",
  "speaker,text\na,",
  "WEBVTT\n\n00:01.000 --> 00:02.000\n",
  "[00:01.000 --> 00:02.000] ",
  "18/03/2025, 09:30 - Tom: <p>",
  "Chat Started: today\n( 1s ) Tom: ",
  "Tom\n0 minutes 1 second0:01\n",
  "TRANSCRIBED: Text=Hi Speaker ID=1\nTRANSCRIBED: Text=",
];

// A pattern that backtracks would take hours over these, and so run into the suite's time limit.
test.each([" ", "\n", "a", "1", ":", ",", '"', "<v ", "0:", "* ", "a: ", "\t", "<p ", "<style>", ". A"])(
  "a long run of %j does not hang",
  async (run) => {
    for (const start of BEGINNINGS) await expectReadOrRefused(`${start}${run.repeat(200_000 / run.length)}x`);
  },
);
