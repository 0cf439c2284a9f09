import { createHash } from "node:crypto";

/** How often each fault strikes, of the times that it could. */
const SHARES = {
  "upload event lost": 0.1,
  "upload event late": 0.1,
  "upload event duplicated": 0.1,
  "wake event lost": 0.1,
  "wake event late": 0.1,
  "wake event duplicated": 0.1,
  "webhook lost": 0.2,
  "webhook late": 0.2,
  "webhook duplicated": 0.2,
  "activity runs twice in a row": 0.02,
  "activity runs twice at once": 0.02,
  "activity dies before its work": 0.02,
  "activity dies after its work": 0.02,
  "host crashes": 0.0007,
  "storage refuses": 0.005,
  "storage loses a reply": 0.005,
  "storage gets a request twice": 0.005,
  "Speech answers 429": 0.08,
  "Speech answers 503": 0.08,
  "Speech loses a reply": 0.08,
  "Speech job fails": 0.08,
  "Speech job sticks": 0.05,
  "Speech job expires": 0.08,
  "Speech fails a recording": 0.05,
  "Language answers 429": 0.02,
  "Language answers 503": 0.02,
  "Language loses a reply": 0.02,
  "Language job fails": 0.01,
  "Language job sticks": 0.005,
  "Language job expires": 0.02,
};

export type Fault = keyof typeof SHARES;
export const FAULTS = Object.keys(SHARES) as Fault[];

/** Random ids and times differ from run to run, so they are no part of a subject. */
const UNSTABLE =
  /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d-\d\dT[\d:.]+Z|\b\d{13,16}\b|(?<=(?:erasures?|batch(?:es)?|awaited)[ /-])[\da-f]{32}/g;

export type Dice = ReturnType<typeof seededDice>;

/**
 * Decides where faults strike. A draw is a hash of the seed, the fault, its subject and how often that
 * subject has come up, so the order in which concurrent calls get their turn does not change it.
 */
export function seededDice(seed: string, struck: Map<Fault, number>, faults = FAULTS) {
  const occasions = new Map<string, number>();
  let isCalm = false;

  function draw(subject: string): number {
    const key = subject.replace(UNSTABLE, "");
    const occasion = (occasions.get(key) ?? 0) + 1;
    occasions.set(key, occasion);
    return createHash("sha256").update(`${seed} ${key} ${occasion}`).digest().readUInt32BE() / 2 ** 32;
  }

  function strikes(fault: Fault, subject: string): boolean {
    if (isCalm || !faults.includes(fault) || draw(`${fault} ${subject}`) >= SHARES[fault]) return false;
    struck.set(fault, (struck.get(fault) ?? 0) + 1);
    return true;
  }

  /** The delays in milliseconds after which an event arrives: none if it is lost. */
  function deliveries(event: "upload event" | "wake event" | "webhook", subject: string): number[] {
    const delayMs = Math.ceil(draw(`delay ${event} ${subject}`) * 180) * 1000;
    if (strikes(`${event} lost`, subject)) return [];
    if (strikes(`${event} late`, subject)) return [delayMs];
    return strikes(`${event} duplicated`, subject) ? [0, 0, delayMs] : [0];
  }

  return { draw, strikes, deliveries, calm: () => void (isCalm = true) };
}
