import type { Sentiment } from "../call/findings";
import type { ResultTurn } from "../call/result";
import { round, sum } from "./numbers";

/** Most turns of any call are neutral. At full weight they would make every long call neutral too. */
const NEUTRAL_WEIGHT = 0.25;
const FAINTEST = 0.15;

/** Names a feeling from the strength of its two sides, each from 0 to 1. */
function sentimentLabel(positive: number, negative: number): Sentiment["label"] {
  const [weaker, stronger] = [Math.min(positive, negative), Math.max(positive, negative)];
  if (weaker >= FAINTEST && weaker > stronger * 0.6) return "mixed";
  if (stronger - weaker < FAINTEST) return "neutral";
  return positive > negative ? "positive" : "negative";
}

/** The sentiment of several turns together, whichever engine scored them. Undefined when none has one. */
export function overallSentiment(turns: Pick<ResultTurn, "sentiment">[]): Sentiment | undefined {
  const weighted = turns.flatMap(({ sentiment }) => {
    if (!sentiment) return [];
    const weight = sentiment.label === "neutral" ? NEUTRAL_WEIGHT : 1;
    return [{ ...sentiment, weight, score: sentiment.score * weight }];
  });
  if (weighted.length === 0) return undefined;

  const total = sum(weighted.map(({ weight }) => weight));
  const positive = sum(weighted.map(({ score }) => Math.max(score, 0))) / total;
  const negative = sum(weighted.map(({ score }) => Math.max(-score, 0))) / total;
  const mostlyMixed = weighted.filter(({ label }) => label === "mixed").length > total / 2;
  return { label: mostlyMixed ? "mixed" : sentimentLabel(positive, negative), score: round(positive - negative) };
}
