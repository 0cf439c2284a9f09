import { type Block, type Condition, emptyBlock, unreadable } from "../decoder";

export type XiphCodec = "opus" | "vorbis";

/** libopus or libvorbis, as ogv.js wraps them. The callbacks are called at once. */
interface OgvDecoder {
  audioFormat: { rate: number; channels: number } | null;
  audioBuffer: Float32Array[] | null;
  init(done: () => void): void;
  processHeader(packet: Uint8Array, done: (isValid: number) => void): void;
  processAudio(packet: Uint8Array, done: (isValid: number) => void): void;
}

type OgvModule = { default: (options: object) => Promise<OgvDecoder> };

export const HEADER_PACKETS: Record<XiphCodec, number> = { opus: 2, vorbis: 3 };

const ignore = (): void => undefined;

export interface PacketDecoder {
  empty: Block;
  decode(packet: Uint8Array): Block;
}

export async function openCodec(codec: XiphCodec, headers: Uint8Array[], condition: Condition): Promise<PacketDecoder> {
  const { default: create } = (await import(`ogv/dist/ogv-decoder-audio-${codec}-wasm.js`)) as OgvModule;
  // Left to itself, the module prints its complaints and sets the process's exit code.
  const quit = (_status: number, error: Error): never => {
    throw error;
  };
  const decoder = await create({ print: ignore, printErr: ignore, quit });
  decoder.init(ignore);
  for (const header of headers) decoder.processHeader(header, ignore);
  // The Opus decoder is set up by a third packet, which it does not decode.
  if (codec === "opus") decoder.processHeader(Uint8Array.of(0xf8, 0xff, 0xfe), ignore);
  if (!decoder.audioFormat) throw unreadable("The recording's header is damaged.");

  const empty = emptyBlock(decoder.audioFormat.rate, decoder.audioFormat.channels);
  return {
    empty,
    decode(packet) {
      decoder.audioBuffer = null;
      if (packet.length) {
        decoder.processAudio(packet, (isValid) => {
          if (!isValid) condition.damaged = true;
        });
      }
      const channelData = decoder.audioBuffer as Float32Array[] | null;
      return channelData?.length ? { ...empty, channelData } : empty;
    },
  };
}
