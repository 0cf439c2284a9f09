// A detail that comes a piece at a time is known by any one piece, whatever became of the question for it.
import { beforeQuestionBack } from "../dialogue/margins";
import { isDictated, isPiece } from "../dialogue/talk";
import type { Reading, Scene } from "../reading";
import { isStreetType } from "../recognizers/addresses";
import { isDomainWord } from "../recognizers/emails";
import { Evidence, type Hit } from "../recognizers/hit";
import { all, any, type Case, firstCase, not, type Test } from "../rule";
import { isQuantity, readDictation } from "../text/dictation";
import { isDrawnOut, isSlip } from "../text/slips";
import {
  adjoins,
  is,
  isStrange,
  phraseAt,
  phraseBefore,
  phraseWithin,
  rarityOf,
  type Stretch,
  type Token,
} from "../text/tokens";
import { coreOf } from "./alone";

type Category = Hit["category"];

/** A short sentence in an unbroken exchange with a piece that is masked. */
interface Neighbour extends Stretch {
  tokens: readonly Token[];
  scene: Scene;
  /** Its words that are not masked, without fillers and what leads into an answer or closes one. */
  open: Token[];
  category: Category;
  /** Whether it comes before the masked piece, and whether from the same speaker. */
  isEarlier: boolean;
  byGiver: boolean;
}

interface Sign extends Case<Neighbour> {
  /** What is masked, if not all of it. The exchange goes no further. */
  part?: (neighbour: Neighbour) => Stretch;
}

/** So many sentences of "yes" and "okay" may stand between two pieces. */
const MOST_ACKNOWLEDGEMENTS = 4;
const MOST_WORDS = 3;

const every =
  (test: Test<Token>): Test<Neighbour> =>
  ({ open }) =>
    open.every(test);
const isContent: Test<Token> = (token) =>
  !token.lexeme.functionWord && !is(token, "informal") && !is(token, "state") && !is(token, "weekday") && !token.shape;
const isSlang: Test<Token> = (token) =>
  is(token, "informal") || (isStrange(token) && (isDrawnOut(token) || isSlip(token)));
const mayBePiece: Test<Token> = (token) =>
  is(token, "emailSymbol") || ((isPiece(token) || (isStrange(token) && token.word.length <= 4)) && !isSlang(token));
const earlier: Test<Neighbour> = ({ isEarlier, byGiver }) => isEarlier && byGiver;
const of =
  (...categories: Category[]): Test<Neighbour> =>
  ({ category }) =>
    categories.includes(category);
const fewWords: Test<Neighbour> = ({ open }) => open.length <= MOST_WORDS;
const answersOtherQuestion: Test<Neighbour> = ({ scene }) => scene.question === "figure";
const statesFigure: Test<Neighbour> = ({ tokens, from, to, open }) =>
  open.some(({ shape }) => shape) ||
  phraseWithin("harmlessLabel", tokens, from, to) ||
  (adjoins(tokens[from]) && is(tokens[from - 1], "preposition")) ||
  is(tokens[from], "preposition") ||
  tokens.slice(from, to).some((_, index) => isQuantity(tokens, { from, to: from + index + 1 }));
const statesPrice: Test<Neighbour> = ({ tokens, from, byGiver }) =>
  !byGiver && phraseBefore("beforeAPrice", tokens, from);
const hasDigits: Test<Neighbour> = ({ open }) => open.some(({ lexeme }) => lexeme.digits !== undefined);
const afterCarrier = (tokens: readonly Token[], at: number): boolean =>
  adjoins(tokens[at]) &&
  (["carrier", "acknowledgement", "beforeAHouseNumber"] as const).some((list) => phraseBefore(list, tokens, at));

/** Where the digits or the word that end a sentence begin. */
function lastPiece({ tokens, from, to }: Neighbour): Stretch {
  let start = to - 1;
  while (start > from && tokens[start - 1]?.lexeme.digits !== undefined) start--;
  return { from: start, to };
}
const endsInPiece =
  (test: Test<Token>): Test<Neighbour> =>
  (neighbour) => {
    const last = neighbour.tokens[neighbour.to - 1];
    return !!last && test(last) && afterCarrier(neighbour.tokens, lastPiece(neighbour).from);
  };

export const PIECES: Sign[] = [
  {
    name: "digits or letters beside a piece of a detail",
    example: "A: Where to? / C: [fifty nine] / A: Yes. / C: [Beaumont Terrace]",
    when: every(mayBePiece),
    unless: [
      answersOtherQuestion,
      statesFigure,
      statesPrice,
      all(
        ({ open }) => open.length === 1,
        every((token) => token.lexeme.functionWord && !isDictated(token)),
      ),
      all(of("Person", "Password"), hasDigits),
    ],
  },
  {
    name: "words before the end of an email address",
    example: "C: [heron] like the bird / A: Yes. / C: [at example dot com]",
    when: [of("Email"), earlier, fewWords, every((token) => isContent(token) || isPiece(token))],
  },
  {
    name: "end of an email address, after its beginning",
    example: "A: Your email? / C: [j k 4] / A: Yes. / C: Well. / C: [at cam]",
    when: [
      of("Email"),
      ({ open }) => open.length <= 2 * MOST_WORDS && is(open[0], "atSign"),
      every((token) => isDomainWord(token) || isContent(token) || is(token, "and")),
    ],
    unless: [hasDigits],
  },
  {
    name: "first word of an email address, at the end of a sentence",
    example: "C: use my own one so [blue] / A: Yes. / C: [at example dot com]",
    when: [of("Email"), earlier, endsInPiece((token) => isContent(token) && rarityOf(token) > 300)],
    part: lastPiece,
  },
  {
    name: "number of a house, at the end of a sentence",
    example: "C: we are at number [eighty two] / C: [Mill Lane]",
    when: [
      of("Address"),
      earlier,
      endsInPiece(({ lexeme }) => lexeme.digits !== undefined),
      ({ tokens, from }) => tokens[from]?.role !== "agent",
    ],
    part: lastPiece,
  },
  {
    name: "digits that are asked about, or given again",
    example: "C: [59 Mill Lane] / A: sorry [fifty] what / C: [nine] the one with the green door",
    when: [
      not(earlier),
      any(of("Address"), of("Email")),
      ({ tokens, from, open }) => open[0] === tokens[from] && !!open[0]?.lexeme.digits && !!readDictation(tokens, from),
    ],
    unless: [answersOtherQuestion, statesFigure],
    part: ({ tokens, from, to }) => {
      let end = from + 1;
      while (end < to && tokens[end]?.lexeme.digits !== undefined) end++;
      return { from, to: end };
    },
  },
];

/** Masks the short sentences around a piece of a detail, as far as nothing but pieces and "yes" is said. */
export function suspectPieces(reading: Reading, categoryAt: (at: number) => Category | undefined): Hit[] {
  const { tokens, sceneAt, mentions } = reading;
  const hits: Hit[] = [];
  const naming = new Set(mentions.map(({ from }) => sceneAt(from)));

  function spread(origin: Scene, category: Category, isEarlier: boolean): void {
    let [scene, idle] = [origin, 0];
    while (isEarlier ? scene.from > 0 && !naming.has(scene) : scene.to < tokens.length) {
      scene = sceneAt(isEarlier ? scene.from - 1 : scene.to);
      const core =
        naming.has(scene) || phraseWithin("signOff", tokens, scene.from, scene.from + 2)
          ? undefined
          : coreOf(reading, scene.from);
      if (!core) return;
      const [from, to] = [core.from, beforeQuestionBack(tokens, core.from, core.to)];
      const open = tokens
        .slice(from, to)
        .filter(({ lexeme }, at) => !lexeme.filler && lexeme.kind !== "mask" && !categoryAt(from + at));
      if (!open.length) {
        // One that is masked spreads by itself.
        if (anchors.has(scene) || ++idle > MOST_ACKNOWLEDGEMENTS) return;
        continue;
      }
      const byGiver = tokens[from]?.speaker === tokens[origin.from]?.speaker;
      const neighbour = { tokens, from, to, scene, open, category, isEarlier, byGiver };
      const rule = phraseAt("noAnswer", tokens, from) === to ? undefined : firstCase(PIECES, neighbour);
      if (rule) hits.push({ ...(rule.part?.(neighbour) ?? { from, to }), category, evidence: Evidence.guess, rule });
      if (!rule || (rule.part && isEarlier) || anchors.has(scene)) return;
      idle = 0;
    }
  }

  const anchors = anchorsIn(reading, categoryAt);
  for (const [scene, category] of anchors) for (const isEarlier of [true, false]) spread(scene, category, isEarlier);
  return hits;
}

/** "At", "dot" or "street", with which a detail that began in another sentence may end. */
const endsDetail = (token: Token): boolean => is(token, "atSign") || is(token, "dot") || isStreetType(token);

/** The sentences that are mostly a piece of a detail, as it is spoken and not as it is typed. */
function anchorsIn(reading: Reading, categoryAt: (at: number) => Category | undefined): Map<Scene, Category> {
  const { tokens, sceneAt } = reading;
  const anchors = new Map<Scene, Category>();
  for (let at = 0, token; (token = tokens[at]); at++) {
    const category = categoryAt(at);
    if (!category || token.shape) continue;
    const scene = sceneAt(at);
    const isSpoken =
      scene.to - scene.from > 1 &&
      tokens.slice(scene.from, scene.to).some((word, index) => categoryAt(scene.from + index) && endsDetail(word));
    const core = isSpoken || scene.setting === "dictation" ? coreOf(reading, at) : undefined;
    const masked = core
      ? tokens.slice(core.from, core.to).filter((_, index) => categoryAt(core.from + index)).length
      : 0;
    if (core && (isSpoken || masked * 2 >= core.to - core.from)) anchors.set(scene, category);
    at = scene.to - 1;
  }
  return anchors;
}
