import { readDateTime, readStart, SECOND, unixTimeToMs, writeStart } from "../../dates";
import type { Draft, DraftTurn } from "../../draft";
import type { FieldName } from "../../fields";
import { checkLimit } from "../../limits";
import { asText, type Place, select, textAt, valueAt } from "../../paths";
import { field, isObject } from "../../shapes";
import { readElapsed, retimed, type Timing } from "../../times";
import { joinWords, type Token, wordsOfTurn } from "../../words";
import { peopleIn } from "../people";

/** Where a part of an item is: by its path (see paths.ts), or worked out. */
type Part = string | ((item: Place) => unknown);

interface Said {
  text: Part;
  start?: Part;
  end?: Part;
  duration?: Part;
}

/** One layout of one vendor's JSON. Paths start at an item, except those that are said to start at the file. */
export interface Layout extends Said {
  /** From the file: its turns, or its words. */
  items: string | ((file: Place, most: number) => Place[]);
  /** What some item has, all of it, in this layout and no other. */
  signature: (string | ((item: Place) => boolean))[];
  /** The items are words, to be joined into turns. */
  areWords?: true;
  /** From the file: the whole text, where the words lack its punctuation. */
  punctuated?: string;
  /** Tells what was said from events, notes and drafts. */
  isSaid?: (item: Place) => boolean;
  /** Of a number that is not Unix time. Seconds, unless given. */
  unitMs?: number;
  words?: Said & { items: string };
  id?: Part;
  speaker?: Part;
  name?: Part;
  role?: Part;
  channel?: Part;
  /** The number of the first channel. 0, unless given. */
  firstChannel?: number;
  language?: Part;
  /** Where one list holds several conversations. */
  conversation?: Part;
  /** From the file: when the conversation began, if its items do not say. */
  startedAt?: string;
  /** From the file: further objects that name people. */
  people?: string;
  /** From the file: the fields that go by keys of the vendor's own. */
  fields?: Partial<Record<FieldName, Part>>;
}

export const [MILLISECONDS, MICROSECONDS, TICKS] = [1, 1e-3, 1e-4];

/** A test of whether the text at `paths` fits `pattern`, as it is or in lower case. What is missing counts as empty. */
export const where =
  (paths: string, pattern: RegExp) =>
  (item: Place): boolean => {
    const value = valueAt(item, paths);
    const text = typeof value === "boolean" ? String(value) : (asText(value) ?? "");
    return pattern.test(text.trim().toLowerCase()) || pattern.test(text.trim());
  };

export const unless =
  (paths: string, pattern: RegExp) =>
  (item: Place): boolean =>
    !where(paths, pattern)(item);

/** Events may come first, but not so many. */
const SIGNATURE_WITHIN_ITEMS = 60;

function itemsOf({ items, signature }: Layout, file: Place): Place[] | undefined {
  const isSigned = (item: Place): boolean =>
    signature.every((mark) => (typeof mark === "string" ? valueAt(item, mark) !== undefined : mark(item)));
  const finders =
    typeof items === "string"
      ? items.split(" ").map((path) => (from: Place, most: number) => select(from, path, most))
      : [items];
  return finders.find((find) => find(file, SIGNATURE_WITHIN_ITEMS).some(isSigned))?.(file, Infinity);
}

const valueOf = (item: Place, part: Part | undefined): unknown =>
  typeof part === "string" ? valueAt(item, part) : part?.(item);

const textOf = (item: Place, part: Part | undefined): string | undefined =>
  typeof part === "string" ? textAt(item, part) : asText(part?.(item));

/** Three years: no recording is so long, and no Unix time so early. */
const CLOCK_FROM_MS = 1e11;

function toMs(value: unknown, unitMs: number): number | undefined {
  // Protocol buffers leave out whichever is zero.
  const countOf = (key: string): number => Number(asText(field(value, key)) ?? 0);
  if (isObject(value)) return toMs(countOf("seconds") + countOf("nanos") / 1e9, SECOND);
  const written = asText(value)?.trim();
  if (!written) return undefined;
  const count = Number(written);
  if (Number.isNaN(count)) return readElapsed(written) ?? readDateTime(written, true)?.ms;
  const isUnixTime = count >= 1e9 && (unitMs >= 1 || count * unitMs >= CLOCK_FROM_MS);
  const ms = isUnixTime ? unixTimeToMs(count) : Math.round(count * unitMs);
  return Number.isSafeInteger(ms) ? Math.max(0, ms) : undefined;
}

function timingOf(item: Place, said: Said, unitMs: number): Timing {
  const [offsetMs, endMs, lasted] = [said.start, said.end, said.duration].map((part) =>
    toMs(valueOf(item, part), unitMs),
  );
  if (offsetMs === undefined) return {};
  const durationMs = lasted ?? (endMs ?? NaN) - offsetMs;
  return { offsetMs, ...(durationMs >= 0 && { durationMs }) };
}

function readItem(item: Place, layout: Layout): DraftTurn {
  const { unitMs = SECOND, firstChannel = 0, words: listed } = layout;
  const text = textOf(item, layout.text) ?? "";
  const channel = Number(/^\D{0,20}(\d\d?)$/.exec(textOf(item, layout.channel) ?? "")?.[1]) - firstChannel;
  const readWord = (said: Said, word: Place): Token => ({
    text: textOf(word, said.text) ?? "",
    ...timingOf(word, said, unitMs),
  });
  const words =
    listed &&
    wordsOfTurn(
      text,
      select(item, listed.items).map((word) => readWord(listed, word)),
    );
  return {
    id: textOf(item, layout.id),
    speaker: textOf(item, layout.speaker),
    name: textOf(item, layout.name),
    role: textOf(item, layout.role),
    ...(channel >= 0 && { channel }),
    ...timingOf(item, layout, unitMs),
    text,
    ...(words && { words }),
  };
}

/** The conversations in `file`, or undefined if it is not in this layout. */
export function readLayout(layout: Layout, file: Place): Draft[] | undefined {
  const items = itemsOf(layout, file);
  if (!items) return undefined;
  if (!layout.areWords) checkLimit("turns", items.length);

  const conversations = new Map<string | undefined, Place[]>();
  for (const item of items) {
    const id = textOf(item, layout.conversation);
    const group = conversations.get(id) ?? [];
    group.push(item);
    checkLimit("conversations", conversations.set(id, group).size);
  }
  return [...conversations].map(([id, group]) => readConversation(layout, file, group, id));
}

function readConversation(layout: Layout, file: Place, items: Place[], conversationId: string | undefined): Draft {
  const said = items.filter((item) => layout.isSaid?.(item) ?? true);
  const parts = said.map((item) => readItem(item, layout)).filter(({ text }) => text.trim());
  const turns = layout.areWords ? joinWords(withPunctuation(parts, textOf(file, layout.punctuated))) : parts;

  const firstMs = turns.reduce((first, { offsetMs = Infinity }) => Math.min(first, offsetMs), Infinity);
  const isByClock = firstMs >= CLOCK_FROM_MS && firstMs < Infinity;
  const firstStamp = said.map((item) => isByClock && textOf(item, layout.start)).find(Boolean);
  const namesZone = !firstStamp || (readDateTime(firstStamp, true)?.namesZone ?? true);

  const owners = [file, ...(layout.people?.split(" ") ?? []).flatMap((path) => select(file, path))];
  // Someone may join and be spoken of, and never speak.
  const names = new Set(items.map((item) => textOf(item, layout.name)));
  const ownFields = Object.entries(layout.fields ?? {}).map(([name, part]) => [name, textOf(file, part)] as const);
  return {
    kind: layout.areWords || turns.some(({ durationMs }) => durationMs !== undefined) ? "transcript" : "chat",
    language: items[0] && textOf(items[0], layout.language ?? "^languageCode ^language"),
    startedAt: isByClock ? writeStart({ ms: firstMs, namesZone }) : readStart(textOf(file, layout.startedAt)),
    turns: isByClock ? turns.map((turn) => retimed(turn, { byMs: -firstMs })) : turns,
    people: [...owners.flatMap(({ value }) => peopleIn(value)), ...[...names].map((name) => ({ name }))],
    records: [{ conversationId, ...Object.fromEntries(ownFields) }, file.value],
  };
}

function withPunctuation(tokens: Token[], whole: string | undefined): Token[] {
  const written = whole?.match(/\S+/g);
  return written?.length === tokens.length
    ? tokens.map((token, at) => ({ ...token, text: written[at] ?? "" }))
    : tokens;
}
