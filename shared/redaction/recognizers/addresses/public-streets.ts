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
const byAgent: Test<Street> = ({ tokens, from }) => tokens[from]?.role === "agent";
const somebodysHome: Test<Street> = (street) => phraseWithin("atHome", street.tokens, leadStart(street), street.from);
/** Then it may be read back. */
const opensSentence: Test<Street> = ({ from, scene }) => from - scene.from < 2;
const besideVenueOrTravel: Test<Street> = (street) => {
  const { tokens, to, scene } = street;
  const [start, end] = [leadStart(street), Math.min(scene.to, to + MOST_WORDS_APART)];
  return tokens.slice(start, end).some((token) => is(token, "venue")) || phraseWithin("travel", tokens, start, end);
};

/** Such a street is taken for somebody's unless one of these explains it. */
export const PUBLIC_STREETS: Case<Street>[] = [
  {
    name: "street that an agent directs somebody to",
    example: "A: There is a good one on Walton Street",
    when: byAgent,
    unless: [somebodysHome, opensSentence],
  },
  {
    name: "street of a shop or a station",
    example: "C: the store on Gloucester Road was shut",
    when: besideVenueOrTravel,
    unless: [somebodysHome],
  },
];
