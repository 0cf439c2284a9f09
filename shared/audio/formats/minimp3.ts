import { readFile } from "node:fs/promises";
import { type Block, fromInteger } from "../decoder";
import type { MpegFrame } from "./mpeg-frames";

interface Minimp3 {
  memory: { buffer: ArrayBuffer };
  decoder_set_mp3_data_size(bytes: number): void;
  decoder_mp3_data_offset(): number;
  decoder_pcm_data_offset(): number;
  decoder_decode(seconds: number): void;
}

/** Node has it, but only the DOM's declarations describe it. */
declare const WebAssembly: { instantiate(code: Uint8Array): Promise<{ instance: { exports: Minimp3 } }> };

const ROOM_BYTES = 16 * 1024;

/**
 * Decodes the frames of one MP3, in order. The package's own wrapper wants a whole file in memory, so its
 * WebAssembly is driven directly. The better-known mpg123 is under the LGPL.
 */
export async function loadMinimp3(): Promise<(bytes: Uint8Array, frame: MpegFrame) => Block> {
  const code = await readFile(require.resolve("minimp3-wasm/dist/decoder.opt.wasm"));
  const wasm = (await WebAssembly.instantiate(code)).instance.exports;
  wasm.decoder_set_mp3_data_size(ROOM_BYTES);

  return (bytes, { sampleRate, channels, samples }) => {
    wasm.decoder_set_mp3_data_size(bytes.length);
    // A frame that cannot be decoded writes nothing, and has to come out as silence.
    new Uint8Array(wasm.memory.buffer, wasm.decoder_mp3_data_offset(), ROOM_BYTES).fill(0).set(bytes);
    wasm.decoder_decode(1);

    const pcm = new DataView(wasm.memory.buffer, wasm.decoder_pcm_data_offset());
    const channelData = Array.from({ length: channels }, (_, channel) => {
      const sound = new Float32Array(samples);
      for (let index = 0; index < samples; index++) {
        sound[index] = fromInteger(pcm.getInt16(2 * (index * channels + channel), true), 32_768);
      }
      return sound;
    });
    return { sampleRate, channelData };
  };
}
