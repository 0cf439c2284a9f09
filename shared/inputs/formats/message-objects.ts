import { z } from "zod";
import { checkLimit } from "../limits";
import { malformed } from "../../call/refusals";
import { field, fold, isObject, numeric, parseShape, tolerantObject } from "../shapes";
import { asText } from "../paths";
import { readLabel } from "../speakers";
import { ticksToMs } from "../times";
import { findParts, MESSAGE_CURE, type Message, type Part } from "./message-parts";
import { holdsName, holdsPeople, peopleIn } from "./people";

/** Reads JSON messages. `subject` says where they are in the file. */
export function readMessageObjects(items: unknown[], subject: string): Message[] {
  checkLimit("turns", items.length);
  // The messages of a file mostly share their keys.
  let layout = layoutOf({});
  const messages = items.flatMap((item, index): Message | [] => {
    const refuse = (fault: string): Error => malformed(`Item ${index + 1} of ${subject} ${fault}. ${MESSAGE_CURE}`);
    if (!isObject(item)) throw refuse("is not an object");
    if (identityOf(item) !== layout.identity) layout = layoutOf(item);
    const message = readParts(Object.values(item), layout.parts, refuse);
    if (layout.callsTool && !message.text) return [];
    return {
      ...message,
      record: () => item,
      ...(layout.hasAzureParts && readAzureParts(item, index)),
      ...(layout.hasPeople && { people: peopleIn(item) }),
    };
  });
  if (messages.length > 0 && messages.every(({ text }) => text === undefined)) {
    throw malformed(`No item of ${subject} has a text field. ${MESSAGE_CURE}`);
  }
  return messages;
}

const identityOf = (item: Record<string, unknown>): string =>
  JSON.stringify([Object.keys(item), item.type ?? item.Type]);

/** What the keys of a message say that it holds. */
function layoutOf(item: Record<string, unknown>) {
  const keys = Object.keys(item);
  const parts = partsOf(item);
  const namesOthers = ([key, value]: [string, unknown], index: number): boolean =>
    typeof value === "object" ? holdsPeople(key) : holdsName(key) && index !== parts.get("speaker");
  return {
    identity: identityOf(item),
    parts,
    callsTool: keys.some((key) => /^(tool|function)_?calls?$/i.test(key)),
    hasAzureParts: keys.some((key) => /lexical|timing/i.test(key)),
    hasPeople: Object.entries(item).some(namesOthers),
  };
}

/** Which of an object's values holds each part of a message. A `type` such as "human" or "agent" is the role. */
export function partsOf(value: unknown): Map<Part, number> {
  if (!isObject(value)) return new Map();
  const isRole = ([key, type]: [string, unknown]): boolean =>
    fold(key) === "type" && typeof type === "string" && readLabel(type).role !== "unknown";
  return findParts(Object.entries(value).map((entry) => (isRole(entry) ? "senderType" : entry[0])));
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
      const person = readParts(Object.values(value), partsOf(value), refuse);
      message.speaker = person.id ?? person.speaker;
      message.name ??= person.name;
      message.role ??= person.role;
    } else if (part === "start" && Array.isArray(value)) {
      [message.start, message.end] = value.map(asText);
    } else if (typeof value === "string" || typeof value === "number") {
      message[part] = String(value);
    }
  }
  return message;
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
function readAzureParts(item: object, index: number): Message {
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
