import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { writeWav } from "../../audio/write-wav";
import { resolveOptions } from "../../call/options";
import { HOUR_MS } from "../../clock";
import type { Platform } from "../../platform";
import { awaitTrial, TRIAL_SECONDS, type Trials } from "../http/trial";
import { speechApi } from "./api";
import { readLinks } from "./batch/links";
import { type Recognition, recognitionFor } from "./recognition";
import { transcriptionFailed, withoutNames } from "./refusals";

const SAMPLE_RATE = 16_000;

function secondOfTone(): Promise<Buffer> {
  const samples = Float32Array.from({ length: SAMPLE_RATE }, (_, at) => Math.sin(at / 6) / 4);
  const blocks = Readable.from([{ sampleRate: SAMPLE_RATE, channelData: [samples] }]);
  return buffer(writeWav({ sampleRate: SAMPLE_RATE, channels: 1, frames: SAMPLE_RATE }, blocks));
}

/** With the user's locale and model. A tone has no language to identify. */
function recognitionOf({ settings }: Platform): Recognition {
  const options = resolveOptions(settings.AFTERCALL_OPTIONS);
  return { ...recognitionFor({ stereo: false, durationMs: 1000 }, options), candidateLocales: undefined };
}

async function tryFast(platform: Platform): Promise<undefined> {
  const tone = await secondOfTone();
  const audio = { contentType: "application/octet-stream", size: tone.length, read: () => [tone] };
  await speechApi(platform).transcribeNow(audio, recognitionOf(platform));
}

/** This also proves that links can be signed, and that Speech can reach storage through them. */
async function tryBatch(platform: Platform): Promise<string | undefined> {
  const { account, clock } = platform;
  const api = speechApi(platform);
  const name = `aftercall-${randomUUID()}`;
  const blob = account.containers.work.getBlockBlobClient(`${name}.wav`);
  await blob.uploadData(await secondOfTone());
  let id: string | undefined;
  try {
    const links = await readLinks(
      platform,
      [{ container: blob.containerName, name: blob.name }],
      clock.now() + HOUR_MS,
    );
    const job = await api.submit({ name, links, recognition: recognitionOf(platform) });
    id = job.id;
    const ended = await awaitTrial(() => api.get(job.id).then((now) => (now?.finished ? now : undefined)));
    if (ended?.error) throw transcriptionFailed(withoutNames(ended.error, [blob.name]), {});
    return ended ? undefined : `Speech took the job, which was still in its queue after ${TRIAL_SECONDS} s.`;
  } finally {
    await Promise.allSettled([blob.deleteIfExists(), id && api.remove(id)]);
  }
}

export const speechTrials = (platform: Platform, mode: "fast" | "batch"): Trials => ({
  [`${mode} transcription`]: () => (mode === "fast" ? tryFast : tryBatch)(platform),
});
