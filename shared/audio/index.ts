export { decodeAudio } from "./decode";
export type { Block } from "./decoder";
export { audioForSpeech } from "./for-speech";
export { inspectAudio, isMono } from "./inspect";
export { redactedWav } from "./redacted-wav";
export { locate } from "./removals/locate";
export { planRemovals } from "./removals/plan";
export { type Timing, timingOf } from "./removals/words";
