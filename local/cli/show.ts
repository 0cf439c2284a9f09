import type { Result, ResultTurn } from "../../shared/call/result";
import { printable } from "./progress";

function clockTime(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function turnLine({ offsetMs, role, participantId, text }: ResultTurn): string {
  const speaker = role === "unknown" ? `speaker ${participantId}` : role;
  return `${offsetMs === undefined ? "" : `${clockTime(offsetMs).padStart(5)}  `}${speaker.padEnd(10)} ${text}`;
}

/** A call's redacted turns and its summary, for a person at a terminal. */
export function describeResult(
  name: string,
  { status, turns = [], summaries = [], sentiment, keyPhrases, warnings, error }: Result,
): string {
  const brief = summaries.filter(({ aspect }) => !["chapterTitle", "narrative", "recap"].includes(aspect));
  const facts = [
    ...brief.map(({ aspect, text }) => [aspect, text]),
    ["sentiment", sentiment?.label],
    ["about", keyPhrases?.slice(0, 5).join(", ")],
    ...warnings.map(({ message }) => ["warning", message]),
    ["error", error?.message],
  ];
  const factLines = facts.flatMap(([label = "", text]) => (text ? `${`${label}:`.padEnd(12)}${text}` : []));
  const body = [...turns.map(turnLine), "", ...factLines].map((line) => `  ${line}`.trimEnd());
  return ["", `${name} (${status})`, ...body].map(printable).join("\n");
}
