import type { Problem } from "../../../call/errors";
import { readDateTime, readStart, SECOND, unixTimeToMs, writeStart } from "../../dates";
import type { Draft, DraftTurn } from "../../draft";
import type { FieldName } from "../../fields";
import { checkLimit } from "../../limits";
import { asText, type Place, select, textAt, valueAt } from "../../paths";
import { field, isObject } from "../../shapes";
import { readElapsed, retimed, type Timing } from "../../times";
import { joinWords, type Token, wordsOfTurn } from "../../words";
import { peopleIn } from "../people";
import { carriesOtherThanText, holdsSentence, LOSSES, saysMore, shownText } from "./lost-text";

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
  /** From the file: the whole text. It shows whether the items leave some out. */
  whole?: string;
  /** The items are words that lack the punctuation of `whole`. */
  areBare?: true;
  /** Tells what was said from events and notes. */
  isSaid?: (item: Place) => boolean;
  /** Tells an item that has no text by its nature from one that has lost it. Files and tool calls need not be named. */
  mayLackText?: (item: Place) => boolean;
  /** In a stream: a later item says the same again. */
  isDraft?: (item: Place) => boolean;
  /** In a stream that numbers its turns: of the items with one number, the last is read. */
  revises?: Part;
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

function itemsOf({ items, signature }: Layout, file: Place, within: number): Place[] | undefined {
  const isSigned = (item: Place): boolean =>
    signature.every((mark) => (typeof mark === "string" ? valueAt(item, mark) !== undefined : mark(item)));
  const finders =
    typeof items === "string"
      ? items.split(" ").map((path) => (from: Place, most: number) => select(from, path, most))
      : [items];
  return finders.find((find) => find(file, within).some(isSigned))?.(file, Infinity);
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

/** An export may leave one of a message's texts empty, and fill another. */
const describedText = (item: Place, { text }: Layout): string =>
  (typeof text === "string" && text.includes(" ")
    ? text
        .split(" ")
        .map((path) => textAt(item, path))
        .find(Boolean)
    : textOf(item, text)) ?? "";

function readItem(item: Place, layout: Layout, text: string): DraftTurn {
  const { unitMs = SECOND, firstChannel = 0, words: listed } = layout;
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

/** The conversations in `file`, or undefined if none of the first `within` items is in this layout. */
export function readLayout(layout: Layout, file: Place, within: number): Draft[] | undefined {
  const items = itemsOf(layout, file, within);
  if (!items) return undefined;
  if (!layout.areWords) checkLimit("turns", items.length);

  const conversations = new Map<string | undefined, Place[]>();
  // An item that names no conversation belongs with the one before it.
  let id = items.map((item) => textOf(item, layout.conversation)).find(Boolean);
  for (const item of items) {
    id = textOf(item, layout.conversation) ?? id;
    const group = conversations.get(id) ?? [];
    group.push(item);
    checkLimit("conversations", conversations.set(id, group).size);
  }
  return [...conversations].map(([id, group]) => readConversation(layout, file, group, id));
}

function withoutDrafts(items: Place[], { isDraft, revises }: Layout): Place[] {
  if (revises) return [...new Map(items.map((item) => [textOf(item, revises), item])).values()];
  return isDraft ? items.filter((item) => !isDraft(item)) : items;
}

const hasLostText = (item: Place, layout: Layout): boolean =>
  holdsSentence(item.value) ||
  (textOf(item, layout.text) === undefined && !layout.mayLackText?.(item) && !carriesOtherThanText(item));

/** What the items say, and a warning of each way in which some of that was not where the layout has it. */
function readItems(items: Place[], layout: Layout): { parts: DraftTurn[]; warnings: Problem[] } {
  const said = items.filter((item) => layout.isSaid?.(item) ?? true);
  const parts: DraftTurn[] = [];
  const losses: Partial<Record<keyof typeof LOSSES, Problem>> = {};
  for (const item of withoutDrafts(said, layout)) {
    const described = describedText(item, layout);
    // A text that is there and blank, or that the layout has emptied, is a silence.
    const isBlank = !described.trim() && (layout.areWords ? described !== "" : Boolean(textAt(item, "text")));
    const text = described.trim() || isBlank ? described : shownText(item.value);
    if (text.trim()) {
      parts.push(readItem(item, layout, text));
      if (text !== described) losses.foundElsewhere ??= LOSSES.foundElsewhere(items.indexOf(item) + 1);
    } else if (!isBlank && hasLostText(item, layout)) {
      losses.unread ??= LOSSES.unread(items.indexOf(item) + 1);
    }
  }
  const last = layout.isDraft && said.at(-1);
  if (last && layout.isDraft?.(last) && describedText(last, layout).trim()) losses.unfinished = LOSSES.unfinished();
  return { parts, warnings: Object.values(losses) };
}

function readConversation(layout: Layout, file: Place, items: Place[], conversationId: string | undefined): Draft {
  const { parts, warnings } = readItems(items, layout);
  const wholes = layout.whole ? select(file, layout.whole).flatMap(({ value }) => asText(value) ?? []) : [];
  const turns = layout.areWords ? joinWords(layout.areBare ? withPunctuation(parts, wholes[0]) : parts) : parts;
  if (saysMore(wholes.join("\n"), turns)) warnings.push(LOSSES.unlisted());

  const firstMs = turns.reduce((first, { offsetMs = Infinity }) => Math.min(first, offsetMs), Infinity);
  const isByClock = firstMs >= CLOCK_FROM_MS && firstMs < Infinity;
  const firstStamp = items.map((item) => isByClock && textOf(item, layout.start)).find(Boolean);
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
    warnings,
  };
}

function withPunctuation(tokens: Token[], whole: string | undefined): Token[] {
  const written = whole?.match(/\S+/g);
  return written?.length === tokens.length
    ? tokens.map((token, at) => ({ ...token, text: written[at] ?? "" }))
    : tokens;
}
