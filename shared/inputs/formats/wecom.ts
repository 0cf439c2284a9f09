import { z } from "zod";
import type { ByteSource } from "../../call/byte-source";
import type { Overrides } from "../../call/options";
import type { RawTurn } from "../../call/transcript";
import type { Conversation } from "../draft";
import { readFileTexts } from "../file-text";
import { parseJsonValues } from "../json-values";
import { field, numeric, parseShape, tolerantObject } from "../shapes";

/** A message in WeCom's archive, and the turn that stands for it. */
export interface ArchivedMessage {
  turnId: string;
  msgid: string;
  secretKey: string;
}

const secretKeySchema = z.string().min(1).optional();

const messageSchema = tolerantObject({
  // JSON.parse rounds a longer number, which would then name another message.
  msgid: z.union([z.string().trim().min(1), z.int().transform(String)], "expected a string"),
  encrypt_info: tolerantObject({ secret_key: secretKeySchema }).optional(),
  secret_key: secretKeySchema,
})
  .transform(({ msgid, encrypt_info, secret_key }) => ({
    msgid,
    secretKey: encrypt_info?.secret_key ?? secret_key ?? "",
  }))
  .refine(({ secretKey }) => secretKey !== "", "expected encrypt_info.secret_key, but it is missing");

const [SENTIMENT, SPAM, SUMMARY] = [1, 2, 3];

const requestSchema = tolerantObject({
  msg_list: z.array(messageSchema).min(1, "expected at least one message"),
  analyze_task: z
    .preprocess((tasks) => [tasks].flat(), z.array(numeric.pipe(z.literal([SENTIMENT, SPAM, SUMMARY]))).min(1))
    .optional(),
});

export const isArchiveRequest = (json: unknown): boolean => field(json, "msg_list") !== undefined;

/** The transcript holds no key. The WeCom engine reads the keys from the upload when it needs them. */
export function readArchiveRequest(json: unknown): Conversation {
  const { messages, tasks } = parseRequest(json);
  const turns = messages.map(({ turnId }): RawTurn => ({
    id: turnId,
    participantId: "unknown",
    role: "unknown",
    text: "",
  }));
  return { transcript: { kind: "chat", archived: true, turns }, ...(tasks && { options: optionsFor(tasks) }) };
}

export async function readArchivedMessages(source: ByteSource): Promise<ArchivedMessage[]> {
  // Ids and keys are ASCII, so any code page will do for whatever else the file holds.
  const [text = ""] = await readFileTexts(source, "latin1");
  const [json] = parseJsonValues(text);
  return parseRequest(json).messages;
}

function parseRequest(json: unknown): { messages: ArchivedMessage[]; tasks: number[] | undefined } {
  const cure = "List each message with its msgid and secret_key; analyze_task is 1, 2 or 3.";
  const request = parseShape(requestSchema, json, "The list of WeCom messages", cure);
  const messages = new Map<string, ArchivedMessage>();
  for (const { msgid, secretKey } of request.msg_list) {
    // As in WeCom, the first mention of a message counts.
    if (messages.has(msgid)) continue;
    messages.set(msgid, { turnId: isOpaque(msgid) ? msgid : `#${messages.size + 1}`, msgid, secretKey });
  }
  return { messages: [...messages.values()], tasks: request.analyze_task };
}

/** WeCom's own ids say nothing of anyone, and are how the user finds a message again. */
const isOpaque = (msgid: string): boolean => /^[\w+/=-]{1,128}$/.test(msgid) && !/^\+?[\d-]{7,19}$/.test(msgid);

const optionsFor = (tasks: number[]): Overrides => ({
  analyses: { sentiment: tasks.includes(SENTIMENT), flags: tasks.includes(SPAM) },
  summaries: { aspects: tasks.includes(SUMMARY) ? ["recap"] : [] },
});
