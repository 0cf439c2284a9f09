import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { SpanToMask } from "../../shared/call/correction";
import type { ResultTurn } from "../../shared/call/result";
import { inWords } from "../format";

/** A turn's text, with a label for each mask. `show` draws a readable stretch, which begins at `offset`. */
export function withMasks(
  { text, entities }: ResultTurn,
  show: (stretch: string, offset: number) => ComponentChildren = (stretch, offset) => (
    <span data-offset={offset}>{stretch}</span>
  ),
): ComponentChildren[] {
  const parts: ComponentChildren[] = [];
  let at = 0;
  for (const { offset, length, category } of entities.toSorted((a, b) => a.offset - b.offset)) {
    parts.push(show(text.slice(at, offset), at), <mark>{inWords(category)}</mark>);
    at = Math.max(at, offset + length);
  }
  return [...parts, show(text.slice(at), at)];
}

/** The readable text of a list of turns that the browser's own selection covers. */
export function selectedIn(list: HTMLElement): SpanToMask[] {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return [];
  const range = selection.getRangeAt(0);
  return [...list.querySelectorAll<HTMLElement>("[data-offset]")].flatMap(
    ({ firstChild: node, dataset, parentElement }) => {
      if (!(node instanceof Text) || !range.intersectsNode(node)) return [];
      const start = node === range.startContainer ? range.startOffset : 0;
      const piece = node.data.slice(start, node === range.endContainer ? range.endOffset : undefined);
      const offset = Number(dataset.offset) + start + piece.length - piece.trimStart().length;
      return piece.trim() ? { turnId: parentElement?.dataset.turn ?? "", offset, length: piece.trim().length } : [];
    },
  );
}

const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

interface Props {
  turn: ResultTurn;
  onSelect: (spans: SpanToMask[]) => void;
  onDone: () => void;
  onCancel: () => void;
}

/** Neighbours are one span, so that the phrase is looked for and not each of its little words. */
function spansOf(turnId: string, words: { offset: number; end: number }[], chosen: Set<number>): SpanToMask[] {
  return words.flatMap(({ offset }, first) => {
    if (!chosen.has(first) || chosen.has(first - 1)) return [];
    let last = first;
    while (chosen.has(last + 1)) last++;
    return { turnId, offset, length: (words[last]?.end ?? offset) - offset };
  });
}

/** A turn whose words can be chosen one by one. A keyboard cannot select plain text, and a finger does it badly. */
export function WordPicker({ turn, onSelect, onDone, onCancel }: Props): JSX.Element {
  const box = useRef<HTMLParagraphElement>(null);
  const [active, setActive] = useState(0);
  const [chosen, setChosen] = useState(new Set<number>());
  const words = useMemo(
    () =>
      [...segmenter.segment(turn.text)]
        .filter(({ isWordLike }) => isWordLike)
        .map(({ index, segment }) => ({ offset: index, end: index + segment.length }))
        .filter(
          ({ offset, end }) => !turn.entities.some((mask) => mask.offset < end && offset < mask.offset + mask.length),
        ),
    [turn],
  );
  useLayoutEffect(() => box.current?.querySelector<HTMLElement>("[tabindex='0']")?.focus(), [active]);

  function choose(next: Set<number>): void {
    setChosen(next);
    onSelect(spansOf(turn.id, words, next));
  }
  function toggle(index: number): void {
    setActive(index);
    choose(new Set(chosen.has(index) ? [...chosen].filter((each) => each !== index) : [...chosen, index]));
  }
  function press(event: KeyboardEvent): void {
    const last = words.length - 1;
    const moves: Record<string, number> = {
      ArrowLeft: active - 1,
      ArrowUp: active - 1,
      ArrowRight: active + 1,
      ArrowDown: active + 1,
      Home: 0,
      End: last,
    };
    const move = moves[event.key];
    if (move !== undefined) {
      const to = Math.min(Math.max(move, 0), last);
      const passed = words.map((_, index) => index).filter((index) => (index - active) * (index - to) <= 0);
      if (event.shiftKey) choose(new Set([...chosen, ...passed]));
      setActive(to);
    } else if (event.key === " ") toggle(active);
    else if (event.key === "Escape") onCancel();
    else if (event.key === "Enter") {
      if (chosen.size === 0) toggle(active);
      onDone();
    } else return;
    event.preventDefault();
  }

  function show(stretch: string, from: number): ComponentChildren[] {
    const parts: ComponentChildren[] = [];
    let at = from;
    for (const [index, { offset, end }] of words.entries()) {
      if (offset < from || end > from + stretch.length) continue;
      parts.push(
        turn.text.slice(at, offset),
        <span
          role="option"
          aria-selected={chosen.has(index)}
          tabIndex={index === active ? 0 : -1}
          onClick={() => toggle(index)}
        >
          {turn.text.slice(offset, end)}
        </span>,
      );
      at = end;
    }
    return [...parts, stretch.slice(at - from)];
  }

  return (
    <>
      <p
        ref={box}
        dir="auto"
        role="listbox"
        aria-multiselectable
        aria-orientation="horizontal"
        aria-label="Words to mask"
        onKeyDown={press}
      >
        {withMasks(turn, show)}
      </p>
      <small>Arrows move, Space selects, Enter goes on, Escape cancels.</small>
    </>
  );
}
