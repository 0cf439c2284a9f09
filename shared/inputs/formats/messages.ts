import { z } from "zod";
import type { Problem } from "../../call/errors";
import type { Draft, DraftTurn } from "../draft";
import { checkLimit } from "../limits";
import { malformed } from "../refusals";
import { field, fold, isObject, numeric, parseShape, tolerantObject } from "../shapes";
import { readTimings, ticksToMs, type Stamps } from "../times";

/** What chat exports call each part of a message, as a JSON key or a column's header. The first name found wins. */
const NAMES = {
  text: `text content message messageText messageBody messageContent body utterance utteranceText transcript
    transcription transcriptText displayText sentence dialogue dialog speech said msg chat comment value line
    nachricht inhalt mensaje texto mensagem texte testo messaggio bericht 内容 消息 文本`,
  speaker: `participantId speaker speakerId speakerLabel participant author authorId sender senderId from user userId
    who party person actor sentBy sprecher absender hablante remitente locuteur intervenant 说话人 发送者 发言人`,
  name: `speakerName participantName authorName senderName fromName userName displayName name fullName nombre nom nome`,
  role: `role participantRole speakerRole authorRole senderRole userRole participantType speakerType authorType
    senderType userType rolle rol 角色`,
  channel: "channel channelId",
  id: "id messageId turnId itemId utteranceId msgId turn",
  conversation: `conversationId callId chatId sessionId dialogueId dialogId interactionId contactId threadId ticketId
    transcriptId convId caseId conversation call session`,
  language: "language locale lang languageCode",
  date: "date datum fecha",
  start: `startTime start begin beginTime offset timestamp time dateTime createdAt created sentAt sent absoluteTime
    messageTime timecode timestampUtc timeUtc ts zeit uhrzeit hora heure 时间`,
  end: "endTime end stop",
  duration: "duration",
  startMs: "offsetMs offsetMilliseconds startMs startTimeMs startMilliseconds beginOffsetMillis timeMs",
  endMs: "endMs endTimeMs endMilliseconds endOffsetMillis",
  durationMs: "durationMs durationMilliseconds",
  startSeconds: "startSeconds startSec startS startTimeS startTimeSeconds offsetSeconds offsetS timeS seconds",
  endSeconds: "endSeconds endSec endS endTimeS endTimeSeconds",
  durationSeconds: "durationSeconds durationSec durationS",
};
export type Part = keyof typeof NAMES;
export type Message = Partial<Record<Part, string>> & Pick<DraftTurn, "spoken">;

const PARTS_BY_NAME = new Map(
  Object.entries(NAMES).flatMap(([part, names]) =>
    names.split(/\s+/).map((name, rank) => [fold(name), { part: part as Part, rank }] as const),
  ),
);

/** Which of `keys` holds each part of a message, by its index. */
export function findParts(keys: string[]): Map<Part, number> {
  const found = keys.flatMap((key, index) => {
    const known = key.length <= 40 ? PARTS_BY_NAME.get(fold(key)) : undefined;
    return known ? [{ ...known, index }] : [];
  });
  const parts = new Map<Part, number>();
  for (const { part, index } of found.sort((a, b) => a.rank - b.rank)) {
    if (!parts.has(part)) parts.set(part, index);
  }
  return parts;
}

const SPEAKER_PARTS: Part[] = ["speaker", "name", "role", "channel"];
const START_PARTS: Part[] = ["start", "startMs", "startSeconds"];

/** Text alone could be anything. With a speaker or a time, it is a message. */
export const describeMessages = (parts: Map<Part, number>): boolean =>
  parts.has("text") && [...SPEAKER_PARTS, ...START_PARTS].some((part) => parts.has(part));

export const MESSAGE_CURE = 'Give each message a speaker and a text, as in {"role": "agent", "text": "Hello"}.';

/** Reads JSON messages. `subject` says where they are in the file. */
export function readMessageObjects(items: unknown[], subject: string): Message[] {
  checkLimit("turns", items.length);
  // The messages of a file mostly share their keys.
  let lastKeys = "";
  let parts = new Map<Part, number>();
  const messages = items.map((item, index) => {
    const refuse = (fault: string): Error => malformed(`Item ${index + 1} of ${subject} ${fault}. ${MESSAGE_CURE}`);
    if (!isObject(item)) throw refuse("is not an object");
    const keys = Object.keys(item);
    if (keys.join() !== lastKeys) [lastKeys, parts] = [keys.join(), findParts(keys)];
    return { ...readParts(Object.values(item), parts, refuse), ...readAzureParts(item, lastKeys, index) };
  });
  if (messages.length > 0 && messages.every(({ text }) => text === undefined)) {
    throw malformed(`No item of ${subject} has a text field. ${MESSAGE_CURE}`);
  }
  return messages;
}

function readParts(values: unknown[], parts: Map<Part, number>, refuse: (fault: string) => Error): Message {
  const message: Message = {};
  for (const [part, index] of parts) {
    const value = values[index];
    const mustBeExact = part === "text" || part === "speaker" || part === "conversation";
    if (mustBeExact && typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      throw refuse(`has a number too long for JSON as its ${part}; put it in quotes`);
    }
    if (part === "text") {
      message.text = readText(value);
      if (message.text === undefined) throw refuse("has a text that is not a string");
    } else if (part === "speaker" && isObject(value)) {
      const person = readParts(Object.values(value), personParts(value), refuse);
      Object.assign(message, { speaker: person.id ?? person.speaker, name: person.name, role: person.role });
    } else if (typeof value === "string" || typeof value === "number") {
      message[part] = String(value);
    }
  }
  return message;
}

/** Some exports describe the sender in an object of its own, whose `type` is the role. */
function personParts(person: Record<string, unknown>): Map<Part, number> {
  return findParts(Object.keys(person).map((key) => (fold(key) === "type" ? "senderType" : key)));
}

/** Chat APIs write a message's content as a string, as a list of parts, or as null where it only calls a tool. */
function readText(value: unknown): string | undefined {
  if (value === null) return "";
  if (typeof value === "string" || typeof value === "number") return String(value);
  if (!Array.isArray(value)) {
    const inner = field(value, "text", "content");
    return typeof inner === "string" ? inner : undefined;
  }
  const isAttachment = (part: unknown): boolean => field(part, "type") !== undefined && readText(part) === undefined;
  const texts = value.filter((part) => !isAttachment(part)).map(readText);
  return texts.includes(undefined) ? undefined : texts.join("\n");
}

const ticks = { offset: numeric.pipe(z.number().min(0)), duration: numeric.default(0) };
const wordTimings = z.array(tolerantObject({ word: z.string(), ...ticks })).optional();
const azureItemSchema = tolerantObject({
  lexical: z.string().default(""),
  itn: z.string().default(""),
  maskedItn: z.string().default(""),
  conversationItemLevelTiming: tolerantObject(ticks).optional(),
  wordLevelTimings: wordTimings,
  /** The name of `wordLevelTimings` in the previews. */
  audioTimings: wordTimings,
});

/** The spoken forms and the times, in ticks, that an item of Azure Language's transcript modality may have. */
function readAzureParts(item: object, keys: string, index: number): Message {
  if (!/lexical|timing/i.test(keys)) return {};
  const azure = parseShape(azureItemSchema, item, `Item ${index + 1}`, "Correct that field, or leave it out.");
  const { lexical, itn, maskedItn, conversationItemLevelTiming: timing } = azure;
  const words = (azure.wordLevelTimings ?? azure.audioTimings ?? []).map(({ word, offset, duration }) => {
    return { text: word, offsetMs: ticksToMs(offset), durationMs: Math.max(0, ticksToMs(duration)) };
  });
  const [first, last] = [words[0], words.at(-1)];
  return {
    ...(lexical && { spoken: { lexical, itn, maskedItn, ...(first && { words }) } }),
    ...(first && last && { startMs: String(first.offsetMs), endMs: String(last.offsetMs + last.durationMs) }),
    ...(timing && { startMs: String(ticksToMs(timing.offset)), durationMs: String(ticksToMs(timing.duration)) }),
  };
}

/** Parts messages into conversations by their conversation id. One without an id belongs with the one before it. */
export function groupMessages(messages: Message[]): Message[][] {
  const groups = new Map<string, Message[]>();
  let current = messages.find(({ conversation }) => conversation?.trim())?.conversation?.trim() ?? "";
  for (const message of messages) {
    if (message.conversation?.trim()) current = message.conversation.trim();
    const group = groups.get(current) ?? [];
    group.push(message);
    checkLimit("conversations", groups.set(current, group).size);
  }
  return [...groups.values()];
}

/** One conversation: a transcript if its turns have lengths, as speech does, and else a chat. */
export function draftOfMessages(messages: Message[]): Draft {
  const { timings, warnings } = readTimings(messages.map(stampsOf));
  const turns = messages.map((message, index): DraftTurn => {
    const { id, name, role, text = "", spoken } = message;
    const channel = /^\d\d?$/.test(message.channel?.trim() ?? "") ? Number(message.channel) : undefined;
    const isAnonymous = [message.speaker, name, role].every((label) => !label?.trim());
    const speaker = isAnonymous && channel !== undefined ? String(channel + 1) : message.speaker;
    return {
      id,
      speaker,
      name,
      role,
      ...(channel !== undefined && { channel }),
      ...timings[index],
      text,
      ...(spoken && { spoken }),
    };
  });
  return {
    kind: timings.some(({ durationMs }) => durationMs !== undefined) ? "transcript" : "chat",
    language: messages.find(({ language }) => language)?.language,
    turns,
    warnings: [...warnings, ...missingTextWarnings(messages)],
  };
}

export function stampsOf(message: Message): Stamps {
  const stamp = (part: "start" | "end" | "duration"): string | undefined => {
    const [ms, seconds, plain] = [message[`${part}Ms`], message[`${part}Seconds`], message[part]].map((value) =>
      value?.trim(),
    );
    if (ms) return `${ms}ms`;
    if (seconds) return `${seconds}s`;
    // A date in a column of its own completes a time of day.
    const date = message.date?.trim();
    return date && part !== "duration" && plain && /^(\d?[6-9]|[12]\d):\d\d:|m$/i.test(plain)
      ? `${date} ${plain}`
      : plain;
  };
  return {
    start: stamp("start") ?? (message.date?.includes(":") ? message.date.trim() : undefined),
    end: stamp("end"),
    duration: stamp("duration"),
  };
}

function missingTextWarnings(messages: Message[]): Problem[] {
  const first = messages.findIndex(({ text }) => text === undefined);
  if (first < 0) return [];
  const message = `Some messages have no text field and became empty turns, first turn ${first + 1}. Check the export.`;
  return [{ code: "missing-text", message }];
}
