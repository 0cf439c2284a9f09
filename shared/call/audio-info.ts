import type { Problem } from "./errors";

/** What decoding a recording showed. */
export interface AudioInfo {
  /** Such as `wav` or `mp3`, told from the content. */
  format: string;
  sampleRate: number;
  channels: number;
  /** Samples in each channel. */
  frames: number;
  durationMs: number;
  /** The channels worth transcribing: none that is silent, and none that repeats an earlier one. */
  voiceChannels: number[];
  /** Another decoder may refuse the file or time it differently: a wrong header, cover art, damage or a rare codec. */
  irregular?: true;
  /** The sound lies inside a file of text, such as a vCon. */
  inline?: true;
  warnings: Problem[];
}
