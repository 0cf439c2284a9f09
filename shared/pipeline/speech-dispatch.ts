import { isUnfinished } from "../call/record";
import { SECOND_MS } from "../clock";
import { dispatch } from "../engines/speech/batch/dispatch";
import type { Services } from "../services";
import { readCall } from "../storage/calls";
import { workOf } from "../storage/work";
import { wakeCall } from "./wake";

/** One pass of the Speech dispatcher. Without `waitSeconds`, it has nothing left to do. */
export async function dispatchSpeech(services: Services): Promise<{ waitSeconds?: number }> {
  const { account, clock } = services;
  const nextPassAtMs = await dispatch(services, {
    async isUnderWay(callId) {
      const stored = await readCall(account, callId);
      return stored !== undefined && isUnfinished(stored);
    },
    checkpointsOf: (callId) => workOf(account, callId).checkpoints("transcribe"),
    wake: (callId) => wakeCall(services, callId),
  });
  return nextPassAtMs === undefined ? {} : { waitSeconds: Math.max(0, nextPassAtMs - clock.now()) / SECOND_MS };
}
