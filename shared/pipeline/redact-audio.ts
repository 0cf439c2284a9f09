import { inspectAudio, redactedWav } from "../audio";
import { MARGIN_AFTER_MS, MARGIN_BEFORE_MS, merge, type Stretch, stretchOf } from "../audio/removals/stretch";
import type { AudioInfo } from "../call/audio-info";
import type { Recording } from "../call/engines";
import { CallError } from "../call/errors";
import type { Options } from "../call/options";
import type { CallRef } from "../call/record";
import type { Contribution } from "../call/result";
import type { AudioSpan } from "../call/transcript";
import type { Services } from "../services";
import { blobSource, writeStream } from "../storage/blobs";
import { audioBlob } from "../storage/results";
import { unlessMissing } from "../storage/status";
import type { Redaction } from "../storage/work";
import { fenceFor } from "./fence";
import { openRecording, type Recorded } from "./recording";
import { superseded } from "./runs";

async function openPublished({ account }: Services, id: string): Promise<Recording> {
  const blob = audioBlob(account, id);
  const facts = await unlessMissing(blob.getProperties());
  const source = facts && blobSource(blob, facts.contentLength ?? 0, facts.etag);
  const info = source && (await inspectAudio(source));
  if (info) return { blob, source, info };
  throw new CallError("audio-lost", "The call's redacted audio is gone. Retry the call to start from its upload.");
}

/** Lines echo and microphones bleed, so corrected words go from every channel. */
function withSilenced(spans: AudioSpan[], silenced: Stretch[], { channels, durationMs }: AudioInfo): AudioSpan[] {
  const wide = silenced.map(({ start, end }) => ({
    start: Math.max(0, Math.floor(start - MARGIN_BEFORE_MS)),
    end: Math.min(durationMs, Math.ceil(end + MARGIN_AFTER_MS)),
  }));
  return Array.from({ length: channels }, (_, channel) =>
    merge([...spans.filter((span) => span.channel === channel).map(stretchOf), ...wide])
      .filter(({ start, end }) => start < end)
      .map(({ start, end }) => ({ channel, offsetMs: start, durationMs: end - start })),
  )
    .flat()
    .sort((a, b) => a.offsetMs - b.offsetMs || a.channel - b.channel);
}

/** Publishes the recording without its personal details. A correction takes more out of what was published. */
export async function redactAudio(
  services: Services,
  record: CallRef & Recorded,
  options: Options,
  audio: NonNullable<Redaction["audio"]>,
  silenced: Stretch[] = [],
): Promise<Contribution> {
  if ("error" in audio) throw new CallError(audio.error.code, audio.error.message);
  const blob = audioBlob(services.account, record.id);
  const conditions = await fenceFor(services, record, blob);
  if (!conditions) throw superseded();
  if (!audio.info && conditions.ifMatch && silenced.length === 0) return { redactedAudio: { spans: audio.spans } };

  const recording = await (audio.info
    ? openRecording(services, record, audio.info)
    : openPublished(services, record.id));
  const spans = silenced.length ? withSilenced(audio.spans, silenced, recording.info) : audio.spans;
  await writeStream(blob, redactedWav(recording, spans, options.redaction.audio), {
    contentType: "audio/wav",
    conditions,
  });
  return { redactedAudio: { spans } };
}
