import type { Mention, Note, Scene } from "../reading";
import type { Hit } from "../recognizers/hit";
import { firstCase } from "../rule";
import { isLetter, readDictation } from "../text/dictation";
import { is, isAddressee, sentenceEnd, type Token } from "../text/tokens";
import { type Detail, DETAILS } from "../words/details";
import { askingAgain } from "./asking-again";
import { answerStart, withoutCourtesies } from "./margins";
import { ASIDES, MOVES } from "./moves";
import type { Expectation, Sentence } from "./question";
import { readReply } from "./replies";
import { sceneSetter } from "./scenes";
import { isOpen, type Step, type Topic } from "./topic";

/** How many turns of other talk a question outlasts while it has no answer, and any other topic. */
const PATIENCE = { asked: 5, other: 3 };

export interface Dialogue {
  hits: Hit[];
  /** The turns after which a detail is still being asked for or given. */
  openTopics: { turn: number; details: Detail[] }[];
  sceneAt: (at: number) => Scene;
}

const NO_SCENE: Scene = { from: 0, to: 0, setting: "story", details: [], recent: [], awaitsSecret: false };

/**
 * Follows the conversation sentence by sentence. A question for a detail makes its answer one, through repeats,
 * spellings and read-backs, until the talk moves on. Each sentence gets its scene on the way.
 */
export function followDialogue(tokens: readonly Token[], mentions: readonly Mention[], note: Note): Dialogue {
  // With one speaker or none, any sentence may be either party's.
  const hasSpeakers = tokens.some(({ speaker }) => speaker !== tokens[0]?.speaker);
  const hits: Hit[] = [];
  const openTopics: Dialogue["openTopics"] = [];
  const scenes = new Array<Scene>(tokens.length);
  const setScene = sceneSetter(tokens, mentions);
  let topic: Topic | undefined;

  for (const [sentence, first] of sentencesOf(tokens, mentions)) {
    if (topic && isForgotten(topic, first.turn)) topic = undefined;
    const [before, found] = [topic, hits.length];
    for (const { value } of sentence.mentions) if (value) hits.push(value);

    if (topic && !sentence.mentions.some(({ asks }) => asks) && !isAddressee(tokens, sentence.from)) {
      const byAsker = hasSpeakers ? first.speaker === topic.asker : undefined;
      topic = follow(
        { from: sentence.from, to: sentence.to, mentions: sentence.mentions, tokens, first, topic, byAsker },
        hits,
        note,
      );
    }
    topic = raise(tokens, sentence, first, topic) ?? topic;
    if (!(topic && isOpen(topic)) && startsDictating(tokens, sentence))
      topic = { details: topic?.details ?? [DETAILS.booking], stage: "continuing", turn: first.turn };

    scenes.fill(
      setScene(sentence, first, { before, after: topic, hits: hits.slice(found) }),
      sentence.from,
      sentence.to,
    );
    const closesTurn = tokens[sentence.to]?.turn !== first.turn;
    if (closesTurn && topic && isOpen(topic)) openTopics.push({ turn: first.turn, details: topic.details });
  }
  return { hits, openTopics, sceneAt: (at) => scenes[at] ?? NO_SCENE };
}

const isForgotten = ({ stage, turn, awaited = 0 }: Topic, now: number): boolean =>
  now > Math.max(turn, awaited) + (stage === "asked" ? PATIENCE.asked : PATIENCE.other);

function* sentencesOf(tokens: readonly Token[], mentions: readonly Mention[]): Generator<[Sentence, Token]> {
  let next = 0;
  for (let from = 0, first; (first = tokens[from]);) {
    const to = sentenceEnd(tokens, from);
    const start = next;
    while ((mentions[next]?.from ?? Infinity) < to) next++;
    yield [{ from, to, mentions: mentions.slice(start, next) }, first];
    from = to;
  }
}

/** Adds what a sentence gives of the topic to `hits`, and gives the topic after it. */
function follow(step: Step, hits: Hit[], note: Note): Topic | undefined {
  const { tokens, topic, byAsker } = step;
  const aside = firstCase(ASIDES, step);
  if (aside) {
    note(aside, step, "followed");
    return aside.leaves(step);
  }
  const way = askingAgain(step);
  if (way) note(way, step, "followed");
  const repeats = way !== undefined;
  const followsRemark =
    byAsker === false && topic.asker !== undefined && step.first.opensTurn && step.first.turn - 1 === topic.answered;
  const expectation = repeats && byAsker !== false ? "mentioned" : expectationOf(step, repeats);
  const reply =
    expectation &&
    readReply(
      tokens,
      step,
      {
        details: topic.details,
        expectation,
        byAsker,
        followsRemark,
        isSecondTry: topic.answered !== undefined && byAsker === false,
      },
      note,
    );
  for (const hit of reply?.hits ?? []) hits.push(hit);

  const answered = Object.assign(step, { reply, repeats });
  const move = firstCase(MOVES, answered);
  if (move) note(move, step, "followed");
  const after = move ? move.leaves(answered) : topic;
  return after?.stage === "asked" && reply?.talks ? { ...after, talked: step.first.turn } : after;
}

function expectationOf(step: Step, repeats: boolean): Expectation | undefined {
  const { tokens, to, first, topic, byAsker } = step;
  if (topic.stage !== "asked") return topic.stage === "lapsed" ? undefined : topic.stage;
  // In one turn, only a question mark shows that a reply follows.
  if (first.turn === topic.turn) return !byAsker && first.before.includes("?") ? "asked" : "continuing";
  // Whoever has begun a turn with talk is likely to go on with it.
  if (first.turn === topic.talked) return "continuing";
  // The asker's own words are a read-back at most. But a turn with no grammar in it may have gone to the wrong speaker.
  const isBare = (): boolean =>
    first.opensTurn &&
    tokens
      .slice(answerStart(tokens, step), to)
      .every(({ lexeme, after }) => !lexeme.functionWord && !after.includes("?"));
  return repeats || (byAsker && !(first.turn === topic.turn + 1 && isBare())) ? "continuing" : "asked";
}

/** The topic after a sentence that asks for details, announces them or speaks of them. */
function raise(
  tokens: readonly Token[],
  { mentions, to }: Sentence,
  { turn, speaker }: Token,
  topic: Topic | undefined,
): Topic | undefined {
  const last = mentions.at(-1);
  if (!last) return undefined;
  const including = (earlier: Detail[]): Detail[] => [
    ...new Set([...earlier, ...mentions.map(({ detail }) => detail)]),
  ];
  if (mentions.some(({ asks }) => asks)) {
    const details = including(topic?.turn === turn && topic.stage === "asked" ? topic.details : []);
    return { details, stage: last.value?.to === to ? "continuing" : "asked", asker: speaker, turn };
  }
  if (topic?.stage === "asked" || (topic?.stage === "continuing" && topic.turn === turn)) {
    // "I live at 12 Mill Lane" answers the question as the bare address would.
    const isAnswered = topic.details.every((asked) => mentions.some(({ detail, value }) => detail === asked && value));
    const isReply = turn > topic.turn && (speaker === undefined || speaker !== topic.asker);
    return { ...topic, details: including(topic.details), ...(isAnswered && isReply && { stage: "continuing", turn }) };
  }
  // "My number is", and the turn ends or the number does.
  const isUnderWay = last.value ? last.value.to >= to - 1 : last.due === to && tokens[to]?.opensTurn !== false;
  if (isUnderWay) return { details: including([]), stage: "continuing", turn };
  return {
    details: including([]),
    stage: last.value ? "lapsed" : "mentioned",
    asker: last.value ? undefined : speaker,
    turn,
  };
}

/** Four letters in a row, as when a spelling is read back. */
function spellsAtLength(tokens: readonly Token[], { from, to }: Sentence): boolean {
  for (let [at, letters] = [from, 0]; at < to; at++) {
    letters = isLetter(tokens[at]) ? letters + Number(!tokens[at]?.lexeme.functionWord) : 0;
    if (letters >= 4) return true;
  }
  return false;
}

/** Letters or digits, one by one and by themselves, begin a detail though no question for one was heard. */
function startsDictating(tokens: readonly Token[], sentence: Sentence): boolean {
  if (spellsAtLength(tokens, sentence)) return true;
  if (
    sentence.to - sentence.from > 24 ||
    !tokens
      .slice(sentence.from, sentence.to)
      .some(({ word, lexeme }) => (word.length === 1 && !lexeme.functionWord) || lexeme.digits)
  )
    return false;
  const from = answerStart(tokens, sentence);
  const to = withoutCourtesies(tokens, from, sentence.to);
  const dictation = from < to ? readDictation(tokens, from, to) : undefined;
  if (!dictation || dictation.to < to || tokens.slice(from, to).some(({ lexeme }) => (lexeme.digits?.length ?? 0) > 1))
    return false;
  const isShorthand =
    tokens.slice(from, to).every((token) => is(token, "shorthand")) ||
    tokens[from]?.language.describe(dictation.value).lists.has("abbreviation");
  return dictation.letters >= 2 ? !isShorthand : dictation.value.length >= 4;
}
