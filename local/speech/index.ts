import pLimit from "p-limit";
import { decodeAudio } from "../../shared/audio";
import { CallError } from "../../shared/call/errors";
import type { EngineContext, Recording, Transcriber } from "../../shared/call/engines";
import { piecesOf } from "./pieces";
import type { Pool } from "./pool";
import { transcriptOf } from "./transcript";
import type { HeardPiece } from "./worker";

interface DeviceOptions {
  modelDirectory?: string;
  onProgress?: (callId: string, fraction: number) => void;
  onNotice?: (message: string) => void;
}

/** Enough that the workers never wait between recordings, and that a short call does not wait for a long one. */
const RECORDINGS_AT_ONCE = 4;

/** Recognises speech on this machine. Nothing is loaded, started or downloaded until there is some to recognise. */
export function deviceTranscriber({ modelDirectory, onProgress, onNotice }: DeviceOptions = {}): Transcriber & {
  close(): Promise<void>;
} {
  const inTurn = pLimit(RECORDINGS_AT_ONCE);
  const wanted = new Set<EngineContext>();
  let opening: Promise<Pool> | undefined;

  async function open(): Promise<Pool> {
    try {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` would not find the source in tests.
      const { openPool } = require("./pool") as typeof import("./pool");
      return await openPool(modelDirectory, onNotice);
    } catch (error) {
      opening = undefined;
      throw error;
    }
  }

  /** Hands a recording to the workers piece by piece, no faster than they take them. */
  async function feed(pool: Pool, { source, info }: Recording, context: EngineContext): Promise<Promise<HeardPiece>[]> {
    const results: Promise<HeardPiece>[] = [];
    let doneFrames = 0;
    for await (const piece of piecesOf(decodeAudio(source), info.voiceChannels, info.sampleRate)) {
      await pool.hasRoom();
      if (!wanted.has(context)) return [...results, Promise.reject(new Error("The transcription was stopped."))];
      const frames = piece.voices[0]?.length ?? 0;
      const result = pool.transcribe(piece, languageOf(context)).then((heard) => {
        doneFrames += frames;
        onProgress?.(context.callId, doneFrames / info.frames);
        return heard;
      });
      result.catch(() => wanted.delete(context));
      results.push(result);
    }
    return results;
  }

  return {
    name: "on-device",

    async transcribe(recording, context) {
      if (!recording.info.voiceChannels.length) return transcriptOf([], recording.info);
      if (languageOf(context) !== "en" && !modelDirectory) throw englishOnly(context.options.locale);
      wanted.add(context);
      try {
        const pool = await (opening ??= open());
        const results = await inTurn(() => feed(pool, recording, context));
        return transcriptOf(await Promise.all(results), recording.info);
      } finally {
        wanted.delete(context);
      }
    },

    cancel({ callId }) {
      for (const context of wanted) if (context.callId === callId) wanted.delete(context);
      return Promise.resolve();
    },

    async close() {
      const closing = opening;
      opening = undefined;
      wanted.clear();
      const pool = await closing?.catch(() => undefined);
      await pool?.close();
    },
  };
}

const languageOf = ({ options }: EngineContext): string => options.locale.replace(/-.*/, "").toLowerCase();

const englishOnly = (locale: string): CallError =>
  new CallError(
    "unsupported-locale",
    `The on-device speech model knows only English, and the locale is ${locale}. Set SPEECH_ENDPOINT to use Azure Speech, or SPEECH_MODEL_DIR to a model for that language.`,
  );
