import type { Draft, DraftTurn } from "../draft";
import { readLabel } from "../speakers";

// What chat and meeting software writes among the turns. Nobody said it.

const WHO = String.raw`(?!He |She |We |They |I )(?:(?:The )?[\p{Lu}+(]\S* ){1,6}`;
const PLACE = "(?:the |this )?(?:[Cc]hat|[Cc]onversation|[Mm]eeting|[Cc]all|[Ss]ession|room)";
const DEED = String.raw`(?:has )?(?:(?:joined|left|entered|ended|closed) ${PLACE}|(?:started|stopped) (?:transcription|recording)|is typing)`;

const NOTICES = [
  new RegExp(String.raw`^\P{L}*(?:[AP]M\W+)?${WHO}${DEED}\W*$`, "u"),
  new RegExp(String.raw`^\W*(?:\*{3}|-{3}) ?${WHO}(?:has )?(?:joined|left)\W*$`, "u"),
  /^\W*(?:Transcription|Meeting|Recording|Session) ended after [\d:]+\W*$/,
  /^\W*This (?:editable )?transcript was (?:computer|automatically)[ -]generated\b/,
  /^\W*(?:Transcribed (?:by|with)|Exported from|AI-generated content may be)\b/,
  /^\W*Chat [Tt]ransferred [Ff]rom .+ [Tt]o /,
  /^\W*(?:End of (?:the )?(?:transcript|chat|call|conversation|recording)|(?:Chat|Call|Conversation) ended(?: by .{1,40}|:? [^a-z].{3,60})?)\W*$/i,
  // A day's heading
  /^-{2,} ?(?:\p{L}+,? ){0,2}\d\d?,? (?:\p{L}+ )?\d{4} ?-{2,}$/u,
];

export const isNotice = (line: string): boolean =>
  line.length <= 200 && NOTICES.some((notice) => notice.test(line.replaceAll("\u00a0", " ")));

const OWN_DEED = new RegExp(String.raw`^\W*(?:${DEED}|(?:has )?joined|has left)\W*$`, "u");
const ASKS = /[?？]|\b(?:enter|type|provide|give|send|state|share|confirm|verify|tell (?:me|us)|say|key in|reply)\b/i;

const labelOf = ({ role, speaker, name }: DraftTurn): string => (role ?? speaker ?? name ?? "").trim().toLowerCase();
const isSystem = (turn: DraftTurn): boolean => /^system(?:[ _]message)?$/.test(labelOf(turn));
const isForModel = (turn: DraftTurn): boolean => /^(?:tool|function|developer)$/.test(turn.role?.toLowerCase() ?? "");

/** Leaves out joinings and leavings, a system's notices, and a model's prompt and tools. */
export function withoutNotices(draft: Draft): Draft {
  const people = draft.turns.filter((turn) => !isSystem(turn) && !isForModel(turn));
  const firstSaid = people[0] ? draft.turns.indexOf(people[0]) : 0;
  // In some corpora "system" is the agent.
  const systemAnswers = new Set(people.map(labelOf)).size <= 1 && draft.turns.slice(firstSaid).some(isSystem);
  const isModelChat = people.some(({ role }) => /^(?:assistant|model|ai|gpt|bot|user|human)$/.test(role ?? ""));

  const isSaid = (turn: DraftTurn, index: number): boolean => {
    const { text, name, speaker } = turn;
    if (isForModel(turn)) return false;
    if (!isSystem(turn)) {
      if (text.length > 120) return true;
      const [who = ""] = (name ?? speaker ?? "").split(" ");
      return !OWN_DEED.test(text) && !(text.startsWith(who) && isNotice(text));
    }
    const isPrompt = index < firstSaid && (/^\W*you are\b/i.test(text) || (isModelChat && !systemAnswers));
    if (isPrompt || isNotice(text)) return false;
    // A menu's question is kept, or its answer would not be known for one.
    const next = draft.turns[index + 1];
    return systemAnswers || (ASKS.test(text) && next !== undefined && readLabel(labelOf(next)).role !== "agent");
  };
  const turns = draft.turns.filter(isSaid);
  if (turns.length === draft.turns.length) return draft;
  const names = new Set(draft.turns.map(({ name }) => name));
  return { ...draft, turns, people: [...[...names].map((name) => ({ name })), ...(draft.people ?? [])] };
}
