/** Aftercall's WAV is always 16-bit PCM behind a 44-byte header. */
const HEADER_BYTES = 44;

/** A bar looks at no more than this many frames, so a long call is drawn as quickly as a short one. */
const FRAMES_A_BAR = 8000;

/** The loudness of each channel, from 0 to 1, in `bars` equal stretches. */
export async function peaksOf(wav: Blob, bars: number): Promise<number[][]> {
  const channels = new DataView(await wav.slice(0, HEADER_BYTES).arrayBuffer()).getUint16(22, true);
  const frameBytes = 2 * channels;
  const frames = (wav.size - HEADER_BYTES) / frameBytes;
  const length = Math.min(FRAMES_A_BAR, Math.floor(frames / bars)) * frameBytes;

  const stretches = await Promise.all(
    Array.from({ length: bars }, async (_, bar) => {
      const start = HEADER_BYTES + Math.floor((frames * bar) / bars) * frameBytes;
      return new Int16Array(await wav.slice(start, start + length).arrayBuffer());
    }),
  );

  return Array.from({ length: channels }, (_, channel) => {
    const peaks = stretches.map((samples) =>
      samples.reduce((peak, sample, at) => (at % channels === channel ? Math.max(peak, Math.abs(sample)) : peak), 0),
    );
    const loudest = Math.max(1, ...peaks);
    return peaks.map((peak) => peak / loudest);
  });
}
