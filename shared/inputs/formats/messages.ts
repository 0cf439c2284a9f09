import type { Problem } from "../../call/errors";
import type { Draft, DraftTurn } from "../draft";
import { checkLimit } from "../limits";
import { fold } from "../shapes";
import { readTimings, type Stamps } from "../times";

/** What chat exports call each part of a message, as a JSON key or a column's header. The first name found wins. */
const NAMES = {
  text: `text content message messageText messageBody messageContent body utterance utteranceText transcript
    transcription transcriptText displayText sentence dialogue dialog speech said msg chat comment value line
    nachricht inhalt mensaje texto mensagem texte testo messaggio bericht 内容 消息 文本`,
  speaker: `participantId speaker speakerId speakerLabel participant author authorId sender senderId from user userId
    who party person actor sentBy direction sprecher absender hablante remitente locuteur intervenant 说话人 发送者 发言人`,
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
  // These two name a message only beside a speaker, as in {"from": "human", "value": "Hello"}.
  if (!parts.has("speaker") && /^(value|line)$/.test(fold(keys[parts.get("text") ?? -1] ?? ""))) parts.delete("text");
  return parts;
}

const SPEAKER_PARTS: Part[] = ["speaker", "name", "role", "channel"];
const START_PARTS: Part[] = ["start", "startMs", "startSeconds"];

/** Text alone could be anything. With a speaker or a time, it is a message. */
export const describeMessages = (parts: Map<Part, number>): boolean =>
  parts.has("text") && [...SPEAKER_PARTS, ...START_PARTS].some((part) => parts.has(part));

export const MESSAGE_CURE = 'Give each message a speaker and a text, as in {"role": "agent", "text": "Hello"}.';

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
  return groups.size > 0 ? [...groups.values()] : [[]];
}

/** One conversation: a transcript if its turns have lengths, as speech does, and else a chat. */
export function draftOfMessages(messages: Message[]): Draft {
  const spansDays = new Set(messages.map(({ date }) => date?.trim()).filter(Boolean)).size > 1;
  const { timings, warnings } = readTimings(messages.map((message) => stampsOf(message, spansDays)));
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
    warnings: [...warnings, ...gapWarnings(turns, messages)],
  };
}

/** A date in a column of its own matters only if it changes. Within one day, the time may count from the call's start. */
function stampsOf(message: Message, spansDays: boolean): Stamps {
  const date = message.date?.trim() ?? "";
  const stamp = (part: "start" | "end" | "duration"): string | undefined => {
    const ms = message[`${part}Ms`]?.trim();
    if (ms) return `${ms}ms`;
    const seconds = message[`${part}Seconds`]?.trim();
    if (seconds) return `${seconds}s`;
    const plain = message[part]?.trim();
    return spansDays && part !== "duration" && plain && /^\d\d?:/.test(plain) ? `${date} ${plain}` : plain;
  };
  const start = stamp("start") ?? (date.includes(":") ? date : undefined);
  return { start, end: stamp("end"), duration: stamp("duration") };
}

function gapWarnings(turns: DraftTurn[], messages: Message[]): Problem[] {
  const warnings: Problem[] = [];
  const textless = messages.findIndex(({ text }) => text === undefined);
  if (textless >= 0) {
    const message = `Messages with no text field became empty turns; the first is turn ${textless + 1}. Check the export.`;
    warnings.push({ code: "missing-text", message });
  }
  if (turns.length > 0 && turns.every(({ speaker, name, role }) => !speaker && !name && !role)) {
    const message = "No message names its speaker. If the file has speakers, call that field or column speaker.";
    warnings.push({ code: "no-speakers", message });
  }
  return warnings;
}
