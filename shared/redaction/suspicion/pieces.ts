// A detail that comes a piece at a time is known by any one piece, whatever became of the question for it.
import { beforeQuestionBack } from "../dialogue/margins";
import { isDictated, isPiece, isSpelled, opensClause } from "../dialogue/talk";
import type { Reading, Scene } from "../reading";
import { isStreetType } from "../recognizers/addresses";
import { Evidence, type Hit } from "../recognizers/hit";
import { all, any, type Case, firstCase, not, type Test } from "../rule";
import { isQuantity, isScrap, readDictation } from "../text/dictation";
import { isDrawnOut, isSlip } from "../text/slips";
import {
  adjoins,
  is,
  isPlainWord,
  isStrange,
  isUncommon,
  phraseAt,
  phraseBefore,
  phraseWithin,
  rarityOf,
  type Stretch,
  type Token,
} from "../text/tokens";
import { STREET_TYPES } from "../words/streets";
import { coreOf } from "./alone";

type Category = Hit["category"];
type CategoryAt = (at: number) => Category | undefined;

/** A short sentence in an unbroken exchange with a piece that is masked, without what leads into an answer or closes one. */
interface Neighbour extends Stretch {
  tokens: readonly Token[];
  scene: Scene;
  /** Its words that are not masked, without fillers. */
  open: Token[];
  category: Category;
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

/** So many sentences without a piece may stand between two: "yes", "okay", and fewer that say something else. */
const PATIENCE = { sentences: 4, remarks: 2 };
const MOST_WORDS = 8;
const EVERYDAY_RANK = 1000;

const isSlang: Test<Token> = (token) =>
  is(token, "informal") || (isStrange(token) && (isDrawnOut(token) || isSlip(token)));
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
  token.lexeme.digits !== undefined && readDictation(tokens, at) !== undefined;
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

export const PIECES: Case<Word>[] = [
  {
    name: "nothing but digits or letters, beside a piece of a detail",
    example: "A: Where to? / C: [fifty nine] / A: Yes. / C: [Beaumont Terrace]",
    when: amongPieces,
    unless: [
      all(alone, grammar),

      all(byAgent, ({ neighbour }) => neighbour.open.every(({ lexeme }) => lexeme.functionWord)),
      all(of("Person", "Password"), digits),
    ],
  },
  {
    name: "letters heard as small words, beside a piece of a spelling",
    example: "A: Spell your name? / C: [k a r] / A: Yes. / C: [am oh are eat a you]",
    when: [
      of("Person", "Email"),
      byGiver,
      ({ neighbour: { open } }) =>
        open.length > 2 && open.every((token) => isPiece(token) || is(token, "heardForALetter")),
    ],
    unless: [({ neighbour: { tokens, from } }) => opensClause(tokens, from)],
  },
  {
    name: "possible name by itself, beside a name",
    example: "C: [bright] / C: [Nolan]",
    when: [of("Person"), byGiver, alone, content, ({ token }) => token.lexeme.borne && rarityOf(token) > EVERYDAY_RANK],
    unless: [byAgent],
  },
  {
    name: "small word by itself, beside a piece of a spelling",
    example: "A: Spell your name? / C: [k a r] / A: Yes. / C: [im]",
    when: [
      of("Person", "Email"),
      byGiver,
      alone,
      ({ token }) => token.text.length === 2 && !token.lexeme.digits && !isSlang(token),
    ],
  },
  {
    name: "scrap of a spelling, among other words",
    example: "C: [t hu] / C: and after that comes [ph] [am]",
    when: [of("Person", "Email", "NumericIdentifier"), any(scrap, afterScrap, beforeScrap), any(opensCore, closesCore)],
    unless: [({ token }) => is(token, "or") || is(token, "owner"), endsOrdinal],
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
    unless: [
      all(countsSomething, not(afterHouseLabel)),
      ({ tokens, at }) => is(tokens[at - 1], "link") && tokens[at]?.role === "agent",
    ],
  },
  {
    name: "street after its number",
    example: "C: [seven seven two] / A: Yes. / C: [delmar] i think it's [boulevard]",
    when: [
      byGiver,
      not(givenEarlier),
      ({ neighbour }) => neighbour.open.some(({ word }) => word.length > 2 && STREET_TYPES.has(word)),
      ({ token }) => isUncommon(token) || isStreetType(token),
    ],
  },
];

/** Masks the short sentences around a piece of a detail, for as long as little but pieces and "yes" is said. */
export function suspectPieces(reading: Reading, categoryAt: CategoryAt): Hit[] {
  const { tokens, sceneAt, mentions } = reading;
  const hits: Hit[] = [];
  const anchors = anchorsIn(reading, categoryAt);
  const naming = new Set(mentions.map(({ from }) => sceneAt(from)));

  function spread(origin: Scene, category: Category, isEarlier: boolean): void {
    let [scene, sentences, remarks] = [origin, 0, 0];
    while (sentences <= PATIENCE.sentences && remarks <= PATIENCE.remarks) {
      if (isEarlier ? scene.from === 0 || naming.has(scene) : scene.to === tokens.length) return;
      scene = sceneAt(isEarlier ? scene.from - 1 : scene.to);
      const core = naming.has(scene) ? undefined : coreOf(reading, scene.from);
      if (!core || isOtherBusiness(tokens, scene, core)) return;
      const [from, to] = [core.from, beforeQuestionBack(tokens, core.from, core.to)];
      const isOpen = ({ lexeme }: Token, at: number): boolean =>
        !lexeme.filler && lexeme.kind !== "mask" && !categoryAt(from + at);
      const byGiver = tokens[scene.from]?.speaker === tokens[origin.from]?.speaker;
      const neighbour = {
        tokens,
        from,
        to,
        scene,
        open: tokens.slice(from, to).filter(isOpen),
        category,
        isEarlier,
        byGiver,
      };
      const found = piecesIn(neighbour);
      hits.push(...found);
      // One that is masked spreads by itself. But only its end shows that a spelling was an email address, and that words belong to it too.
      const own = anchors.get(scene);
      if (own && !(isEarlier && category === "Email" && own !== category)) return;
      sentences = found.length || own ? 0 : sentences + 1;
      if (!found.length && neighbour.open.length) remarks++;
    }
  }

  for (const [scene, category] of anchors) for (const isEarlier of [true, false]) spread(scene, category, isEarlier);
  return hits;
}

function piecesIn(neighbour: Neighbour): Hit[] {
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

/** A long sentence, a figure or a word of thanks ends the exchange. */
function isOtherBusiness(tokens: readonly Token[], scene: Scene, { from, to }: Stretch): boolean {
  const words = tokens.slice(from, to);
  // A recogniser writes a group of digits as a time or a price, if it could be one.
  const isGroup =
    scene.question === undefined &&
    words.every(({ shape, before }) => (shape?.kind === "time" || shape?.kind === "amount") && !/\p{Sc}/u.test(before));
  return (
    words.length > MOST_WORDS ||
    scene.question === "figure" ||
    words.some(
      (token, at) =>
        (!!token.shape && !isGroup) ||
        is(token, "weekday") ||
        (!!token.lexeme.month && !token.lexeme.functionWord) ||
        (isDictated(token) && !phraseAt("figureOfSpeech", tokens, from + at) && isFigure(tokens, from + at)),
    ) ||
    phraseWithin("signOff", tokens, scene.from, scene.from + 2) ||
    (["movingOn", "askingAFigure", "harmlessLabel"] as const).some((list) => phraseWithin(list, tokens, from, to))
  );
}

const isFigure = (tokens: readonly Token[], at: number): boolean =>
  isQuantity(tokens, { from: at, to: at + 1 }) ||
  !!phraseAt("afterASum", tokens, at + 1) ||
  (adjoins(tokens[at]) && is(tokens[at - 1], "preposition") && !!tokens[at]?.lexeme.digits) ||
  (tokens[at]?.role === "agent" && phraseBefore("beforeAPrice", tokens, at));

/** "At", "dot" or "street", with which a detail that began in another sentence may end. */
const endsDetail = (token: Token): boolean => is(token, "atSign") || is(token, "dot") || isStreetType(token);

/** The sentences that end a spoken address, or are mostly a piece of a detail. What is typed comes whole. */
function anchorsIn(reading: Reading, categoryAt: CategoryAt): Map<Scene, Category> {
  const { tokens, sceneAt } = reading;
  const anchors = new Map<Scene, Category>();
  for (let at = 0, token; (token = tokens[at]); at++) {
    const category = categoryAt(at);
    if (!category || token.shape) continue;
    const scene = sceneAt(at);
    const isLongStory =
      scene.setting !== "dictation" &&
      scene.to - scene.from > MOST_WORDS &&
      category !== "Email" &&
      category !== "Address";
    const core = isLongStory ? undefined : coreOf(reading, at);
    const masked = core ? tokens.slice(core.from, core.to).filter((_, index) => categoryAt(core.from + index)) : [];
    const isSpoken =
      scene.setting === "dictation" ||
      (masked.length > 1 && masked.every(isPiece)) ||
      (category === "Person" && token.role !== "agent" && masked.length === (core && core.to - core.from));
    if (
      core &&
      (masked.some(endsDetail) ||
        (isSpoken && (masked.length * 2 >= core.to - core.from || (at === core.from && isPiece(token)))))
    )
      anchors.set(scene, category);
    at = scene.to - 1;
  }
  return anchors;
}
