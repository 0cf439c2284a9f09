import type { Draft, DraftTurn } from "../draft";
import { fold } from "../shapes";

/** What chat exports call each part of a message, as a JSON key or a column's header. The first name found wins. */
const NAMES = {
  text: `text content message messageText messageBody messageContent body utterance utteranceText transcript
    transcription transcriptText callTranscript chatTranscript displayText sentence dialogue dialog speech said msg chat comment parts punctuatedWord word value line
    nachricht inhalt mensaje texto mensagem texte testo messaggio bericht 内容 消息 文本`,
  speaker: `participantId speaker speakerId speakerLabel speakerTag participant author authorId sender senderId from user userId
    who party person actor sentBy direction sprecher absender hablante remitente locuteur intervenant 说话人 发送者 发言人`,
  name: `speakerName participantName authorName senderName fromName actorName speakerDisplayName userName displayName name fullName nombre nom nome`,
  role: `role participantRole speakerRole authorRole senderRole userRole participantType speakerType authorType
    senderType userType actorType participantPurpose rolle rol 角色`,
  channel: "channel channelId channelIndex",
  event: "eventType event messageType type kind subtype",
  id: "id messageId turnId itemId utteranceId msgId turn",
  conversation: `conversationId callId chatId sessionId dialogueId dialogId interactionId contactId threadId ticketId
    transcriptId convId caseId conversation call session`,
  language: "language locale lang languageCode",
  date: "date datum fecha",
  start: `startTime start begin beginTime startOffset offset timestamp time dateTime createdAt created sentAt sent absoluteTime
    dateSent dateCreated sentDate sentTime sendTime createdDateTime createdTime createTime
    messageTime entryTime timecode timestampUtc timeUtc ts zeit uhrzeit hora heure 时间`,
  end: "endTime end stop endOffset",
  duration: "duration",
  startMs: "offsetMs offsetMilliseconds startMs startTimeMs startMilliseconds beginOffsetMillis timeMs",
  endMs: "endMs endTimeMs endMilliseconds endOffsetMillis",
  durationMs: "durationMs durationMilliseconds",
  startSeconds: "startSeconds startSec startS startTimeS startTimeSeconds offsetSeconds offsetS timeS seconds",
  endSeconds: "endSeconds endSec endS endTimeS endTimeSeconds",
  durationSeconds: "durationSeconds durationSec durationS",
};
export type Part = keyof typeof NAMES;
export type Message = Partial<Record<Part, string>> &
  Pick<DraftTurn, "spoken"> &
  Pick<Draft, "people"> & {
    /** The object or row itself, made when it is needed. */
    record?: () => unknown;
  };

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

export const namesSpeaker = (parts: Map<Part, number>): boolean => SPEAKER_PARTS.some((part) => parts.has(part));

/** Text alone could be anything. With a speaker or a time, it is a message. */
export const describeMessages = (parts: Map<Part, number>): boolean =>
  parts.has("text") && (namesSpeaker(parts) || START_PARTS.some((part) => parts.has(part)));

export const MESSAGE_CURE = 'Give each message a speaker and a text, as in {"role": "agent", "text": "Hello"}.';
