import { z } from "zod";
import { sum } from "../../../analysis/numbers";
import { CallError } from "../../../call/errors";
import type { Contribution } from "../../../call/result";
import type { Transcript } from "../../../call/transcript";
import type { EngineContext } from "../../../call/engines";
import type { LanguageJobs } from "../jobs";
import { JOB_CHARACTERS } from "../parts";
import { analyseDocuments } from "./documents";

const classesSchema = z.array(z.object({ category: z.string(), confidenceScore: z.number() }));

/** The spec and the service say `class` for both kinds of project; the how-to guide says `classes` for multi-label. */
export const classAnswerSchema = z.union([
  z.object({ class: classesSchema }).transform((answer) => answer.class),
  z.object({ classes: classesSchema }).transform((answer) => answer.classes),
]);

/**
 * A text beyond the limit is classified in parts. It has every label that any part has,
 * or the single label with the best confidence over the whole text.
 */
export async function classify(
  jobs: LanguageJobs,
  transcript: Transcript,
  context: EngineContext,
): Promise<Contribution> {
  const { multiLabel, projectName, deploymentName } = context.options.classification ?? {};
  if (!projectName || !deploymentName) {
    throw new CallError("invalid-options", "Azure Language needs `classification.projectName` and `deploymentName`.");
  }

  const kind = multiLabel ? "CustomMultiLabelClassification" : "CustomSingleLabelClassification";
  const parts = await analyseDocuments(jobs, transcript, context, {
    tasks: [{ kind, taskName: "classification", parameters: { projectName, deploymentName } }],
    characters: JOB_CHARACTERS,
    read: ({ text }, answerFor) => ({ length: text.length, classes: answerFor("classification", classAnswerSchema) }),
  });

  const total = sum(parts.map(({ length }) => length));
  const scores = new Map<string, number>();
  for (const { length, classes } of parts) {
    for (const { category, confidenceScore } of classes) {
      const earlier = scores.get(category) ?? 0;
      scores.set(
        category,
        multiLabel ? Math.max(earlier, confidenceScore) : earlier + confidenceScore * (length / total),
      );
    }
  }
  const ranked = Array.from(scores, ([category, score]) => ({ category, confidenceScore: score })).sort(
    (a, b) => b.confidenceScore - a.confidenceScore,
  );
  return { classes: multiLabel ? ranked : ranked.slice(0, 1) };
}
