import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Result } from "../../shared/call/result";
import type { Card } from "../../shared/review/card";
import { download, request } from "../api";
import { dateAndTime, duration, titleOf } from "../format";
import { Action } from "../parts/action";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { Badge, isRunning, Retry, Status } from "../parts/status";
import { callsLink } from "../route";
import { useResource } from "../use-resource";
import { Details, SentimentChart, TalkMetrics } from "./figures";
import { Player } from "./player";
import { Summaries } from "./summaries";
import { Transcript } from "./transcript";

function Review({ result }: { result: Result }): JSX.Element {
  const { id, turns = [], redactedAudio, durationMs = 0, metrics, warnings } = result;
  const audio = useRef<HTMLAudioElement>(null);
  const [timeMs, setTimeMs] = useState(0);
  const [shownIds, setShownIds] = useState<string[]>([]);

  function seek(toMs: number): void {
    if (!audio.current) return;
    audio.current.currentTime = toMs / 1000;
    audio.current.play().catch(() => undefined);
  }
  // A seek may land a hair before the turn that was asked for.
  const playing = timeMs > 0 ? turns.findLast(({ offsetMs = Infinity }) => offsetMs <= timeMs + 10) : undefined;

  return (
    <>
      {warnings.map(({ message }) => (
        <p class="notice">{message}</p>
      ))}
      {redactedAudio && (
        <Player
          id={id}
          durationMs={durationMs}
          spans={redactedAudio.spans}
          timeMs={timeMs}
          audio={audio}
          onTime={setTimeMs}
          onSeek={seek}
        />
      )}
      <div class="columns">
        <Transcript turns={turns} playingId={playing?.id} shownIds={shownIds} onSeek={redactedAudio && seek} />
        <div class="stack">
          <Summaries result={result} onShow={setShownIds} />
          <SentimentChart turns={turns} onShow={setShownIds} />
          {metrics && <TalkMetrics metrics={metrics} />}
          <Details result={result} />
        </div>
      </div>
    </>
  );
}

function Published({ id }: { id: string }): JSX.Element {
  return <Loaded resource={useResource<Result>(`calls/${id}/result`)}>{(result) => <Review result={result} />}</Loaded>;
}

function Call({ call, onRetried }: { call: Card; onRetried: () => void }): JSX.Element {
  const { id, status, kind, durationMs, sentiment, error } = call;
  const hasContent = status === "succeeded" || status === "partial";
  const fileName = titleOf(call).replace(/^.*\//, "");

  async function remove(): Promise<void> {
    if (!confirm("Delete this call's result and redacted audio? Its upload stays in the inbox.")) return;
    await request(`calls/${id}`, { method: "DELETE" });
    location.hash = callsLink();
  }

  return (
    <>
      <div class="title">
        <div>
          <Heading>{titleOf(call)}</Heading>
          <p class="facts" role="status">
            <Status call={call} />
            {sentiment && <Badge word={sentiment.label} />}
            <span class="quiet">
              {[kind, durationMs !== undefined && duration(durationMs), dateAndTime(call.createdAt)]
                .filter(Boolean)
                .join(" · ")}
            </span>
          </p>
        </div>
        <div class="actions">
          {!isRunning(call) && (
            <Action act={() => download(`calls/${id}/result`, `${fileName}.result.json`)}>Download JSON</Action>
          )}
          {hasContent && kind === "audio" && (
            <Action act={() => download(`calls/${id}/audio`, `${fileName}.redacted.wav`)}>Download audio</Action>
          )}
          <Action act={remove} danger>
            Delete
          </Action>
        </div>
      </div>
      {error && (
        <div class="notice bad">
          <p>{error.message}</p>
          <Retry call={call} onRetried={onRetried} />
        </div>
      )}
      {isRunning(call) && <p class="placeholder">The call appears here as soon as it is done.</p>}
      {hasContent && <Published key={call.updatedAt} id={id} />}
    </>
  );
}

export function CallView({ id }: { id: string }): JSX.Element {
  const call = useResource<Card>(`calls/${id}`, isRunning);
  return <Loaded resource={call}>{(card) => <Call call={card} onRetried={call.reload} />}</Loaded>;
}
