import type { Orchestration } from "./run";

/** Input is always an object: the engine encodes a bare string twice. */
export function orchestration<In extends object, Out>(
  name: string,
  story: Orchestration<In, Out>["story"],
): Orchestration<In, Out> {
  return { name, story };
}
