import { engineContext, failureOf } from "../http/workbench";
import { documentOf, PII, smallTalk, spokenTurn, TEXT_PII, transcriptOf, useLanguage } from "../language/rig";
import { loadSpec } from "./spec";

const start = useLanguage();
const conversations = loadSpec("language", "2024-11-01", "analyzeconversations.json");
const text = loadSpec("language", "2024-11-01", "analyzetext.json");

function faultsIn({ log }) {
  expect(log.length).toBeGreaterThan(0);
  return log.flatMap((each) =>
    (each.request.url.pathname.includes("analyze-text") ? text : conversations).faults(each),
  );
}

const CHAT = transcriptOf(["Hello 😀", "I am Maria Lopez, my bill is awful", { text: "Hm", role: "unknown" }]);
const AUDIO = transcriptOf([spokenTurn("I am Maria Lopez.", "i am maria lopez", 1)], { kind: "audio" });
const MIXED = transcriptOf(
  ["en-GB", "es-MX", "pl-PL", "zh-TW"].map((locale) => ({ locale, text: "Maria Lopez, 9:30" })),
);
const DOCUMENT = documentOf("The delivery was late. Nobody apologised.");
const classification = (multiLabel) => ({ classification: { projectName: "p", deploymentName: "d", multiLabel } });
const redacting = (redaction) => engineContext({ redaction });

test.each([
  ["PII of a chat", ({ find }) => find(CHAT)],
  ["PII of timed speech", ({ find }) => find(AUDIO)],
  ["PII of an untimed transcript", ({ find }) => find({ ...CHAT, kind: "transcript" })],
  ["PII of a document", ({ find }) => find(DOCUMENT)],
  ["PII of a call in four languages", ({ find }) => find(MIXED)],
  ["PII of a document, with categories", ({ find }) => find(DOCUMENT, redacting({ exclude: ["NumericIdentifier"] }))],
  ["PII with exclusions", ({ find }) => find(CHAT, redacting({ exclude: ["NumericIdentifier"], maskCharacter: "#" }))],
  ["PII with categories", ({ find }) => find(CHAT, redacting({ categories: ["Person", "Address", "DateOfBirth"] }))],
  ["summaries", ({ summarize }) => summarize(CHAT, ["issue", "resolution", "chapterTitle", "narrative", "recap"])],
  ["sentiment and key phrases, paged", ({ analyse }) => analyse("textAnalyser", transcriptOf(smallTalk(1500)))],
  [
    "an extractive summary",
    ({ analyse }) => analyse("extractiveSummarizer", DOCUMENT, { summaries: { sortBy: "Rank" } }),
  ],
  ["an abstractive summary", ({ analyse }) => analyse("abstractiveSummarizer", DOCUMENT)],
  ["a single label", ({ analyse }) => analyse("classifier", CHAT, classification(false))],
  ["several labels", ({ analyse }) => analyse("classifier", CHAT, classification(true))],
  ["the check", ({ engines }) => engines.check().then(engines.check)],
])("%s: every request and reply keeps to the spec", async (_name, work) => {
  const rig = await start({ jobSeconds: () => 12 });
  rig.simulator.inject({ kind: "throttle", retryAfter: 1 });
  rig.simulator.inject({ kind: "fail", status: 503 }, { when: ({ method }) => method === "GET" });
  await work(rig);
  expect(faultsIn(rig.simulator)).toEqual([]);
});

test.each(["job-fails", "task-fails", "input-error", "input-left-out", "cancelled", "never-ends", "expires"])(
  "%s: so do failing jobs of both APIs, and their cancellation",
  async (trouble) => {
    const { find, analyse, simulator } = await start();
    simulator.trouble(PII, trouble);
    simulator.trouble("SentimentAnalysis", trouble);
    simulator.trouble(TEXT_PII, trouble);
    await failureOf(find(CHAT));
    await failureOf(find(DOCUMENT));
    await failureOf(analyse("textAnalyser", CHAT));
    expect(faultsIn(simulator)).toEqual([]);
  },
);

test.each([
  ["a preview's parameter", ({ json }) => (json.tasks[0].parameters.includeAudioRedaction = true)],
  ["a category that is not released", ({ json }) => json.tasks[0].parameters.piiCategories.push("DateOfBirth")],
  ["a missing form", ({ json }) => delete json.analysisInput.conversations[0].conversationItems[0].maskedItn],
  ["a missing version", ({ url }) => url.searchParams.delete("api-version")],
  ["a wrong route", ({ url }) => (url.pathname = url.pathname.replace("conversations", "conversation"))],
  ["a reply without its id", (_request, reply) => delete reply.json.jobId],
])("the validation notices %s", async (_name, spoil) => {
  const { find, simulator } = await start();
  await find(AUDIO);
  spoil(simulator.log[0].request, simulator.log[1].reply);
  expect(faultsIn(simulator)).not.toEqual([]);
});
