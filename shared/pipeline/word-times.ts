// When each word of a recording is said, without the words. With it, a correction silences a word and not its turn.
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import { locate, type Timing, timingOf } from "../audio";
import type { Stretch } from "../audio/removals/stretch";
import { isRough, isTimed, type RawTranscript, type Transcript, type Turn } from "../call/transcript";
import { shapeOf } from "../redaction/corrections";
import type { Account } from "../storage/account";
import { type Rows, rowsIn } from "../storage/rows";

/** A row holds 1 MB of UTF-16. This is about three hours of talk. */
const MOST_CHARACTERS = 450_000;

const rowsOf = ({ tables }: Account, id: string): Rows<string> => rowsIn(tables.calls, `times-${id.slice(0, 1)}`);

/** The times of another transcription's turn must never be taken for this one's. */
const keyOf = (turn: Pick<Turn, "id" | "text" | "offsetMs" | "durationMs">): string => `${turn.id} ${shapeOf(turn)}`;

export const forgetWordTimes = (account: Account, id: string): Promise<void> => rowsOf(account, id).remove(id);

export async function keepWordTimes(account: Account, id: string, raw: RawTranscript): Promise<void> {
  const timings = raw.turns.filter(isTimed).map((turn) => [keyOf(turn), timingOf(turn, isRough(raw))]);
  if (timings.length === 0) return;
  const packed = (await promisify(deflate)(JSON.stringify(timings))).toString("base64");
  if (packed.length <= MOST_CHARACTERS) await rowsOf(account, id).put(id, packed);
}

/** A turn that has no times may be anywhere in its recording. */
export const timeOfTurn = ({ offsetMs, durationMs }: Turn, transcript: Transcript): Stretch =>
  offsetMs === undefined || !durationMs
    ? { start: 0, end: transcript.durationMs ?? Number.MAX_SAFE_INTEGER }
    : { start: offsetMs, end: offsetMs + durationMs };

/** Gives a function that says when a part of a turn's text is said. Where that is not known, it is the whole turn. */
export async function wordClock(
  account: Account,
  id: string,
  transcript: Transcript,
): Promise<(turn: Turn, part: { start: number; end: number }) => Stretch> {
  const packed = (await rowsOf(account, id).get(id))?.value;
  const json = packed ? String(await promisify(inflate)(Buffer.from(packed, "base64"))) : "[]";
  const timings = new Map(JSON.parse(json) as [string, Timing][]);

  return (turn, { start, end }) => {
    const whole = timeOfTurn(turn, transcript);
    const timing = timings.get(keyOf(turn));
    const stretches = timing ? locate(timing, whole, [{ offset: start, length: end - start }]) : [];
    if (stretches.length === 0) return whole;
    return {
      start: Math.min(...stretches.map((each) => each.start)),
      end: Math.max(...stretches.map((each) => each.end)),
    };
  };
}
