import { instanceIdOf, isUnfinished } from "../call/record";
import type { Services } from "../services";
import { readCall } from "../storage/calls";

/** Tells a waiting call to look at storage again. */
export async function wakeCall({ account, orchestrations }: Services, id: string): Promise<void> {
  const stored = await readCall(account, id);
  if (stored && isUnfinished(stored)) await orchestrations.wake(instanceIdOf(stored));
}
