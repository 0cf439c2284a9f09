import type { Reading } from "../../reading";
import { firstCase, type Rule } from "../../rule";
import { FOREIGN_STREET_TYPES, LOOSE_DWELLINGS } from "../../words/streets";
import { Evidence, type Hit } from "../hit";
import { ANCHORS, mayAnchor } from "./anchors";
import { canNameStreet, isNumber, MOST_NAME_WORDS } from "./parts";
import { PUBLIC_STREETS } from "./public-streets";
import { addressEnd, addressStart, withZipCode } from "./reach";

/** Whether a street comes with no number, and while nobody's address is in play. */
const isBareStreet = ({ tokens, sceneAt }: Reading, from: number, to: number): boolean =>
  !tokens.slice(from, to).some(isNumber) && !sceneAt(from).recent.some(({ category }) => category === "Address");

/** Finds a part that only an address has, then takes in the numbers and proper names on either side. */
export function findAddresses(reading: Reading): Hit[] {
  const { tokens } = reading;
  const hits: Hit[] = [];
  for (let at = 0, token; (token = tokens[at]); at++) {
    const isGrammar =
      token.lexeme.functionWord && !FOREIGN_STREET_TYPES.has(token.word) && !LOOSE_DWELLINGS.has(token.word);
    if (isGrammar || token.shape || at < (hits.at(-1)?.to ?? 0) || !mayAnchor(tokens, at, token)) continue;
    for (const rule of ANCHORS) {
      const found = rule.find(tokens, at, token, reading);
      if (!found) continue;
      const [from, to] = [addressStart(tokens, found.from), withZipCode(tokens, addressEnd(tokens, found.to))];
      const explanation =
        isBareStreet(reading, from, to) &&
        firstCase(PUBLIC_STREETS, { tokens, from, to, scene: reading.sceneAt(from) });
      if (explanation) reading.note(explanation, { from, to }, "kept");
      else
        hits.push(...falseStarts(reading, from, to), { from, to, category: "Address", evidence: Evidence.form, rule });
      break;
    }
  }
  return hits;
}

export const FALSE_START: Rule = {
  name: "first try at a street's name",
  example: "C: [heron] uh that's [heron close]",
};

function falseStarts({ tokens, sceneAt }: Reading, from: number, to: number): Hit[] {
  const names = new Set(tokens.slice(from, to).flatMap((token) => (canNameStreet(token) ? token.word : [])));
  const hits: Hit[] = [];
  for (let at = Math.max(sceneAt(from).from, from - 2 * MOST_NAME_WORDS); at < from; at++)
    if (names.has(tokens[at]?.word ?? ""))
      hits.push({ from: at, to: at + 1, category: "Address", evidence: Evidence.guess, rule: FALSE_START });
  return hits;
}
