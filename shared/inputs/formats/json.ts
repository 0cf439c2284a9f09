import type { Conversation, Draft } from "../draft";
import { toTranscript } from "../to-transcript";
import { checkLimit } from "../limits";
import { empty, malformed, unsupported } from "../../call/refusals";
import { field, fold, isObject } from "../shapes";
import { isTranscribeResult, readTranscribeResult } from "./amazon-transcribe";
import { isSpeechResult, readSpeechResult } from "./azure-speech";
import { readDocuments } from "./document";
import { readTasks } from "./language-tasks";
import { checkPreviewItems } from "./language-tasks/preview";
import { partsOf, readMessageObjects } from "./message-objects";
import { describeMessages, MESSAGE_CURE, namesSpeaker } from "./message-parts";
import { draftsOfMessages, readWholeConversations } from "./messages";
import { peopleIn } from "./people";
import { isArchiveRequest, readArchiveRequest } from "./wecom";

/** The keys under which a conversation lists its messages. */
const MESSAGE_LISTS = `conversationItems messages turns utterances segments transcript conversation conversations
  dialogue dialog chat history phrases entries items`.split(/\s+/);

/** The keys under which a file lists its conversations, or wraps its only one. */
const WRAPPERS = "analysisInput conversations conversation calls chats transcripts sessions data".split(" ");

/** Reads the outermost values of a file: one for JSON, and one a line for JSON Lines. */
export function readJson(values: unknown[]): Conversation[] {
  const [first] = values;
  if (isArchiveRequest(first)) {
    if (values.length > 1)
      throw malformed("The file holds more than a list of WeCom messages. Give the list its own file.");
    return [readArchiveRequest(first)];
  }
  return values.length === 1 && !isMessage(first) ? readValue(first, "The JSON") : readList(values, "the file");
}

function readValue(value: unknown, subject: string): Conversation[] {
  if (Array.isArray(value)) return readList(value, "the list");
  if (isSpeechResult(value)) return [{ transcript: readSpeechResult(value) }];
  if (isTranscribeResult(value)) return [fromDraft(readTranscribeResult(value))];
  if (field(value, "schemaVersion") !== undefined && field(value, "tasks") !== undefined) {
    throw unsupported("The file is a result of Aftercall, not an input. Send the file that it was made from.");
  }
  return withTasks(readContent(value, subject), value);
}

function readContent(value: unknown, subject: string): Conversation[] {
  const documents = field(value, "documents");
  if (documents !== undefined) return readDocuments(documents).map(fromDraft);

  const messages = findMessageList(value);
  if (messages) return readMessages(messages.items, messages.key, value);

  for (const key of WRAPPERS) {
    const wrapped = field(value, key);
    if (Array.isArray(wrapped)) return readList(wrapped, key);
    if (isObject(wrapped)) return readValue(wrapped, `The ${key} object`);
  }

  const unusual = readDialoguesIn([value]) ?? readUnnamedLists(value);
  if (unusual) return unusual;

  const misshapen = ["conversationItems", "messages", "conversations"].find((key) => field(value, key) !== undefined);
  if (misshapen)
    throw malformed(`${subject} has the wrong shape: ${misshapen} is not a list of messages. ${MESSAGE_CURE}`);
  throw unsupported(
    `${subject} is not a conversation, a transcript or a document. ` +
      'Write a conversation as {"conversationItems": [{"participantId": "agent", "text": "Hello"}]}.',
  );
}

/** An empty list counts only where no other has messages. */
function findMessageList(value: unknown): { key: string; items: unknown[] } | undefined {
  if (!isObject(value)) return undefined;
  const lists = Object.entries(value).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  if (lists.length === 0) return undefined;
  const byKey = new Map(lists.map(([key, items]) => [fold(key), items]));
  const found = MESSAGE_LISTS.flatMap((key) => {
    const items = byKey.get(fold(key));
    return items ? [{ key, items }] : [];
  });
  return (
    found.find(
      ({ key, items }) => items.length > 0 && (key === "conversationItems" || isMessage(items.find(hasText))),
    ) ?? found.find(({ key, items }) => items.length === 0 && (key === "conversationItems" || key === "messages"))
  );
}

const hasText = (value: unknown): boolean => partsOf(value).has("text");
const isMessage = (value: unknown): boolean => describeMessages(partsOf(value)) && !findMessageList(value);

/** Reads objects such as `{"id": 7, "transcript": "Agent: Hello\n…"}`, each a conversation. */
function readDialoguesIn(items: unknown[]): Conversation[] | undefined {
  const haveTexts = items.every(
    (item) => typeof Object.values(item ?? {})[partsOf(item).get("text") ?? -1] === "string",
  );
  return haveTexts ? readWholeConversations(readMessageObjects(items, "the file"))?.map(fromDraft) : undefined;
}

const listsSpokenMessages = (value: unknown): value is unknown[] =>
  Array.isArray(value) && namesSpeaker(partsOf(value.find(hasText)));

/** Lists of messages under keys that we do not know: the only such list, or one for each conversation by its id. */
function readUnnamedLists(value: unknown): Conversation[] | undefined {
  if (!isObject(value)) return undefined;
  const own = Object.values(value);
  if (own.length > 1 && own.every(listsSpokenMessages)) return readList(own, "the JSON");

  const [only, rival] = [value, ...own.filter(isObject)].flatMap((owner) =>
    Object.values(owner)
      .filter(listsSpokenMessages)
      .map((items) => ({ owner, items })),
  );
  return only && !rival ? readMessages(only.items, "the list", only.owner) : undefined;
}

/** A list holds either messages or whole conversations. */
function readList(items: unknown[], name: string): Conversation[] {
  if (items.length === 0) throw empty(`There is nothing in ${name}.`);
  if (!findMessageList(items[0]) && isMessage(items.find(hasText))) return readMessages(items, name);

  const areLines = items.every((item) => typeof item === "string");
  const dialogues = readDialoguesIn(areLines ? [{ text: items.join("\n") }] : items);
  if (dialogues) return dialogues;

  const conversations: Conversation[] = [];
  let turns = 0;
  for (const [index, item] of items.entries()) {
    if (hasText(item) && !findMessageList(item)) {
      throw malformed(
        `Item ${index + 1} of ${name} has a text, but is not among messages with speakers. ${MESSAGE_CURE}`,
      );
    }
    for (const conversation of readValue(item, `Item ${index + 1} of ${name}`)) {
      checkLimit("conversations", conversations.push(conversation));
      checkLimit("turns", (turns += conversation.transcript.turns.length));
    }
  }
  return conversations;
}

function readMessages(items: unknown[], name: string, owner?: unknown): Conversation[] {
  const language = field(owner, "language", "locale", "languageCode", "lang");
  const modality = field(owner, "modality");
  const kind = typeof modality === "string" ? KINDS.get(fold(modality)) : undefined;
  const people = peopleIn(owner);
  return draftsOfMessages(readMessageObjects(items, name), name === "conversationItems").map((draft) =>
    fromDraft({
      ...draft,
      kind: kind ?? draft.kind,
      language: language ?? draft.language,
      people: [...(draft.people ?? []), ...people],
    }),
  );
}

const KINDS = new Map<string, Draft["kind"]>([
  ["text", "chat"],
  ["transcript", "transcript"],
]);

const fromDraft = (draft: Draft): Conversation => ({ transcript: toTranscript(draft) });

/** The tasks of an Azure Language request become the options of all that it holds. */
function withTasks(conversations: Conversation[], request: unknown): Conversation[] {
  const isAzureRequest =
    field(request, "analysisInput", "documents", "conversationItems", "conversations") !== undefined;
  // A synchronous request is its own single task.
  const isOwnTask = field(request, "analysisInput") !== undefined && field(request, "kind") !== undefined;
  const tasks = field(request, "tasks") ?? (isOwnTask ? [request] : undefined);
  if (!isAzureRequest || tasks === undefined) return conversations;

  const input = conversations[0]?.transcript.kind === "document" ? "documents" : "conversations";
  const { options, warnings, genres } = readTasks(tasks, input);
  if (genres.size > 0 && input === "conversations") checkPreviewItems(request, conversations, genres);
  return conversations.map(({ transcript }) => ({
    transcript:
      warnings.length > 0 ? { ...transcript, warnings: [...(transcript.warnings ?? []), ...warnings] } : transcript,
    ...(Object.keys(options).length > 0 && { options }),
  }));
}
