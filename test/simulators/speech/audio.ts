export interface Audio {
  /** The decoded path of the link, such as `/account/inbox/call.wav`. Empty for fast transcription, which has none. */
  path: string;
  bytes: Buffer;
  /** From the header of a WAV file. Other formats are taken on trust. */
  channels?: number;
  durationMs?: number;
}

export function describeAudio(path: string, bytes: Buffer): Audio {
  const format = bytes.toString("latin1", 0, 4) === "RIFF" ? bytes.indexOf("fmt ") : -1;
  if (format < 0) return { path, bytes };
  const durationMs = (1000 * (bytes.length - bytes.indexOf("data") - 8)) / bytes.readUInt32LE(format + 16);
  return { path, bytes, channels: bytes.readUInt16LE(format + 10), durationMs };
}

/** Undefined if the link does not give the file. The simulator reaches nothing but loopback. */
export async function downloadAudio(link: string): Promise<Audio | undefined> {
  const { hostname, pathname } = new URL(link);
  if (!["127.0.0.1", "localhost"].includes(hostname)) return undefined;
  const response = await fetch(link, { redirect: "error" }).catch(() => undefined);
  const bytes = response && Buffer.from(await response.arrayBuffer());
  return bytes && response.ok ? describeAudio(decodeURIComponent(pathname), bytes) : undefined;
}
