import { CallError } from "../../call/errors";
import { empty, malformed, unsupported } from "../../call/refusals";
import { heldToContent, lengthOfTalk, unusedText } from "../checks/unused-text";
import { readStart } from "../dates";
import { type Draft, warned } from "../draft";
import { checkLimit } from "../limits";
import { textAt } from "../paths";
import { field, fold, isObject } from "../shapes";
import { isTranscribeResult, readTranscribeResult } from "./amazon-transcribe";
import { isSpeechResult, speechResultDraft } from "./azure-speech";
import { readDialogues } from "./dialogue";
import { readDocuments } from "./document";
import { findMessageList, hasText, isMessage, listsIn, type MessageList, sidesOf } from "./message-lists";
import { partsOf, readMessageObjects } from "./message-objects";
import { MESSAGE_CURE } from "./message-parts";
import { draftsOfMessages, readWholeConversations, withSpeakers } from "./messages";
import { joinPages } from "./pages";
import { peopleIn } from "./people";
import { EVENTS_FIRST, readVendorJson, VENDOR_NAMES } from "./vendors";
import { isVcon, readVcon } from "./vendors/vcon";

/** The keys under which a file lists its conversations, or wraps its only one. */
const WRAPPERS = "analysisInput conversations conversation calls chats transcripts sessions vcons records data".split(
  " ",
);
/** How far into other keys a vendor's JSON is looked for, as webhooks and long-running operations wrap it. */
const WRAPPED_WITHIN_LEVELS = 4;

/** Reads the conversations in a file's outermost values: by a signature where there is one, and else by their keys. */
export function readJson(outermost: unknown[]): Draft[] {
  const values = joinPages(outermost);
  const [first] = values;
  if (values.length > 1) return readStream(values) ?? readList(values, "the file");
  if (Array.isArray(first)) {
    const items = joinPages(first);
    return readStream(items) ?? readList(items, "the list");
  }
  return readSigned(first) ?? (isMessage(first) ? readList(values, "the file") : readUnsigned(first, "The JSON"));
}

const readStream = (items: unknown[]): Draft[] | undefined =>
  readVendorJson(items, findMessageList(items[0]) ? EVENTS_FIRST.inCall : EVENTS_FIRST.inStream);

const readValue = (value: unknown, subject: string): Draft[] => readSigned(value) ?? readUnsigned(value, subject);

function readSigned(value: unknown): Draft[] | undefined {
  if (isSpeechResult(value)) return [speechResultDraft(value)];
  if (isTranscribeResult(value)) return [readTranscribeResult(value)];
  if (isVcon(value)) return [readVcon(value, readTranscriptBody)];
  return readVendorJson(value);
}

const readTranscriptBody = (body: unknown): Draft[] =>
  typeof body === "string" ? readBareText(body) : readJson([body]);

/** A transcript that is one text: speakers' lines, or else paragraphs of nobody in particular. */
function readBareText(text: string): Draft[] {
  const dialogues = readDialogues(text, true);
  const [first] = dialogues;
  if (first && first.turns.filter(({ speaker }) => speaker !== undefined).length > 1) return dialogues;
  const turns = text.split(/\n+/).flatMap((paragraph) => (paragraph.trim() ? { text: paragraph.trim() } : []));
  checkLimit("turns", turns.length);
  return [withSpeakers({ kind: "transcript", turns })];
}

function readUnsigned(value: unknown, subject: string): Draft[] {
  if (Array.isArray(value)) return readList(value, "the list");
  if (field(value, "schemaVersion") !== undefined && field(value, "tasks") !== undefined) {
    throw unsupported("The file is a result of Aftercall, not an input. Send the file that it was made from.");
  }
  const documents = field(value, "documents");
  if (documents !== undefined) return readDocuments(documents);

  const named = findMessageList(value);
  if (named) return named.key === "conversationItems" ? readMessages(named) : believed(readMessages(named), value);
  const sides = sidesOf(value);
  if (sides) return believed(readMessages(sides), value);

  for (const key of WRAPPERS) {
    const wrapped = field(value, key);
    if (Array.isArray(wrapped)) return readList(wrapped, key);
    if (isObject(wrapped)) return readValue(wrapped, `The ${key} object`).map((draft) => describedBy(value, draft));
  }

  const unusual = readWrapped(value, WRAPPED_WITHIN_LEVELS) ?? readUnnamed(value);
  if (unusual) return unusual;
  throw refusalOf(value, subject);
}

function readWrapped(value: unknown, levels: number): Draft[] | undefined {
  if (!isObject(value) || levels === 0) return undefined;
  for (const inner of Object.values(value)) {
    const isListOfSigned = Array.isArray(inner) && isObject(inner[0]) && !readVendorJson(inner) && readSigned(inner[0]);
    if (isListOfSigned) return readList(inner, "the list");
    const drafts = typeof inner === "object" ? (readSigned(inner) ?? readWrapped(inner, levels - 1)) : undefined;
    if (drafts) return drafts.map((draft) => ({ ...draft, records: [...(draft.records ?? []), value] }));
  }
  return undefined;
}

/** Where recognisers and voice agents put a transcript that is one text. */
const WHOLE_TEXTS =
  "transcript transcription text result.text results.transcripts.0.transcript call.transcript artifact.transcript " +
  "message.transcript message.artifact.transcript";

/** Talk under keys that we do not know: a list for each conversation by its id, the longest list, or one text. */
function readUnnamed(value: unknown): Draft[] | undefined {
  if (!isObject(value)) return undefined;
  const lists = listsIn(value);
  const own = Object.values(value);
  if (own.length > 1 && own.every((each) => lists.some(({ items }) => items === each)))
    return readList(own, "the JSON");

  const calls = own.find((each) => Array.isArray(each) && findMessageList(each[0]));
  if (lists.length === 0 && Array.isArray(calls)) return readList(calls, "the list");

  const whole = textAt({ value }, WHOLE_TEXTS);
  const drafts =
    readDialoguesIn([value]) ?? readLongest(lists) ?? (whole === undefined ? undefined : readBareText(whole));
  return (
    drafts &&
    believed(
      drafts.map((draft) => describedBy(value, draft)),
      value,
    )
  );
}

function readLongest(lists: MessageList[]): Draft[] | undefined {
  const readings = lists.map((list) => {
    try {
      return readMessages(list);
    } catch (error) {
      if (error instanceof CallError && error.code !== "too-large" && lists.length > 1) return [];
      throw error;
    }
  });
  const voices = (drafts: Draft[]): number =>
    drafts.some(({ warnings }) => warnings?.some(({ code }) => code === "no-speakers")) ? 1 : 2;
  const worth = (drafts: Draft[]): number => voices(drafts) * lengthOfTalk(drafts);
  return readings.filter((drafts) => drafts.length > 0).sort((a, b) => worth(b) - worth(a))[0];
}

/** A list with a likely name may hold only notes or a greeting, while the talk is elsewhere. */
function believed(drafts: Draft[], content: unknown): Draft[] {
  if (unusedText(content, drafts) === "little") return drafts;
  const other =
    readWrapped(content, WRAPPED_WITHIN_LEVELS) ?? readDialoguesIn([content]) ?? readLongest(listsIn(content));
  if (!other || lengthOfTalk(other) <= lengthOfTalk(drafts)) return heldToContent(content, drafts);
  const message =
    "The likeliest list of messages held little of the file's text, so another part of the file was read.";
  return heldToContent(content, other).map((draft) => warned(draft, "reading-repaired", message));
}

function refusalOf(value: unknown, subject: string): CallError {
  const misshapen = ["conversationItems", "messages", "conversations"].find((key) => field(value, key) !== undefined);
  if (misshapen)
    return malformed(`${subject} has the wrong shape: ${misshapen} is not a list of messages. ${MESSAGE_CURE}`);
  if (field(value, "ciphertext") !== undefined) return unsupported(`${subject} is encrypted. Decrypt it first.`);
  return unsupported(
    `${subject} has a shape that cannot be read, or holds nothing that was said. Those that are read are lists of messages ` +
      `or timed words, vCon, and the JSON of Azure Speech, Amazon Transcribe, ${VENDOR_NAMES.join(", ")}. ` +
      'Convert any other to {"conversationItems": [{"participantId": "agent", "text": "Hello"}]}.',
  );
}

/** Reads objects such as `{"id": 7, "transcript": "Agent: Hello\n…"}`, each a conversation. */
function readDialoguesIn(items: unknown[]): Draft[] | undefined {
  const haveTexts = items.every(
    (item) => typeof Object.values(item ?? {})[partsOf(item).get("text") ?? -1] === "string",
  );
  return haveTexts ? readWholeConversations(readMessageObjects(items, "the file")) : undefined;
}

/** A list holds either messages or whole conversations. */
function readList(items: unknown[], name: string): Draft[] {
  if (items.length === 0) throw empty(`There is nothing in ${name}.`);
  // A vendor's call has a text and a time too, as a message has.
  const areSigned = Object.values(items[0] ?? {}).some((inner) => typeof inner === "object") && readSigned(items[0]);
  if (!areSigned) {
    const areMessages = !findMessageList(items[0]) && isMessage(items.find(hasText));
    const list = areMessages ? { key: name, items } : sidesOf(items);
    if (list) return believed(readMessages(list), items);

    const areLines = items.every((item) => typeof item === "string");
    const dialogues = readDialoguesIn(areLines ? [{ text: items.join("\n") }] : items);
    if (dialogues) return dialogues;
  }

  const drafts: Draft[] = [];
  let turns = 0;
  for (const [index, item] of items.entries()) {
    const subject = `Item ${index + 1} of ${name}`;
    const signed = readSigned(item);
    if (!areSigned && !signed && hasText(item) && !findMessageList(item)) {
      throw malformed(`${subject} has a text, but is not among messages with speakers. ${MESSAGE_CURE}`);
    }
    for (const draft of signed ?? readUnsigned(item, subject)) {
      checkLimit("conversations", drafts.push(draft));
      checkLimit("turns", (turns += draft.turns.length));
    }
  }
  return drafts;
}

const KINDS = new Map<string, Draft["kind"]>([
  ["text", "chat"],
  ["transcript", "transcript"],
]);

function readMessages({ items, key, owner }: MessageList): Draft[] {
  const modality = field(owner, "modality");
  const kind = typeof modality === "string" ? KINDS.get(fold(modality)) : undefined;
  return draftsOfMessages(readMessageObjects(items, key), key === "conversationItems").map((draft) =>
    describedBy(owner, { ...draft, kind: kind ?? draft.kind }),
  );
}

const START_KEYS = "startedAt startTime startTimestamp callStartTime startDate start timestamp dateTime date createdAt";

/** Adds what the object around a conversation says of it. */
function describedBy(owner: unknown, draft: Draft): Draft {
  if (!isObject(owner)) return draft;
  const records = [owner, field(owner, "metadata", "meta")];
  return {
    ...draft,
    language: field(owner, "language", "locale", "languageCode", "lang") ?? draft.language,
    startedAt: draft.startedAt ?? records.map((value) => readStart(textAt({ value }, START_KEYS))).find(Boolean),
    people: [...(draft.people ?? []), ...peopleIn(owner)],
    records: [...records, ...(draft.records ?? [])],
  };
}
