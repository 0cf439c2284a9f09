import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { CorrectionRequest } from "../../shared/call/correction";
import type { Result } from "../../shared/call/result";
import type { Calendar } from "../../shared/review/calendar";
import type { Card } from "../../shared/review/card";
import { download, request } from "../api";
import { dateAndTime, duration, titleOf } from "../format";
import { Action } from "../parts/action";
import { Heading } from "../parts/heading";
import { Loaded } from "../parts/loaded";
import { Badge, isRunning, Retry, Status } from "../parts/status";
import { callsLink } from "../route";
import { useResource } from "../use-resource";
import { type Correct, Notices } from "./correct";
import { Details, SentimentChart, TalkMetrics } from "./figures";
import { Player } from "./player";
import { Summaries } from "./summaries";
import { Transcript } from "./transcript";

interface Reviewing {
  isChecked: boolean;
  /** The turns in which words were last masked. */
  correctedIds: string[];
  onCorrect: Correct;
}

function Review({ result, isChecked, correctedIds, onCorrect }: Reviewing & { result: Result }): JSX.Element {
  const { id, turns = [], redactedAudio, durationMs = 0, metrics } = result;
  const audio = useRef<HTMLAudioElement>(null);
  const [timeMs, setTimeMs] = useState(0);
  const [shownIds, setShownIds] = useState(correctedIds);

  function seek(toMs: number): void {
    if (!audio.current) return;
    audio.current.currentTime = toMs / 1000;
    audio.current.play().catch(() => undefined);
  }
  // A seek may land a hair before the turn that was asked for.
  const playing = timeMs > 0 ? turns.findLast(({ offsetMs = Infinity }) => offsetMs <= timeMs + 10) : undefined;

  return (
    <>
      <Notices result={result} isChecked={isChecked} onShow={setShownIds} />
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
        <Transcript
          turns={turns}
          playingId={playing?.id}
          shownIds={shownIds}
          onSeek={redactedAudio && seek}
          onCorrect={onCorrect}
        />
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

function Published({ id, ...reviewing }: Reviewing & { id: string }): JSX.Element {
  return (
    <Loaded resource={useResource<Result>(`calls/${id}/result`)}>
      {(result) => <Review result={result} {...reviewing} />}
    </Loaded>
  );
}

function Call({ call, onChanged }: { call: Card; onChanged: () => void }): JSX.Element {
  const { id, status, kind, durationMs, sentiment, mood, error, checkedAt } = call;
  const timeZone = useResource<Calendar>("calendar").data?.timeZone;
  const [correctedIds, setCorrectedIds] = useState<string[]>([]);
  const hasContent = status === "succeeded" || status === "partial";
  const fileName = titleOf(call).replace(/^.*\//, "");

  async function correct(correction: CorrectionRequest): Promise<void> {
    await request(`calls/${id}/corrections`, { method: "POST", body: JSON.stringify(correction) });
    setCorrectedIds(correction.mask?.map(({ turnId }) => turnId) ?? []);
    onChanged();
  }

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
            {mood === "negative" && <span class="badge negative">Unhappy</span>}
            {checkedAt && <span class="badge neutral">Checked</span>}
            <span class="quiet">
              {[kind, durationMs !== undefined && duration(durationMs), dateAndTime(call.startedAt, timeZone)]
                .filter(Boolean)
                .join(" · ")}
            </span>
          </p>
        </div>
        <div class="actions">
          {hasContent && (
            <Action
              act={() => request(`calls/${id}/checked`, { method: checkedAt ? "DELETE" : "PUT" }).then(onChanged)}
            >
              {checkedAt ? "Mark as not checked" : "Mark as checked"}
            </Action>
          )}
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
          <Retry call={call} onRetried={onChanged} />
        </div>
      )}
      {isRunning(call) && <p class="placeholder">The call appears here as soon as it is done.</p>}
      {hasContent && (
        <Published
          key={call.updatedAt}
          id={id}
          isChecked={Boolean(checkedAt)}
          correctedIds={correctedIds}
          onCorrect={correct}
        />
      )}
    </>
  );
}

export function CallView({ id }: { id: string }): JSX.Element {
  const call = useResource<Card>(`calls/${id}`, isRunning);
  return <Loaded resource={call}>{(card) => <Call key={id} call={card} onChanged={call.reload} />}</Loaded>;
}
