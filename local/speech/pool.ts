import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { CallError } from "../../shared/call/errors";
import { builtInModels, checkLoadable, modelsIn } from "./models";
import type { Piece } from "./pieces";
import type { Utterance } from "./recognise";
import type { Job } from "./worker";

export interface Pool {
  /** Resolves when the queue is short enough to take another piece. */
  hasRoom(): Promise<void>;
  transcribe(piece: Piece, language: string): Promise<Utterance[][]>;
  close(): Promise<void>;
}

/** A worker cannot load TypeScript, so tests of the source use the built one. */
const WORKER_FILE = join(__dirname, __filename.endsWith(".ts") ? "../../dist/local/speech" : ".", "worker.js");
/** About twice what a worker takes. */
const BYTES_PER_WORKER = 600e6;
const IDLE_MS = 60_000;

/** A worker thread for each core, each started when there is work for it. */
export async function openPool(modelDirectory: string | undefined, notify?: (message: string) => void): Promise<Pool> {
  checkPlatform();
  const models = await (modelDirectory ? modelsIn(modelDirectory, notify) : builtInModels(notify));
  if (modelDirectory) await checkLoadable(models, WORKER_FILE);

  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const threads = Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_WORKER)));
  const workers = new Piscina<Job, Utterance[][]>({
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
      const job = { models, language: models.recogniser.kind === "whisper" ? language : "", piece };
      const result = workers.run(job, { transferList: piece.voices.map(({ buffer }) => buffer) });
      const settled: Promise<unknown> = Promise.allSettled([result]).then(() => underWay.delete(settled));
      underWay.add(settled);
      return result;
    },
    // Stopping a thread inside native code aborts the process, so running pieces are waited for.
    close: () => workers.close({ force: true }),
  };
}

function checkPlatform(): void {
  try {
    require.resolve(
      `sherpa-onnx-${process.platform === "win32" ? "win" : process.platform}-${process.arch}/package.json`,
      {
        paths: [require.resolve("sherpa-onnx-node")],
      },
    );
  } catch {
    throw new CallError(
      "speech-model-unavailable",
      "sherpa-onnx is not installed for this platform. Install with optional dependencies, or set SPEECH_ENDPOINT to use Azure Speech.",
    );
  }
}
