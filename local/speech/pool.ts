import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { binariesFolder } from "./binaries";
import { type Models, type Notify, builtInModels, checkLoadable, modelsIn } from "./models";
import type { Moonshine } from "./moonshine";
import type { Piece } from "./pieces";
import type { HeardPiece, Job } from "./worker";

export interface Pool {
  /** Resolves when the queue is short enough to take another piece. */
  hasRoom(): Promise<void>;
  transcribe(piece: Piece, language: string): Promise<HeardPiece>;
  close(): Promise<void>;
}

/** A worker cannot load TypeScript, so tests of the source use the built one. */
const WORKER_FILE = join(__dirname, __filename.endsWith(".ts") ? "../../dist/local/speech" : ".", "worker.js");
/** About twice what a worker takes. */
const BYTES_PER_WORKER = 600e6;
const IDLE_MS = 60_000;

/** A worker thread for each core, each started when there is work for it. */
export async function openPool(modelDirectory: string | undefined, notify?: Notify): Promise<Pool> {
  // This fails, with the cure, before anything is downloaded.
  binariesFolder();
  const models = await (modelDirectory ? modelsIn(modelDirectory, notify) : builtInModels(notify));
  if (modelDirectory) await checkLoadable(models, WORKER_FILE);
  const moonshine = modelDirectory ? undefined : await openTimed(models, notify);

  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const threads = Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_WORKER)));
  const workers = new Piscina<Job, HeardPiece>({
    filename: WORKER_FILE,
    name: "transcribePiece",
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: IDLE_MS,
    // Native memory is freed by finalizers, which run only if the worker's event loop turns between pieces.
    atomics: "disabled",
  });
  // A worker that fails while it has a piece rejects that piece. One that fails while idle is simply replaced.
  workers.on("error", () => undefined);
  const underWay = new Set<Promise<unknown>>();

  return {
    async hasRoom() {
      while (underWay.size >= 2 * threads) await Promise.race(underWay);
    },
    transcribe(piece, language) {
      const job = {
        models,
        sessions: moonshine?.sessions,
        language: models.recogniser.kind === "whisper" ? language : "",
        piece,
      };
      const result = workers.run(job, { transferList: piece.voices.map(({ buffer }) => buffer) });
      const settled: Promise<unknown> = Promise.allSettled([result]).then(() => underWay.delete(settled));
      underWay.add(settled);
      return result;
    },
    // Stopping a thread inside native code aborts the process, so running pieces are waited for.
    async close() {
      await workers.close({ force: true });
      moonshine?.close();
    },
  };
}

/** If the runtime's library cannot be called on this platform, sherpa-onnx runs the same model, with no word times. */
async function openTimed({ recogniser }: Models, notify?: Notify): Promise<Moonshine | undefined> {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading it may fail.
    const { openMoonshine } = require("./moonshine") as typeof import("./moonshine");
    return await openMoonshine(recogniser);
  } catch (error) {
    notify?.(`Words cannot be timed here, so a detail costs its whole phrase of the sound. ${String(error)}`);
    return undefined;
  }
}
