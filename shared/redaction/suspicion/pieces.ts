// Which words are pieces of a detail, in a sentence that `exchanges.ts` finds beside one.
import { isDictated, isPiece, isSpelled, opensClause } from "../dialogue/talk";
import { isStreetType } from "../recognizers/addresses/parts";
import { Evidence, type Hit } from "../recognizers/hit";
import { all, any, type Case, firstCase, not, type Test } from "../rule";
import { isScrap, readDictation } from "../text/dictation";
import { isDrawnOut, isSlip, isSlipOfCommonest } from "../text/slips";
import {
  adjoins,
  is,
  isPlainWord,
  isStrange,
  isUncommon,
  phraseAt,
  phraseBefore,
  rarityOf,
  type Stretch,
  type Token,
} from "../text/tokens";
import { STREET_TYPES } from "../words/streets";

type Category = Hit["category"];

/** A short sentence in an unbroken exchange with a piece that is masked, without what leads into an answer or closes one. */
export interface Neighbour extends Stretch {
  tokens: readonly Token[];
  /** Its words that are not masked, without fillers. */
  open: Token[];
  /** Of the masked piece, and whether that is all digits. */
  category: Category;
  isNumber: boolean;
  /** Whether it comes before the masked piece, and whether from the same speaker. */
  isEarlier: boolean;
  byGiver: boolean;
}

/** One of those words. */
interface Word {
  neighbour: Neighbour;
  tokens: readonly Token[];
  at: number;
  token: Token;
}

const EVERYDAY_RANK = 1000;
const RARE_RANK = 3000;

const isSlang: Test<Token> = (token) =>
  is(token, "informal") || (isStrange(token) && (isDrawnOut(token) || isSlip(token) || isSlipOfCommonest(token, 3)));
const mayBePiece: Test<Token> = (token) =>
  is(token, "emailSymbol") || ((isPiece(token) || (isStrange(token) && token.word.length <= 4)) && !isSlang(token));

// The sentence.
const of =
  (...categories: Category[]): Test<Word> =>
  ({ neighbour }) =>
    categories.includes(neighbour.category);
const givenEarlier: Test<Word> = ({ neighbour }) => neighbour.isEarlier && neighbour.byGiver;
const byGiver: Test<Word> = ({ neighbour }) => neighbour.byGiver;
const byAgent: Test<Word> = ({ token }) => token.role === "agent";
const amongPieces: Test<Word> = ({ neighbour }) => neighbour.open.every(mayBePiece);
const alone: Test<Word> = ({ neighbour }) => neighbour.open.length === 1;
const afterAtSign: Test<Word> = ({ neighbour: { open } }) => is(open[0], "atSign") && !open.some(isDictated);

// The word.
const grammar: Test<Word> = ({ token }) => token.lexeme.functionWord && !isDictated(token);
const digits: Test<Word> = ({ tokens, at, token }) =>
  token.lexeme.digits !== undefined && readDictation(tokens, at, at + 1) !== undefined;
const content: Test<Word> = ({ tokens, at, token }) =>
  !token.lexeme.functionWord &&
  !isSlang(token) &&
  !is(token, "state") &&
  !is(token, "weekday") &&
  !is(token, "personalVerb") &&
  !is(token, "aboutSpelling") &&
  !token.lexeme.digits &&
  !phraseAt("acknowledgement", tokens, at);
const opensCore: Test<Word> = ({ neighbour, tokens, at }) => tokens.slice(neighbour.from, at).every(isDictated);
const closesCore: Test<Word> = ({ neighbour, tokens, at }) =>
  tokens.slice(at + 1, neighbour.to).every((token) => mayBePiece(token) || token.word.length <= 2);
const countsSomething: Test<Word> = ({ tokens, at, token }) =>
  token.lexeme.digits !== "0" &&
  adjoins(tokens[at + 1]) &&
  isPlainWord(tokens[at + 1]) &&
  !tokens[at + 1]?.lexeme.digits;
const afterHouseLabel: Test<Word> = ({ tokens, at }) =>
  [at, at - 1].some((start) => phraseBefore("beforeAHouseNumber", tokens, start));
const scrap: Test<Word> = ({ token }) =>
  isSpelled(token) ||
  (((isScrap(token) && token.lexeme.kind !== "figure") ||
    (token.word.length === 2 && isPlainWord(token) && !token.lexeme.lists.size)) &&
    !isSlang(token));
const endsOrdinal: Test<Word> = ({ tokens, at, token }) =>
  /^(?:st|nd|rd|th)$/.test(token.word) && tokens[at - 1]?.lexeme.kind === "figure";
const afterScrap: Test<Word> = (word) => {
  const previous = word.tokens[word.at - 1];
  return (
    word.token.word.length <= 2 &&
    !word.token.lexeme.digits &&
    adjoins(word.token) &&
    !!previous &&
    scrap({ ...word, token: previous })
  );
};
const beforeScrap: Test<Word> = (word) => {
  const next = word.tokens[word.at + 1];
  return (
    word.token.word.length <= 2 &&
    !word.token.lexeme.digits &&
    !is(word.token, "link") &&
    opensCore(word) &&
    adjoins(next) &&
    scrap({ ...word, token: next })
  );
};

const allGrammar: Test<Word> = ({ neighbour }) => neighbour.open.every(({ lexeme }) => lexeme.functionWord);
const heardAsLetters: Test<Word> = ({ neighbour: { open } }) =>
  open.length > 2 && open.every((token) => isPiece(token) || is(token, "heardForALetter"));
const clause: Test<Word> = ({ neighbour: { tokens, from } }) => opensClause(tokens, from);
const roundOrYear: Test<Word> = ({ token }) => /^(?:[1-9]\d?00+|(?:19|20)\d\d)$/.test(token.word);
const borne: Test<Word> = ({ token }) => token.lexeme.borne;
const unusual: Test<Word> = ({ token }) => rarityOf(token) > EVERYDAY_RANK;
const rare: Test<Word> = ({ token }) => rarityOf(token) > RARE_RANK;
const twoLetters: Test<Word> = ({ token }) => token.text.length === 2 && !token.lexeme.digits && !isSlang(token);
const orOrOwner: Test<Word> = ({ token }) => is(token, "or") || is(token, "owner");
const afterLink: Test<Word> = ({ tokens, at }) => is(tokens[at - 1], "link");
const afterDeterminer: Test<Word> = ({ tokens, at }) => is(tokens[at - 1], "determiner");
const namesStreet: Test<Word> = ({ neighbour }) =>
  neighbour.open.some(({ word }) => word.length > 2 && STREET_TYPES.has(word));
const afterNumber: Test<Word> = ({ neighbour }) => neighbour.isNumber && neighbour.byGiver && !neighbour.isEarlier;
const endsAsStreet: Test<Word> = ({ neighbour: { tokens, to } }) => isStreetType(tokens[to - 1]);
const uncommon: Test<Word> = ({ token }) => isUncommon(token);
const streetType: Test<Word> = ({ token }) => isStreetType(token);

export const PIECES: Case<Word>[] = [
  {
    name: "nothing but digits or letters, beside a piece of a detail",
    example: "A: Ready. / C: [fifty nine] / A: Yes. / C: [Beaumont Terrace]",
    when: amongPieces,
    unless: [
      all(alone, grammar),
      all(byAgent, allGrammar),
      all(of("Person", "Password"), digits),
      all(alone, roundOrYear),
    ],
  },
  {
    name: "letters heard as small words, beside a piece of a spelling",
    example: "A: Spell your name? / C: [k a r] / A: Yes. / C: [am oh are eat a you]",
    when: [of("Person", "Email", "NumericIdentifier"), byGiver, heardAsLetters],
    unless: [clause],
  },
  {
    name: "possible name by itself, beside a name",
    example: "C: [bright] / C: [Nolan]",
    when: [of("Person"), byGiver, alone, content, borne, unusual],
    unless: [byAgent],
  },
  {
    name: "small word by itself, beside a piece of a spelling",
    example: "A: Spell your name? / C: [k a r] / A: Yes. / C: [im]",
    when: [of("Person", "Email"), byGiver, alone, twoLetters],
  },
  {
    name: "scrap of a spelling, among other words",
    example: "C: [t hu] / C: and after that comes [ph] [am]",
    when: [of("Person", "Email", "NumericIdentifier"), any(scrap, afterScrap, beforeScrap), any(opensCore, closesCore)],
    unless: [orOrOwner, endsOrdinal],
  },
  {
    name: "word on the way to the end of an email address",
    example: "C: [heron] like the bird / A: Yes. / C: [at example dot com]",
    when: [of("Email"), any(all(givenEarlier, content, not(byAgent)), all(afterAtSign, any(content, opensCore)))],
  },
  {
    name: "digits of a house or a mailbox, among other words",
    example: "C: [59 Mill Lane] / A: sorry [fifty] what / C: [nine] the one with the green door",
    when: [
      any(of("Address", "Email"), afterHouseLabel),
      digits,
      any(opensCore, all(byGiver, any(closesCore, afterHouseLabel))),
    ],
    unless: [all(countsSomething, not(afterHouseLabel)), all(byAgent, afterLink)],
  },
  {
    name: "street after a number",
    example: "C: [seven seven two] / A: Yes. / C: [delmar] i think it's [boulevard]",
    when: [byGiver, not(givenEarlier), namesStreet, any(uncommon, streetType)],
    unless: [byAgent],
  },
  {
    name: "unusual word after the number of a house",
    example: "A: Your address? / C: [two four seven] / C: i think that it is called [quarry]",
    when: [afterNumber, any(of("Address"), endsAsStreet), content, any(rare, streetType)],
    unless: [afterDeterminer],
  },
];

export function piecesIn(neighbour: Neighbour): Hit[] {
  const { tokens, from, to, open, category } = neighbour;
  const hits: Hit[] = [];
  for (let at = from, token; at < to && (token = tokens[at]); at++) {
    const rule = open.includes(token) && firstCase(PIECES, { neighbour, tokens, at, token });
    const last = hits.at(-1);
    if (rule && last?.to === at && last.rule === rule) last.to++;
    else if (rule) hits.push({ from: at, to: at + 1, category, evidence: Evidence.guess, rule });
  }
  return hits;
}
