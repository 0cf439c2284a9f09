import { NOT_TALK } from "../checks/unused-text";
import { field, fold, isObject } from "../shapes";
import { readLabel } from "../speakers";
import { partsOf } from "./message-objects";
import { describeMessages, namesSpeaker } from "./message-parts";

// Where JSON of no known signature keeps its messages.

export interface MessageList {
  /** What a refusal calls the list. Never a key that only the file knows. */
  key: string;
  items: unknown[];
  owner?: unknown;
}

/** The keys under which a conversation lists its messages. */
const MESSAGE_LISTS = `conversationItems messages turns utterances segments transcript conversation conversations
  dialogue dialog chat history phrases entries items`.split(/\s+/);

export const hasText = (value: unknown): boolean => partsOf(value).has("text");

export const isMessage = (value: unknown): boolean =>
  describeMessages(partsOf(value)) && !findMessageList(value) && !wordsOfWhole(value);

const listsMessages = (value: unknown): value is unknown[] => Array.isArray(value) && isMessage(value.find(hasText));

/** A whole transcript lists its words beside its text, as a message may, but they are of several speakers. */
function wordsOfWhole(value: unknown): boolean {
  const words = isObject(value) ? value.words : undefined;
  return (
    Array.isArray(words) &&
    !namesSpeaker(partsOf(value)) &&
    namesSpeaker(partsOf(words[0])) &&
    !partsOf(value).has("end")
  );
}

/** The list under a usual key. An empty one counts only where no other has messages. */
export function findMessageList(owner: unknown): MessageList | undefined {
  if (!isObject(owner)) return undefined;
  const lists = Object.entries(owner).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  if (lists.length === 0) return undefined;
  const byKey = new Map(lists.map(([key, items]) => [fold(key), items]));
  const found = MESSAGE_LISTS.flatMap((key) => {
    const items = byKey.get(fold(key));
    return items ? [{ key, items, owner }] : [];
  });
  return (
    found.find(({ key, items }) => items.length > 0 && (key === "conversationItems" || listsMessages(items))) ??
    found.find(({ key, items }) => items.length === 0 && (key === "conversationItems" || key === "messages"))
  );
}

const WITHIN_LEVELS = 5;

/** Every list of messages or timed words, under any key. Those inside the items of one list count as one. */
export function listsIn(owner: unknown, levels = WITHIN_LEVELS): MessageList[] {
  if (!isObject(owner) || levels === 0) return [];
  return Object.entries(owner).flatMap(([key, inner]): MessageList[] => {
    if (NOT_TALK.test(key)) return [];
    if (listsMessages(inner)) return [{ key: "the list", items: inner, owner }];
    if (!Array.isArray(inner)) return listsIn(inner, levels - 1);
    const items = inner.flatMap((group) => (isStretch(group) ? itemsOfGroup(group, levels - 1) : []));
    return items.length > 0 ? [{ key: "the list", items, owner }] : [];
  });
}

/** A stretch of a conversation has a speaker or a time, or lists words. Anything else may be a conversation itself. */
function isStretch(group: unknown): group is Record<string, unknown> {
  const parts = partsOf(group);
  const isPlaced = (["speaker", "role", "channel", "start", "startMs"] as const).some((part) => parts.has(part));
  return field(group, "words") !== undefined || (isPlaced && !findMessageList(group));
}

/** The words or sentences of a group, such as a paragraph or a channel, each with the group's speaker and conversation. */
function itemsOfGroup(group: Record<string, unknown>, levels: number): unknown[] {
  const entries = Object.entries(group);
  const parts = partsOf(group);
  const inherited = (["speaker", "name", "role", "channel", "conversation"] as const).flatMap((part) => {
    const entry = entries[parts.get(part) ?? -1];
    return entry ? [entry] : [];
  });
  const [list] = listsIn(group, levels);
  return list?.items.map((item) => (isObject(item) ? { ...Object.fromEntries(inherited), ...item } : item)) ?? [];
}

const MOST_SIDES = 8;

/** A call that is listed a side at a time, as `{"agent": […], "customer": […]}` or `{"channels": [{"segments": […]}]}`. */
export function sidesOf(owner: unknown): MessageList | undefined {
  const listed = Array.isArray(owner) ? owner : field(owner, "channels", "tracks", "legs", "speakers", "participants");
  const sides: [label: string, side: unknown][] = Array.isArray(listed)
    ? listed.slice(0, MOST_SIDES + 1).map((side, index) => [String(index + 1), side])
    : Object.entries(isObject(listed) ? listed : isObject(owner) ? owner : {}).filter(([key]) => namesSide(key));
  // In a bare list, only its channels or roles tell sides from whole conversations.
  const isSide = ([, side]: [string, unknown]): boolean =>
    !Array.isArray(owner) ||
    (/channel|role/i.test(Object.keys(side ?? {}).join()) && !partsOf(side).has("conversation"));
  if (sides.length > MOST_SIDES || !sides.every(isSide)) return undefined;

  const lists = sides.map(([label, side]) =>
    itemsOfGroup(isObject(side) ? side : { side }, 3).map((item) =>
      isObject(item) && !namesSpeaker(partsOf(item)) ? { speaker: label, ...item } : item,
    ),
  );
  const voicesOf = (items: unknown[]): Set<string> =>
    new Set(items.map((item) => JSON.stringify(["speaker", "name", "role", "channel"].map((key) => field(item, key)))));
  const spoken = lists.filter((items) => items.length > 0);
  const areTimed = spoken.every(([first]) => [...partsOf(first).keys()].some((part) => part.startsWith("start")));
  const areApart =
    spoken.every((items) => voicesOf(items).size === 1) && voicesOf(spoken.map(([first]) => first)).size > 1;
  return spoken.length > 1 && areTimed && areApart ? { key: "the list", items: spoken.flat(), owner } : undefined;
}

/** "agent", "left", "channel_0", "customerTranscript". A number, or "call 1", may as well be a conversation's id. */
function namesSide(key: string): boolean {
  const label = key.replace(/[_ ]?(transcript|messages|segments|words|utterances|turns)$/i, "");
  return /^(?!call|chat)\p{L}{2}|^caller/u.test(label) && readLabel(label).harmless;
}
