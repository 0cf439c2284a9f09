import { whatNeedsLook } from "../../shared/pipeline/needs-look";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { json, maskWords, runBatch, send } from "../support/review";

const startApp = useApp();
const PLAIN = chat("How can I help?", "My marmalade is late.");
const codesOf = ({ needsLook }) => needsLook?.map(({ code }) => code);

const looksPersonal = (name, fields = undefined) =>
  codesOf(whatNeedsLook({ source: { name }, fields, warnings: [] }, {}))?.join() === "personal-source";

test.each([
  "in-4155550132-20260302-091500.wav",
  "2026/03/02/+44 20 7946 0958.wav",
  "07700900123_1772442900.mp3",
  "call (415) 555-0132.wav",
  "jo.bloggs@example.com.json",
  "Maria Keller complaint.txt",
  "chats/john_smith_2026-03-02.json",
  "WhatsApp Chat with Priya Raman.txt",
])("the name %s looks personal", (name) => expect(looksPersonal(name)).toBe(true));

test.each([
  "broadband-call.wav",
  "damaged-parcel-chat.json",
  "20260302091500.wav",
  "q-800-201-20260302-091500-1772442900.1234.wav",
  "2026-03-02T09_15_00.123Z_billing.json",
  "5f2b6c1e-7a3d-4e8f-9b10-234567890123.wav",
  "RE557ce644e5ab84fa21cc21112e22c485.mp3",
  "Sales Team Weekly Review.vtt",
  "ticket-48213.csv",
  "acme-zendesk-export.json",
])("the name %s does not", (name) => expect(looksPersonal(name)).toBe(false));

test.each([
  [{ customerName: "Jo" }, true],
  [{ Caller_ID: "2001" }, true],
  [{ contact: { dob: "1984-05-03" } }, true],
  [{ from: 14155550132 }, true],
  [{ customerId: "jo@example.com" }, true],
  [{ note: ["spoke to Maria Keller"] }, true],
  [{ customerId: "4155550132", agent: "Maria Keller", queue: "Card Services", email: "" }, false],
  [{ startedAt: "2026-03-02T09:15:00+01:00", product: "Galaxy Watch", amount: 1249.5, phone: false }, false],
])("the fields %j look personal: %s", (fields, isPersonal) => expect(looksPersonal("a.json", fields)).toBe(isPersonal));

test("a result says why it needs a look, and a rule that was not judged is neither met nor unmet", async () => {
  const app = await startApp();
  const rule = { role: "agent", notSaid: ["recorded"], toSeconds: 30 };
  const unanswered = await app.process("a.json", chat("What is your date of birth?", "Why do you need that?"));
  const unjudged = await app.process("b.json", PLAIN, { categories: [{ name: "No notice", rules: [rule] }] });
  const foreign = await app.process(
    "c.json",
    { ...chat("Hyvää päivää, kuinka voin auttaa?", "Pakettini on myöhässä."), language: "fi" },
    { redaction: { patternOnly: true } },
  );
  const damaged = await app.process(
    "d.txt",
    Buffer.concat([
      Buffer.from("Agent: Café?\nCustomer: Déjà vu, thanks"),
      Buffer.from([0xff]),
      Buffer.from(".\nAgent: Voilà.\nCustomer: Bye.\n"),
    ]),
  );

  expect(
    [unanswered, unjudged, foreign, damaged, await app.process("e.json", PLAIN)].map((each) => codesOf(each)?.[0]),
  ).toEqual(["unanswered-request", "rule-not-judged", "not-looked-for", "doubtful-reading", undefined]);
  expect([unanswered.needsLook[0].turnIds, unjudged.unjudgedCategories]).toEqual([["1"], ["No notice"]]);
  expect((await json(app, "calls?review=needed")).calls).toHaveLength(4);
  expect((await json(app, "calls?withoutCategory=No+notice")).calls).toEqual([]);

  for (const result of [unanswered, unjudged]) {
    const corrected = await maskWords(app, result, result.turns[0].text.slice(0, 3));
    expect(corrected.needsLook).toEqual(result.needsLook);
  }
});

test("a check outlasts a correction, and not a new redaction", async () => {
  const app = await startApp();
  const result = await app.result(await app.upload("4155550132.json", PLAIN));
  const mark = async (method) => (await send(app, `calls/${result.id}/checked`, undefined, method)).status;
  const counts = () =>
    Promise.all(["needed", "checked"].map(async (review) => (await json(app, `calls?review=${review}`)).calls.length));

  expect([await counts(), await mark("PUT"), await counts()]).toEqual([[1, 0], 204, [0, 1]]);
  expect([await mark("DELETE"), await counts(), await mark("PUT")]).toEqual([204, [1, 0], 204]);
  await maskWords(app, result, "marmalade");
  expect([await counts(), (await json(app, `calls/${result.id}`)).checkedAt]).toEqual([[0, 1], expect.any(String)]);
  await runBatch(app, { prefix: "", options: { redaction: { exclude: ["Person"] } } });
  expect(await counts()).toEqual([1, 0]);
});
