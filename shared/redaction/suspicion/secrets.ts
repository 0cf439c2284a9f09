import type { Reading } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { isAcronym } from "../recognizers/names/runs";
import { all, any, type Case, firstCase, not, type Test } from "../rule";
import { isSlip, isVerbalForm } from "../text/slips";
import {
  adjoins,
  is,
  isCalendar,
  isUncommon,
  phraseAt,
  phraseBefore,
  rarityOf,
  type Stretch,
  type Token,
} from "../text/tokens";
import { DETAILS } from "../words/details";

/** A word that is said while a secret is awaited. */
interface Offer {
  tokens: readonly Token[];
  at: number;
  token: Token;
  /** Whether the secret is the answer to a question about the past, and so may be a place or a brand. */
  isFromThePast: boolean;
}

/** The same, once the other words of its turn have been judged. */
interface Leftover extends Offer {
  turn: Token[];
  /** Whether `OFFERS` alone took a plain noun in it for the secret, whether it took anything, and whether another rule did. */
  hasGuess: boolean;
  hasOffer: boolean;
  hasMask: boolean;
  isFirstReply: boolean;
  isRarest: boolean;
}

/** Talk about a secret is made of words more frequent than the first, and seldom has one rarer than the last. */
const RANKS = { everyday: 1200, unusual: 3000, rare: 7000 };

const rarerThan =
  (rank: number): Test<Offer> =>
  ({ token }) =>
    rarityOf(token) > rank;
const follows =
  (list: "naming" | "readBack" | "guessing"): Test<Offer> =>
  ({ tokens, at }) =>
    phraseBefore(list, tokens, at);
const notEveryday = rarerThan(RANKS.everyday);
const byAgent: Test<Offer> = ({ token }) => token.role === "agent";
const marked: Test<Offer> = ({ token }) => token.marked && !is(token, "abbreviation") && !/^\p{Lu}+$/u.test(token.text);
const thing: Test<Offer> = ({ token }) => token.lexeme.kind === "thing";
const calendarWord: Test<Offer> = ({ token }) => isCalendar(token);
const fromThePast: Test<Offer> = (offer) => offer.isFromThePast;
const uncommon: Test<Offer> = ({ token }) => isUncommon(token) && !isSlip(token);
const wordForename: Test<Offer> = ({ token }) => is(token, "wordForename");
const verbalForm: Test<Offer> = ({ token }) => isVerbalForm(token);
const afterWord: Test<Offer> = ({ token }) => adjoins(token);
const beforeWord: Test<Offer> = ({ tokens, at }) => adjoins(tokens[at + 1]);
const beforeGrammar: Test<Offer> = ({ tokens, at }) => tokens[at + 1]?.lexeme.functionWord ?? false;
const beforeOr: Test<Offer> = ({ tokens, at }) => is(tokens[at + 1], "or");
const beforeQuestionMark: Test<Offer> = ({ token }) => token.after.startsWith("?");
const endsClause: Test<Offer> = ({ token }) => /^[,.]/.test(token.after);
/** "On its way". */
const afterPossessive: Test<Offer> = ({ tokens, at }) =>
  is(tokens[at - 1], "determiner") && is(tokens[at - 2], "preposition");
const afterArticle: Test<Offer> = ({ tokens, at }) =>
  is(tokens[at - (tokens[at - 1]?.lexeme.functionWord ? 1 : 2)], "determiner");

/** Outside English, any word may be a rare form of a common one. */
const isNoun = (token: Token): boolean =>
  token.lexeme.kind === "word" && !token.capitalised && token.language.code === "en" && !isVerbalForm(token);
const noun: Test<Offer> = ({ token }) => isNoun(token);

const mayBeInPassphrase = (token: Token): boolean =>
  (isNoun(token) || (!token.capitalised && (token.lexeme.kind === "either" || token.word.endsWith("ing")))) &&
  !token.lexeme.functionWord &&
  !is(token, "unit") &&
  !is(token, "aboutASecret");

/** Talk seldom goes for three words without grammar, least of all if two of them are unusual. */
const inPassphrase: Test<Offer> = ({ tokens, at }) =>
  [at - 2, at - 1, at].some((from) => {
    const words = from < 0 ? [] : tokens.slice(from, from + 3);
    const isRun = words.length === 3 && words.slice(1).every(adjoins) && words.every(mayBeInPassphrase);
    return isRun && words.filter((token) => rarityOf(token) > RANKS.unusual).length >= 2;
  });

/** What makes such a word the secret, wherever in the talk it comes. */
export const OFFERS: Case<Offer>[] = [
  {
    name: "name while a secret is awaited",
    example: "A: Your first pet? / C: I can tell you that we all loved old [Pickle] very much indeed",
    when: any(all(marked, not(thing)), uncommon, all(wordForename, notEveryday)),
  },
  {
    name: "place or brand while a secret is awaited",
    example:
      "A: Where did you grow up? / C: Why? / A: We have to ask that of everybody who calls us. / C: We were all in [Lisbon] for years",
    when: [thing, fromThePast],
    unless: [byAgent, calendarWord],
  },
  {
    name: "announced while a secret is awaited",
    example: "A: Your first pet? / C: I am fairly sure that we had one called [socks] back then",
    when: [afterWord, follows("naming"), any(not(beforeWord), beforeGrammar, notEveryday)],
    unless: [afterPossessive, verbalForm],
  },
  {
    name: "guess while a secret is awaited",
    example: "A: Your memorable word? / C: Could it be [saffron]? I am never sure of it",
    when: [beforeQuestionMark, any(follows("readBack"), follows("guessing")), notEveryday],
  },
  {
    name: "three nouns in a row while a secret is awaited",
    example:
      "A: Your passphrase? / C: I will have to look in my little book for that / A: Fine. / C: I think that we made it [copper kettle morning] when we joined",
    when: inPassphrase,
    unless: [byAgent],
  },
  {
    name: "one of two guesses while a secret is awaited",
    example: "A: Your memorable word? / C: I had thought that we settled on [lantern] or [compass] back then",
    when: [beforeOr, notEveryday],
  },
  {
    name: "by itself while a secret is awaited",
    example:
      "A: Your first pet? / C: Why? / A: We have to ask that of everybody who calls us. / C: Fine, [biscuit], if you must know",
    when: notEveryday,
    unless: [afterWord, beforeWord],
  },
  {
    name: "rare word that ends a clause while a secret is awaited",
    example:
      "A: Your favourite food? / C: Why? / A: You chose that question when you signed up with us. / C: Well, I never say no to [risotto], so it must be that",
    when: [endsClause, noun, rarerThan(RANKS.rare)],
    unless: [byAgent, afterArticle],
  },
];

const besideGuess: Test<Leftover> = ({ hasGuess }) => hasGuess;
const firstReply: Test<Leftover> = ({ isFirstReply, hasOffer }) => isFirstReply && !hasOffer;
const rarestOfTurn: Test<Leftover> = ({ isRarest, hasMask }) => isRarest && !hasMask;
const besideName: Test<Leftover> = ({ turn }) => turn.some((token) => token.marked);
const declines: Test<Leftover> = ({ turn }) => turn.some((token) => is(token, "negation") || token.after.includes("?"));
const speaksOfSecret: Test<Leftover> = ({ turn }) =>
  turn.some((token) => is(token, "aboutASecret") && token.word !== "think");

export const LEFTOVERS: Case<Leftover>[] = [
  {
    name: "rare word in a turn that guesses at a word",
    example: "A: Your memorable word? / C: Is it [saffron]? I use [paprika] for a lot of things as well",
    when: [besideGuess, noun, rarerThan(RANKS.rare)],
  },
  {
    name: "rarest word of a reply that neither declines nor asks back",
    example: "A: Your memorable word? / C: we went for [marmalade] in the end when we opened it",
    when: [rarestOfTurn, firstReply, notEveryday],
    unless: [declines, all(speaksOfSecret, any(not(rarerThan(RANKS.rare)), verbalForm))],
  },
  {
    name: "rare word of a later reply that neither declines nor asks back",
    example:
      "A: Your first job? / C: Why? / A: It is the only question that we have on file for you. / C: I was a [lifeguard] for a year or so after school",
    when: [rarestOfTurn, fromThePast, noun, rarerThan(RANKS.rare)],
    unless: [byAgent, declines, besideName],
  },
];

function mayBeSecret(tokens: readonly Token[], at: number, token: Token): boolean {
  const { functionWord, filler, kind, digits, borne } = token.lexeme;
  const isWord =
    !functionWord && !filler && !token.shape && kind !== "mask" && kind !== "figure" && digits === undefined;
  // The speakers may be wrong, so a name counts whoever says it.
  if (!isWord || token.word.length < 3 || (token.role === "agent" && !borne)) return false;
  if (isAcronym(token) && kind === "thing") return false;
  return (
    !(["state", "aboutASecret", "informal"] as const).some((list) => is(token, list)) &&
    !(["acknowledgement", "carrier"] as const).some((list) => phraseAt(list, tokens, at)) &&
    !token.language.cues.match(tokens, at)
  );
}

/**
 * Masks what is offered while a secret has been asked for or spoken of. People tell a secret late and in a story, long
 * after a plain answer was due.
 */
export function suspectSecrets({ tokens, mentions, sceneAt }: Reading, isMasked: (at: number) => boolean): Hit[] {
  const turns = turnsAwaiting(tokens, sceneAt);
  if (!turns.length) return [];
  const labels = new Set(mentions.flatMap(({ from, to }) => tokens.slice(from, to)));
  const questions = new Set(
    mentions.filter(({ asks, detail }) => asks && detail.form === "secret").map(({ from }) => tokens[from]?.turn),
  );

  return turns.flatMap(({ from, to }) => {
    const turn = tokens.slice(from, to);
    const isFromThePast = sceneAt(to - 1).recent.includes(DETAILS.securityAnswer);
    const offers = turn
      .map((token, index): Offer => ({ tokens, at: from + index, token, isFromThePast }))
      .filter(({ at, token }) => !labels.has(token) && mayBeSecret(tokens, at, token));
    const rules = offers.map((offer) => firstCase(OFFERS, offer));

    const hasMask = turn.some(({ lexeme }, index) => isMasked(from + index) || lexeme.kind === "mask");
    const isFirstReply = questions.has((turn[0]?.turn ?? 0) - 1) && turn[0]?.role !== "agent";
    const [rarest] = offers.toSorted((a, b) => rarityOf(b.token) - rarityOf(a.token));
    const hasOffer = rules.some(Boolean);
    const hasGuess = offers.some(({ token, at }, index) => rules[index] && isNoun(token) && !isMasked(at));
    return offers.flatMap((offer, index): Hit[] => {
      const rule =
        rules[index] ??
        firstCase(LEFTOVERS, { ...offer, turn, hasGuess, hasOffer, hasMask, isFirstReply, isRarest: offer === rarest });
      return rule ? [{ from: offer.at, to: offer.at + 1, category: "Password", evidence: Evidence.guess, rule }] : [];
    });
  });
}

/** The part of each turn in which a secret is awaited. */
function turnsAwaiting(tokens: readonly Token[], sceneAt: Reading["sceneAt"]): Stretch[] {
  const turns: Stretch[] = [];
  for (let at = 0; at < tokens.length; at = sceneAt(at).to) {
    const { from, to, awaitsSecret } = sceneAt(at);
    const last = turns.at(-1);
    if (awaitsSecret && last?.to === from && !tokens[from]?.opensTurn) last.to = to;
    else if (awaitsSecret) turns.push({ from, to });
  }
  return turns;
}
