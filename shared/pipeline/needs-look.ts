import { type LookReason, lookReasonsOf, unjudgedIn } from "../call/needs-look";
import { resolveOptions } from "../call/options";
import type { Result } from "../call/result";
import { redactText } from "../redaction";
import type { Redaction } from "../storage/work";

const UNANSWERED = "unanswered-request";

/** A date with or without its time, as phone systems write them, and Unix time from 2017 to 2033. */
const TIME =
  /(?<!\d)(?:(?:19|20)\d\d[-_./]?[01]\d[-_./]?[0-3]\d(?:[-_T ]?[0-2]\d[-_:.]?[0-5]\d(?:[-_:.]?[0-5]\d(?:\.?\d{3})?)?)?|1[5-9]\d{8}(?:\d{3})?)(?!\d)/g;
/** Ids in hexadecimal hold runs of digits by chance. */
const HEX_ID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=\d*[a-f])[\da-f]{16,}/gi;

const EMAIL = /[\p{L}\p{N}]@[\p{L}\p{N}-]+\.\p{L}{2}/u;
const PHONE_OR_CARD = /(?<![\p{L}\d])(?:\+\d(?:[ .-]?\d){7,14}|\d{10,19}|\d{3,5}\)?[ .-]\d{3,4}[ .-]\d{3,4})(?!\d)/u;
const IBAN = /(?<![A-Z\d])[A-Z]{2}\d\d(?: ?[A-Z\d]){11,30}(?![a-z])/;

/** Names and fields are full of ids and codes, which the guard would suspect. Only these shapes tell here. */
const PERSONAL_SHAPES = [EMAIL, PHONE_OR_CARD, IBAN];
const MOST_READ = 2000;

/** Fields that are personal by their name, whatever they hold. */
const PERSONAL_FIELD =
  /^(?:(?:customer|caller|client|patient|contact|member|first|last|full|sur)name|(?:customer|caller|client|patient|contact|home)?(?:e?mail(?:address)?|(?:tele|mobile|cell)?phone(?:number)?|mobile|address|postcode|zipcode|dob|dateofbirth|birth(?:date|day))|caller(?:id|number)|ani|cli|msisdn|ssn|iban|cardnumber|password|pin)$/;
/** A call is about its customer. Who took it is what reports group by. */
const STAFF_FIELD = /agent|team|queue|supervisor|owner|assignee/;

/** The guard reads sentences. */
const CARRIER = "It is about ";
const ONLY_NAMES = resolveOptions({ redaction: { categories: ["Person"] } });

/** Whether the guard masks two words in a row as a name. One alone is as likely a product or a place. */
function hasFullName(text: string): boolean {
  const parts = text.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{N}+|[*/]+/gu) ?? [];
  const asName = (part: string): string => part.charAt(0).toUpperCase() + part.slice(1).toLowerCase();
  const words = parts.map((part) => (/^\p{L}/u.test(part) ? asName(part) : ",")).join(" ");
  const pairs = [...words.matchAll(/(?<=\p{L}{2}) (?=\p{L}{2})/gu)];
  const shown = pairs.length ? redactText(`${CARRIER}${words}.`, ONLY_NAMES).slice(CARRIER.length) : "";
  return pairs.some(({ index }) => shown[index - 1] === "*" && shown[index + 1] === "*");
}

function looksPersonal(text: string): boolean {
  const rest = text.slice(0, MOST_READ).replace(HEX_ID, " / ").replace(TIME, " / ");
  return PERSONAL_SHAPES.some((pattern) => pattern.test(rest)) || hasFullName(rest);
}

function textsIn(value: unknown, name: string): { name: string; text: string }[] {
  if (typeof value === "string" || typeof value === "number") return [{ name, text: String(value) }];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => textsIn(inner, Array.isArray(value) ? name : key));
}

function isPersonalField({ name, text }: { name: string; text: string }): boolean {
  const key = name.toLowerCase().replace(/[^a-z]/g, "");
  if (PERSONAL_FIELD.test(key)) return /[\p{L}\p{N}]/u.test(text);
  if (STAFF_FIELD.test(key)) return false;
  return key.endsWith("id") ? EMAIL.test(text.slice(0, MOST_READ)) : looksPersonal(text);
}

/** The file's name and the user's own fields are published as they are. The messages quote neither. */
function personalSource({ source: { name }, fields }: Result): LookReason[] {
  const isPersonalName = name !== undefined && looksPersonal(name.replace(/\.\w+$/, ""));
  return [
    isPersonalName &&
      "The file's name looks personal, and is not redacted. Set includeSourceName to false to leave it out.",
    textsIn(fields, "").some(isPersonalField) &&
      "A field looks personal, and fields are not redacted. Send an id in its place.",
  ].flatMap((message) => (message ? { code: "personal-source", message } : []));
}

function unansweredRequests({ unanswered = [] }: Redaction): LookReason[] {
  return [...new Set(unanswered.map(({ category }) => category))].map((category) => ({
    code: UNANSWERED,
    message: `A personal detail (${category}) was asked for, and no answer was found to mask. Check what follows the question.`,
    turnIds: [...new Set(unanswered.filter((each) => each.category === category).map(({ turnId }) => turnId))],
  }));
}

/** Why a person should review a result, if anything says so. `published` is the result that it was corrected from. */
export function whatNeedsLook(
  result: Result,
  redaction: Redaction,
  published?: Result,
): Pick<Result, "needsLook" | "unjudgedCategories"> {
  const unjudged = unjudgedIn(result);
  const reasons = [
    ...(published?.needsLook?.filter(({ code }) => code === UNANSWERED) ?? unansweredRequests(redaction)),
    ...lookReasonsOf(result),
    ...personalSource(result),
  ];
  return {
    needsLook: reasons.length ? reasons : undefined,
    unjudgedCategories: unjudged.length ? unjudged : undefined,
  };
}
