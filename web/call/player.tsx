import type { JSX, RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { AudioSpan } from "../../shared/call/transcript";
import { messageOf, request } from "../api";
import { counted } from "../format";
import { peaksOf } from "./peaks";

const BARS = 300;
const LANE = 40;

interface Props {
  id: string;
  durationMs: number;
  spans: AudioSpan[];
  timeMs: number;
  audio: RefObject<HTMLAudioElement | null>;
  onTime: (timeMs: number) => void;
  onSeek: (timeMs: number) => void;
}

/** An audio element cannot send the key in a header, so the page fetches the sound for it. */
function useSound(id: string): { url?: string; peaks?: number[][]; error?: string } {
  const [sound, setSound] = useState({});
  useEffect(() => {
    const loading = new AbortController();
    let url = "";
    async function load(): Promise<void> {
      const wav = await (await request(`calls/${id}/audio`, { signal: loading.signal })).blob();
      url = URL.createObjectURL(wav);
      setSound({ url, peaks: await peaksOf(wav, BARS) });
    }
    load().catch((error: unknown) => setSound({ error: messageOf(error) }));
    return () => {
      loading.abort();
      URL.revokeObjectURL(url);
    };
  }, [id]);
  return sound;
}

function barsOf(peaks: number[], lane: number): string {
  const bar = (peak: number, index: number): string => {
    const height = Math.max(0.6, peak * (LANE - 6));
    return `M${index + 0.5} ${(lane + 0.5) * LANE - height / 2}v${height}`;
  };
  return peaks.map(bar).join("");
}

export function Player({ id, durationMs, spans, timeMs, audio, onTime, onSeek }: Props): JSX.Element {
  const { url, peaks, error } = useSound(id);
  if (!url || !peaks) {
    return (
      <p class={error ? "notice bad" : "panel placeholder"} role="status">
        {error ?? "Loading the audio…"}
      </p>
    );
  }

  const across = (ms: number): number => (BARS * ms) / Math.max(1, durationMs);
  const height = peaks.length * LANE;
  function seek(event: MouseEvent): void {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    onSeek((durationMs * (event.clientX - left)) / width);
  }

  return (
    <section class="panel player" aria-label="Redacted audio">
      <svg
        viewBox={`0 0 ${BARS} ${height}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Waveform with ${counted(spans.length, "removal")}`}
        onClick={seek}
      >
        {spans.map(({ channel, offsetMs, durationMs }) => (
          <rect class="removed" x={across(offsetMs)} y={channel * LANE} width={across(durationMs)} height={LANE} />
        ))}
        {peaks.map((channel, lane) => (
          <path class={`lane-${lane % 2}`} d={barsOf(channel, lane)} />
        ))}
        <line x1={across(timeMs)} x2={across(timeMs)} y2={height} />
      </svg>
      <div class="transport">
        <audio
          ref={audio}
          src={url}
          controls
          onTimeUpdate={({ currentTarget }) => onTime(currentTarget.currentTime * 1000)}
        />
        <span class="legend">Removed</span>
      </div>
    </section>
  );
}
