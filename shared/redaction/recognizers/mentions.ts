import { PhraseBook, phraseBook } from "../text/phrases";
import { adjoins, type Token } from "../text/tokens";
import { type Detail, DETAILS } from "../words/details";
import {
  ASIDES,
  COPULAS,
  FRAGMENT_OPENERS,
  NAMES_OF_PEOPLE,
  NEEDS_AN_OWNER,
  NOT_DETAILS,
  NOT_REQUESTS,
  OWNERS,
  REQUESTS,
  STATEMENT_VERBS,
} from "../words/requests";
import { Evidence, type Hit } from "./hit";
import { readAmongWords, READERS } from "./values";

/** A place where the talk refers to a kind of detail. */
export interface Mention {
  from: number;
  to: number;
  detail: Detail;
  /** Whether the speaker asks for the value. */
  asks: boolean;
  /** Where the value is due, if the words promise one: after "my postcode is". */
  due?: number;
  /** The value, if it follows. */
  value?: Hit;
}

type Cue = { detail: Detail; use: "noun" | "question" | "leadIn" } | "none";

const cues = new PhraseBook<Cue>().addAll(NOT_DETAILS, "none");
for (const detail of DETAILS) {
  cues.addAll([...detail.nouns, ...(detail.form === "name" ? NAMES_OF_PEOPLE : [])], { detail, use: "noun" });
  cues.addAll(detail.questions ?? [], { detail, use: "question" });
  cues.addAll(detail.leadIns ?? [], { detail, use: "leadIn" });
}
const requests = phraseBook(REQUESTS);
const copulas = phraseBook(COPULAS);
const asides = phraseBook(ASIDES);

/** How many words may stand between a request and what it asks for, and between a noun and its value. */
const REQUEST_REACH = 14;
const VALUE_REACH = 8;

export function findMentions(tokens: readonly Token[]): Mention[] {
  const mentions: Mention[] = [];
  for (let from = 0; from < tokens.length; from++) {
    const match = cues.match(tokens, from);
    if (!match || tokens[from]?.shape) continue;
    const mention = match.value === "none" ? undefined : readMention(tokens, from, match.to, match.value);
    if (mention) mentions.push(mention);
    from = match.to - 1;
  }
  return mentions;
}

function readMention(
  tokens: readonly Token[],
  from: number,
  to: number,
  { detail, use }: Exclude<Cue, "none">,
): Mention | undefined {
  const { at, promised } = skipLinks(tokens, to);
  const isEveryday = use === "noun" && to - from === 1 && NEEDS_AN_OWNER.has(tokens[from]?.word ?? "");
  const owned = OWNERS.has(tokens[from - 1]?.word ?? "");
  const isLoose = use === "leadIn" || isEveryday;
  const value = readValue(tokens, at, detail, { promised: promised || use === "leadIn", isLoose });
  if (isEveryday && !owned && !promised && (!value || tokens[from]?.word === "number") && !isRequest(tokens, from, to))
    return undefined;
  if (use === "leadIn" && !value && to - from === 1 && detail.form === "number") return undefined;
  const asks = use === "question" || (use === "noun" && !(promised && value) && isRequest(tokens, from, to));
  return { from, to, detail, asks, due: promised || use === "leadIn" ? at : undefined, value };
}

/** Passes over "on the account is, um," to where the value would begin. */
function skipLinks(tokens: readonly Token[], from: number): { at: number; promised: boolean } {
  let [at, promised] = [from, false];
  for (let token; (token = tokens[at]) && !token.opensTurn && at < from + VALUE_REACH * 2;) {
    promised ||= /[:=#]| - /.test(token.before);
    if (token.opensSentence && !promised) break;
    // "The holder's name" has no verb in it.
    if (/^['’]/.test(token.text) && cues.match(tokens, at + 1)) break;
    const copula = copulas.match(tokens, at)?.to;
    const next = copula ?? asides.match(tokens, at)?.to ?? (token.lexeme.filler ? at + 1 : undefined);
    if (!next) break;
    promised ||= copula !== undefined;
    at = next;
  }
  return { at, promised };
}

function readValue(
  tokens: readonly Token[],
  at: number,
  { form, category }: Detail,
  { promised, isLoose }: { promised: boolean; isLoose: boolean },
): Hit | undefined {
  const reach = isLoose ? (form === "date" ? 3 : 1) : VALUE_REACH;
  for (let from = at, token; (token = tokens[from]) && !token.opensTurn && from < at + reach; from++) {
    if (token.lexeme.kind === "mask") {
      // A card may come masked but for its last group.
      const rest = form === "number" ? lastGroup(tokens, from) : undefined;
      return { from, to: rest ?? from, category, evidence: Evidence.cue };
    }
    if (token.opensSentence && !(promised && from === at)) break;
    // The value of the next detail named is not this one's.
    const isNext = from === at && (promised || (form === "name" && token.lexeme.kind !== "word"));
    const to = isNext ? READERS[form](tokens, from) : readAmongWords(form, tokens, from);
    if (to) return { from, to, category, evidence: Evidence.cue };
    if (cues.match(tokens, from)) break;
  }
  return undefined;
}

function lastGroup(tokens: readonly Token[], from: number): number | undefined {
  let at = from;
  while (at < from + 4 && tokens[at]?.lexeme.kind === "mask") at++;
  return adjoins(tokens[at]) ? READERS.number(tokens, at) : undefined;
}

function isRequest(tokens: readonly Token[], from: number, to: number): boolean {
  let start = from;
  while (start > from - REQUEST_REACH && tokens[start]?.opensSentence === false) start--;
  const lead = tokens.slice(start, from);
  // A customer who speaks of "the PIN" asks about it, not for it.
  if (tokens[from]?.role === "customer" && !lead.some(({ word }) => word === "your")) return false;
  const blocker = lead.findLastIndex(({ word }) => NOT_REQUESTS.has(word));
  const negated = /^(?:never|not|dont)$/.test(lead[blocker]?.word ?? "");
  if (requests.occursIn(tokens, start + blocker + 1 + (negated ? 3 : 0), from)) return true;
  return blocker < 0 && isFragment(tokens, lead, to);
}

/** A question with no verb: "And the postcode on the account?", "Surname, please.", "Your name is?" */
function isFragment(tokens: readonly Token[], lead: Token[], to: number): boolean {
  const rest: Token[] = [];
  for (let at = to, token; (token = tokens[at]) && !token.opensSentence && rest.length <= VALUE_REACH; at++)
    rest.push(token);
  // "Your name, as it is on the card?"
  const endsClause = tokens[to - 1]?.after.includes(",") === true && rest.at(-1)?.after.includes("?") === true;
  if (endsClause || rest[0]?.word === "as") rest.length = 0;
  if (rest.length > VALUE_REACH || rest.slice(0, -1).some(({ word }) => STATEMENT_VERBS.has(word))) return false;
  if (rest.at(-1)?.word === "please") return true;
  const clause = lead.slice(Math.max(0, lead.findLastIndex(({ after }) => after.includes(",")) + 1));
  return clause.every(({ word, lexeme }) => FRAGMENT_OPENERS.has(word) || lexeme.filler);
}
