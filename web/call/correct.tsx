import type { JSX, RefObject } from "preact";
import { useState } from "preact/hooks";
import type { CorrectionRequest, SpanToMask } from "../../shared/call/correction";
import type { PiiCategory } from "../../shared/call/options/redaction";
import type { Result, ResultTurn } from "../../shared/call/result";
import { inWords } from "../format";
import { Action } from "../parts/action";

export type Correct = (correction: CorrectionRequest) => Promise<void>;

const CATEGORIES: (PiiCategory | "Custom")[] = [
  "Custom",
  "Person",
  "Address",
  "Phone",
  "Email",
  "CreditCard",
  "DateOfBirth",
  "NumericIdentifier",
  "Password",
];

interface MaskProps {
  bar: RefObject<HTMLDivElement | null>;
  turns: ResultTurn[];
  spans: SpanToMask[];
  onCorrect: Correct;
  onCancel: () => void;
}

/** Says what will be masked, and asks. */
export function MaskBar({ bar, turns, spans, onCorrect, onCancel }: MaskProps): JSX.Element {
  const [category, setCategory] = useState("Custom");
  const words = spans
    .slice(0, 20)
    .map(({ turnId, offset, length }) => turns.find(({ id }) => id === turnId)?.text.slice(offset, offset + length))
    .join(" … ");
  return (
    <div
      ref={bar}
      class="notice mask-bar"
      role="group"
      aria-label="Selected words"
      onKeyDown={({ key }) => key === "Escape" && onCancel()}
    >
      <p role="status">
        <q dir="auto">{words.length > 120 ? `${words.slice(0, 120)}…` : words}</q> will be masked wherever the call has
        it. That cannot be undone.
      </p>
      <div class="actions">
        <select
          aria-label="Kind of detail"
          value={category}
          onChange={({ currentTarget }) => setCategory(currentTarget.value)}
        >
          {CATEGORIES.map((name) => (
            <option value={name}>{name === "Custom" ? "Other detail" : inWords(name)}</option>
          ))}
        </select>
        <Action act={() => onCorrect({ mask: spans.map((span) => ({ ...span, category })) })} danger>
          Mask
        </Action>
        <button type="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}

/** Why the call needs a look, and its other warnings. */
export function Notices({
  result: { needsLook = [], warnings },
  isChecked,
  onShow,
}: {
  result: Result;
  isChecked: boolean;
  onShow: (turnIds: string[]) => void;
}): JSX.Element {
  const others = warnings.filter(({ message }) => !needsLook.some((reason) => reason.message === message));
  return (
    <>
      {needsLook.map(({ message, turnIds }) => (
        <div class={isChecked ? "notice neutral" : "notice"}>
          <p>
            {!isChecked && <strong>Needs a look. </strong>}
            {message}
          </p>
          {turnIds && <button onClick={() => onShow([...turnIds])}>Show where</button>}
        </div>
      ))}
      {others.map(({ message }) => (
        <p class="notice">{message}</p>
      ))}
    </>
  );
}
