import type { Role } from "../call/transcript";
import { fold, vocabulary } from "./shapes";

const AGENT_WORDS = vocabulary(`agent assistant operator rep representative csr advisor adviser associate support
  service care helpdesk staff employee supervisor manager technician specialist consultant receptionist dispatcher
  sales admin bot chatbot ai gpt model doctor nurse clinician agente asesor operador operatore atendente conseiller conseillère
  berater beraterin mitarbeiter mitarbeiterin kundenservice medewerker оператор агент 客服 坐席 オペレーター 상담원`);
const CUSTOMER_WORDS = vocabulary(`customer cust caller client user enduser visitor guest member patient consumer
  human requester prospect cliente usuario kunde kundin anrufer anruferin klant klient клиент 客户 顾客 用户 お客様 고객`);
const NEUTRAL_WORDS = vocabulary(`speaker spk participant person party channel ch voice unknown unidentified anonymous
  generic system tool function developer ivr host moderator interviewer interviewee narrator other me you end
  left right local remote inbound outbound virtual live tech technical help desk team center centre call chat the
  automated custom internal external one two three four five sprecher hablante locuteur intervenant 说话人 发言人`);

/** What a speaker's label says, apart from who they are. */
export interface LabelReading {
  role: Role;
  /** Whether it is made only of roles, words such as "speaker", and a short number or a letter. */
  harmless: boolean;
}

const isKnownWord = (word: string): boolean =>
  AGENT_WORDS.has(word) || CUSTOMER_WORDS.has(word) || NEUTRAL_WORDS.has(word);

const wordsOf = (label: string): string[] =>
  (label.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? []).map(fold);

function isHarmless(label: string): boolean {
  if (label.length > 40 || !/^[\p{L}\p{M}\p{N} _#()/:-]+\.?$/u.test(label)) return false;
  const others = wordsOf(label).filter((word) => !isKnownWord(word));
  return /^([a-z]|[a-z]?\d{1,3})?$/.test(others.join("")) && others.filter((word) => /\d/.test(word)).length <= 1;
}

function roleOfWords(words: string[]): Role {
  // "Customer service" is the agent.
  if (words.some((word) => AGENT_WORDS.has(word))) return "agent";
  return words.some((word) => CUSTOMER_WORDS.has(word)) ? "customer" : "unknown";
}

/** A role counts where it leads the label or is set apart, as in "Agent Maria" and "Maria (Agent)", not "Chris Guest". */
export function readLabel(label: string): LabelReading {
  // Azure's diarization calls every speaker a guest, and Amazon Connect gives itself a name.
  if (/^(Guest-\d\d?|SYSTEM_MESSAGE)$/.test(label)) return { role: "unknown", harmless: true };
  const leadingWords = (part: string): string[] => {
    const words = wordsOf(part);
    const nameAt = words.findIndex((word) => !isKnownWord(word));
    return nameAt < 0 ? words : words.slice(0, nameAt);
  };
  const parts = label.slice(0, 200).split(/[([,/|:]| [-–—] | from /);
  const roles = parts.map((part) => roleOfWords(leadingWords(part)));
  return { role: roles.find((role) => role !== "unknown") ?? "unknown", harmless: isHarmless(label) };
}
