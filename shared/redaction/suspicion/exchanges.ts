// A detail that comes a piece at a time is known by any one piece, whatever became of the question for it.
import { beforeQuestionBack } from "../dialogue/margins";
import { isDictated, isPiece } from "../dialogue/talk";
import type { Reading, Scene } from "../reading";
import { isStreetType } from "../recognizers/addresses/parts";
import type { CategoryAt, Hit } from "../recognizers/hit";
import { isQuantity } from "../text/dictation";
import { adjoins, is, phraseAt, phraseBefore, phraseWithin, type Stretch, type Token } from "../text/tokens";
import { DETAILS } from "../words/details";
import { coreOf } from "./alone";
import { type Neighbour, piecesIn } from "./pieces";

/** A sentence that is a masked piece. */
type Anchor = Pick<Neighbour, "category" | "isNumber">;

/** So many sentences without a piece may stand between two: "yes", "okay", and fewer that say something else. */
const PATIENCE = { sentences: 4, remarks: 2 };
const MOST_WORDS = 8;

/** Masks the short sentences around a piece of a detail, for as long as little but pieces and "yes" is said. */
export function suspectExchanges(reading: Reading, categoryAt: CategoryAt): Hit[] {
  const { tokens, sceneAt, mentions } = reading;
  const hits: Hit[] = [];
  const anchors = anchorsIn(reading, categoryAt);
  // "Send it to" may lead to any kind of address.
  const naming = new Set(
    mentions
      .filter(({ use, detail }) => use !== "leadIn" || detail !== DETAILS.address)
      .map(({ from }) => sceneAt(from)),
  );

  function spread(origin: Scene, { category, isNumber }: Anchor, isEarlier: boolean): void {
    let [scene, sentences, remarks] = [origin, 0, 0];
    while (sentences <= PATIENCE.sentences && remarks <= PATIENCE.remarks) {
      if (isEarlier ? scene.from === 0 || naming.has(scene) : scene.to === tokens.length) return;
      scene = sceneAt(isEarlier ? scene.from - 1 : scene.to);
      const core = naming.has(scene) ? undefined : coreOf(reading, scene.from);
      if (!core || isOtherBusiness(tokens, scene, core)) return;

      const [from, to] = [core.from, beforeQuestionBack(tokens, core.from, core.to)];
      const open = tokens
        .slice(from, to)
        .filter(({ lexeme }, at) => !lexeme.filler && lexeme.kind !== "mask" && !categoryAt(from + at));
      const byGiver = tokens[scene.from]?.speaker === tokens[origin.from]?.speaker;
      const found = piecesIn({ tokens, from, to, open, category, isNumber, isEarlier, byGiver });
      hits.push(...found);

      // An anchor spreads by itself. But only its end shows that a spelling was an email address, which has words in it too.
      const own = anchors.get(scene)?.category;
      if (own && !(isEarlier && category === "Email" && own !== category)) return;
      sentences = found.length || own ? 0 : sentences + 1;
      if (!found.length && open.length) remarks++;
    }
  }

  for (const [scene, anchor] of anchors) for (const isEarlier of [true, false]) spread(scene, anchor, isEarlier);
  return hits;
}

/** A long sentence, a date, a figure or a word of thanks ends the exchange. */
function isOtherBusiness(tokens: readonly Token[], scene: Scene, { from, to }: Stretch): boolean {
  const words = tokens.slice(from, to);
  if (words.length > MOST_WORDS || scene.question === "figure") return true;
  const isGroupOfDigits = scene.question === undefined && words.every(mayBeDigits);
  return (
    words.some(
      (token, at) => (!!token.shape && !isGroupOfDigits) || isCalendarWord(token) || isFigure(tokens, from + at, token),
    ) ||
    phraseWithin("signOff", tokens, scene.from, scene.from + 2) ||
    (["movingOn", "askingAFigure", "harmlessLabel"] as const).some((list) => phraseWithin(list, tokens, from, to))
  );
}

/** A recogniser writes a group of digits as a time or a decimal, if it could be one. */
const mayBeDigits = ({ shape, before }: Token): boolean =>
  (shape?.kind === "time" || shape?.kind === "amount") && !/\p{Sc}/u.test(before);

const isCalendarWord = (token: Token): boolean =>
  is(token, "weekday") || (!!token.lexeme.month && !token.lexeme.functionWord);

function isFigure(tokens: readonly Token[], at: number, token: Token): boolean {
  if (!isDictated(token) || phraseAt("figureOfSpeech", tokens, at) || is(tokens[at + 1], "aboutSpelling")) return false;
  return (
    isQuantity(tokens, { from: at, to: at + 1 }) ||
    !!phraseAt("afterASum", tokens, at + 1) ||
    (!!token.lexeme.digits && adjoins(token) && is(tokens[at - 1], "preposition")) ||
    (token.role === "agent" && phraseBefore("beforeAPrice", tokens, at))
  );
}

function anchorsIn(reading: Reading, categoryAt: CategoryAt): Map<Scene, Anchor> {
  const { tokens, sceneAt } = reading;
  const anchors = new Map<Scene, Anchor>();
  for (let at = 0; at < tokens.length; at++) {
    const category = categoryAt(at);
    // What is typed comes whole.
    if (!category || tokens[at]?.shape) continue;
    const scene = sceneAt(at);
    const isSpokenAddress = category === "Email" || category === "Address";
    const mayBeOne = isSpokenAddress || scene.setting === "dictation" || scene.to - scene.from <= MOST_WORDS;
    const core = mayBeOne ? coreOf(reading, at) : undefined;
    const masked = core ? tokens.slice(core.from, core.to).filter((_, index) => categoryAt(core.from + index)) : [];
    if (core && isAnchor(masked, { words: core.to - core.from, opensMasked: at === core.from, scene, category }))
      anchors.set(scene, { category, isNumber: masked.every(({ lexeme }) => lexeme.digits ?? lexeme.soundsLike) });
    at = scene.to - 1;
  }
  return anchors;
}

/** Whether a sentence ends a spoken address, is a name and no more, or is mostly or firstly a piece. */
function isAnchor(
  masked: Token[],
  {
    words,
    opensMasked,
    scene,
    category,
  }: { words: number; opensMasked: boolean; scene: Scene; category: Hit["category"] },
): boolean {
  const [first] = masked;
  if (!first) return false;
  if (masked.some((token) => is(token, "atSign") || is(token, "dot") || isStreetType(token))) return true;
  if (category === "Person" && first.role !== "agent" && masked.length === words) return true;
  const isDictation =
    scene.setting === "dictation" ||
    (category === "Address" && masked.every(isPiece)) ||
    (masked.length > 1 && masked.every(isPiece));
  return isDictation && (masked.length * 2 >= words || (opensMasked && isPiece(first)));
}
