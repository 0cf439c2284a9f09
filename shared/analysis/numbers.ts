export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Adding 0 turns -0 into 0. */
export const round = (value: number, digits = 2): number => Number(value.toFixed(digits)) + 0;
