import type { CallRef } from "../call/record";
import type { RawTranscript } from "../call/transcript";
import type { Services } from "../services";
import { workLost } from "../storage/work";
import { openRecording } from "./recording";
import type { CallInHand } from "./runs";
import { inStage } from "./stage";

export const transcribe = (services: Services, call: CallRef): Promise<null> =>
  inStage(services, call, (inHand) => transcribeOnce(services, inHand));

async function transcribeOnce(services: Services, inHand: CallInHand): Promise<null> {
  if (inHand.record.stage !== "transcribe") return null;

  // A transcript is there if an earlier attempt died before it could say so.
  if (!(await inHand.work.read("raw"))) await inHand.work.write("raw", await recognise(services, inHand));
  await inHand.save({ stage: "redact" });
  return null;
}

async function recognise(services: Services, inHand: CallInHand): Promise<RawTranscript> {
  const info = await inHand.work.read("audio");
  if (!info) throw workLost();
  if (info.voiceChannels.length === 0) return { kind: "audio", turns: [] };

  const { labels, ...recording } = await openRecording(services, inHand.record, info);
  const heard = await services.engines.transcriber.transcribe(recording, inHand.contextFor("transcribe"));
  return labels ? { ...heard, labels } : heard;
}
