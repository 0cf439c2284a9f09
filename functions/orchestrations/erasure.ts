import type { ErasureRef } from "../../shared/call/erasure";
import { PROCESS_ERASURE } from "../../shared/pipeline/erasure";
import { eraseSome } from "../activities/erasure";
import { orchestration } from "../durable/orchestration";
import type { Flow } from "../durable/run";

/** One step and a fresh start. An erasure never gives up: if a step fails, it stays open and the sweep goes on with it. */
export const processErasure = orchestration(PROCESS_ERASURE, function* (run, erasure: ErasureRef): Flow<void> {
  const step = yield* run.activity(eraseSome, erasure);
  if (step.ok && step.value.more) run.restart(erasure);
});
