import { inspectAudio } from "../audio";
import type { AudioInfo } from "../call/audio-info";
import type { AudioSource } from "../call/byte-source";
import type { Recording } from "../call/engines";
import type { CallRecord } from "../call/record";
import { unsupported } from "../call/refusals";
import type { RawTranscript } from "../call/transcript";
import { readConversations } from "../inputs";
import type { Services } from "../services";
import { type OpenUpload, openUpload } from "../storage/inbox";
import { workLost } from "../storage/work";
import { optionsOf } from "./runs";

export type Recorded = Pick<CallRecord, "upload" | "otherLeg" | "conversation" | "overrides">;

/** A call's sound, from its upload and from its other leg's. */
export async function soundOf(
  { account }: Services,
  { upload, otherLeg }: Recorded,
  opened: OpenUpload,
): Promise<AudioSource> {
  const other = otherLeg && { ...(await openUpload(account, otherLeg.upload)).source, name: otherLeg.upload.name };
  return { ...opened.source, name: upload?.name, otherLeg: other };
}

/** `labels` are the names of the people that a file lists beside its sound. */
export async function openRecording(
  services: Services,
  record: Recorded,
  info: AudioInfo,
): Promise<Recording & Pick<RawTranscript, "labels">> {
  const opened = await openUpload(services.account, record.upload);
  const { blob } = opened;
  if (!info.inline) return { blob, source: await soundOf(services, record, opened), info };

  const conversations = await readConversations(opened.source, optionsOf(services, record));
  const { sound, transcript } = conversations[(record.conversation?.number ?? 1) - 1] ?? {};
  if (!sound) throw workLost();
  return { blob, source: sound, info, labels: transcript?.labels };
}

/** The upload is no recording that a service could fetch, so the sound always counts as irregular. */
export async function inspectInline(sound: AudioSource): Promise<AudioInfo> {
  const info = await inspectAudio(sound);
  if (!info)
    throw unsupported("The recording inside the file is not in a known audio format. Send the recording itself.");
  return { ...info, irregular: true, inline: true };
}
