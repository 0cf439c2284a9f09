import { CALLS } from "./calls";
import { call, context, document, engines, pointedAt, unpunctuated } from "./rig";

const ALL = ["issue", "resolution", "chapterTitle", "narrative", "recap"];
const summarize = (transcript, aspects = ALL) => engines.summarizer.summarize(transcript, aspects, context());
const textOf = (summaries, wanted) => summaries.find(({ aspect }) => aspect === wanted)?.text;
const keyPhrases = async (transcript) => (await engines.textAnalyser.analyse(transcript, context())).keyPhrases;
const SMALL_TALK = /my name|date of birth|hear you|how can i help|anything else|recorded|tango|bye|\*/i;

describe.each(CALLS)("$name", ({ lines, issue, resolution, reason }) => {
  test.each([
    ["as typed", call(lines)],
    ["without punctuation", call(unpunctuated(lines))],
  ])("%s", async (_form, transcript) => {
    const summaries = await summarize(transcript);
    expect(textOf(summaries, "issue")).toMatch(new RegExp(issue, "i"));
    expect(textOf(summaries, "issue")).not.toMatch(SMALL_TALK);
    expect(textOf(summaries, "resolution")).toMatch(new RegExp(resolution, "i"));
    expect((await keyPhrases(transcript)).slice(0, 2).join()).toMatch(reason);
    for (const { aspect, text, contexts } of summaries) {
      if (!["chapterTitle", "narrative"].includes(aspect)) expect(pointedAt(transcript, contexts).join(" ")).toBe(text);
    }
  });

  test("with one speaker id and no roles, the issue is still found", async () => {
    const mono = call(unpunctuated(lines).map((line) => `1${line.slice(1)}`));
    expect(textOf(await summarize(mono), "issue")).toMatch(new RegExp(issue, "i"));
  });
});

test("gives only the aspects asked for", async () => {
  const summaries = await summarize(call(CALLS[0].lines), ["narrative", "resolution"]);
  expect(new Set(summaries.map(({ aspect }) => aspect))).toEqual(new Set(["resolution", "narrative"]));
});

test.each([[[]], [["A: ", "C:  "]], [["A: Hello?", "C: Hi. Can you hear me?", "A: Bye."]], [["C: [Ann Lee]"]]])(
  "says nothing of a call with nothing in it: %j",
  async (lines) => {
    expect(await summarize(call(lines))).toEqual([]);
    expect(await keyPhrases(call(lines))).toEqual([]);
  },
);

test("a call that is cut off has no resolution", async () => {
  const summaries = await summarize(call(["A: How can I help?", "C: My parcel never arrived.", "A: Which parcel?"]));
  expect(textOf(summaries, "issue")).toBe("My parcel never arrived.");
  expect(textOf(summaries, "resolution")).toBeUndefined();
});

test.each(["*", "?", "!", "-", "_"])("the mask %s neither ends a sentence nor enters a phrase", async (mask) => {
  const transcript = call(["C: My transfer to [Ann Lee] was rejected."], { mask });
  expect(textOf(await summarize(transcript), "issue")).toBe(transcript.turns[0].text);
  expect(await keyPhrases(transcript)).toEqual(["transfer", "rejected"]);
});

test("chapters follow the subjects and share out every turn", async () => {
  const about = (thing, part) =>
    [1, 2, 3, 4, 5, 6].flatMap(() => [
      `A: From what I can see here, it is the ${part} that we should be looking at when it comes to your ${thing}.`,
      `C: Yes, I thought so too, since the ${thing} has been like that for a while.`,
    ]);
  const transcript = call([...about("router", "cable"), ...about("invoice", "discount")]);
  const summaries = await summarize(transcript, ["chapterTitle", "narrative"]);
  expect(summaries.map(({ aspect }) => aspect)).toEqual(["chapterTitle", "narrative", "chapterTitle", "narrative"]);
  expect([summaries[0].text, summaries[2].text]).toEqual(["Router, cable", "Invoice, discount"]);
  expect([...summaries[0].contexts, ...summaries[2].contexts].map(({ turnId }) => turnId)).toEqual(
    transcript.turns.map(({ id }) => id),
  );
});

describe("a document", () => {
  const notice = document(
    "# Battery recall\n\nThe weather was mild. We are recalling the X2 battery because the battery casing\ncan overheat. " +
      "Dr. Lane retires in May.\n\n- Owners should return the battery to a dealer for a new casing.\n- Parking is free.",
  );
  const extract = async (summaries) =>
    (await engines.extractiveSummarizer.analyse(notice, context({ summaries }))).summaries;

  test("gives its central sentences, with their offsets", async () => {
    const summaries = await extract({ sentenceCount: 2 });
    expect(summaries.map(({ text }) => text)).toEqual([
      "We are recalling the X2 battery because the battery casing\ncan overheat.",
      "Owners should return the battery to a dealer for a new casing.",
    ]);
    for (const { text, contexts } of summaries) expect(pointedAt(notice, contexts)).toEqual([text]);
  });

  test("sorts by rank, and has no more sentences than the text", async () => {
    const scores = (await extract({ sentenceCount: 20, sortBy: "Rank" })).map(({ rankScore }) => rankScore);
    expect(scores).toHaveLength(6);
    expect(scores[0]).toBe(1);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  });
});

test.each([
  ["es-ES", "Hola, llamo porque la factura de este mes es muy alta y no entiendo la factura.", "factura"],
  ["en-US", "Guten Tag, meine Rechnung ist diesen Monat viel zu hoch und ich verstehe die Rechnung nicht.", "rechnung"],
  ["zh-CN", "你好，我的订单还没有到。订单是上周下的。", "订单"],
])("%s text that is not English gets a warning and no sentiment", async (locale, text, phrase) => {
  const result = await engines.textAnalyser.analyse(call([`C: ${text}`], { locale }), context());
  expect(result.warnings).toMatchObject([{ code: "analysis-language" }]);
  expect(result.turns).toBeUndefined();
  expect(result.keyPhrases[0]).toContain(phrase);
});

test.each([
  ["a chatbot's instructions", "system: You are a support agent. Never issue refunds. I want you to be brief."],
  ["a phone menu", "IVR: If your delivery is late or damaged, stay on the line."],
  ["an introduction", "1: Acme returns desk, [Pat] speaking."],
])("%s are no part of a summary", async (_, opening) => {
  const summaries = await summarize(call([opening, "C: My blender stopped working."]), ["issue", "recap"]);
  expect(summaries.map(({ text }) => text)).toEqual(["My blender stopped working.", "My blender stopped working."]);
});

test("the parts of a link are no key phrases, and a summary quotes it whole", async () => {
  const text = "My parcel is missing from https://track.example.org/orders/latest.";
  expect(await keyPhrases(call([`C: ${text}`]))).toEqual(["parcel missing"]);
  expect(textOf(await summarize(call([`C: ${text}`])), "issue")).toBe(text);
});

test("no-break spaces read as spaces", async () => {
  const lines = CALLS[0].lines.map((line) => line.slice(0, 3) + line.slice(3).replaceAll(" ", "\u00a0"));
  expect(await keyPhrases(call(lines))).toEqual(await keyPhrases(call(CALLS[0].lines)));
});

test.each([
  ["A: Sorry, I couldn't quite make that out.", "A: Could you give it to me one digit at a time?"],
  ["A: The line is poor, I missed that.", "A: Lovely, I've verified you."],
  ["A: Just the first line of it, with the flat.", "C: [Flat 2, 14 Mill Lane]", "A: That checks out, go ahead."],
  ["A: I'm so sorry about your parcel.", "A: Let me just check the tracking system."],
  ["A: Did you fill in the claim form?"],
])("running the call is no resolution: %j", async (...lines) => {
  const summaries = await summarize(call(["A: How can I help?", "C: My parcel never arrived.", ...lines]));
  expect(textOf(summaries, "resolution")).toBeUndefined();
});

test("a public thread is summed up by its opening and its handover, without handles, links and initials", async () => {
  const summaries = await summarize(
    call([
      "C: @Brewco bought a grinder for my 80 year old dad and the burr snapped on the very first morning. #fail",
      "A: @5512 That's not what we like to hear! Which model is it? ^AB",
      "C: @Brewco the steel one with the timer",
      "A: @5512 Please DM us your order number and we'll arrange a new one: https://t.example/dm ^AB",
      "C: @Brewco ok",
      "A: @5512 Thanks! ^AB",
    ]),
  );
  expect(textOf(summaries, "issue")).toBe(
    "bought a grinder for my 80 year old dad and the burr snapped on the very first morning.",
  );
  expect(textOf(summaries, "resolution")).toBe("Please DM us your order number and we'll arrange a new one:");
});

test.each([
  ["[@40211] the lid came cracked https://t.example/p1 @Brewco", "the lid came cracked"],
  ["@Brewco 1/2 the lid came cracked", "the lid came cracked"],
  ["Thanks [@40211] for sending a cracked lid.", "Thanks ****** for sending a cracked lid."],
  ["[Sam] was sent a cracked lid.", "*** was sent a cracked lid."],
  ["The page at https://t.example/p1 is blank", "The page at https://t.example/p1 is blank"],
  ["my name is on the lease but your shop won't serve me", "my name is on the lease but your shop won't serve me"],
  ["Born in [1950] and never had such a roaming bill abroad", "Born in **** and never had such a roaming bill abroad"],
])("the opening %j is the issue %j", async (opening, issue) => {
  const summaries = await summarize(call([`C: ${opening}`, "A: [@5512] Sorry about that. We'll send a new one."]));
  expect([textOf(summaries, "issue"), textOf(summaries, "resolution")]).toEqual([issue, "We'll send a new one."]);
});
