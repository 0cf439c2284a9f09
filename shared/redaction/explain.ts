import type { RedactionOptions } from "../call/options/redaction";
import { isRough, type RawTranscript } from "../call/transcript";
import { maskConversation, type MaskedTurn } from "./find";
import { languagesOf } from "./language";
import { byTurn, type Range } from "./spans";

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
export function explainMasks(raw: RawTranscript, locale: string, options: RedactionOptions): ExplainedTurn[] {
  const languages = languagesOf(raw.turns, raw.locale ?? locale);
  const events: (Range & { rule: string; isMask: boolean })[] = [];
  const { turns } = maskConversation(raw.turns, options, {
    languages,
    names: raw.labels?.map(({ label }) => label),
    isRough: isRough(raw),
    witness({ name }, { turn, start, end }, effect) {
      if (effect !== "followed") events.push({ turn, start, end, rule: name, isMask: effect === "masked" });
    },
  });

  const eventsByTurn = byTurn(events);
  return turns.map((masked, turn) => {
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
    return {
      ...masked,
      language: languages[turn] ?? "und",
      verdicts: [...masks, ...kept.values()].sort((a, b) => a.start - b.start),
    };
  });
}
