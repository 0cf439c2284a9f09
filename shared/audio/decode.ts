import type { AudioSource, ByteSource } from "../call/byte-source";
import { CallError } from "../call/errors";
import { checkFileSize } from "../call/limits";
import { type Block, type Condition, framesIn, unreadable } from "./decoder";
import { identify } from "./formats";
import { joinLegs } from "./join-legs";
import { checkLayout, checkLength } from "./limits";

/** A recording whose format is known, and whose sound is yet to be read. */
interface OpenAudio {
  format: string;
  /** Complete once `blocks` has been read to its end. */
  condition: Condition;
  blocks: AsyncIterable<Block>;
}

/** Undefined when the file is neither audio nor video. */
export async function openAudio(source: AudioSource): Promise<OpenAudio | undefined> {
  const first = await openFile(source);
  const { otherLeg, following = [] } = source;
  if (!first || !(otherLeg ?? following.length)) return first;

  const parts = [first];
  for (const more of otherLeg ? [otherLeg] : following) {
    const part = await openFile(more);
    if (!part) throw unreadable("A part of the recording is not in a known audio format.");
    parts.push(part);
  }
  const condition: Condition = { irregular: true };
  async function* blocks(): AsyncGenerator<Block> {
    const streams = parts.map((part) => part.blocks);
    if (otherLeg) yield* joinLegs(streams, condition);
    else for (const stream of streams) yield* stream;
    Object.assign(condition, ...parts.map((part) => part.condition));
  }
  return { format: first.format, condition, blocks: withinLimits(blocks()) };
}

async function openFile(source: AudioSource): Promise<OpenAudio | undefined> {
  const identified = await identify(source);
  if (!identified) return undefined;
  checkFileSize(source.size);
  const { format, body } = identified;
  // A tag of this size holds a picture, which some decoders take for a video track.
  const condition: Condition = source.size - body.size > 1024 ? { irregular: true } : {};
  const blocks = blamingTheRightParty(body, (watched) => withinLimits(format.decode(watched, condition)));
  return { format: format.name, condition, blocks };
}

/** The sound of a recording, block by block, all with one rate and number of channels. */
export async function* decodeAudio(source: AudioSource): AsyncGenerator<Block> {
  const audio = await openAudio(source);
  if (!audio) throw unreadable("The file is not in a known audio format.");
  yield* audio.blocks;
}

async function* withinLimits(blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
  let first: Block | undefined;
  let frames = 0;
  for await (const block of blocks) {
    first ??= block;
    if (block.sampleRate !== first.sampleRate || block.channelData.length !== first.channelData.length) {
      throw unreadable("The sample rate or the number of channels changes in the middle of the recording.");
    }
    frames += framesIn(block);
    checkLayout(block.sampleRate, block.channelData.length);
    checkLength(frames, block.sampleRate);
    yield block;
  }
}

/** What a decoder throws is the file's fault. A fault of the storage or the machine stays as it is, to be retried. */
async function* blamingTheRightParty(
  source: ByteSource,
  decode: (source: ByteSource) => AsyncIterable<Block>,
): AsyncGenerator<Block> {
  const faults: unknown[] = [];
  async function* read(offset?: number, length?: number): AsyncGenerator<Uint8Array> {
    try {
      yield* source.read(offset, length);
    } catch (error) {
      faults.push(error);
      throw error;
    }
  }

  try {
    yield* decode({ size: source.size, read });
  } catch (error) {
    const isKnown = error instanceof CallError || "syscall" in Object(error);
    faults.push(isKnown ? error : unreadable("The recording is damaged and cannot be decoded."));
  }
  if (faults.length) throw faults[0];
}
