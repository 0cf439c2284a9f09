import type { RawTranscript } from "../call/transcript";
import { textAt } from "./paths";
import { fold, isObject } from "./shapes";

// Fields are published unredacted. So only ids and short labels are taken unasked, and none that could be personal.

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const isId = (value: string): boolean => /^[\w.:-]{1,64}$/.test(value) && /\d|^(agent|bot)[_-]/.test(value);
const isPhoneOrCard = (value: string): boolean =>
  !GUID.test(value) && /(?<![a-z\d])\d(?:[.-]?\d){6,}(?![a-z\d])/i.test(value);
const isLabel = (value: string): boolean =>
  /^[\p{L}\p{N}][\p{L}\p{M}\p{N} &/()_.:-]{0,47}$/u.test(value) &&
  value.split(" ").length <= 5 &&
  (GUID.test(value) || value.replace(/\D/g, "").length < 7);

/** Each field, the keys or headers that it goes by, and what its value must look like. */
const FIELDS = {
  conversationId: {
    keys: "conversationId callId chatId sessionId interactionId contactId ticketId",
    accepts: (value: string) => isId(value) && !isPhoneOrCard(value),
  },
  agentId: {
    keys: "agentId agentNumber operatorId assigneeId repId agent.id agent",
    accepts: (value: string) => isId(value) && !/^0\d{6}/.test(value) && !/\p{L}{2}\.\p{L}{2}/u.test(value),
  },
  queue: { keys: "queue queueName queue.name queueId skill skillName department departmentName", accepts: isLabel },
  team: { keys: "team teamName team.name teamId", accepts: isLabel },
  campaign: { keys: "campaign campaignName campaignId", accepts: isLabel },
  disposition: { keys: "disposition dispositionCode wrapUp wrapUpCode", accepts: isLabel },
  direction: {
    keys: "callDirection direction",
    accepts: (value: string) => /^(in|out)(bound|coming|going)$/i.test(value),
  },
  channel: {
    keys: "mediaType channel",
    accepts: (value: string) => /^(voice|call|phone|chat|web ?chat|e-?mail|sms|whatsapp|messag\w+)$/i.test(value),
  },
};
export type FieldName = keyof typeof FIELDS;

const FIRST_KEYS = new Set(
  Object.values(FIELDS).flatMap(({ keys }) => keys.split(" ").map((path) => fold(path.replace(/\..*/, "")))),
);

/** These may differ from one message to the next, and then say nothing of the conversation. */
const PER_MESSAGE = new Set(["direction", "channel"]);
const LONGEST_VALUE = 200;

/** The fields that `records` give a conversation: the usual ones, and any key or column that is `asked` for. */
export function readFields(
  records: unknown[],
  { turns, labels = [] }: RawTranscript,
  asked: string[],
): Record<string, string> | undefined {
  // Most conversations have none of these keys, and a file may hold thousands.
  const keys = new Set(records.flatMap((record) => (isObject(record) ? Object.keys(record) : [])));
  if (asked.length === 0 && ![...keys].some((key) => FIRST_KEYS.has(fold(key)))) return undefined;

  const valuesAt = (paths: string): string[] =>
    records.map((value) => textAt({ value }, paths)?.trim() ?? "").filter(Boolean);
  const wordsOf = (text: string): string[] => (text.match(/\p{L}{3,}/gu) ?? []).map(fold);
  const names = new Set(labels.flatMap(({ label }) => (/\d/.test(label) ? [] : wordsOf(label))));
  const isPersonal = (value: string): boolean =>
    wordsOf(value).some((word) => names.has(word)) ||
    // A number that is said in the call may be masked there.
    (/\d{4}/.test(value) && turns.some(({ text }) => text.includes(value)));

  const usual = Object.entries(FIELDS).flatMap(([name, { keys, accepts }]) => {
    const values = valuesAt(keys);
    const value = PER_MESSAGE.has(name) && new Set(values).size > 1 ? undefined : values.find(accepts);
    return value === undefined || isPersonal(value) ? [] : [[name, value] as const];
  });
  const wanted = asked.flatMap((name) => {
    const [value] = valuesAt(`${name.replaceAll(" ", "")} ${fold(name)}`);
    const isSaid = turns.some(({ text }) => text.trim() === value);
    return value === undefined || value.length > LONGEST_VALUE || isSaid ? [] : [[name, value] as const];
  });
  return usual.length + wanted.length > 0 ? Object.fromEntries([...usual, ...wanted]) : undefined;
}
