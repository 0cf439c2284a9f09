import { DISPATCHER } from "../../shared/engines/speech/batch/summon";
import { ADOPT_TRANSCRIPTIONS, type AdoptionRef } from "../../shared/pipeline/adopt";
import { adoptSome, dispatchSpeech, failAdoption } from "../activities/speech";
import { orchestration } from "../durable/orchestration";
import type { Flow } from "../durable/run";

const SECONDS_AFTER_FAILURE = 60;

/** One pass, one wait, and a fresh start. An event dropped at that moment costs nothing: the next pass reads storage. */
export const speechDispatcher = orchestration(DISPATCHER, function* (run): Flow<void> {
  const pass = yield* run.activity(dispatchSpeech, {});
  const waitSeconds = pass.ok ? pass.value.waitSeconds : SECONDS_AFTER_FAILURE;
  if (waitSeconds === undefined) return;
  if (waitSeconds > 0) yield* run.waitForWake(waitSeconds);
  run.restart({});
});

export const adoptTranscriptions = orchestration(
  ADOPT_TRANSCRIPTIONS,
  function* (run, adoption: AdoptionRef): Flow<void> {
    const adopted = yield* run.activity(adoptSome, adoption);
    if (!adopted.ok) yield* run.activity(failAdoption, { ...adoption, error: adopted.error });
    else if (adopted.value.more) run.restart(adoption);
  },
);
