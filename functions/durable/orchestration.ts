import type { Flow, Run } from "./run";

export interface Orchestration<In extends object, Out> {
  name: string;
  story: (run: Run, input: In) => Flow<Out>;
}

/** Input is always an object: the engine encodes a bare string twice. */
export function orchestration<In extends object, Out>(
  name: string,
  story: Orchestration<In, Out>["story"],
): Orchestration<In, Out> {
  return { name, story };
}
