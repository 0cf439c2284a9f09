import type { Problem } from "../../call/errors";
import { checked } from "../checks";
import { readStart } from "../dates";
import { type Draft, type DraftTurn, warned } from "../draft";
import { htmlToText } from "../html";
import { checkLimit } from "../limits";
import { onDay, readTimings, type Stamps } from "../times";
import { rewriteDialect } from "./dialects";
import { readDialogues } from "./dialogue";
import type { Message } from "./message-parts";
import { readSpeakerLine, shapeOfLabel } from "./speaker-line";

/** The conversations that rows or JSON objects hold. With `asGiven`, each is a turn as it stands, in its place. */
export function draftsOfMessages(messages: Message[], asGiven = false): Draft[] {
  if (asGiven) return groupMessages(messages).map(draftOfMessages).map(withSpeakers);
  return (
    readWholeConversations(messages) ??
    groupMessages(messages).map((group) =>
      withSpeakers(checked(draftOfMessages(withSpeakersFromText(withoutEvents(group))), { speakers: true })),
    )
  );
}

const namesNobody = ({ speaker, name, role }: Pick<Message, "speaker" | "name" | "role">): boolean =>
  [speaker, name, role].every((label) => !label?.trim());

/** Some exports have a row for each call, with its `Name: text` lines in one cell. */
export function readWholeConversations(rows: Message[]): Draft[] | undefined {
  const drafts: Draft[] = [];
  for (const row of rows) {
    const { text = "", language, speaker, role, name, people = [], record } = row;
    if (speaker ?? role) return undefined;
    const [draft = { kind: "chat", turns: [] }, ...others] = readDialogues(
      rewriteDialect(text) ?? htmlToText(text),
      true,
    );
    if (text.trim() && draft.turns[0]?.speaker === undefined) return undefined;
    for (const each of [draft, ...others]) {
      drafts.push({
        ...each,
        language,
        startedAt: readStart(stampsOf(row, true).start) ?? readStart(row.date) ?? each.startedAt,
        people: [...(each.people ?? []), ...people, { name }],
        records: [record?.(), ...(each.records ?? [])],
      });
    }
  }
  const dialogues = drafts.filter(({ turns }) => new Set(turns.map(({ speaker }) => speaker)).size > 1);
  if (dialogues.length <= drafts.length / 2) return undefined;
  checkLimit("conversations", drafts.length);
  return drafts;
}

const EVENT = /join|leave|.left$|typing|control|^event$|^(tool|function).?(call|result|use)|receipt|assign/i;

/** A log lists what happened beside what was said. A row of a kind that never has a text is no message either. */
function withoutEvents(messages: Message[]): Message[] {
  const kindsSaid = new Set(messages.filter(({ text }) => text?.trim()).map(({ event }) => event));
  const said = messages.filter(({ event }) => !event || (kindsSaid.has(event) && !EVENT.test(event)));
  const kept = said.some(({ text }) => text) ? said : messages;
  return kept.map((message) =>
    /^(system|notice|notification)/i.test(message.event ?? "") ? { ...message, role: "system" } : message,
  );
}

/** Where there is no field for the speaker, every text may begin with one. */
function withSpeakersFromText(messages: Message[]): Message[] {
  const labelled: Message[] = [];
  for (const message of messages) {
    const line = namesNobody(message) ? readSpeakerLine(message.text ?? "") : undefined;
    if (!line || line.faint || shapeOfLabel(line.label) === "none") return messages;
    labelled.push({ ...message, speaker: line.label, text: line.text });
  }
  return labelled;
}

/** Parts messages into conversations by their conversation id. One without an id belongs with the one before it. */
function groupMessages(messages: Message[]): Message[][] {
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

const FIELDS_WITHIN_MESSAGES = 20;

/** One conversation: a transcript if its turns have lengths, as speech does, and else a chat. */
function draftOfMessages(messages: Message[]): Draft {
  const spansDays = new Set(messages.map(({ date }) => date?.trim()).filter(Boolean)).size > 1;
  const stamps = messages.map((message) => stampsOf(message, spansDays));
  const { timings, warnings, startedAt } = readTimings(stamps);
  const turns = messages.map((message, index): DraftTurn => {
    const { id, speaker, name, role, text = "", spoken } = message;
    const channel = /^\d\d?$/.test(message.channel?.trim() ?? "") ? Number(message.channel) : undefined;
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
    startedAt: startedAt ?? onDay(readStart(messages.find(({ date }) => date)?.date), stamps),
    turns,
    people: messages.flatMap(({ people }) => people ?? []),
    warnings: [...warnings, ...missingTexts(messages)],
    records: messages.slice(0, FIELDS_WITHIN_MESSAGES).map(({ record }) => record?.()),
  };
}

/** Tells speakers apart by their channels where nothing else does, and warns if nothing does at all. */
export function withSpeakers(draft: Draft): Draft {
  // A recogniser numbers the voices of each channel anew.
  const voices = new Map<number, Set<string | undefined>>();
  for (const { channel, speaker } of draft.turns) {
    if (channel !== undefined) voices.set(channel, (voices.get(channel) ?? new Set<string | undefined>()).add(speaker));
  }
  const all = [...voices.values()].flatMap((speakers) => [...speakers]);
  const areNumberedAnew =
    new Set(all).size < all.length && all.every((speaker) => /^(S?\d\d?|speaker_0)?$/.test(speaker ?? ""));

  const turns = draft.turns.map((turn) => {
    const { channel, speaker = "" } = turn;
    if (channel === undefined || !(namesNobody(turn) || (areNumberedAnew && !turn.name && !turn.role))) return turn;
    const isAlone = voices.get(channel)?.size === 1;
    return {
      ...turn,
      speaker: isAlone || !speaker ? String(channel + 1) : `${channel + 1}${speaker.replace(/\D/g, "")}`,
    };
  });
  if (turns.length === 0 || !turns.every(namesNobody)) return { ...draft, turns };
  const message = "No message names its speaker. If the file has speakers, call that field or column speaker.";
  return warned({ ...draft, turns }, "no-speakers", message);
}

/** A date in a column of its own matters only if it changes. Within one day, the time may count from the call's start. */
function stampsOf(message: Message, spansDays: boolean): Stamps {
  const date = message.date?.trim() ?? "";
  const stamp = (part: "start" | "end" | "duration"): string | undefined => {
    const ms = message[`${part}Ms`]?.trim();
    // Unix time is known by its size.
    if (ms) return Number(ms) >= 1e11 ? ms : `${ms}ms`;
    const seconds = message[`${part}Seconds`]?.trim();
    if (seconds) return `${seconds}s`;
    const plain = message[part]?.trim();
    return spansDays && part !== "duration" && plain && /^\d\d?:/.test(plain) ? `${date} ${plain}` : plain;
  };
  const start = stamp("start") ?? (date.includes(":") ? date : undefined);
  return { start, end: stamp("end"), duration: stamp("duration"), text: message.text };
}

function missingTexts(messages: Message[]): Problem[] {
  const textless = messages.findIndex(({ text }) => text === undefined);
  const message = `Messages with no text field became empty turns; the first is turn ${textless + 1}. Check the export.`;
  return textless < 0 ? [] : [{ code: "missing-text", message }];
}
