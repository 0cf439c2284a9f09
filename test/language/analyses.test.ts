import { languageCode } from "../../shared/engines/language/language-code";
import { failureOf } from "../http/workbench";
import { documentOf, smallTalk, SUMMARY, transcriptOf, useLanguage } from "./rig";

const start = useLanguage();

const quote = ({ turns }, { turnId, offset, length }) =>
  turns.find(({ id }) => id === turnId).text.slice(offset, offset + length);

test.each([
  ["en-GB", "en"],
  ["pt_BR", "pt"],
  ["nb-NO", "no"],
  ["zh-CN", "zh-hans"],
  ["zh-TW", "zh-hant"],
  ["zh-Hans-HK", "zh-hans"],
])("the locale %s is sent as %s", (locale, code) => expect(languageCode(locale)).toBe(code));

describe("conversation summaries", () => {
  test("all aspects share a job, and contexts point into turns", async () => {
    const { summarize, simulator } = await start();
    const transcript = transcriptOf(["Hello 👋🏽", "", "Go on", `My bill is wrong. ${"It really is. ".repeat(100)}`]);
    const aspects = ["issue", "resolution", "chapterTitle", "narrative", "recap"];
    const summaries = await summarize(transcript, aspects);
    expect(simulator.jobs).toHaveLength(1);
    expect(summaries.map(({ aspect }) => aspect)).toEqual(aspects);
    expect(summaries[0]).toEqual({ aspect: "issue", text: expect.stringContaining("My bill is wrong") });
    expect(summaries[3].contexts.map((context) => quote(transcript, context)).join("")).toBe(
      transcript.turns.map(({ text }) => text).join(""),
    );
  });

  test("a call beyond the limit is summarized in even parts that leave no turn out", async () => {
    const { summarize } = await start();
    const summaries = await summarize(transcriptOf(smallTalk(1600)), ["narrative", "recap"]);
    const sizes = summaries.filter(({ aspect }) => aspect === "recap").map(({ text }) => Number(/\d+/.exec(text)));
    expect(sizes).toEqual([expect.closeTo(800, -2), expect.closeTo(800, -2)]);
    expect(new Set(summaries.flatMap(({ contexts = [] }) => contexts.map(({ turnId }) => turnId))).size).toBe(1600);
  });

  test("speakers without a role are sent as agent, then customer", async () => {
    const { summarize } = await start();
    const turns = ["Hello", "It broke"].map((text) => ({ text, role: "unknown" }));
    expect(await summarize(transcriptOf(turns), ["issue"])).toMatchObject([{ text: "Customer said: It broke" }]);
  });

  test("an aspect's case is put right, and contexts that point nowhere are dropped", async () => {
    const { summarize, simulator } = await start();
    simulator.trouble(SUMMARY, (state) => {
      const contexts = ["1", "9"].map((conversationItemId) => ({ conversationItemId, offset: 1, length: 99 }));
      Object.assign(state.tasks.items[0].results.conversations[0].summaries[0], { aspect: "ChapterTitle", contexts });
    });
    expect(await summarize(transcriptOf(["Hello"]), ["chapterTitle"])).toEqual([
      { aspect: "chapterTitle", text: "Hello", contexts: [{ turnId: "t0", offset: 1, length: 4 }] },
    ]);
  });
});

describe("sentiment and key phrases", () => {
  test("each turn gets its own sentiment, with or without punctuation", async () => {
    const { analyse, simulator } = await start();
    const cases = [
      ["👨‍👩‍👧👨‍👩‍👧👨‍👩‍👧 hello", "neutral", 0],
      ["this is awful", "negative", -0.85],
      ["ok", "neutral", 0],
      [" ", undefined],
      ["I see. That is great!", "positive", 0.85],
      ["It was great. It is broken.", "mixed", 0],
    ];
    const { turns } = await analyse("textAnalyser", transcriptOf(cases.map(([text]) => text)));
    expect(turns).toEqual(
      cases.flatMap(([, label, score], at) => (label ? [{ id: `t${at}`, sentiment: { label, score } }] : [])),
    );
    expect(simulator.billedRecords).toEqual({ SentimentAnalysis: 1, KeyPhraseExtraction: 1 });
  });

  test("a long call keeps to the limits of a job, and its pages are merged", async () => {
    const { analyse, simulator } = await start();
    const texts = smallTalk(2000).map((text, index) => (index % 7 ? text : "That is terrible"));
    const { turns, keyPhrases } = await analyse("textAnalyser", transcriptOf(texts));
    expect(turns.map(({ sentiment }) => sentiment.label)).toEqual(
      texts.map((_, at) => (at % 7 ? "neutral" : "negative")),
    );
    expect(keyPhrases.toSorted()).toEqual(["delivery", "terrible"]);
    expect(simulator.jobs).toHaveLength(2);
    expect(simulator.log.some(({ request }) => request.url.searchParams.has("skip"))).toBe(true);
  });

  test.each([
    [{ sentiment: false }, ["keyPhrases"], ["KeyPhraseExtraction"]],
    [{ keyPhrases: false }, ["turns"], ["SentimentAnalysis"]],
    [{ sentiment: false, keyPhrases: false }, [], []],
  ])("%j asks only for what is wanted", async (analyses, fields, kinds) => {
    const { analyse, simulator } = await start();
    expect(Object.keys(await analyse("textAnalyser", transcriptOf(["Hello"]), { analyses }))).toEqual(fields);
    expect(simulator.jobs.flatMap((job) => job.kinds)).toEqual(kinds);
  });

  test("a phrase that holds a mask is dropped", async () => {
    const { analyse, simulator } = await start();
    simulator.trouble("KeyPhraseExtraction", (state) => {
      state.tasks.items[1].results.documents[0].keyPhrases = ["Mrs *****", "5* hotel", "5* Hotel"];
    });
    expect((await analyse("textAnalyser", transcriptOf(["Hello"]))).keyPhrases).toEqual(["5* hotel"]);
  });

  test.each([
    ["input-error", 'refused 1 of the inputs to the task "keyPhrases" (InvalidRequest, InvalidDocument)'],
    ["input-left-out", 'left a document out of the task "keyPhrases"'],
    ["task-fails", 'failed the task "keyPhrases"'],
  ])("%s is reported", async (trouble, message) => {
    const { analyse, simulator } = await start();
    simulator.trouble("KeyPhraseExtraction", trouble);
    expect((await failureOf(analyse("textAnalyser", transcriptOf(smallTalk(100))))).problem.message).toContain(message);
  });
});

describe("document summaries", () => {
  const [good, best] = [`A fairly long one${", and on".repeat(3)}.`, `The longest of all${", and on".repeat(9)}.`];

  test.each([
    ["Offset", 1, [good, best]],
    ["Rank", 1, [best, good]],
    ["Offset", 9000, [good, best]],
    ["Rank", 9000, [best, good]],
  ])("extractive, by %s, with %i sentences between the best", async (sortBy, between, expected) => {
    const { analyse } = await start();
    const document = documentOf(`😀 Hi. ${good} ${"Nothing to see. ".repeat(between)}${best} Bye.`);
    const { summaries } = await analyse("extractiveSummarizer", document, { summaries: { sentenceCount: 2, sortBy } });
    expect(summaries).toMatchObject(
      expected.map((text) => ({ aspect: "extractive", text, rankScore: text.length / 200 })),
    );
    expect(summaries.map(({ contexts }) => quote(document, contexts[0]))).toEqual(expected);
  });

  test("abstractive, of the length asked for, covers a long document part by part", async () => {
    const { analyse } = await start();
    const document = documentOf("The delivery was postponed. ".repeat(5000));
    const { summaries } = await analyse("abstractiveSummarizer", document, { summaries: { length: "short" } });
    expect(summaries).toMatchObject(Array(2).fill({ aspect: "abstractive", text: "The text is about delivery." }));
    expect(summaries.map(({ contexts }) => quote(document, contexts[0])).join("")).toBe(document.turns[0].text);
  });
});

describe("classification", () => {
  const project = { projectName: "calls", deploymentName: "live" };
  const SHORT = ["The parcel came", "Refund my bill and invoice"];
  const LONG = [...smallTalk(1700), "Refund my bill and invoice"];

  test.each([
    [false, "short", SHORT, ["Billing"]],
    [true, "short", SHORT, ["Billing", "Delivery"]],
    [false, "long", LONG, ["Delivery"]],
    [true, "long", LONG, ["Delivery", "Billing"]],
    [true, "plain", ["Hello"], []],
  ])("multiLabel %s of a %s call", async (multiLabel, _name, turns, expected) => {
    const { analyse, simulator } = await start();
    const { classes } = await analyse("classifier", transcriptOf(turns), {
      classification: { ...project, multiLabel },
    });
    expect(classes.map(({ category }) => category)).toEqual(expected);
    expect(simulator.jobs[0].body.tasks[0].parameters).toEqual({ ...project, loggingOptOut: true });
  });

  test("`classes` is read like `class`", async () => {
    const { analyse, simulator } = await start();
    const classes = [{ category: "Sales", confidenceScore: 0.0551877357 }];
    simulator.trouble("CustomMultiLabelClassification", (state) => {
      state.tasks.items[0].results.documents = [{ id: "1", classes }];
    });
    const options = { classification: { ...project, multiLabel: true } };
    expect(await analyse("classifier", transcriptOf(SHORT), options)).toEqual({ classes });
  });
});
