import { readdirSync } from "node:fs";
import { z } from "zod";
import { summaryAnswerSchema } from "../../shared/engines/language/conversation-summary";
import { piiAnswerSchema } from "../../shared/engines/language/pii/conversations";
import { jobPageSchema, readAnswers } from "../../shared/engines/language/replies";
import { classAnswerSchema } from "../../shared/engines/language/text/classify";
import { abstractiveAnswerSchema, extractiveAnswerSchema } from "../../shared/engines/language/text/document-summary";
import { keyPhraseAnswerSchema, sentimentAnswerSchema } from "../../shared/engines/language/text/sentiment-and-phrases";
import { failureOf } from "../http/workbench";
import { transcriptOf, useLanguage } from "../language/rig";
import { readReference, referencePath } from "./spec";

const start = useLanguage();
const RECORDINGS = ["samples", "azure", "language"];
const EXAMPLES = ["specs", "language", "2024-11-01", "examples"];

const filesIn = (folder) =>
  readdirSync(referencePath(...folder)).map((name) => ({ name, content: readReference(...folder, name) }));
const recordings = filesIn(RECORDINGS).filter(({ content }) => content.Entries);
const bodies = filesIn(RECORDINGS).filter(({ content }) => !content.Entries);
const examples = filesIn(EXAMPLES).filter(({ content }) => content.responses[200]?.body.jobId);

const ANSWER_SCHEMAS = {
  conversationalPIIResults: piiAnswerSchema,
  conversationalSummarizationResults: summaryAnswerSchema,
  SentimentAnalysisLROResults: sentimentAnswerSchema,
  KeyPhraseExtractionLROResults: keyPhraseAnswerSchema,
  ExtractiveSummarizationLROResults: extractiveAnswerSchema,
  AbstractiveSummarizationLROResults: abstractiveAnswerSchema,
  CustomSingleLabelClassificationLROResults: classAnswerSchema,
  CustomMultiLabelClassificationLROResults: classAnswerSchema,
};

/** Reads the pages of a finished job as the engines do, and counts the answers to each task. */
function countAnswers(pages) {
  const tasks = pages[0].tasks.items.map(({ kind, taskName }, index) => ({ kind, name: taskName ?? `task ${index}` }));
  const answers = readAnswers(
    pages.map((page) => jobPageSchema.parse(page)),
    tasks.map(({ name }) => name),
  );
  return tasks.map(({ kind, name }) => answers(name, ANSWER_SCHEMAS[kind] ?? z.unknown()).length);
}

const isFinished = (body) => body?.status === "succeeded";
const answerPollWith = (simulator, json) =>
  simulator.inject({ kind: "reply", reply: { status: 200, json } }, { when: ({ method }) => method === "GET" });
const textsOf = ({ analysisInput }) => analysisInput.conversations[0].conversationItems.map(({ text }) => text);

describe.each(recordings)("$name", ({ content: { Entries: entries } }) => {
  const [{ RequestBody: request, StatusCode: status, ResponseBody: refusal }, ...polls] = entries;

  if (status >= 400) {
    test("is a refusal that gives its codes and not its message", async () => {
      const { analyse, simulator } = await start();
      simulator.inject({ kind: "reply", reply: { status, json: refusal } });
      const { message } = (await failureOf(analyse("textAnalyser", transcriptOf(["Hello"])))).problem;
      expect(message).toContain(refusal.error.code);
      expect(message).not.toContain(refusal.error.message);
    });
    return;
  }

  test("has an answer for every input and task, or fails with the inputs' errors", () => {
    const states = polls.map(({ ResponseBody }) => ResponseBody);
    expect(states.filter((state) => !jobPageSchema.safeParse(state).success)).toEqual([]);

    const pages = states.filter(isFinished);
    const { documents, conversations } = request.analysisInput;
    if (pages[0].tasks.items.some(({ results }) => results.errors.length)) {
      expect(() => countAnswers(pages)).toThrow(/refused \d+ of the inputs.*UnsupportedLanguageCode/);
    } else {
      expect(countAnswers(pages)).toEqual(request.tasks.map(() => (documents ?? conversations).length));
    }
  });
});

test.each(examples)("the spec's example $name is read", ({ content }) => {
  const state = content.responses[200].body;
  expect(countAnswers([state])).toEqual(
    state.tasks.items.map(({ results }) => (results.documents ?? results.conversations).length),
  );
});

test.each(bodies)("the conversation in $name goes through the engines", async ({ content }) => {
  const { find, summarize } = await start();
  const transcript = transcriptOf(textsOf(content));
  expect(await find(transcript)).toHaveProperty("findings");
  expect(await summarize(transcript, ["issue"])).toHaveLength(1);
});

test("a recorded redaction gives the service's own masks, though its entities refer to another form", async () => {
  const { Entries: entries } = recordings.find(({ content }) =>
    JSON.stringify(content).includes("redactedContent"),
  ).content;
  const state = entries.at(-1).ResponseBody;
  const texts = textsOf(entries[0].RequestBody);
  const { find, simulator } = await start();
  answerPollWith(simulator, state);

  const { findings } = await find(transcriptOf(texts, { kind: "transcript" }));
  const masked = texts.map((text, turn) =>
    text.replace(/./g, (character, at) =>
      findings.some((each) => each.turn === turn && each.offset <= at && at < each.offset + each.length)
        ? "*"
        : character,
    ),
  );
  const items = state.tasks.items[0].results.conversations[0].conversationItems;
  expect(masked).toEqual(items.map(({ redactedContent }) => redactedContent.text));
});
