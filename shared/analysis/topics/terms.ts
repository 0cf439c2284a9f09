import { stem } from "porter2";
import { remember } from "../text/remember";
import { ENGLISH_STOP_WORDS, ENGLISH_VAGUE_WORDS } from "../text/stop-words";
import { wordsOf } from "../text/words";
import { linesOf } from "./gist";

/** The hash of a stem, or of two in a row. So a stored model holds nobody's words. */
export type Term = number;

/** How much each kind of word says of a subject, before its rarity is known. */
export const PROMINENCE = { subject: 1, vague: 0.7, grammar: 0.3 };
const PAIR_PROMINENCE = 0.5;
/** Each line counts for this much of the one before. */
const FADING = 0.97;

export interface Token {
  word: string;
  term: Term;
  prominence: number;
}

/** The stemmer takes off endings only. */
const IRREGULAR = new Map(
  `break broke broken|buy bought|come came|forget forgot forgotten|freeze froze frozen|get got|give gave given|lose lost
  |make made|pay paid|send sent|steal stole stolen|take took taken|withdraw withdrew withdrawn withdrawal withdrawals`
    .split("|")
    .map((forms) => forms.trim().split(" "))
    .flatMap(([base = "", ...forms]) => forms.map((form) => [form, base] as const)),
);
const NEGATION = /^(?:not|no|never|cannot|unable|\w+n't|(?:ca|wo|did|do|does|is|has|have)nt)$/;
/** One word, however it is written: "top up", "topped up", "top-up", "topup". */
const PHRASAL = /\b(top|log|sign|set|pick|check)(?:[pgt]?(?:ed|ing)|s)?[- ]?(up|in|out)s?\b/gi;
const JOINED = new RegExp(`^${PHRASAL.source}$`);

/** FNV-1a, cut to the integers that V8 keeps unboxed. */
function hash(text: string): Term {
  let value = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193);
  return value >>> 2;
}

const pairOf = (first: Term, second: Term): Term =>
  (Math.imul(first, 0x9e3779b1) ^ Math.imul(second, 0x85ebca6b)) >>> 2;

function prominenceOf(word: string): number {
  if (ENGLISH_VAGUE_WORDS.has(word)) return PROMINENCE.vague;
  return ENGLISH_STOP_WORDS.has(word) || /^[a-z\d]$|^\d+(?:st|nd|rd|th|[ap]m)?$/.test(word) ? 0 : PROMINENCE.subject;
}

const tokenOf = remember((word): Token => {
  if (NEGATION.test(word)) return { word, term: hash("not"), prominence: PROMINENCE.grammar };
  const bare = word.replace(/'(?:s|d|ll|re|ve)$/, "").replace(JOINED, "$1$2");
  return { word, term: hash(stem(IRREGULAR.get(bare) ?? bare)), prominence: prominenceOf(bare) };
});

export const spaced = (word: string): string => (JOINED.test(word) ? word.replace("-", " ") : word);

/** The words of a line. Those that only hold a sentence together have no prominence. */
export const tokensOf = (line: string): Token[] =>
  wordsOf(line.replace(PHRASAL, (verb) => verb.replace(" ", "-"))).map(({ text }) => tokenOf(text));

/** How often each side of a call uses a term. */
export interface Use {
  prominence: number;
  customer: number;
  agent: number;
}
export type Wording = Map<Term, Use>;

export function wordingOf(gist: string): Wording {
  const wording: Wording = new Map();
  for (const [place, { text, isAgents }] of linesOf(gist).entries()) {
    const amount = FADING ** place;
    const note = (term: Term, prominence: number): void => {
      let use = wording.get(term);
      if (!use) wording.set(term, (use = { prominence, customer: 0, agent: 0 }));
      use[isAgents ? "agent" : "customer"] += amount;
    };

    let previous: Token | undefined;
    for (const token of tokensOf(text)) {
      if (token.prominence === 0) {
        if (/^\D./.test(token.word)) note(token.term, PROMINENCE.grammar);
        continue;
      }
      note(token.term, token.prominence);
      if (previous) {
        note(pairOf(previous.term, token.term), PAIR_PROMINENCE * Math.max(previous.prominence, token.prominence));
      }
      previous = token;
    }
  }
  return wording;
}
