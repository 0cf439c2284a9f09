import type { Correction, CorrectionRequest, MaskCorrection, Place, SpanToMask, Wording } from "../../call/correction";
import { CallError } from "../../call/errors";
import type { Role, Turn } from "../../call/transcript";
import { shapeOf } from "./apply";
import { type Digest, digestFor, type Range, widened, type Word, wordingFinder, wordsIn } from "./words";

/** The call as the reviewer saw it. */
export interface Seen {
  callId: string;
  locale: string;
  turns: Turn[];
  /** For a recording: when a stretch of a turn is said. */
  timeOf?: (turn: Turn, range: Range) => Range;
}

type Selection = Range & { turn: Turn; category: string };

const CUSTOM = "Custom";
const OTHER_ROLE: Record<Role, Role> = { agent: "customer", customer: "agent", unknown: "unknown" };

const LIST_OF_LANGUAGE: Record<string, string> = { es: "spa", fr: "fra", de: "deu", pl: "pol" };

async function functionWordsOf(locale: string): Promise<Set<string>> {
  const { default: lists } = await import("stopword");
  const list = lists[LIST_OF_LANGUAGE[locale.slice(0, 2).toLowerCase()] ?? "eng"] as string[];
  return new Set(list.map((word) => keyOfAll(wordsIn(word))));
}

/** Nobody says a longer passage twice, and looking for it takes time by its length. Its words are looked for singly. */
const LONGEST_WORDING = 200;

/** So many digits of a longer number give it away: "the card ending 4242". */
const LAST_DIGITS = /(?<=^\d{3,})\d{4}$/;

const invalid = (message: string): CallError => new CallError("invalid-correction", message);

/** Whether a word of a longer selection says something by itself: "Okafor" and "4471" do, "the" and "2" do not. */
function isTelling(text: string, { start, key }: Word, functionWords: Set<string>): boolean {
  const isName = /^\p{Lu}/u.test(text.slice(start)) && /[^.!?\s]\s*$/.test(text.slice(Math.max(0, start - 8), start));
  return isName ? key.length > 1 : key.length > 2 && !functionWords.has(key);
}

const wordsWithin = (text: string, { start, end }: Range): Word[] => wordsIn(text.slice(start, end), start);
const keyOfAll = (words: Word[]): string => words.map(({ key }) => key).join("");

function wordingsAt({ turn, category, ...range }: Selection, functionWords: Set<string>, digest: Digest): Wording[] {
  const words = wordsWithin(turn.text, range);
  const whole = keyOfAll(words);
  const telling = words.filter((word) => isTelling(turn.text, word, functionWords)).map(({ key }) => key);
  const keys = [whole.length <= LONGEST_WORDING ? whole : undefined, LAST_DIGITS.exec(whole)?.[0], ...telling];
  return keys.flatMap((key) => (key ? [{ digest: digest(key), letters: key.length, category }] : []));
}

function placeOf({ timeOf }: Seen, { turn, category, ...range }: Selection, digest: Digest): Place {
  const { start, end } = range;
  const place = { turnId: turn.id, turnShape: shapeOf(turn), offset: start, length: end - start, category };
  const time = timeOf?.(turn, range);
  if (!time) return place;
  const words = wordsIn(turn.text);
  const [before, after] = [words.findLast((word) => word.end <= start), words.find((word) => word.start >= end)];
  const neighbours = { before: before && digest(before.key), after: after && digest(after.key) };
  return {
    ...place,
    heard: { ...time, channel: turn.channel, words: digest(keyOfAll(wordsWithin(turn.text, range))), ...neighbours },
  };
}

async function takeDownMasks(spans: SpanToMask[], seen: Seen): Promise<Pick<MaskCorrection, "wordings" | "places">> {
  const digest = digestFor(seen.callId);
  const turns = new Map(seen.turns.map((turn) => [turn.id, turn]));
  const selections = spans.map(({ turnId, offset, length, category = CUSTOM }, index) => {
    const turn = turns.get(turnId);
    if (!turn)
      throw invalid(`mask.${index} names a turn that the call does not have. Give an id from the result's turns.`);
    if (offset + length > turn.text.length) {
      throw invalid(
        `mask.${index} ends at ${offset + length}, outside its turn, whose text has ${turn.text.length} UTF-16 units.`,
      );
    }
    return { turn, category, ...widened(turn.text, { start: offset, end: offset + length }) };
  });

  const functionWords = await functionWordsOf(seen.locale);
  const all = selections.flatMap((selection) => wordingsAt(selection, functionWords, digest));
  const wordings = [...new Map(all.map((wording) => [wording.digest, wording])).values()];
  // Another transcription may hear the words differently each time, so a recording needs every place.
  const find = wordingFinder(wordings, digest);
  const recurrences = seen.timeOf ? seen.turns.flatMap((turn) => find(turn.text).map((at) => ({ turn, ...at }))) : [];
  const found: Selection[] = [...selections, ...recurrences];
  const isWithin = (inner: Selection, index: number): boolean =>
    found.some(
      ({ turn, start, end }, other) =>
        turn === inner.turn &&
        start <= inner.start &&
        inner.end <= end &&
        (other < index || end - start > inner.end - inner.start),
    );
  const places = found.filter((each, index) => !isWithin(each, index));
  return { wordings, places: places.map((each) => placeOf(seen, each, digest)) };
}

function swapped(turns: Turn[]): [string, Role][] {
  const known = turns.filter(({ role }) => role !== "unknown");
  if (known.length === 0) {
    throw invalid("No speaker of this call has a role to swap. Give the roles with the option roles.participants.");
  }
  return [...new Map(known.map(({ participantId, role }) => [participantId, OTHER_ROLE[role]]))];
}

/** Turns a request, which points into one transcript, into corrections that hold in any transcript of the call. */
export async function takeDown(
  { mask = [], swapRoles }: CorrectionRequest,
  seen: Seen,
  { id, at }: { id: string; at: string },
): Promise<Correction[]> {
  return [
    ...(mask.length ? [{ id: `${id}-m`, kind: "mask", at, ...(await takeDownMasks(mask, seen)) } as const] : []),
    ...(swapRoles ? [{ id: `${id}-r`, kind: "swapRoles", at, roles: swapped(seen.turns) } as const] : []),
  ];
}
