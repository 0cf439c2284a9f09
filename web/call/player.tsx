import type { JSX, RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { AudioSpan } from "../../shared/call/transcript";
import { messageOf } from "../api";
import { counted } from "../format";
import { useResource } from "../use-resource";
import { audioAddress } from "./audio-source";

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

function useAddress(id: string): { url?: string; error?: string } {
  const [address, setAddress] = useState({});
  useEffect(() => {
    const shown = new AbortController();
    audioAddress(id, shown.signal).then(
      (url) => setAddress({ url }),
      (error: unknown) => setAddress({ error: messageOf(error) }),
    );
    return () => shown.abort();
  }, [id]);
  return address;
}

function barsOf(peaks: number[], lane: number): string {
  const bar = (peak: number, index: number): string => {
    const height = Math.max(0.6, peak * (LANE - 6));
    return `M${index + 0.5} ${(lane + 0.5) * LANE - height / 2}v${height}`;
  };
  return peaks.map(bar).join("");
}

export function Player({ id, durationMs, spans, timeMs, audio, onTime, onSeek }: Props): JSX.Element {
  const { url, error } = useAddress(id);
  const [hasFailed, setFailed] = useState(false);
  // The sound does not wait for its picture.
  const waveform = useResource<{ peaks: number[][] }>(`calls/${id}/waveform`);
  const peaks = waveform.data?.peaks ?? [];
  if (!url) {
    return (
      <p class={error ? "notice bad" : "panel placeholder"} role="status">
        {error ?? "Loading the audio…"}
      </p>
    );
  }

  const across = (ms: number): number => (BARS * ms) / Math.max(1, durationMs);
  const height = spans.reduce((lanes, { channel }) => Math.max(lanes, channel + 1), peaks.length || 1) * LANE;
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
          preload="metadata"
          onError={() => setFailed(true)}
          onTimeUpdate={({ currentTarget }) => onTime(currentTarget.currentTime * 1000)}
        />
        <span class="legend">Removed</span>
      </div>
      {hasFailed && (
        <p class="notice bad" role="alert">
          {waveform.error ?? "The audio could not be loaded. Check your connection, and reload the page."}
        </p>
      )}
    </section>
  );
}
