import type { AudioSource } from "../call/byte-source";
import { CallError, type Problem } from "../call/errors";
import { openAudio } from "./decode";
import { type Block, type Condition, cutInHeader, framesIn } from "./decoder";
import type { AudioInfo } from "../call/audio-info";
import { VoiceChannelMeter } from "./voice-channels";

const WARNINGS: [keyof Condition, Problem][] = [
  [
    "cutShort",
    {
      code: "audio-cut-short",
      message:
        "The recording ends sooner than it should. What is there was processed. If the call was longer, copy it again.",
    },
  ],
  [
    "damaged",
    {
      code: "audio-damaged",
      message:
        "Part of the recording could not be decoded. The rest was processed. Export or copy it again for the whole call.",
    },
  ],
  [
    "moreTracks",
    {
      code: "audio-tracks-ignored",
      message:
        "The file has several sound tracks, and only the first was processed. Save them as channels of one track.",
    },
  ],
  [
    "unevenLegs",
    {
      code: "uneven-legs",
      message:
        "The call's two legs differ in length, and were joined from their starts. If they did not start together, answers may have been missed. Mix them into one stereo file.",
    },
  ],
];

/** Decodes a whole recording to learn what it holds. Undefined when the file is neither audio nor video. */
export async function inspectAudio(source: AudioSource): Promise<AudioInfo | undefined> {
  const audio = await openAudio(source);
  if (!audio) return undefined;

  let first: Block | undefined;
  let meter: VoiceChannelMeter | undefined;
  let frames = 0;
  for await (const block of audio.blocks) {
    first ??= block;
    meter ??= new VoiceChannelMeter(block);
    meter.add(block);
    frames += framesIn(block);
  }
  if (!first || !meter) throw cutInHeader();

  const warnings = WARNINGS.filter(([sign]) => audio.condition[sign]).map(([, warning]) => warning);
  return {
    format: audio.format,
    sampleRate: first.sampleRate,
    channels: first.channelData.length,
    frames,
    durationMs: Math.round((frames * 1000) / first.sampleRate),
    voiceChannels: meter.finish(),
    ...((audio.condition.irregular ?? warnings.length > 0) && { irregular: true }),
    warnings,
  };
}

/** Whether a file begins as a recording of one channel. One that cannot be decoded does not. */
export async function isMono(source: AudioSource): Promise<boolean> {
  try {
    for await (const block of (await openAudio(source))?.blocks ?? []) return block.channelData.length === 1;
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
  }
  return false;
}
