import { instanceIdOf, isUnfinished } from "../call/record";
import type { Services } from "../services";
import { readCall } from "../storage/calls";

/** Tells a waiting call to look at storage again. False if the call has ended or been deleted. */
export async function wakeCall({ account, orchestrations }: Services, id: string): Promise<boolean> {
  const stored = await readCall(account, id);
  if (!stored || !isUnfinished(stored)) return false;
  await orchestrations.wake(instanceIdOf(stored));
  return true;
}
