import type { Reading } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { type Case, firstCase, type Rule } from "../rule";
import { isSlip, isVerbalForm } from "../text/slips";
import { adjoins, is, isUncommon, phraseAt, phraseBefore, rarityOf, type Stretch, type Token } from "../text/tokens";

/** A word that is said while a secret is awaited. */
interface Offer {
  tokens: readonly Token[];
  at: number;
  token: Token;
}

/** Talk about a secret is made of words more frequent than this. */
const EVERYDAY_RANK = 1200;

const RARE_RANK = 7000;

/** Talk seldom goes for three words without grammar, least of all with a rare one among them. */
const isPassphrase = (words: Token[]): boolean =>
  words.length === 3 &&
  words.slice(1).every(adjoins) &&
  words.every(
    (token) =>
      token.language.code === "en" &&
      !token.capitalised &&
      !token.lexeme.functionWord &&
      !token.lexeme.lists.has("unit") &&
      !is(token, "aboutASecret") &&
      (token.word.endsWith("ing") || !isVerbalForm(token)) &&
      /^(?:word|either)$/.test(token.lexeme.kind),
  ) &&
  words.filter((token) => rarityOf(token) > 3000).length >= 2;

const isLowerCaseWord = (token: Token | undefined): boolean =>
  token?.lexeme.kind === "word" && !token.capitalised && token.language.code === "en" && !isVerbalForm(token);

/** What makes such a word the secret, wherever in the talk it comes. */
export const OFFERS: Case<Offer>[] = [
  {
    name: "name while a secret is awaited",
    example: "A: Your first pet? / C: I can tell you that we all loved old [Pickle] very much indeed",
    when: ({ token }) =>
      (token.marked && token.lexeme.kind !== "thing" && !is(token, "abbreviation") && !/^\p{Lu}+$/u.test(token.text)) ||
      (isUncommon(token) && !isSlip(token)) ||
      (is(token, "wordForename") && rarityOf(token) > EVERYDAY_RANK),
  },
  {
    name: "announced while a secret is awaited",
    example: "A: Your first pet? / C: I am fairly sure that we had one called [socks] back then",
    when: ({ tokens, at, token }) =>
      adjoins(token) &&
      phraseBefore("naming", tokens, at) &&
      !(is(tokens[at - 1], "determiner") && is(tokens[at - 2], "preposition")) &&
      (!adjoins(tokens[at + 1]) || tokens[at + 1]?.lexeme.functionWord === true || rarityOf(token) > EVERYDAY_RANK) &&
      !isVerbalForm(token),
  },
  {
    name: "guess while a secret is awaited",
    example: "A: Your memorable word? / C: Could it be [saffron]? I am never sure of it",
    when: ({ tokens, at, token }) =>
      token.after.startsWith("?") &&
      (phraseBefore("readBack", tokens, at) || phraseBefore("guessing", tokens, at)) &&
      rarityOf(token) > EVERYDAY_RANK,
  },
  {
    name: "three nouns in a row while a secret is awaited",
    example:
      "A: Your passphrase? / C: I will have to look in my little book for that / A: Fine. / C: I think that we made it [copper kettle morning] when we joined",
    when: ({ tokens, at, token }) =>
      token.role !== "agent" &&
      [0, 1, 2].some((back) => isPassphrase(tokens.slice(Math.max(0, at - back), at - back + 3))),
  },
  {
    name: "one of two guesses while a secret is awaited",
    example: "A: Your memorable word? / C: I had thought that we settled on [lantern] or [compass] back then",
    when: ({ tokens, at, token }) => is(tokens[at + 1], "or") && rarityOf(token) > EVERYDAY_RANK,
  },
  {
    name: "by itself while a secret is awaited",
    example:
      "A: Your first pet? / C: Why? / A: We have to ask that of everybody who calls us. / C: Fine, [biscuit], if you must know",
    when: ({ tokens, at, token }) => !adjoins(token) && !adjoins(tokens[at + 1]) && rarityOf(token) > EVERYDAY_RANK,
  },
  {
    name: "rare word that ends a clause while a secret is awaited",
    example:
      "A: Your favourite food? / C: Why? / A: You chose that question when you signed up with us. / C: Well, I never say no to [risotto], so it must be that",
    when: [
      ({ token }) => token.role === "customer" && isLowerCaseWord(token) && rarityOf(token) > RARE_RANK,
      ({ tokens, at, token }) =>
        /^[,.]/.test(token.after) && !is(tokens[at - (tokens[at - 1]?.lexeme.functionWord ? 1 : 2)], "determiner"),
    ],
  },
];

export const FURTHER_GUESS: Rule = {
  name: "rare word in a turn that guesses at a word",
  example: "A: Your memorable word? / C: Is it [saffron]? I use [paprika] for a lot of things as well",
};

export const RAREST_WORD: Rule = {
  name: "rarest word of a reply that neither declines nor asks back",
  example: "A: Your memorable word? / C: we went for [marmalade] in the end when we opened it",
};

function mayBeSecret(tokens: readonly Token[], at: number, token: Token): boolean {
  const { functionWord, filler, kind, digits } = token.lexeme;
  if (
    functionWord ||
    filler ||
    token.shape ||
    kind === "mask" ||
    kind === "figure" ||
    digits !== undefined ||
    token.word.length < 3
  )
    return false;
  return (
    !is(token, "state") &&
    !is(token, "aboutASecret") &&
    !is(token, "informal") &&
    !phraseAt("acknowledgement", tokens, at) &&
    !phraseAt("carrier", tokens, at)
  );
}

/**
 * Masks what is offered while a secret has been asked for or spoken of. People tell a secret late and in a story, long
 * after a plain answer was due.
 */
export function suspectSecrets({ tokens, mentions, sceneAt }: Reading, isMasked: (at: number) => boolean): Hit[] {
  const turns = turnsAwaiting(tokens, sceneAt);
  if (!turns.length) return [];
  const hits: Hit[] = [];
  const hit = (at: number, rule: Rule): number =>
    hits.push({ from: at, to: at + 1, category: "Password", evidence: Evidence.guess, rule });
  const isLabel = (at: number): boolean => !!tokens[at]?.language.cues.match(tokens, at) || labels.has(at);
  const labels = new Set(
    mentions.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, index) => from + index)),
  );
  const questions = new Set(
    mentions.filter(({ asks, detail }) => asks && detail.form === "secret").map(({ from }) => tokens[from]?.turn),
  );

  for (const { from, to } of turns) {
    const offers = tokens
      .slice(from, to)
      .map((token, index) => ({ tokens, at: from + index, token }))
      // The speakers may be wrong, so a name counts whoever says it.
      .filter(
        ({ at, token }) =>
          mayBeSecret(tokens, at, token) && (token.role !== "agent" || token.lexeme.borne) && !isLabel(at),
      );
    const found = hits.length;
    for (const offer of offers) {
      const rule = firstCase(OFFERS, offer);
      if (rule) hit(offer.at, rule);
    }
    if (hits.slice(found).some((guess) => isLowerCaseWord(tokens[guess.from])))
      for (const { at, token } of offers)
        if (isLowerCaseWord(token) && rarityOf(token) > RARE_RANK) hit(at, FURTHER_GUESS);
    const words = tokens.slice(from, to);
    const isFirstReply = questions.has((words[0]?.turn ?? 0) - 1) && words[0]?.role !== "agent";
    const isEvasive = words.some(
      (token) =>
        (is(token, "aboutASecret") && token.word !== "think") || is(token, "negation") || token.after.includes("?"),
    );
    if (
      hits.length > found ||
      !isFirstReply ||
      isEvasive ||
      words.some((token, index) => isMasked(from + index) || token.lexeme.kind === "mask")
    )
      continue;
    const [rarest] = offers.toSorted((a, b) => rarityOf(b.token) - rarityOf(a.token));
    if (rarest && rarityOf(rarest.token) > EVERYDAY_RANK) hit(rarest.at, RAREST_WORD);
  }
  return hits;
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
