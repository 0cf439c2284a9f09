import type { AudioInfo } from "../call/audio-info";
import type { AudioSource } from "../call/byte-source";
import type { Recording } from "../call/engines";
import type { CallRecord } from "../call/record";
import type { Services } from "../services";
import { type OpenUpload, openUpload } from "../storage/inbox";

export type Recorded = Pick<CallRecord, "upload" | "otherLeg">;

/** A call's sound, from its upload and from its other leg's. */
export async function soundOf(
  { account }: Services,
  { upload, otherLeg }: Recorded,
  opened: OpenUpload,
): Promise<AudioSource> {
  const other = otherLeg && { ...(await openUpload(account, otherLeg.upload)).source, name: otherLeg.upload.name };
  return { ...opened.source, name: upload?.name, otherLeg: other };
}

export async function openRecording(services: Services, record: Recorded, info: AudioInfo): Promise<Recording> {
  const opened = await openUpload(services.account, record.upload);
  return { blob: opened.blob, source: await soundOf(services, record, opened), info };
}
