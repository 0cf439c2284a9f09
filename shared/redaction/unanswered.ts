import type { PiiCategory } from "../call/options/redaction";
import type { Entity } from "../call/transcript";
import type { Reading } from "./reading";

/** A question for a detail, by the index of the turn that asks. */
export interface Request {
  turn: number;
  category: PiiCategory;
}

/** An answer may come this many turns after the question. */
const REACH_TURNS = 8;

/** The questions for a detail, apart from those that say it themselves: "Is your postcode still N1 4AB?" */
export const requestsIn = ({ tokens, mentions }: Reading): Request[] =>
  mentions
    .filter(({ asks, value }) => asks && !value)
    .map(({ from, detail }) => ({ turn: tokens[from]?.turn ?? 0, category: detail.category }));

/** The requests after which nothing of their category is masked. A question that is repeated counts once. */
export function unansweredAmong(requests: readonly Request[], turns: readonly { entities: Entity[] }[]): Request[] {
  const lastAsked = new Map<string, number>();
  return requests.filter(({ turn, category }) => {
    const isAnswered = turns.slice(turn, turn + REACH_TURNS + 1).some(({ entities }, later) =>
      // Whatever is masked in the very next turn was the answer, though its form gave it another category.
      entities.some((entity) => entity.category === category || later === 1),
    );
    if (isAnswered) return false;
    const isRepeat = turn <= (lastAsked.get(category) ?? -Infinity) + REACH_TURNS;
    lastAsked.set(category, turn);
    return !isRepeat;
  });
}
