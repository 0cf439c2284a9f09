import { mkdir } from "node:fs/promises";
import { resolve } from "node:path";
import { jsonLog, type Log } from "../../shared/log";
import { type Configuration, readConfiguration } from "./configuration";
import { listenOnLoopback } from "./http-server";
import { interruption, type Laptop, startLaptop } from "./laptop";
import { findResultFiles } from "./result-files";
import { cannot, UsageError } from "./usage-error";

export interface ServeFlags {
  port: number;
  data: string;
  options?: string;
  results?: string;
}

const welcome = (origin: string, connectionString: string, directory: string): string => `
Aftercall is listening on ${origin}

Open that address to review calls, or send it a file:
  curl --data-binary @call.wav "${origin}/api/calls?name=call.wav"

Or upload to the container "inbox" with any Azure Storage tool or SDK, using this connection string:
  ${connectionString}

Uploads and results are kept in ${directory}. Ctrl-C stops it.`;

const toStandardError = jsonLog((line) => console.error(line));

/** What happens to calls, and all that goes wrong. Every step of every call would drown that. */
const log: Log = (level, event, fields) => {
  if (level !== "info" || event.startsWith("call.")) toStandardError(level, event, fields);
};

/** The app, with its timers and queues on, behind a port of the loopback address. */
export async function startServing(
  configuration: Configuration,
  { port, directory, log }: { port: number; directory: string; log: Log },
): Promise<{ origin: string; laptop: Laptop; stop: () => Promise<void> }> {
  // The port is taken first, so that a wrong one stops the command before any work.
  let starting: Promise<Laptop> | undefined;
  const started = (): Promise<Laptop> =>
    (starting ??= startLaptop(configuration, {
      directory,
      serving: true,
      log,
      onNotice: (message) => console.error(message),
    }));
  const respond = async (request: Request): Promise<Response> =>
    new URL(request.url).pathname === "/"
      ? Response.redirect(new URL("/api/review/", request.url), 302)
      : (await started()).host.fetch(request);
  const server = await listenOnLoopback(port, respond).catch(
    cannot(`listen on port ${port} (choose another with --port)`),
  );
  const laptop = await started().catch((error: unknown) => {
    throw new UsageError(`Cannot start on ${directory}. ${(error as Error).message}`);
  });
  return {
    origin: server.origin,
    laptop,
    async stop() {
      server.close();
      await laptop.stop();
    },
  };
}

export async function serve({ port, data, options, results }: ServeFlags): Promise<number> {
  const configuration = await readConfiguration(options);
  const resultPaths = results === undefined ? [] : await findResultFiles(results);
  const directory = resolve(data);
  await mkdir(directory, { recursive: true, mode: 0o700 }).catch(cannot(`keep data in ${data}`));
  const interrupted = interruption();

  const { origin, laptop, stop } = await startServing(configuration, { port, directory, log });

  await (await import("./import-results.js")).importResults(laptop.services, resultPaths);
  console.log(welcome(origin, laptop.connectionString, directory));
  // Calls that were under way at the last stop go on now, not at the timer's next tick.
  void laptop.host.runTimer("sweep");
  // The worker has logged a failure, and the next tick is the retry.
  laptop.host.runTimer("learnTopics").catch(() => undefined);

  await interrupted;
  await stop();
  console.error("Stopped. Unfinished calls go on at the next start.");
  return 0;
}
