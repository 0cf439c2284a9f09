import { checked } from "../checks";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { readTimings } from "../times";
import { splitSections } from "./dialogue-headings";
import { isTitle, SPOKEN } from "./dialogue-or-prose";
import { readSpeakerLine, shapeOfLabel } from "./speaker-line";

// WhatsApp writes its stamps as the phone's locale does, and a name may be anything that a contact is saved under.

const MARKS = /[\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const DATE = String.raw`(?<date>\d{1,4}(?:[-/]|\. ?)\d\d?(?:(?:[-/]|\. ?)\d{1,4})?)\.?(?: г\.)?`;
const HALF = String.raw`[ap]\.? ?m\.?|[\p{L}\p{M}.]{1,12}(?: \p{L}{2,6}){0,2}`;
const TIME = String.raw`(?:(?<before>${HALF}) ?)?(?<time>\d\d?(?:[:.]| h )\d\d(?:[:.]\d\d)?)\.?(?: ?(?<after>${HALF}))?`;

const STAMPS = [
  // Android
  String.raw`${DATE}[,،]? ${TIME} [-–] `,
  // iPhone, now and in the past
  String.raw`\[${DATE}[,،]? ${TIME}\] `,
  String.raw`${DATE},? ${TIME}: `,
  // Copied from a browser
  String.raw`\[${TIME}, ${DATE}\] `,
].map((pattern) => new RegExp(`^${pattern}`, "iu"));

const MORNING =
  /^(?:a\.? ?m|vorm|morgens|f\.?m|ap\.|ÖÖ|π\.μ|ص|上午|凌晨|清晨|早上|午前|오전|da (?:manhã|madrugada)|in the morning)/i;
const AFTERNOON =
  /^(?:p\.? ?m|nachm|abends|mittags|e\.?m|ip\.|ÖS|μ\.μ|م|下午|中午|傍晚|晚上|午後|오후|da (?:tarde|noite)|in the (?:afternoon|evening))/i;

/** Arabic and Persian digits, and the narrow spaces around "pm". */
const normalised = (head: string): string =>
  head.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16)).replace(/[\u00a0\u202f]/g, " ");

function readStamp(line: string): { start: string; rest: string } | undefined {
  const bare = line.replace(MARKS, "");
  const head = normalised(bare.slice(0, 60));
  const match = /^\[?.{0,3}\d/.test(head) && STAMPS.map((stamp) => stamp.exec(head)).find(Boolean);
  if (!match) return undefined;
  const { date = "", time = "", before, after } = match.groups ?? {};
  const words = before ?? after ?? "";
  const half = MORNING.test(words) ? " am" : AFTERNOON.test(words) ? " pm" : "";
  const clock = time.replace(/\.| h /g, ":") + half;
  // Copied messages have no year.
  return { start: /\d\D+\d+\D+\d/.test(date) ? `${date} ${clock}` : clock, rest: bare.slice(match[0].length) };
}

const SENDER = /^([^:："“„«]{1,80})[:：](?!\/\/|\d\d)\s?/;
const DEED = / (?:added|removed|changed|created|pinned|turned) /;
/** What stands for a file, a call or a deleted message. An iPhone marks these instead, in every language. */
const PLACEHOLDER =
  /^(?:<[^<>@]+>|null|\S+\.\w{3,4} \([\p{L} ]+\)|This message was deleted\.?|You deleted this message\.?|Missed (?:voice|video) call|(?:image|video|audio|sticker|GIF|document) omitted|Messages (?:and calls|to this \w+) are .*end-to-end encrypt.*)$/u;

interface Entry {
  start: string;
  sender: string | undefined;
  isMarked: boolean;
  lines: string[];
}

function readEntries(lines: string[]): Entry[] {
  const entries: Entry[] = [];
  for (const line of lines) {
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
    const said = written
      .join("\n")
      .trim()
      .replace(/ ?<This message was edited>$/, "");
    const isSaid = sender !== undefined && said && (marksAll || !isMarked) && !PLACEHOLDER.test(said);
    return isSaid ? [{ start, speaker: sender, text: said }] : [];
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
