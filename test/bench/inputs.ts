// The benchmarks' inputs, made from the project's samples.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PROJECT_ROOT } from "../../local/host/project-root";
import { decodeAudio } from "../../shared/audio";
import { writeWav } from "../../shared/audio/write-wav";

export const SAMPLE_CHAT = join(PROJECT_ROOT, "samples", "double-charge-chat.json");
const SAMPLE_CALL = join(PROJECT_ROOT, "samples", "broadband-call.wav");
const SAMPLE_RATE = 8000;

/** The sample chat with a ticket number of its own, so that no two have the same content. */
export function numberedChat(number: number): string {
  const chat = JSON.parse(readFileSync(SAMPLE_CHAT, "utf8"));
  chat.conversationItems.at(-1).text += ` Ticket ${number}.`;
  return JSON.stringify(chat);
}

export function writeChats(folder: string, count: number): string {
  mkdirSync(folder);
  for (let number = 1; number <= count; number++) writeFileSync(join(folder, `${number}.json`), numberedChat(number));
  return folder;
}

/** Stereo calls at 8 kHz, one after another. */
async function soundOf(calls: string[]): Promise<Float32Array[]> {
  const blocks: Float32Array[][] = [];
  for (const bytes of calls.map((path) => readFileSync(path))) {
    const source = {
      size: bytes.length,
      async *read(offset = 0, length = bytes.length) {
        yield bytes.subarray(offset, offset + length);
      },
    };
    for await (const { channelData } of decodeAudio(source)) blocks.push(channelData.map((own) => own.slice()));
  }
  return [0, 1].map((channel) => Float32Array.from(blocks.flatMap((block) => Array.from(block[channel]))));
}

/** Some calls over and over, as 16-bit PCM. */
export async function writeRecording(
  folder: string,
  minutes: number,
  { calls = [SAMPLE_CALL], channels = 1 } = {},
): Promise<string> {
  const [left, right] = await soundOf(calls);
  const sound = channels === 1 ? [left.map((sample, frame) => sample + right[frame])] : [left, right];
  const frames = minutes * 60 * SAMPLE_RATE;
  async function* blocks() {
    for (let rest = frames; rest > 0; rest -= left.length) {
      yield { sampleRate: SAMPLE_RATE, channelData: sound.map((own) => own.subarray(0, rest)) };
    }
  }
  const path = join(folder, `${minutes}-minutes-${channels}-channels.wav`);
  await writeFile(path, writeWav({ sampleRate: SAMPLE_RATE, channels, frames }, blocks()));
  return path;
}

/** One conversation of about that size: the sample chat over and over, each turn with an id of its own. */
export function longChat(bytes: number): string {
  const { conversationItems: sample, ...chat } = JSON.parse(readFileSync(SAMPLE_CHAT, "utf8"));
  const conversationItems = [];
  for (let size = 0; size < bytes; size += JSON.stringify(conversationItems.at(-1)).length + 1) {
    const { length } = conversationItems;
    conversationItems.push({ ...sample[length % sample.length], id: String(length + 1) });
  }
  return JSON.stringify({ ...chat, conversationItems });
}
