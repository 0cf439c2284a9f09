import { type DurableClient, OrchestrationRuntimeStatus as Status } from "durable-functions";
import type { Orchestrations } from "../../shared/orchestrations";
import { WAKE_EVENT } from "./run";

const ENDED = [Status.Completed, Status.Failed, Status.Terminated, Status.Canceled];

/** The client reports an unknown instance only in the words of an error. */
const isUnknownInstance = (error: unknown): boolean =>
  error instanceof Error && /HTTP 404|No instance with ID/.test(error.message);

/** `client` is called on first use, as most invocations never need it. */
export function orchestrationsOf(client: () => DurableClient): Orchestrations {
  async function isRunning(instanceId: string): Promise<boolean> {
    try {
      return !ENDED.includes((await client().getStatus(instanceId)).runtimeStatus);
    } catch (error) {
      if (isUnknownInstance(error)) return false;
      throw error;
    }
  }

  return {
    isRunning,
    async start(name, instanceId, input) {
      try {
        await client().startNew(name, { instanceId, input });
      } catch (error) {
        // The engine refuses a second start with the same error as any other fault.
        if (!(await isRunning(instanceId))) throw error;
      }
    },
    async wake(instanceId) {
      try {
        await client().raiseEvent(instanceId, WAKE_EVENT, {});
      } catch (error) {
        if (!isUnknownInstance(error)) throw error;
      }
    },
    async purge(before) {
      await client().purgeInstanceHistoryBy({
        createdTimeFrom: new Date(0),
        createdTimeTo: before,
        runtimeStatus: ENDED,
      });
    },
  };
}
