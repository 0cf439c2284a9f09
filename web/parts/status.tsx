import type { JSX } from "preact";
import type { Card } from "../../shared/review/card";
import { request } from "../api";
import { capitalised } from "../format";
import { Action } from "./action";

const DOING: Record<Card["stage"], string> = {
  inspect: "Inspecting",
  transcribe: "Transcribing",
  redact: "Redacting",
  analyse: "Analysing",
  done: "Publishing",
};

export const isRunning = ({ status }: Card): boolean => status === "queued" || status === "running";

/** A status or a sentiment. Its word picks its colour. */
export const Badge = ({ word }: { word: string }): JSX.Element => (
  <span class={`badge ${word}`}>{capitalised(word)}</span>
);

export const Status = ({ call }: { call: Card }): JSX.Element =>
  call.status === "running" ? <span class="badge running">{DOING[call.stage]}…</span> : <Badge word={call.status} />;

export const Retry = ({ call, onRetried }: { call: Card; onRetried: () => void }): JSX.Element => (
  <Action act={() => request(`calls/${call.id}/retry`, { method: "POST" }).then(onRetried)}>Retry</Action>
);
