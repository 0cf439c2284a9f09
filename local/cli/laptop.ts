import { describeError, type Log } from "../../shared/log";
import type { LocalApp } from "../app";
import { startAzurite } from "../azurite";
import type { Configuration } from "./configuration";

export interface LaptopOptions {
  /** Azurite's files. */
  directory: string;
  /** Whether they outlive this process, and uploads and timers start calls. */
  serving: boolean;
  log: Log;
  onProgress?: (callId: string, fraction: number) => void;
  onNotice: (message: string) => void;
  legWaitMinutes?: (name: string) => number;
}

export interface Laptop extends LocalApp {
  connectionString: string;
  stop(): Promise<void>;
}

/** Nobody could fetch a call from storage that ends with the command. */
const NO_ANNOUNCEMENTS = { NOTIFY_QUEUE: undefined, NOTIFY_WEBHOOK_URL: undefined };

/** Azurite, on-device speech and the app, started together and stopped together. */
export async function startLaptop({ settings, files }: Configuration, options: LaptopOptions): Promise<Laptop> {
  const { directory, serving, log, onProgress, onNotice, legWaitMinutes } = options;
  let announce: ((container: string, blobName: string) => void) | undefined;
  const azuriteStarting = startAzurite({ directory, keep: serving, onBlobCreated: (...blob) => announce?.(...blob) });

  // The app takes about as long to load as Azurite does to start, so they go side by side.
  const [azurite, { startApp }, { deviceTranscriber }, { announceUpload }, { fileChanges }] = await Promise.all([
    azuriteStarting,
    import("../app.js"),
    import("../speech/index.js"),
    import("../host/upload-events.js"),
    import("../../shared/review/store/filing.js"),
  ]);
  const { connectionString } = azurite;
  const transcriber = deviceTranscriber({ modelDirectory: settings.SPEECH_MODEL_DIR, onProgress, onNotice });
  const app = await startApp(
    {
      settings: { ...settings, ...(!serving && NO_ANNOUNCEMENTS), AzureWebJobsStorage: connectionString },
      log,
      deviceTranscriber: transcriber,
      legWaitMinutes,
    },
    { timers: serving, queues: serving },
  );

  const { account } = app.services;
  for (const [name, content] of files) await account.containers.config.getBlockBlobClient(name).uploadData(content);
  if (serving) {
    // An event that fails to go out is a lost event, and the sweep finds its blob.
    announce = (container, blobName) => {
      if (container === "inbox") announceUpload(account, container, blobName).catch(() => log("warn", "event.lost"));
    };
  }

  return {
    ...app,
    connectionString,
    async stop() {
      announce = undefined;
      await app.host.stop();
      // Until its timer comes, a daily file keeps corrected words and deleted calls, and so would the folder.
      if (serving)
        await fileChanges(app.services).catch((error: unknown) => log("warn", "calls.not-filed", describeError(error)));
      await Promise.all([transcriber.close(), azurite.stop()]);
    },
  };
}

/** Resolves with the exit code that the first Ctrl-C or kill calls for. A second one ends the process at once. */
export function interruption(): Promise<number> {
  return new Promise((resolve) => {
    process.once("SIGINT", () => resolve(130));
    process.once("SIGTERM", () => resolve(143));
  });
}
