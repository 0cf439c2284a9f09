import { z } from "zod";
import type { Contribution } from "../../../call/result";
import type { Transcript } from "../../../call/transcript";
import type { EngineContext } from "../../../call/engines";
import type { LanguageJobs } from "../jobs";
import { JOB_CHARACTERS } from "../parts";
import { listOf } from "../replies";
import { analyseDocuments, stretchSchema } from "./documents";

export const extractiveAnswerSchema = z.object({
  sentences: z.array(stretchSchema.extend({ text: z.string(), rankScore: z.number() })),
});
export const abstractiveAnswerSchema = z.object({
  summaries: z.array(z.object({ text: z.string(), contexts: listOf(stretchSchema) })),
});

/** A document beyond the limit is ranked in parts, and the best sentences of all parts are kept. */
export async function extractSummary(
  jobs: LanguageJobs,
  transcript: Transcript,
  context: EngineContext,
): Promise<Contribution> {
  const { sentenceCount, sortBy } = context.options.summaries;
  const aspect = "extractive";
  const parameters = { sentenceCount, sortBy, stringIndexType: "Utf16CodeUnit" };
  const parts = await analyseDocuments(jobs, transcript, context, {
    tasks: [{ kind: "ExtractiveSummarization", taskName: aspect, parameters }],
    characters: JOB_CHARACTERS,
    read: (document, answerFor) =>
      answerFor(aspect, extractiveAnswerSchema)
        .sentences.toSorted((a, b) => a.offset - b.offset)
        .map(({ text, rankScore, ...stretch }) => ({
          aspect,
          text,
          rankScore,
          contexts: document.contextsOf(stretch),
        })),
  });

  const inOrder = parts.flat();
  const best = inOrder.toSorted((a, b) => b.rankScore - a.rankScore).slice(0, sentenceCount);
  return { summaries: sortBy === "Rank" ? best : inOrder.filter((sentence) => best.includes(sentence)) };
}

/** A document beyond the limit gets a summary of each part. */
export async function abstractSummary(
  jobs: LanguageJobs,
  transcript: Transcript,
  context: EngineContext,
): Promise<Contribution> {
  const aspect = "abstractive";
  const parameters = { summaryLength: context.options.summaries.length, stringIndexType: "Utf16CodeUnit" };
  const parts = await analyseDocuments(jobs, transcript, context, {
    tasks: [{ kind: "AbstractiveSummarization", taskName: aspect, parameters }],
    characters: JOB_CHARACTERS,
    read: (document, answerFor) =>
      answerFor(aspect, abstractiveAnswerSchema).summaries.map(({ text, contexts }) => ({
        aspect,
        text,
        ...(contexts.length > 0 && { contexts: contexts.flatMap((stretch) => document.contextsOf(stretch)) }),
      })),
  });
  return { summaries: parts.flat() };
}
