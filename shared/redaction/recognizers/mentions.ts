import { isSpelled } from "../dialogue/talk";
import type { PhraseList } from "../languages/language";
import type { Mention } from "../reading";
import type { Rule } from "../rule";
import { isLetter } from "../text/dictation";
import type { Cue, Language } from "../text/lexicon";
import { isVerbalForm } from "../text/slips";
import {
  adjoins,
  is,
  isUncommon,
  phraseAt,
  phraseBefore,
  phraseWithin,
  rarityOf,
  type Stretch,
  type Token,
} from "../text/tokens";
import { type Detail, DETAILS } from "../words/details";
import { Evidence, type Hit } from "./hit";
import { readAmongWords, READERS } from "./values";

export const MENTION_RULES = {
  after: { name: "after its label", example: "my PIN is [4421]" },
  before: { name: "before its label", example: "[Bluebell] is my password" },
} satisfies Record<string, Rule>;

/** How many words may stand between a request and what it asks for, and between a noun and its value. */
const REQUEST_REACH = 14;
const VALUE_REACH = 8;
/** How far back "the new one" may point. */
const PRONOUN_REACH = 25;

/** A cue, in the language in which it was found. That may not be its turn's, as people switch in mid-sentence. */
interface Found extends Stretch, Cue {
  language: Language;
}

export function findMentions(tokens: readonly Token[]): Mention[] {
  const spoken = new Set<Language>();
  for (const token of tokens) if (token.opensSentence) spoken.add(token.language);
  const mentions: Mention[] = [];
  for (let from = 0, token; (token = tokens[from]); from++) {
    if (token.shape) continue;
    let language = token.language;
    let match = language.cues.match(tokens, from);
    if (language.capitalisesNouns) match ??= matchLastPart(tokens, from, token);
    if (spoken.size > 1) for (const other of spoken) if (!match) match = (language = other).cues.match(tokens, from);
    if (!match || isAmongLetters(tokens, from, match.to)) continue;
    const cue = match.value === "another" ? cueLike(mentions.at(-1), from) : match.value;
    const mention = cue === "none" ? undefined : readMention(tokens, { from, to: match.to, language, ...cue });
    if (mention) mentions.push(mention);
    from = match.to - 1;
  }
  return mentions;
}

const LEAST_PART_LETTERS = 6;

/** German makes new names for details at will, and the last part of each is an old one: "Abonummer". */
function matchLastPart(tokens: readonly Token[], at: number, token: Token): ReturnType<Language["cues"]["match"]> {
  const { word, language } = token;
  if (word.length > 40 || phraseAt("harmlessLabel", tokens, at)) return undefined;
  for (let start = 3; start <= word.length - LEAST_PART_LETTERS; start++) {
    const match = language.cues.match([{ ...token, word: word.slice(start) }], 0);
    if (match) return { to: at + 1, value: match.value };
  }
  return undefined;
}

/** The "i d" of "m i d e". */
const isAmongLetters = (tokens: readonly Token[], from: number, to: number): boolean =>
  isLetter(tokens[to - 1]) &&
  [adjoins(tokens[from]) && tokens[from - 1], adjoins(tokens[to]) && tokens[to]].some(
    (side) => side && isSpelled(side),
  );

const cueLike = (last: Mention | undefined, at: number): Cue | "none" =>
  last && at - last.to <= PRONOUN_REACH ? { detail: last.detail, use: "leadIn" } : "none";

function readMention(tokens: readonly Token[], found: Found): Mention | undefined {
  const { from, to, detail, use } = found;
  const links = skipLinks(tokens, found);
  const needsOwner = use === "noun" && to - from === 1 && is(tokens[from], "needsAnOwner");
  const promised = links.promised || use === "leadIn";
  // "Which name is the booking under?" has a verb, but no value follows it.
  const value =
    valueAfter(tokens, links.at, detail, {
      promised: promised && use !== "question",
      isLoose: use === "leadIn" || needsOwner,
    }) ?? (use === "noun" || detail.form === "secret" ? valueBefore(tokens, from, detail) : undefined);

  // "Our cat was Smudge" may answer a security question, and "our cat was sick" does not.
  if (
    use === "leadIn" &&
    detail.form === "secret" &&
    detail !== DETAILS.password &&
    !(value && tokens.slice(value.from, value.from + 1).every(mayBeName))
  )
    return undefined;

  // "Booking K4ZR7E" has a value, and "booking a table" or "booking 14 seats" has none.
  if (
    use === "leadIn" &&
    detail.form === "code" &&
    !(value && /\d\p{L}|\p{L}\d|\d{5}/u.test(tokens[value.from]?.word ?? ""))
  )
    return undefined;

  const isOwned = is(tokens[from - 1], "owner") || links.promised;
  if (needsOwner && !isOwned && !value && !isRequest(tokens, found)) return undefined;
  // "There is one restaurant, the name is Stone Bowl."
  if (
    detail === DETAILS.name &&
    links.promised &&
    is(tokens[from - 1], "article") &&
    [2, 3].some((back) => is(tokens[from - back], "venue"))
  )
    return undefined;
  // "The flight with id 271".
  if (
    needsOwner &&
    !is(tokens[from - 1], "owner") &&
    detail === DETAILS.id &&
    phraseWithin("travel", tokens, Math.max(0, from - VALUE_REACH), from)
  )
    return undefined;
  if (use === "leadIn" && !value && to - from === 1 && detail.form === "number") return undefined;

  // "Is your phone switched on?" asks about the thing, and "4421 is my PIN" for nothing.
  const isAboutThing = needsOwner && !value && tokens[from - 2]?.opensSentence && is(tokens[from - 2], "predicate");
  const isGiven = value !== undefined && (links.promised || value.from < from);
  const asks = use === "question" || (use === "noun" && !isAboutThing && !isGiven && isRequest(tokens, found));
  return { from, to, detail, use, asks, due: promised ? links.at : undefined, value };
}

/** Passes over "on the account is, um," to where the value would begin. */
function skipLinks(tokens: readonly Token[], { to, language }: Found): { at: number; promised: boolean } {
  let [at, promised] = [to, false];
  const end = (list: PhraseList): number | undefined => language.phrases(list).match(tokens, at)?.to;
  for (let token; (token = tokens[at]) && !token.opensTurn && at < to + VALUE_REACH * 2;) {
    promised ||= /[:=#]| - /.test(token.before);
    if (token.opensSentence && !promised) break;
    // "The holder's name" has no verb in it.
    if (/^['’]/.test(token.text) && language.cues.match(tokens, at + 1)) break;
    const copula = end("copula");
    const next = copula ?? end("aside") ?? (token.lexeme.filler && token.after !== "-" ? at + 1 : undefined);
    if (!next) break;
    promised ||= copula !== undefined;
    at = next;
  }
  return { at, promised };
}

function valueAfter(
  tokens: readonly Token[],
  at: number,
  { form, category }: Detail,
  { promised, isLoose }: { promised: boolean; isLoose: boolean },
): Hit | undefined {
  const hit = (from: number, to: number): Hit => ({
    from,
    to,
    category,
    evidence: Evidence.cue,
    rule: MENTION_RULES.after,
  });
  const reach = isLoose ? (category === "DateOfBirth" ? 5 : form === "date" ? 3 : 1) : VALUE_REACH;
  for (let from = at, token; (token = tokens[from]) && !token.opensTurn && from < at + reach; from++) {
    // A card may come masked but for its last group.
    if (token.lexeme.kind === "mask") return hit(from, (form === "number" && lastGroup(tokens, from)) || from);
    if (token.opensSentence && !(promised && from === at)) break;
    // With no verb between, a name or a secret is known by being no ordinary word: "name raji", "pet charlie".
    const isUnusual =
      (form === "name" || form === "secret") &&
      !isLoose &&
      (token.lexeme.kind !== "word" ||
        (/^[_!#$%&*+]$/.test(token.after) && !tokens[from + 1]?.opensTurn) ||
        (token.marked && !token.lexeme.functionWord && category !== "Person" && category !== "Password")) &&
      token.lexeme.kind !== "thing";
    const to =
      from === at && (promised || isUnusual) ? READERS[form](tokens, from) : readAmongWords(form, tokens, from);
    if (to) return hit(from, to);
    // The value of the next detail named is not this one's.
    if (token.language.cues.match(tokens, from)) break;
  }
  return undefined;
}

/** The value in "4421 is my PIN", "I typed hunter22 as my password" and "third of May, that's my birthday". */
function valueBefore(tokens: readonly Token[], noun: number, { form, category }: Detail): Hit | undefined {
  const hit = (from: number, to: number): Hit => ({
    from,
    to,
    category,
    evidence: Evidence.cue,
    rule: MENTION_RULES.before,
  });
  // "What make was your first car?"
  if ([3, 4].some((back) => is(tokens[noun - back], "questionWord") && tokens[noun - back]?.opensSentence))
    return undefined;
  const owner = [0, 1, 2, 3]
    .map((back) => noun - back)
    .find((at) => is(tokens[at], "owner") || is(tokens[at], "article"));
  if (!owner || !adjoins(tokens[owner])) return undefined;
  if (tokens[owner - 1]?.word === "as") {
    const isSecret = (token: Token | undefined): boolean =>
      form === "secret" && !!token && token.turn === tokens[noun]?.turn && standsOut(token) && !isVerbalForm(token);
    const at = readAmongWords(form, tokens, owner - 2)
      ? owner - 2
      : [2, 3, 4, 5].map((back) => owner - back).find((index) => isSecret(tokens[index]));
    return at === undefined ? undefined : hit(at, at + 1);
  }
  const to = [owner - 2, owner - 1].find((at) => phraseAt("backLink", tokens, at) === owner);
  if (!to) return undefined;

  // Any words may be a name or a password, so those count only as the whole subject, and only of "my …".
  const isOpenEnded = form === "name" || form === "secret" || form === "email";
  const last = tokens[to - 1];
  if (
    form === "secret" &&
    last &&
    standsOut(last) &&
    (!is(tokens[owner], "owner") || (adjoins(last) && tokens[to - 2]?.lexeme.functionWord))
  )
    return hit(to - 1, to);
  if (isOpenEnded && !is(tokens[owner], "owner")) return undefined;
  for (let from = Math.max(0, to - VALUE_REACH * 2), token; (token = tokens[from]) && from < to; from++) {
    const opensSubject =
      !token.lexeme.functionWord && (!adjoins(token) || isConjunction(tokens, from - 1) || token.lexeme.borne);
    if (token.turn !== tokens[noun]?.turn || (isOpenEnded && !opensSubject)) continue;
    if ((READERS[form](tokens, from) ?? 0) >= to) return hit(from, to);
  }
  return undefined;
}

const mayBeName = (token: Token): boolean =>
  token.marked || token.lexeme.kind !== "word" || (!token.capitalised && standsOut(token));

const RARE_RANK = 5000;
const standsOut = (token: Token): boolean =>
  !token.lexeme.functionWord &&
  !is(token, "state") &&
  (token.marked || isUncommon(token) || rarityOf(token) > RARE_RANK);

const isConjunction = (tokens: readonly Token[], at: number): boolean =>
  is(tokens[at], "and") ||
  (tokens[at]?.lexeme.functionWord === true &&
    phraseAt("clauseOpener", tokens, at) === at + 1 &&
    !is(tokens[at], "determiner") &&
    !adjoins(tokens[at]));

function lastGroup(tokens: readonly Token[], from: number): number | undefined {
  let at = from;
  while (at < from + 4 && tokens[at]?.lexeme.kind === "mask") at++;
  return adjoins(tokens[at]) ? READERS.number(tokens, at) : undefined;
}

function isRequest(tokens: readonly Token[], { from, to }: Stretch): boolean {
  let start = from;
  while (start > from - REQUEST_REACH && tokens[start]?.opensSentence === false) start--;
  const lead = tokens.slice(start, from);
  // A customer who speaks of "the PIN" asks about it, not for it.
  if (tokens[from]?.role === "customer" && !lead.some((token) => is(token, "your"))) return false;
  if (phraseWithin("elsewhere", tokens, start, from) || phraseBefore("byWayOf", tokens, from)) return false;
  const blocker = lead.findLastIndex((token) => is(token, "notRequest"));
  // "Never share your PIN" has its request right after the "never".
  const unblocked = start + blocker + 1 + (is(lead[blocker], "negation") ? 3 : 0);
  return (
    phraseWithin("request", tokens, unblocked, from) ||
    (blocker < 0 && (isFragment(tokens, lead, to) || isOpenQuestion(tokens, lead, to)))
  );
}

/** An agent's question that names a detail, and that "yes" does not answer: "And the account is in the name of?" */
function isOpenQuestion(tokens: readonly Token[], lead: Token[], to: number): boolean {
  const last = tokens
    .slice(to - 1, to + VALUE_REACH)
    .find((token, index) => token.after.includes("?") || tokens[to + index]?.opensSentence !== false);
  const clause = lead.slice(lead.findLastIndex(({ after }) => /[,:]/.test(after)) + 1);
  const opener = clause.find(
    (token) =>
      (!is(token, "and") && !is(token, "smallTalk")) ||
      is(token, "statementVerb") ||
      is(token, "predicate") ||
      is(token, "determiner"),
  );
  return last?.role === "agent" && last.after.includes("?") && (opener === undefined || is(opener, "determiner"));
}

/** A question with no verb: "And the postcode on the account?", "Surname, please.", "Your name is?" */
function isFragment(tokens: readonly Token[], lead: Token[], to: number): boolean {
  const rest: Token[] = [];
  for (let at = to, token; (token = tokens[at]) && !token.opensSentence && rest.length <= VALUE_REACH; at++)
    rest.push(token);
  // "Your name, as it is on the card?"
  const endsClause = tokens[to - 1]?.after.includes(",") === true && rest.at(-1)?.after.includes("?") === true;
  if (endsClause || rest[0]?.word === "as") rest.length = 0;
  if (rest.length > VALUE_REACH || rest.slice(0, -1).some((token) => is(token, "statementVerb"))) return false;
  if (is(rest.at(-1), "please")) return true;
  // With no punctuation, "and" opens the question: "thank you ana and the family name".
  const isUnpunctuated = !rest.length && tokens[to - 1]?.after === "" && tokens[to - 1]?.role !== "customer";
  const opener = lead.findLastIndex(
    (token, at) => /[,:]/.test(token.after) || (isUnpunctuated && is(lead[at + 1], "and")),
  );
  const clause = lead.slice(opener + 1);
  const isOwner = (at: number): boolean => /^['’]/.test(clause[at + 1]?.text ?? "");
  return clause.every((token, at) => is(token, "fragmentOpener") || token.lexeme.filler || isOwner(at));
}
