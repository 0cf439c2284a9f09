import type { Correction, Place } from "../../call/correction";
import type { Entity, Transcript, Turn } from "../../call/transcript";
import { type Digest, digestFor, type Range, widened, wordingFinder, wordsIn } from "./words";

const REVIEWER = "reviewer";

/** Turns that only touch, as neighbours do, were not said at the same time. */
const LEAST_OVERLAP = 0.25;

type Mask = Range & { category: string };

/** Masks keep a text's length, so a turn keeps its shape whatever is masked in it. */
export const shapeOf = ({ text, offsetMs, durationMs }: Pick<Turn, "text" | "offsetMs" | "durationMs">): string =>
  [text.length, offsetMs, durationMs].join();

const rangeOf = ({ offset, length }: Pick<Entity, "offset" | "length">): Range => ({
  start: offset,
  end: offset + length,
});

const masksIn = (corrections: Correction[]) => corrections.filter((correction) => correction.kind === "mask");

function wasSaidAt({ channel, offsetMs = 0, durationMs = 0 }: Turn, heard: NonNullable<Place["heard"]>): boolean {
  const overlapMs = Math.min(offsetMs + durationMs, heard.end) - Math.max(offsetMs, heard.start);
  const isSameChannel = channel === undefined || heard.channel === undefined || channel === heard.channel;
  return isSameChannel && overlapMs > LEAST_OVERLAP * Math.min(durationMs, heard.end - heard.start);
}

/** All that stands between the words that were on either side. Where one of them is gone, up to the turn's edge. */
function between({ text }: Turn, { before, after }: NonNullable<Place["heard"]>, digest: Digest): Range {
  const words = wordsIn(text);
  const first = words.findIndex(({ key }) => digest(key) === before) + 1;
  const next = words.findLastIndex(({ key }, index) => index >= first && digest(key) === after);
  const inside = words.slice(first, next < 0 ? undefined : next);
  return { start: inside[0]?.start ?? 0, end: inside.at(-1)?.end ?? 0 };
}

/** What a correction hides in each turn. */
function findMasks(turns: Turn[], { wordings, places }: ReturnType<typeof masksIn>[number], digest: Digest) {
  const find = wordingFinder(wordings, digest);
  const recurrences = new Map(turns.map((turn) => [turn, find(turn.text)]));
  const byId = new Map(turns.map((turn) => [turn.id, turn]));

  const atPlaces = places.flatMap(({ turnId, turnShape, heard, category, ...span }) => {
    const turn = byId.get(turnId);
    if (turn && shapeOf(turn) === turnShape) return [{ turn, category, ...widened(turn.text, rangeOf(span)) }];
    if (!heard) return [];
    // This is another transcription, which may have heard the words as others.
    const stretches = turns
      .filter((each) => wasSaidAt(each, heard))
      .map((each) => ({ turn: each, category, ...between(each, heard, digest) }));
    const holdsTheWords = ({ turn, start, end }: (typeof stretches)[number]): boolean =>
      recurrences.get(turn)?.some((found) => found.digest === heard.words && start < found.end && found.start < end) ??
      false;
    return stretches.some(holdsTheWords) ? [] : stretches;
  });
  return [...atPlaces, ...[...recurrences].flatMap(([turn, found]) => found.map((mask) => ({ turn, ...mask })))];
}

const inOrder = (a: Range, b: Range): number => a.start - b.start || b.end - a.end;

/** In order, with those joined that overlap. The one that begins first names the category. */
function joined(masks: Mask[]): Mask[] {
  const apart: Mask[] = [];
  for (const { start, end, category } of masks.toSorted(inOrder)) {
    const last = apart.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else apart.push({ start, end, category });
  }
  return apart;
}

/** Entities for the parts of the masks that are not masked already, without the spaces at their ends. */
function newEntities({ text, entities }: Turn, masks: Mask[]): Entity[] {
  const taken = entities.map(rangeOf).sort(inOrder);
  return joined(masks).flatMap(({ start, end, category }) => {
    const holes = taken.filter((hole) => hole.start < end && start < hole.end);
    return [start, ...holes.map((hole) => hole.end)].flatMap((from, index) => {
      const piece = text.slice(from, holes[index]?.start ?? end);
      const [offset, length] = [from + piece.length - piece.trimStart().length, piece.trim().length];
      return length > 0 ? [{ category, offset, length, foundBy: [REVIEWER] }] : [];
    });
  });
}

/** `ranges` are in order and apart. */
const hide = (text: string, ranges: Range[], character: string): string =>
  ranges
    .map(({ start, end }, index) => text.slice(ranges[index - 1]?.end, start) + character.repeat(end - start))
    .join("") + text.slice(ranges.at(-1)?.end);

/** Gives the speakers the roles that corrections have given them. */
export function withCorrectedRoles(turns: Turn[], corrections: Correction[]): Turn[] {
  const roles = new Map(corrections.flatMap((correction) => (correction.kind === "swapRoles" ? correction.roles : [])));
  return turns.map((turn) => ({ ...turn, role: roles.get(turn.participantId) ?? turn.role }));
}

export interface Corrected {
  transcript: Transcript;
  /** The turns with new masks that are at no place that a correction knows, so nothing says when those are said. */
  unplaced: Turn[];
}

/** Applies corrections to a redacted transcript: the one that they were made on, or any later one of the call. */
export function applyCorrections(
  transcript: Transcript,
  corrections: Correction[],
  callId: string,
  maskCharacter: string,
): Corrected {
  const digest = digestFor(callId);
  const masks = new Map<string, Mask[]>();
  for (const { turn, ...mask } of masksIn(corrections).flatMap((each) => findMasks(transcript.turns, each, digest))) {
    masks.set(turn.id, [...(masks.get(turn.id) ?? []), mask]);
  }

  const places = masksIn(corrections).flatMap((correction) => correction.places);
  const unplaced: Turn[] = [];
  const turns = withCorrectedRoles(transcript.turns, corrections).map((turn) => {
    const added = masks.has(turn.id) ? newEntities(turn, masks.get(turn.id) ?? []) : [];
    if (added.length === 0) return turn;
    const own = places.filter(({ turnId, turnShape }) => turnId === turn.id && turnShape === shapeOf(turn));
    const isPlaced = ({ start, end }: Range): boolean =>
      own.map(rangeOf).some((place) => place.start <= start && end <= place.end);
    if (!added.map(rangeOf).every(isPlaced)) unplaced.push(turn);
    const entities = [...turn.entities, ...added].sort((a, b) => a.offset - b.offset);
    return { ...turn, text: hide(turn.text, added.map(rangeOf), maskCharacter), entities };
  });
  const hasGivenRoles = corrections.some(({ kind }) => kind === "swapRoles");
  return { transcript: { ...transcript, turns, ...(hasGivenRoles && { roleSource: "given" }) }, unplaced };
}

/** Gives a function that masks a call's corrected words in any other text, such as its file's name. */
export function correctedWordMasker(
  corrections: Correction[],
  callId: string,
  maskCharacter: string,
): (text: string) => string {
  const find = wordingFinder(
    masksIn(corrections).flatMap(({ wordings }) => wordings),
    digestFor(callId),
  );
  return (text) => hide(text, joined(find(text)), maskCharacter);
}
