import type { Token } from "../text/tokens";
import { Evidence, type Hit } from "./hit";

/** Finds what is personal by its written shape alone. */
export function findShapes(tokens: readonly Token[]): Hit[] {
  const hits: Hit[] = [];
  for (const [at, { shape, opensTurn, before }] of tokens.entries()) {
    if (!shape?.category) continue;
    const last = hits.at(-1);
    const continues = last?.to === at && tokens[at - 1]?.shape === shape && !opensTurn && !/[,;\n]/.test(before);
    if (continues) last.to++;
    else hits.push({ from: at, to: at + 1, category: shape.category, evidence: Evidence.proof });
  }
  return hits;
}
