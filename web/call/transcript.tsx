import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { ResultTurn } from "../../shared/call/result";
import { duration, inWords, speakerOf } from "../format";
import { Badge } from "../parts/status";

interface Props {
  turns: ResultTurn[];
  /** The turn being played. */
  playingId?: string;
  /** The turns behind the summary or chapter that was clicked. */
  shownIds: string[];
  onSeek?: (timeMs: number) => void;
}

function withMasks({ text, entities }: ResultTurn): ComponentChildren[] {
  const parts: ComponentChildren[] = [];
  let at = 0;
  for (const { offset, length, category } of entities.toSorted((a, b) => a.offset - b.offset)) {
    parts.push(text.slice(at, offset), <mark>{inWords(category)}</mark>);
    at = Math.max(at, offset + length);
  }
  return [...parts, text.slice(at)];
}

function Turn({
  turn,
  isPlaying,
  isShown,
  onSeek,
}: { turn: ResultTurn; isPlaying: boolean; isShown: boolean } & Pick<Props, "onSeek">): JSX.Element {
  const { offsetMs, sentiment, flags = [] } = turn;
  const seek = onSeek && offsetMs !== undefined ? () => onSeek(offsetMs) : undefined;
  const time = offsetMs === undefined ? undefined : duration(offsetMs);
  return (
    <li
      class={`turn ${turn.role}`}
      aria-current={isPlaying || undefined}
      data-shown={isShown || undefined}
      onClick={seek}
    >
      <div class="who">
        <strong>{speakerOf(turn)}</strong>
        {seek ? (
          <button class="link" aria-label={`Play from ${time ?? ""}`}>
            {time}
          </button>
        ) : (
          <span class="quiet">{time}</span>
        )}
        {sentiment && sentiment.label !== "neutral" && <Badge word={sentiment.label} />}
        {flags.map((flag) => (
          <Badge word={flag} />
        ))}
      </div>
      <p dir="auto">{withMasks(turn)}</p>
    </li>
  );
}

export function Transcript({ turns, playingId, shownIds, onSeek }: Props): JSX.Element {
  const list = useRef<HTMLOListElement>(null);

  /** Moves the list alone, so the player stays in view. */
  function scrollTo(selector: string): void {
    const turn = list.current?.querySelector<HTMLElement>(selector);
    if (turn) list.current?.scrollTo({ top: turn.offsetTop - list.current.clientHeight / 4 });
  }
  useEffect(() => scrollTo("[aria-current]"), [playingId]);
  useEffect(() => {
    if (shownIds.length) list.current?.scrollIntoView({ block: "nearest" });
    scrollTo("[data-shown]");
  }, [shownIds]);

  // Playback renders its parent several times a second, and a long call has thousands of turns.
  const items = useMemo(() => {
    const shown = new Set(shownIds);
    return turns.map((turn) => (
      <Turn key={turn.id} turn={turn} isPlaying={turn.id === playingId} isShown={shown.has(turn.id)} onSeek={onSeek} />
    ));
  }, [turns, playingId, shownIds]);

  return (
    <section class="panel transcript">
      <h2>Transcript</h2>
      {turns.length === 0 && <p class="placeholder">Nothing was said.</p>}
      <ol ref={list} tabIndex={0} aria-label="Turns">
        {items}
      </ol>
    </section>
  );
}
