import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { eventually, startCommand } from "../support/command";
import type { Finding } from "./finding";
import { longChat, numberedChat } from "./inputs";
import { inScratch, probeIn, secondsFor } from "./measure";

const STATUS_EVERY_MS = 100;
const SMALL_CALL_EVERY_MS = 3000;

async function startServing(folder: string) {
  const probe = probeIn(folder);
  const { child, output, exited } = startCommand(["serve", "--port", "0", "--data", join(folder, "data")], {
    env: probe.env,
  });
  const origin = await eventually(() => /listening on (\S+)/.exec(output.stdout)?.[1]);
  const ask = async (path: string, init = {}) => (await fetch(`${origin}/api/${path}`, init)).json();
  let slowestStatusSeconds = 0;

  const post = async (body: Buffer | string) => (await ask("calls?name=chat.json", { method: "POST", body })).id;

  /** Asks for the call's status until `isEnough` says so. A call that goes wrong is no measurement. */
  async function follow(id: string, isEnough = ({ status }) => status === "succeeded") {
    for (;;) {
      let card;
      const seconds = await secondsFor(async () => (card = await ask(`calls/${id}`)));
      slowestStatusSeconds = Math.max(slowestStatusSeconds, seconds);
      if (isEnough(card)) return;
      if (card.error) throw new Error(`A call ended as ${card.status}: ${card.error.message}`);
      await pause(STATUS_EVERY_MS);
    }
  }

  async function interrupt() {
    child.kill("SIGINT");
    return (await exited).code;
  }

  return { post, follow, interrupt, probe, slowestStatusSeconds: () => slowestStatusSeconds };
}

/** Takes one long chat through `aftercall serve`, beside a steady trickle of short ones. */
const processBesideSmallCalls = (chat: Buffer) =>
  inScratch(async (folder) => {
    const server = await startServing(folder);
    const smallSeconds: number[] = [];
    const takeSmall = (number: number) =>
      secondsFor(async () => server.follow(await server.post(numberedChat(number))));
    let isDone = false;
    async function trickle() {
      while (!isDone) {
        smallSeconds.push(await takeSmall(smallSeconds.length + 1));
        await pause(SMALL_CALL_EVERY_MS);
      }
    }

    let seconds: number;
    try {
      await takeSmall(0);
      const large = secondsFor(async () => server.follow(await server.post(chat))).finally(() => (isDone = true));
      [seconds] = await Promise.all([large, trickle()]);
    } finally {
      await server.interrupt();
    }
    return { seconds, smallSeconds, statusSeconds: server.slowestStatusSeconds(), ...server.probe.totals() };
  });

/** From Ctrl-C, while the guard is at work, to the exit. */
const timeInterruption = (chat: Buffer) =>
  inScratch(async (folder) => {
    const server = await startServing(folder);
    await server.follow(await server.post(chat), ({ stage }) => stage === "redact").finally(() => pause(3000));
    let code: number;
    const seconds = await secondsFor(async () => (code = await server.interrupt()));
    return { seconds, code };
  });

export async function measureLargeInput(): Promise<Finding[]> {
  const [short, long] = [5e6, 50e6].map((bytes) => Buffer.from(longChat(bytes)));
  const [five, fifty] = [await processBesideSmallCalls(short), await processBesideSmallCalls(long)];
  const stop = await timeInterruption(long);
  const slowestSmall = Math.max(...fifty.smallSeconds);
  const ratio = fifty.seconds / five.seconds;
  return [
    {
      measure: "Beside a 50 MB chat",
      target: "a status in 0.5 s, a small call and Ctrl-C in 5 s",
      measured:
        `${fifty.statusSeconds.toFixed(2)} s and ${slowestSmall.toFixed(1)} s at the slowest ` +
        `(${fifty.smallSeconds.length} small calls); Ctrl-C ${stop.seconds.toFixed(1)} s`,
      met: fifty.statusSeconds <= 0.5 && slowestSmall <= 5 && stop.seconds <= 5 && stop.code === 0,
    },
    {
      measure: "A 50 MB chat against 5 MB",
      target: "at most 11 times the time, within 1,500 MB",
      measured:
        `${ratio.toFixed(1)} times (${fifty.seconds.toFixed(0)} s against ${five.seconds.toFixed(1)} s), ` +
        `${(fifty.peakBytes / 1e6).toFixed(0)} MB`,
      met: ratio <= 11 && fifty.peakBytes <= 1.5e9,
    },
  ];
}
