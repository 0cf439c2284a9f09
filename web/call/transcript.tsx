import type { ComponentChildren, JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { SpanToMask } from "../../shared/call/correction";
import type { ResultTurn } from "../../shared/call/result";
import { duration, speakerOf } from "../format";
import { Action } from "../parts/action";
import { Badge } from "../parts/status";
import { type Correct, MaskBar } from "./correct";
import { selectedIn, withMasks, WordPicker } from "./selection";

interface Props {
  turns: ResultTurn[];
  /** The turn being played. */
  playingId?: string;
  /** The turns behind the summary or chapter that was clicked. */
  shownIds: string[];
  onSeek?: (timeMs: number) => void;
  onCorrect: Correct;
}

interface TurnProps extends Pick<Props, "onSeek"> {
  turn: ResultTurn;
  isPlaying: boolean;
  isShown: boolean;
  /** Stands in place of the text while its words are being chosen. */
  picker?: ComponentChildren;
  onPick: () => void;
}

function Turn({ turn, isPlaying, isShown, picker, onSeek, onPick }: TurnProps): JSX.Element {
  const { offsetMs, sentiment, flags = [] } = turn;
  const seek = onSeek && offsetMs !== undefined ? () => onSeek(offsetMs) : undefined;
  const time = offsetMs === undefined ? undefined : duration(offsetMs);
  function pick(event: Event): void {
    event.stopPropagation();
    onPick();
  }
  return (
    <li
      class={`turn ${turn.role}`}
      aria-current={isPlaying || undefined}
      data-shown={isShown || undefined}
      // Selecting words ends in a click too.
      onClick={() => !picker && getSelection()?.isCollapsed && seek?.()}
    >
      <div class="who">
        <strong>{speakerOf(turn)}</strong>
        {seek ? (
          <button
            class="link play"
            aria-label={`Play from ${time ?? ""}`}
            onClick={() => getSelection()?.removeAllRanges()}
          >
            {time}
          </button>
        ) : (
          <span class="quiet">{time}</span>
        )}
        {sentiment && sentiment.label !== "neutral" && <Badge word={sentiment.label} />}
        {flags.map((flag) => (
          <Badge word={flag} />
        ))}
        {/[\p{L}\p{N}]/u.test(turn.text) && (
          <button class="link pick" onClick={pick}>
            Select words
          </button>
        )}
      </div>
      {picker ?? (
        <p dir="auto" data-turn={turn.id}>
          {withMasks(turn)}
        </p>
      )}
    </li>
  );
}

export function Transcript({ turns, playingId, shownIds, onSeek, onCorrect }: Props): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const bar = useRef<HTMLDivElement>(null);
  const [pickedId, setPickedId] = useState<string>();
  const [spans, setSpans] = useState<SpanToMask[]>([]);

  useLayoutEffect(() => {
    // The words stay chosen when a click on the bar, or beside the turns, ends the browser's selection.
    function follow(): void {
      const selected = list.current ? selectedIn(list.current) : [];
      if (selected.length) setSpans(selected);
    }
    document.addEventListener("selectionchange", follow);
    // After a correction the view is new, and the keyboard goes on from the corrected turn.
    list.current?.querySelector<HTMLElement>("[data-shown] .pick")?.focus({ preventScroll: true });
    return () => document.removeEventListener("selectionchange", follow);
  }, []);

  function pick(turnId?: string): void {
    getSelection()?.removeAllRanges();
    if (!turnId) list.current?.querySelector<HTMLElement>(".turn:has([role=listbox]) .pick")?.focus();
    setPickedId(turnId);
    setSpans([]);
  }
  const focusBar = (): void => void requestAnimationFrame(() => bar.current?.querySelector("button")?.focus());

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
      <Turn
        key={turn.id}
        turn={turn}
        isPlaying={turn.id === playingId}
        isShown={shown.has(turn.id)}
        onSeek={onSeek}
        picker={
          turn.id === pickedId ? (
            <WordPicker turn={turn} onSelect={setSpans} onDone={focusBar} onCancel={() => pick()} />
          ) : undefined
        }
        onPick={() => pick(turn.id === pickedId ? undefined : turn.id)}
      />
    ));
  }, [turns, playingId, shownIds, pickedId]);

  return (
    <section class="panel transcript">
      <div class="title">
        <h2>Transcript</h2>
        {turns.some(({ role, text }) => text && role !== "unknown") && (
          <Action act={() => onCorrect({ swapRoles: true })}>Swap roles</Action>
        )}
      </div>
      {turns.length === 0 && <p class="placeholder">Nothing was said.</p>}
      <ol ref={list} tabIndex={0} aria-label="Turns">
        {items}
      </ol>
      {spans.length > 0 && (
        <MaskBar bar={bar} turns={turns} spans={spans} onCorrect={onCorrect} onCancel={() => pick()} />
      )}
    </section>
  );
}
