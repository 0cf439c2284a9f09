import { checked } from "../checks";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { fold, vocabulary } from "../shapes";
import { readTimings } from "../times";
import { splitSections } from "./dialogue-headings";
import { isTitle, SPOKEN } from "./dialogue-or-prose";
import { readSpeakerLine, shapeOfLabel } from "./speaker-line";
import { MARKS, readStamp } from "./whatsapp-stamp";

/** A name may be anything that a contact is saved under. */
const SENDER = /^([^:："“„«]{1,80})[:：](?!\/\/|\d\d)\s?/;
const DEED = / (?:added|removed|changed|created|pinned|turned) /;
/** What stands for a file, a call or a deleted message. An iPhone marks these instead, in every language. */
const PLACEHOLDER =
  /^(?:<[^<>@]+>|null|\S+\.\w{3,4} \([\p{L} ]+\)|Missed (?:voice|video) call|(?:image|video|audio|sticker|GIF|document) omitted|Messages (?:and calls|to this \w+) are .*end-to-end encrypt.*)$/u;

const DELETED = vocabulary(`ThisMessageWasDeleted YouDeletedThisMessage DieseNachrichtWurdeGelöscht
  DuHastDieseNachrichtGelöscht SeEliminóEsteMensaje EliminasteEsteMensaje CeMessageAÉtéSupprimé VousAvezSuppriméCeMessage
  QuestoMessaggioÈStatoEliminato HaiEliminatoQuestoMessaggio MensagemApagada EstaMensagemFoiApagada
  VocêApagouEstaMensagem DitBerichtIsVerwijderd JeHebtDitBerichtVerwijderd`);
const EDITED = / ?<[^<>]{0,30}(?:edited|bearbeitet|editó|editada|modifi|bewerkt)[^<>]{0,20}>$/;
/** An iPhone marks what it puts after a caption too. */
const AFTER_CAPTION = /(?<=[^:\s]) \u200e(?:<[^<>]+>|\p{L}+ omitted)\s*$/u;

const isPlaceholder = (line: string): boolean =>
  PLACEHOLDER.test(line) || (line.length < 50 && DELETED.has(fold(line)));

interface Entry {
  start: string;
  sender: string | undefined;
  isMarked: boolean;
  lines: string[];
}

function readEntries(lines: string[]): Entry[] {
  const entries: Entry[] = [];
  for (const written of lines) {
    const line = written.replace(AFTER_CAPTION, "");
    const stamped = readStamp(line);
    if (!stamped) {
      entries.at(-1)?.lines.push(line.replace(MARKS, ""));
      continue;
    }
    const [label = "", name] = SENDER.exec(stamped.rest) ?? [];
    const sender = name === undefined || DEED.test(name) ? undefined : name.replace(/^~\s*/, "").trim();
    const isMarked = /^(?:(?!: ).){1,160}: \u200e(?![@\u2068])/.test(line.slice(line.indexOf("]") + 1));
    const entry = { start: stamped.start, sender, isMarked, lines: [stamped.rest.slice(label.length)] };
    checkLimit("turns", entries.push(entry));
  }
  return entries;
}

/** A program's log has such stamps too, before labels such as "INFO". So have chats that mark their speakers otherwise. */
function areOfChat(entries: Entry[]): boolean {
  const senders = [...new Set(entries.flatMap(({ sender }) => sender ?? []))];
  if (senders.some((sender) => /^(?:\*\*|[<[]|From .+ to )| says$/.test(sender))) return false;
  const someone = new Set(senders.filter((sender) => !/\p{L}/u.test(sender) || shapeOfLabel(sender) !== "none"));
  const sent = entries.filter(({ sender, lines }) => sender && (someone.has(sender) || SPOKEN.test(lines[0] ?? "")));
  return sent.length >= entries.length / 3;
}

/** Reads an exported or copied WhatsApp chat, or returns undefined for any other text. */
export function readWhatsApp(text: string): Draft | undefined {
  const head = text.slice(0, 2000).split("\n", 6);
  const first = head.findIndex((line) => readStamp(line));
  const title = head.slice(0, first).filter((line) => line.trim());
  if (first < 0 || !isTitle(title) || title.some((line) => readSpeakerLine(line)?.faint === false)) return undefined;

  const lines = text.split("\n");
  const entries = readEntries(lines);
  if (!areOfChat(entries)) return undefined;
  if (title.length > 0 && splitSections(lines).length > 1) return undefined;

  const marksAll = entries.every(({ isMarked, sender }) => isMarked || sender === undefined);
  const messages = entries.flatMap(({ start, sender, isMarked, lines: written }) => {
    // A picture's caption stands on the lines below its placeholder.
    const [opening = "", ...below] = written;
    const opensUnsaid = (isMarked && !marksAll) || isPlaceholder(opening.trim());
    const said = (opensUnsaid ? below : written).join("\n").trim().replace(EDITED, "");
    return sender !== undefined && said ? [{ start, speaker: sender, text: said }] : [];
  });
  const { timings, warnings, startedAt } = readTimings(messages);
  const turns = messages.map(({ start, ...message }, index) => ({ ...message, ...timings[index] }));
  // In a group, an iPhone gives its notices the group's name.
  const people = entries.filter(({ isMarked }) => !isMarked).map(({ sender }) => sender);
  const draft: Draft = {
    kind: "transcript",
    startedAt,
    turns,
    people: [...new Set(people)].map((name) => ({ name })),
    warnings,
  };
  // A phone that changes its time zone still lists messages as they came.
  return checked(draft, { speakers: true, order: true });
}
