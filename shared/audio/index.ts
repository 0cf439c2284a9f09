export { decodeAudio } from "./decode";
export type { Block } from "./decoder";
export { audioForSpeech } from "./for-speech";
export type { AudioInfo } from "./info";
export { inspectAudio } from "./inspect";
export { redactedWav } from "./redacted-wav";
export { planRemovals } from "./removals/plan";
export type { ByteStream } from "./write-wav";
