import { HELLO, read } from "./files";

const CONVERSATION = "ConversationalSummarizationTask";
const DOCUMENT = "DocumentSummarizationTask";
const abstractive = { abstractiveness: "abstractive" };
const extractive = { abstractiveness: "extractive" };

function request(kind: string, parameters: object): string {
  const conversationItems = [{ id: "1", participantId: "Agent", role: "Agent", text: HELLO }];
  const analysisInput =
    kind === DOCUMENT ? { documents: [{ id: "1", text: HELLO }] } : { conversations: [{ conversationItems }] };
  return JSON.stringify({ analysisInput, tasks: [{ kind, parameters }] });
}

test.each([
  [DOCUMENT, { ...extractive, sentenceCount: 5 }, { document: ["extractive"], sentenceCount: 5 }],
  [DOCUMENT, { ...abstractive, length: "long" }, { document: ["abstractive"], length: "long" }],
  [CONVERSATION, { ...abstractive, genre: "callcenter", aspects: ["issue"] }, { aspects: ["issue"] }],
  [CONVERSATION, { ...abstractive, aspects: ["title", "generic"] }, { aspects: ["chapterTitle", "narrative"] }],
  [CONVERSATION, { summaryAspects: ["followUpTasks"] }, { aspects: ["actionItems"] }],
])("%s with %j becomes options", async (kind, parameters, summaries) => {
  expect(await read(request(kind, parameters))).toMatchObject([{ options: { summaries } }]);
});

test.each([
  [DOCUMENT, { genre: "generic" }, "abstractiveness is required"],
  [DOCUMENT, { ...abstractive, genre: "callcenter" }, "genre callcenter can only"],
  [DOCUMENT, { ...abstractive, aspects: ["title"] }, "title in aspects"],
  [DOCUMENT, { ...extractive, length: "long" }, "length can only"],
  [DOCUMENT, { ...abstractive, sentenceCount: 3 }, "sentenceCount can only"],
  [DOCUMENT, { ...extractive, sentenceCount: 21 }, "sentenceCount"],
  [DOCUMENT, { ...abstractive, sortBy: "Rank" }, "sortBy can only"],
  [CONVERSATION, { ...abstractive, aspects: ["issue"] }, "issue in aspects"],
  [CONVERSATION, { ...abstractive, aspects: ["resolution"] }, "resolution in aspects"],
  [CONVERSATION, { ...abstractive, genre: "callcenter", aspects: ["title"] }, "title in aspects"],
  [CONVERSATION, { ...abstractive, genre: "callcenter", aspects: ["generic"] }, "generic in aspects"],
  [CONVERSATION, { ...abstractive, length: "long" }, "length can only"],
])("%s with %j is refused by name", async (kind, parameters, rule) => {
  await expect(read(request(kind, parameters))).rejects.toThrow(rule);
});
