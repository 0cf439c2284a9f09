import fc from "fast-check";
import { locateDetails } from "../../shared/engines/language/pii/align";
import { engineContext, failureOf } from "../http/workbench";
import { PII, smallTalk, spokenTurn, transcriptOf, useLanguage } from "./rig";

const start = useLanguage();

const quoted = ({ turns }, { findings }) =>
  findings.map(({ turn, category, offset, length }) => [category, turns[turn].text.slice(offset, offset + length)]);
const itemsOf = ({ body }) => body.analysisInput.conversations[0].conversationItems;

test.each(["Utf16CodeUnit", "UnicodeCodePoint", "TextElements_v8"])(
  "details are placed in any script when the service counts %s",
  async (piiUnit) => {
    const { find } = await start({ piiUnit, names: ["Maria Lopez", "𠮷田", "Zoe\u0308", "प्रिया"] });
    const transcript = transcriptOf([
      "👨‍👩‍👧 🇬🇧 hi Maria Lopez, 5* for 👍🏽 020 7946 0958!",
      "",
      "私は𠮷田です\r\nor Zoe\u0308, नमस्ते प्रिया \ud83d ok",
      "Nothing here 😀",
    ]);
    expect(quoted(transcript, await find(transcript))).toEqual([
      ["Person", "Maria Lopez"],
      ["Phone", "020 7946 0958"],
      ["Person", "𠮷田"],
      ["Person", "Zoe\u0308"],
      ["Person", "प्रिया"],
    ]);
  },
);

describe("aligning a reply", () => {
  const entity = (text, offset, category = "Person") => ({ text, offset, length: text.length, category });
  const shown = (text, reply, mask = "*") =>
    locateDetails(text, reply, mask).reduce(
      (done, { start, end }) => done.slice(0, start) + "#".repeat(end - start) + done.slice(end),
      text,
    );

  test.each([
    ["a mask beyond the entities", "It is Ann Lee.", "It is *** ***.", [entity("Ann", 6)], "It is ### ###."],
    ["a mask without entities", "It is Ann.", "It is ***.", [], "It is ###."],
    ["entities without a redacted text", "It is Ann, Ann.", undefined, [entity("Ann", 11)], "It is Ann, ###."],
    ["a mask of another length", "Hi Ann Lee.", "Hi *************.", [entity("ann lee", 3)], "Hi #######."],
    ["short masks", "Ann met Bob at 5* inn", "* met * at 5* inn", [], "### met ### at 5* inn"],
    ["masks that fit in two ways", "A or B or C.", "** or **.", [], "###########."],
    ["an entity in another form", "On 555-01.", "On ******.", [entity("five five", 3)], "On ######."],
    ["an offset that fits no unit", "Ann and ann", undefined, [entity("Ann", 5)], "### and ###"],
    ["the text's own asterisks", "A 5* hotel", "A 5* hotel", [], "A 5* hotel"],
  ])("%s", (_name, text, redacted, entities, expected) => expect(shown(text, { redacted, entities })).toBe(expected));

  test.each([
    ["another text", "Hello Ann", "Goodbye ***", []],
    ["a text cut short", "Hello, I am Ann", "Hello, I", []],
    ["an empty text", "Hello Ann", "", []],
    ["an entity that is nowhere", "Hello Ann", "Hello Ann", [entity("Bob", 6)]],
  ])("%s fails closed", (_name, text, redacted, entities) =>
    expect(() => shown(text, { redacted, entities })).toThrow("Azure Language reported success, but"),
  );

  test("whatever the service masked is covered, with masks of any length", () => {
    const word = fc.string({ unit: fc.constantFrom("a", "b", " ", "😀", "e\u0301"), minLength: 1, maxLength: 4 });
    const pieces = fc.array(fc.record({ kept: word, secret: fc.stringMatching(/^[XY]{1,5}$/), size: fc.nat(6) }));
    fc.assert(
      fc.property(pieces, fc.constantFrom("*", "$", "^", "-", "?"), (all, mask) => {
        const text = all.map(({ kept, secret }) => kept + secret).join("");
        const redacted = all.map(({ kept, size }) => kept + mask.repeat(size + 1)).join("");
        expect(shown(text, { redacted, entities: [] }, mask)).not.toMatch(/[XY]/);
      }),
      { numRuns: 1000 },
    );
  });
});

test("a long turn is split below the item limit, and a detail at any cut is found whole, once", async () => {
  const { find, simulator } = await start();
  const transcript = transcriptOf(
    Array.from(
      { length: 30 },
      (_, shift) => `${"so ".repeat(325)}${"o".repeat(shift)} 020 7946 0958 ${"😀".repeat(900)}`,
    ),
  );
  expect(quoted(transcript, await find(transcript))).toEqual(Array(30).fill(["Phone", "020 7946 0958"]));
  expect(simulator.jobs.flatMap(itemsOf).every(({ text }) => text.length < 1000 && !text.includes("\uFFFD"))).toBe(
    true,
  );
});

test("windows run in parallel, and a number given over three turns is found wherever the edge falls", async () => {
  const { find, simulator } = await start({ env: { LANGUAGE_PII_WINDOW_CHARACTERS: "5000" } });
  for (let before = 60; before < 66; before++) {
    const number = ["It is the one that I gave your colleague, and it begins with 020", "7946", `0958 ${smallTalk(1)}`];
    const transcript = transcriptOf([...smallTalk(before), ...number, ...smallTalk(20)]);
    expect(quoted(transcript, await find(transcript)).map(([, text]) => text)).toEqual(["020", "7946", "0958"]);
    expect(simulator.jobs.at(-1).createdAtMs).toBe(simulator.jobs.at(-2).createdAtMs);
  }
});

test("very many short turns keep to the size of a request", async () => {
  const { find, simulator } = await start();
  await find(transcriptOf(Array(6000).fill(spokenTurn("Ok.", "ok")), { kind: "audio" }));
  expect(new Set(simulator.jobs.flatMap(itemsOf).map(({ id }) => id)).size).toBe(6000);
  expect(simulator.jobs).toHaveLength(2);
});

test("timed speech gives audio spans on its channel, also where the spoken form is too long to send", async () => {
  const { find } = await start();
  const long = spokenTurn("Maria Lopez here", `maria lopez ${"here ".repeat(300)}`);
  long.words = ["Maria", "Lopez", "here"].map((text, index) => ({
    text,
    offsetMs: 9000 + index * 100,
    durationMs: 90,
  }));
  const transcript = transcriptOf([spokenTurn("I am Maria Lopez.", "i am maria lopez", 1), long], { kind: "audio" });
  expect((await find(transcript)).audio).toEqual([
    { channel: 1, offsetMs: 1000, durationMs: 900 },
    { channel: 0, offsetMs: 9000, durationMs: 190 },
  ]);
});

test.each([
  [{}, { piiCategories: ["All"], redactionCharacter: "*" }, ["Person", "Phone"]],
  [{ maskCharacter: "-" }, { piiCategories: ["All"], redactionCharacter: "-" }, ["Person", "Phone"]],
  [{ exclude: ["Person", "Password"] }, { excludePiiCategories: ["Person"] }, ["Phone"]],
  [{ categories: ["Person", "Email"], exclude: ["Email"] }, { piiCategories: ["Person"] }, ["Person"]],
  [{ categories: ["NumericIdentifier"] }, { piiCategories: ["NumericIdentifier", "USSocialSecurityNumber"] }, []],
])("the options %j are sent as %j", async (redaction, parameters, found) => {
  const { find, simulator } = await start();
  const { findings } = await find(transcriptOf(["Maria Lopez, 020-7946-0958"]), engineContext({ redaction }));
  expect(simulator.jobs[0].body.tasks[0].parameters).toMatchObject({ ...parameters, loggingOptOut: true });
  expect(findings.map(({ category }) => category)).toEqual(found);
});

test.each([
  ["blank turns", [" ", ""], {}],
  ["only categories that Azure lacks", ["Maria Lopez"], { categories: ["Password"] }],
])("%s need no job", async (_name, turns, redaction) => {
  const { find, simulator } = await start();
  expect(await find(transcriptOf(turns), engineContext({ redaction }))).toEqual({ findings: [], audio: [] });
  expect(simulator.log).toEqual([]);
});

const conversationIn = (state) => state.tasks.items[0].results.conversations[0];

test.each([
  ["Name", "Person"],
  ["VehicleNumber", "VehicleNumber"],
  ["Maria Lopez", "Unknown"],
])("the category %s is kept as %s, and the detail reaches no checkpoint", async (reported, category) => {
  const { find, simulator } = await start();
  simulator.trouble(PII, (state) => {
    Object.assign(conversationIn(state), { id: "1.0", novelty: 1 }).conversationItems[0].entities[0].category =
      reported;
  });
  const context = engineContext();
  expect((await find(transcriptOf(["I am Maria Lopez"]), context)).findings).toMatchObject([{ category }]);
  expect(context.written.join()).not.toMatch(/Maria|I am/);
});

test.each([
  ["job-fails", "job-fails", "language-job-failed"],
  ["task-fails", "task-fails", "language-job-failed"],
  ["input-error", "input-error", "language-job-failed"],
  ["cancelled", "cancelled", "language-job-failed"],
  ["input-left-out", "input-left-out", "language-incomplete"],
  ["expires", "expires", "language-job-expired"],
  ["never-ends", "never-ends", "language-job-timeout"],
  ["no tasks", (state) => delete state.tasks.items, "language-incomplete"],
  ["no conversation", (state) => state.tasks.items[0].results.conversations.pop(), "language-incomplete"],
  ["no entities", (state) => delete conversationIn(state).conversationItems[0].entities, "language-incomplete"],
  ["truncation", (state) => conversationIn(state).warnings.push({ code: "DocumentTruncated" }), "language-incomplete"],
  ["an error on the job", (state) => state.errors.push({ code: "Timeout" }), "language-job-failed"],
  ["no status", (state) => delete state.status, "language-unexpected-reply"],
  ["partly completed", (state) => (state.status = "partiallyCompleted"), "language-job-failed"],
])("%s fails the redaction, and a retry submits afresh", async (_name, trouble, code) => {
  const { find, simulator } = await start();
  const [transcript, context] = [transcriptOf(["I am Maria Lopez", "Hello"]), engineContext()];
  const mend = simulator.trouble(PII, trouble);
  const error = await failureOf(find(transcript, context));
  expect(error.problem).toEqual({ code, message: expect.not.stringContaining("Maria") });
  mend();
  expect((await find(transcript, context)).findings).toHaveLength(1);
});
