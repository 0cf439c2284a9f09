import type { Scene } from "../../reading";
import type { Case, Test } from "../../rule";
import { is, phraseWithin, type Stretch, type Token } from "../../text/tokens";

/** A street that comes with no number, and while nobody's address is in play. */
interface Street extends Stretch {
  tokens: readonly Token[];
  scene: Scene;
}

const MOST_WORDS_APART = 12;

const leadStart = ({ from, scene }: Street): number => Math.max(scene.from, from - MOST_WORDS_APART);
const tailEnd = ({ to, scene }: Street): number => Math.min(scene.to, to + MOST_WORDS_APART);
const somebodysHome: Test<Street> = (street) =>
  phraseWithin("atHome", street.tokens, leadStart(street), tailEnd(street));
const byAgent: Test<Street> = ({ tokens, from }) => tokens[from]?.role === "agent";
const directs: Test<Street> = (street) => phraseWithin("directing", street.tokens, leadStart(street), street.from);
const afterVenue: Test<Street> = (street) =>
  street.tokens.slice(leadStart(street), street.from).some((token) => is(token, "venue") || is(token, "shop"));
const beforeVenue: Test<Street> = ({ tokens, to }) => is(tokens[to], "venue") || is(tokens[to], "shop");

/** Such a street is taken for somebody's unless one of these explains it. */
export const PUBLIC_STREETS: Case<Street>[] = [
  {
    name: "street that an agent directs somebody to",
    example: "A: There is a good one on Walton Street",
    when: [byAgent, directs],
    unless: [somebodysHome],
  },
  {
    name: "street of a shop or a station",
    example: "C: the store on Gloucester Road was shut",
    when: afterVenue,
    unless: [somebodysHome],
  },
  {
    name: "street that names a shop or a station",
    example: "C: the Botley Road branch was shut",
    when: beforeVenue,
    unless: [somebodysHome],
  },
];
