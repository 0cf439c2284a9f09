import { execFile } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { builtInModels } from "../../local/speech/models";
import type { Finding } from "./finding";
import { writeRecording } from "./inputs";
import { inScratch, secondsFor, timeRun } from "./measure";

const MINUTES = 60;

/** The reference folder's stereo telephone calls, where it is at hand. */
function realCalls(): string[] | undefined {
  const reference = process.env.AFTERCALL_REFERENCE_DIR;
  if (!reference) return undefined;
  const folder = join(reference, "eval", "calls");
  const scored = readdirSync(folder).filter((name) => name.endsWith(".wav"));
  return [...scored.map((name) => join(folder, name)), join(reference, "samples", "audio", "garage-stereo-mulaw.wav")];
}

export const measureTranscription = (): Promise<Finding> =>
  inScratch(async (folder) => {
    const models = await builtInModels(console.error);
    const calls = realCalls();
    const recording = await writeRecording(folder, MINUTES, { calls, channels: 2 });

    let bareWords;
    const bareSeconds = await secondsFor(async () => {
      const bare = [join(__dirname, "bare-sherpa.cjs"), JSON.stringify(models), recording];
      bareWords = Number((await promisify(execFile)(process.execPath, bare)).stdout);
    });
    const seconds = await timeRun(recording, folder);
    const { turns } = JSON.parse(readFileSync(`${recording}.result.json`, "utf8"));
    const words = turns.reduce((sum, { text }) => sum + text.split(" ").length, 0);
    const monoSeconds = await timeRun(await writeRecording(folder, MINUTES, { calls }), folder);

    const share = bareSeconds / seconds;
    const speed = (taken: number) => `${((MINUTES * 60) / taken).toFixed(0)} times real time`;
    return {
      measure: `On-device transcription, an hour of ${calls ? "real calls" : "the sample call"} in stereo`,
      target: "at least 85% of bare sherpa-onnx",
      measured: `${(share * 100).toFixed(0)}% (${seconds.toFixed(1)} s against ${bareSeconds.toFixed(1)} s)`,
      met: share >= 0.85,
      notes: [
        `An hour in stereo: aftercall run goes at ${speed(seconds)} and gives ${words} words, redacted. ` +
          `Bare sherpa-onnx goes at ${speed(bareSeconds)} and hears ${bareWords} words.`,
        `The same hour in mono, with its speakers told apart, takes ${monoSeconds.toFixed(1)} s: ` +
          `${(monoSeconds / seconds).toFixed(2)} times as long.`,
      ],
    };
  });
