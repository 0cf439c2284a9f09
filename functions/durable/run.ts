import type { DurableOrchestrationContext, Task } from "durable-functions";
import type { Problem } from "../../shared/call/errors";
import { HOUR_MS, SECOND_MS } from "../../shared/clock";
import type { Activity, Attempt } from "./activity";

/** A part of an orchestrator. `yield*` runs it and gives its typed value. */
export type Flow<T> = Generator<Task, T, unknown>;

/** Failures are values, because `Task.all` throws at the first one and loses the rest. */
export type Settled<T> = { ok: true; value: T } | { ok: false; error: Problem };

export interface Orchestration<In extends object, Out> {
  name: string;
  story: (run: Run, input: In) => Flow<Out>;
}

export const WAKE_EVENT = "wake";

/** The pause after each fault in a row. One more, and the activity has failed. */
const RETRY_SECONDS = [1, 4, 16, 64];

const failure = (code: string, message: string): Settled<never> => ({ ok: false, error: { code, message } });

/** What an orchestrator can do, typed both ways. */
export class Run {
  private mayListen = true;

  constructor(private readonly df: DurableOrchestrationContext) {}

  /** The version that this instance began with. See docs/orchestrations.md. */
  get version(): string | undefined {
    return this.df.version;
  }

  /**
   * Calls an activity until it is done or has failed. This is the one submit, poll and collect loop:
   * an activity that is not ready is called again after a durable timer, up to its deadline.
   */
  *activity<In extends object, Out>(activity: Activity<In, Out>, input: NoInfer<In>): Flow<Settled<Out>> {
    const deadlineMs = this.nowMs() + activity.deadlineHours * HOUR_MS;
    let faults = 0;
    for (;;) {
      const attempt = yield* this.invoke(activity, input);
      if (attempt.state === "done") return { ok: true, value: attempt.value };
      if (attempt.state === "failed") return { ok: false, error: attempt.error };

      if (attempt.state === "faulted") {
        const pause = RETRY_SECONDS[faults++];
        if (pause === undefined) {
          return failure(
            "retries-exhausted",
            `The ${activity.name} step failed ${faults} times in a row (${attempt.cause}). ` +
              "The log has more under the call's id. Check that storage and the services can be reached, then retry the call.",
          );
        }
        yield* this.sleep(pause);
        continue;
      }

      const secondsLeft = (deadlineMs - this.nowMs()) / SECOND_MS;
      if (secondsLeft <= 0) {
        return failure(
          "timed-out",
          `The ${activity.name} step did not finish in ${activity.deadlineHours} hours. Retry the call.`,
        );
      }
      faults = 0;
      const seconds = Math.min(attempt.seconds, secondsLeft);
      yield* attempt.wakeable ? this.waitForWake(seconds) : this.sleep(seconds);
    }
  }

  *child<In extends object, Out>({ name }: Orchestration<In, Out>, input: NoInfer<In>, instanceId?: string): Flow<Out> {
    return (yield this.df.callSubOrchestrator(name, input, instanceId)) as Out;
  }

  /** Fans out: a child for each input, all at once. The outputs come in the inputs' order. */
  *all<In extends object, Out>({ name }: Orchestration<In, Out>, inputs: NoInfer<In>[]): Flow<Out[]> {
    if (inputs.length === 0) return [];
    return (yield this.df.Task.all(inputs.map((input) => this.df.callSubOrchestrator(name, input)))) as Out[];
  }

  *sleep(seconds: number): Flow<void> {
    yield this.df.createTimer(this.after(seconds));
  }

  /** Sleeps, but no longer than until the next wake event. */
  *waitForWake(seconds: number): Flow<void> {
    // A listener that lost its race cannot be withdrawn, and might take the event meant for a later one.
    if (!this.mayListen) {
      yield* this.sleep(seconds);
      return;
    }
    const timer = this.df.createTimer(this.after(seconds));
    const winner = yield this.df.Task.any([timer, this.df.waitForExternalEvent(WAKE_EVENT)]);
    if (winner === timer) this.mayListen = false;
    else timer.cancel();
  }

  /** Starts over with an empty history once the orchestrator returns. Events not yet taken are dropped. */
  restart(input: object): void {
    this.df.continueAsNew(input);
  }

  private *invoke<In extends object, Out>({ name }: Activity<In, Out>, input: In): Flow<Attempt<Out>> {
    try {
      return (yield this.df.callActivity(name, input)) as Attempt<Out>;
    } catch {
      return { state: "faulted", cause: "its worker stopped or timed out" };
    }
  }

  private nowMs(): number {
    return new Date(this.df.currentUtcDateTime).getTime();
  }

  private after(seconds: number): Date {
    return new Date(this.nowMs() + Math.ceil(seconds * SECOND_MS));
  }
}
