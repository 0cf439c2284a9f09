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

async function sampleMixedToMono(): Promise<Float32Array> {
  const bytes = readFileSync(SAMPLE_CALL);
  const source = {
    size: bytes.length,
    async *read(offset = 0, length = bytes.length) {
      yield bytes.subarray(offset, offset + length);
    },
  };
  const mixed: number[] = [];
  for await (const { channelData } of decodeAudio(source)) {
    channelData[0].forEach((sample, frame) => mixed.push(sample + channelData[1][frame]));
  }
  return Float32Array.from(mixed);
}

/** The sample call over and over, as 16-bit mono: stereo would let Aftercall skip each side's silence. */
export async function writeRecording(folder: string, minutes: number): Promise<string> {
  const sound = await sampleMixedToMono();
  const frames = minutes * 60 * SAMPLE_RATE;
  async function* blocks() {
    for (let left = frames; left > 0; left -= sound.length) {
      yield { sampleRate: SAMPLE_RATE, channelData: [sound.subarray(0, left)] };
    }
  }
  const path = join(folder, `${minutes}-minutes.wav`);
  await writeFile(path, writeWav({ sampleRate: SAMPLE_RATE, channels: 1, frames }, blocks()));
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
