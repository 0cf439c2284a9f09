import { buffer } from "node:stream/consumers";

/** A tone as 8 kHz PCM WAV. Another pitch makes another file, and each further channel is `apart` hertz higher. */
export function toneWav(hertz = 440, { channels = 1, seconds = 8, apart = 900 } = {}) {
  const sample = (frame, channel) => 8000 * Math.sin((2 * Math.PI * (hertz + apart * channel) * frame) / 8000);
  const samples = Int16Array.from({ length: seconds * 8000 * channels }, (_, n) =>
    sample(Math.floor(n / channels), n % channels),
  );
  const header = Buffer.alloc(44);
  header.write("RIFF....WAVEfmt ");
  header.writeUInt32LE(36 + samples.byteLength, 4);
  const format = [16, (channels << 16) | 1, 8000, 16000 * channels, (16 << 16) | (2 * channels)];
  format.forEach((value, index) => header.writeUInt32LE(value, 16 + 4 * index));
  header.write("data", 36);
  header.writeUInt32LE(samples.byteLength, 40);
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

/** A transcriber that hears the given lines, two seconds apart, in any recording, and counts its work. */
export function scriptedTranscriber(...lines) {
  const transcriber = {
    name: "scripted",
    recordings: 0,
    async transcribe({ source }) {
      await buffer(source.read());
      transcriber.recordings++;
      const turns = lines.map((text, index) => ({
        id: String(index + 1),
        participantId: String((index % 2) + 1),
        role: "unknown",
        channel: 0,
        offsetMs: index * 2000,
        durationMs: 1200,
        text,
      }));
      return { kind: "audio", turns };
    },
  };
  return transcriber;
}
