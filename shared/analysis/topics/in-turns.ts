import { setImmediate } from "node:timers/promises";

/** Goes through items, and lets the worker's other functions run now and then. */
export async function inTurns<T>(items: T[], visit: (item: T, place: number) => unknown): Promise<void> {
  for (const [place, item] of items.entries()) {
    if (place % 200 === 199) await setImmediate();
    visit(item, place);
  }
}
