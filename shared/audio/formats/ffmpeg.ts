import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { CallError } from "../../call/errors";
import { type Decoder, emptyBlock, unreadable } from "../decoder";
import { checkLength } from "../limits";
import { decodeWavStream } from "./wav-stream";

/** Naming the demuxer and the protocols keeps a playlist in disguise from making ffmpeg open other files or hosts. */
const argumentsFor = (demuxer: string): string[] =>
  [
    ["-hide_banner", "-nostats", "-loglevel", "level+info", "-protocol_whitelist", "cache,pipe", "-f", demuxer],
    // An MP4's index may come last. The cache lets ffmpeg go back, and is a file that vanishes with the process.
    demuxer === "mov" ? ["-read_ahead_limit", "-1", "-i", "cache:pipe:0"] : ["-i", "pipe:0"],
    ["-map", "0:a:0", "-map_metadata", "-1", "-c:a", "pcm_s16le", "-f", "wav", "pipe:1"],
  ].flat();

/** Decodes with the ffmpeg on the PATH. `label` names the format in messages. */
export const ffmpegDecoder = (demuxer: string, label: string): Decoder =>
  async function* (source, condition) {
    condition.irregular = true;
    const ffmpeg = spawn("ffmpeg", argumentsFor(demuxer), { windowsHide: true });
    await once(ffmpeg, "spawn").catch((error: unknown) => {
      if (!["ENOENT", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      throw new CallError(
        "needs-ffmpeg",
        `${label} audio needs ffmpeg on the PATH. Install it, or save the call as PCM or mu-law WAV.`,
      );
    });
    const closed = once(ffmpeg, "close");
    // A fault of the source is reported by `decodeAudio`, and a closed pipe by ffmpeg's exit code.
    const fed = pipeline(source.read(), ffmpeg.stdin).catch(() => undefined);

    // The log quotes the file's tags, so it is searched and never shown.
    const log = { opened: false, writing: false, tracks: new Set<string>(), seconds: 0 };
    createInterface(ffmpeg.stderr).on("line", (line) => {
      if (line.includes("[error]") && !line.startsWith("[cache")) condition.damaged = true;
      if (line.startsWith("[info] Input #0")) log.opened = true;
      const track = /^\[info\] +Stream #0:(\d+)\S*: Audio/.exec(line)?.[1];
      if (line.startsWith("[info] Output #0")) log.writing = true;
      if (track && !log.writing) log.tracks.add(track);
      const [, hours, minutes] = /^\[info\] +Duration: (\d+):(\d+)/.exec(line) ?? [];
      if (hours && demuxer === "mov") log.seconds = Number(hours) * 3600 + Number(minutes) * 60;
    });

    try {
      let isEmpty = true;
      for await (const block of decodeWavStream(ffmpeg.stdout)) {
        checkLength(log.seconds, 1);
        isEmpty = false;
        yield block;
      }
      await closed;
      if (ffmpeg.signalCode) throw Object.assign(new Error("ffmpeg was stopped."), { syscall: "kill" });
      if (log.opened && !log.tracks.size) throw unreadable("The file has no sound track.");
      if (ffmpeg.exitCode !== 0 || (isEmpty && condition.damaged)) {
        throw unreadable(`${label} audio could not be decoded by ffmpeg: the file is damaged or cut off.`);
      }
      if (log.tracks.size > 1) condition.moreTracks = true;
      if (isEmpty) yield emptyBlock(8000, 1);
    } finally {
      ffmpeg.kill("SIGKILL");
      await fed;
    }
  };
