import type { Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { RawTranscript } from "../call/transcript";
import { checkCoverage } from "./coverage";
import type { MaskedTurn } from "./find";
import { languagesOf } from "./language";
import { byTurn, type Range } from "./spans";
import { maskTranscript } from "./transcript";

/** Such a mask comes with no rule of the text. */
const BY_PHRASE = "heard phrase by phrase: a group of a number, by its rhythm, or an answer by the wrong speaker";

/** A stretch of a turn's raw text, and the rules that masked it or the one that explains it. */
export interface Verdict extends Range {
  /** The mask's category. Absent if the stretch was suspect and stays readable. */
  category?: string;
  rules: string[];
}

export interface ExplainedTurn extends MaskedTurn {
  language: string;
  /** In the order of the text. */
  verdicts: Verdict[];
}

/** Runs the guard on a transcript, and says for each turn why it masked what it did, and kept what was suspect. */
export function explainMasks(
  raw: RawTranscript,
  { locale, redaction }: Options,
): { turns: ExplainedTurn[]; warnings: Problem[] } {
  const languages = languagesOf(raw.turns, raw.locale ?? locale);
  const warnings = checkCoverage(raw.turns, languages, redaction);
  const events: (Range & { rule: string; isMask: boolean })[] = [];
  const { turns } = maskTranscript(raw, redaction, {
    languages,
    witness({ name }, { turn, start, end }, effect) {
      if (effect !== "followed") events.push({ turn, start, end, rule: name, isMask: effect === "masked" });
    },
  });

  const eventsByTurn = byTurn(events);
  const explained = turns.map((masked, turn): ExplainedTurn => {
    const masks = masked.entities.map(({ category, offset, length }): Verdict => ({
      turn,
      start: offset,
      end: offset + length,
      category,
      rules: [],
    }));
    const kept = new Map<string, Verdict>();
    let [next, covered] = [0, 0];
    for (const { start, end, rule, isMask } of eventsByTurn
      .get(turn)
      ?.sort((a, b) => a.start - b.start || b.end - a.end) ?? []) {
      while ((masks[next]?.end ?? Infinity) <= start) next++;
      const mask = masks[next];
      // Of the rules that mask the same words, the first is named.
      if (isMask && end > covered && !mask?.rules.includes(rule)) mask?.rules.push(rule);
      if (isMask) covered = Math.max(covered, end);
      // What one rule explains, another may still mask.
      const isHidden = mask !== undefined && mask.start <= start && mask.end >= end;
      if (!isMask && !isHidden && !kept.has(`${start}-${end}`))
        kept.set(`${start}-${end}`, { turn, start, end, rules: [rule] });
    }
    for (const { rules } of masks) if (!rules.length) rules.push(BY_PHRASE);
    return {
      ...masked,
      language: languages[turn] ?? "und",
      verdicts: [...masks, ...kept.values()].sort((a, b) => a.start - b.start),
    };
  });
  return { turns: explained, warnings };
}
