import { z } from "zod";

/** A failure or a warning. The message names the cause and the cure, and quotes no text, file name, key or link. */
export const problemSchema = z.object({ code: z.string(), message: z.string() });
export type Problem = z.infer<typeof problemSchema>;

/**
 * A failure that trying again will not mend. It ends its stage at once and is shown to the user.
 * Any other error counts as passing: the stage is tried again, and its message is never shown.
 */
export class CallError extends Error {
  override readonly name = "CallError";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }

  get problem(): Problem {
    return { code: this.code, message: this.message };
  }
}

/**
 * Thrown by an engine whose work goes on elsewhere, or that was told to slow down. Activities never
 * sleep: the orchestrator sets a durable timer, then calls the engine again from the top.
 */
export class NotReady extends Error {
  override readonly name = "NotReady";

  constructor(
    readonly waitSeconds: number,
    /** Whether a wake event will cut the wait short. */
    readonly wakeable = false,
  ) {
    super(`Not ready for ${waitSeconds} s.`);
  }
}
