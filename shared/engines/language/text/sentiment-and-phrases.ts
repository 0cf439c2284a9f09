import { z } from "zod";
import { round, sum } from "../../../analysis/numbers";
import type { Sentiment } from "../../../call/findings";
import type { Contribution } from "../../../call/result";
import type { Transcript } from "../../../call/transcript";
import type { EngineContext } from "../../../call/engines";
import type { LanguageJobs } from "../jobs";
import { lowerCase } from "../replies";
import { analyseDocuments, type Document, PACKED_CHARACTERS, stretchSchema } from "./documents";

export const sentimentAnswerSchema = z.object({
  sentences: z.array(
    stretchSchema.extend({
      sentiment: lowerCase,
      confidenceScores: z.object({ positive: z.number(), negative: z.number() }),
    }),
  ),
});
export const keyPhraseAnswerSchema = z.object({ keyPhrases: z.array(z.string()) });

const SENTIMENT = {
  kind: "SentimentAnalysis",
  taskName: "sentiment",
  parameters: { stringIndexType: "Utf16CodeUnit" },
};
const KEY_PHRASES = { kind: "KeyPhraseExtraction", taskName: "keyPhrases", parameters: {} };

/** The part of one sentence that lies in one turn. */
interface Scored {
  turnId: string;
  length: number;
  label: string;
  score: number;
}

const scoreSentences = (document: Document, { sentences }: z.infer<typeof sentimentAnswerSchema>): Scored[] =>
  sentences.flatMap(({ sentiment: label, confidenceScores: { positive, negative }, ...stretch }) =>
    document.contextsOf(stretch).map(({ turnId, length }) => ({ turnId, length, label, score: positive - negative })),
  );

/** The service's own rule for a document: neutral sentences count only where there are no others. */
function turnSentiment(sentences: Scored[]): Sentiment {
  const labels = (["positive", "negative"] as const).filter((name) => sentences.some(({ label }) => label === name));
  const counted = labels.length ? sentences.filter(({ label }) => label !== "neutral") : sentences;
  const score = sum(counted.map((each) => each.score * each.length)) / sum(counted.map(({ length }) => length));
  return { label: labels.length > 1 ? "mixed" : (labels[0] ?? "neutral"), score: round(score) };
}

function sentimentByTurn(sentences: Scored[]): Contribution["turns"] {
  const byTurn = new Map<string, Scored[]>();
  for (const sentence of sentences) {
    const earlier = byTurn.get(sentence.turnId);
    if (earlier) earlier.push(sentence);
    else byTurn.set(sentence.turnId, [sentence]);
  }
  return Array.from(byTurn, ([id, ofTurn]) => ({ id, sentiment: turnSentiment(ofTurn) }));
}

/** Each document lists its best phrase first, so a phrase gains from every list by how early it comes there. */
function rankPhrases(lists: string[][], maskCharacter: string): string[] {
  const ranked = new Map<string, { phrase: string; points: number }>();
  for (const [place, phrase] of lists.flatMap((list) => [...list.entries()])) {
    if (phrase.includes(maskCharacter.repeat(2))) continue;
    const earlier = ranked.get(phrase.toLowerCase()) ?? { phrase, points: 0 };
    ranked.set(phrase.toLowerCase(), { ...earlier, points: earlier.points + 1 / (place + 1) });
  }
  return [...ranked.values()].sort((a, b) => b.points - a.points).map(({ phrase }) => phrase);
}

/** Billing rounds each document up to 1,000 characters, so turns share documents and are told apart by offset. */
export async function analyseText(
  jobs: LanguageJobs,
  transcript: Transcript,
  context: EngineContext,
): Promise<Contribution> {
  const { analyses, redaction } = context.options;
  const tasks = [...(analyses.sentiment ? [SENTIMENT] : []), ...(analyses.keyPhrases ? [KEY_PHRASES] : [])];
  if (!tasks.length) return {};

  const found = await analyseDocuments(jobs, transcript, context, {
    tasks,
    characters: PACKED_CHARACTERS,
    read: (document, answerFor) => ({
      sentences: analyses.sentiment
        ? scoreSentences(document, answerFor(SENTIMENT.taskName, sentimentAnswerSchema))
        : [],
      phrases: analyses.keyPhrases ? answerFor(KEY_PHRASES.taskName, keyPhraseAnswerSchema).keyPhrases : [],
    }),
  });
  const lists = found.map(({ phrases }) => phrases);
  return {
    ...(analyses.sentiment && { turns: sentimentByTurn(found.flatMap(({ sentences }) => sentences)) }),
    ...(analyses.keyPhrases && { keyPhrases: rankPhrases(lists, redaction.maskCharacter) }),
  };
}
