import type { Problem } from "../../../call/errors";
import { NOT_TALK, sentencesIn, wordsOf } from "../../checks/unused-text";
import { type Place, unpacked, valueAt } from "../../paths";
import { fold, isObject, vocabulary } from "../../shapes";

// Vendors add kinds of message faster than their layouts are described: cards, forms, buttons. If one that asks a
// question is lost, its answer is not known for a detail.

const TEXT_KEYS = vocabulary(
  "text textFallback htmlText messageText title subtitle label caption body content message msg transcript",
);

function textsIn(packed: unknown, isText: boolean, levels: number): string[] {
  const value = unpacked(packed);
  if (typeof value === "string") return isText && value.trim() ? [value.trim()] : [];
  if (levels === 0) return [];
  if (Array.isArray(value)) return value.flatMap((item) => textsIn(item, isText, levels - 1));
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]) => {
    const holdsText = TEXT_KEYS.has(fold(key));
    return holdsText || !NOT_TALK.test(key) ? textsIn(inner, holdsText, levels - 1) : [];
  });
}

const CARD_LEVELS = 16;

/** What a card, a form or a button shows, a line for each part. */
export function shownText(message: unknown): string {
  const [fallback] =
    isObject(message) && isObject(message.content) ? textsIn(message.content.textFallback, true, 0) : [];
  return fallback ?? [...new Set(textsIn(message, false, CARD_LEVELS))].join("\n");
}

/** Keys whose values are several words, and were said by nobody. */
const NOT_SAID = new RegExp(
  `${NOT_TALK.source}|name|time|date|created|url|attach|file|event|error|query|tags|via`,
  "i",
);

export const holdsSentence = (item: unknown): boolean => sentencesIn(item, NOT_SAID).length > 0;

const OTHER_THAN_TEXT = `attachments.0 media.0 messageMediaAttachments.0 content.mediaUrl content.coordinates
  content.0.attachment normalizedMessage.content.0.attachment entryPayload.abstractMessage.staticContent.attachments.0
  relatedRecords.0 events.0 tool_calls.0 tool_results.0`.replace(/\s+/g, " ");

export const carriesOtherThanText = (item: Place): boolean => valueAt(item, OTHER_THAN_TEXT) !== undefined;

/** Whether a file's whole text says more than its turns. The two may write a number or a name differently. */
export function saysMore(whole: string, turns: { text: string }[]): boolean {
  if (!whole) return false;
  const known = new Set(turns.flatMap(({ text }) => wordsOf(text)));
  // Scripts with no letter case mostly have no spaces either, so their words cannot be compared.
  const missing = wordsOf(whole).flatMap((word, at) => (known.has(word) || !/\p{Ll}/u.test(word) ? [] : at));
  const isFourOfFive = (at: number, index: number): boolean => (missing[index + 3] ?? Infinity) - at < 5;
  return missing.some(isFourOfFive);
}

export const LOSSES = {
  foundElsewhere: (item: number): Problem => ({
    code: "reading-repaired",
    message: `Messages of an unknown kind were read from their titles, labels and texts; the first is item ${item}. Check those turns.`,
  }),
  unread: (item: number): Problem => ({
    code: "missing-text",
    message: `Messages whose text was not found were left out; the first is item ${item}. An answer to one may be unmasked. Check the export.`,
  }),
  unfinished: (): Problem => ({
    code: "missing-text",
    message: "The stream ends in a draft, which was left out. Save it up to its last final result.",
  }),
  unlisted: (): Problem => ({
    code: "missing-text",
    message:
      "The file's whole text says more than its list of turns or words, which is what was read. Check the export.",
  }),
};
