import { CallError, NotReady, type Problem } from "../../shared/call/errors";
import { describeError } from "../../shared/log";
import type { Services } from "../../shared/services";

/** Input and output stay in the orchestration's history, so they hold ids, counts and codes. */
export interface Activity<In extends object, Out> {
  name: string;
  /** How long it may go on answering that it is not ready. */
  deadlineHours: number;
  handler: (services: Services, input: In) => Promise<Out>;
}

export function activity<In extends object, Out>(
  name: string,
  handler: Activity<In, Out>["handler"],
  { deadlineHours = 48 } = {},
): Activity<In, Out> {
  return { name, deadlineHours, handler };
}

/** How one invocation ended. Whether to wait, try again or give up is data for the orchestrator. */
export type Attempt<Out> =
  | { state: "done"; value: Out }
  | { state: "waiting"; seconds: number; wakeable: boolean }
  | { state: "failed"; error: Problem }
  | { state: "faulted"; cause: string };

/** Never throws: the engine would write the error's message, which may quote a call, into the history. */
export async function attempt<In extends object, Out>(
  { name, handler }: Activity<In, Out>,
  services: Services,
  input: In,
): Promise<Attempt<Out>> {
  const { id, task } = input as { id?: string; task?: string };
  const about = { activity: name, callId: id, task };
  const startedMs = performance.now();
  try {
    const value = await handler(services, input);
    services.log("info", "activity.done", { ...about, durationMs: Math.round(performance.now() - startedMs) });
    return { state: "done", value };
  } catch (error) {
    if (error instanceof NotReady) return { state: "waiting", seconds: error.waitSeconds, wakeable: error.wakeable };
    if (error instanceof CallError) {
      services.log("warn", "activity.failed", { ...about, code: error.code });
      return { state: "failed", error: error.problem };
    }
    const described = describeError(error);
    services.log("error", "activity.faulted", { ...about, ...described });
    return { state: "faulted", cause: described.error };
  }
}
