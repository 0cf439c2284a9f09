import type { PiiCategory } from "../../call/options/redaction";
import type { Rule } from "../rule";

/** Something known by how it is written, in any language. With no category, it is not personal by its shape alone. */
export interface Shape extends Rule {
  kind:
    | "email"
    | "login"
    | "link"
    | "handle"
    | "ip"
    | "iban"
    | "postcode"
    | "plate"
    | "amount"
    | "count"
    | "date"
    | "time"
    | "version";
  category?: PiiCategory;
  /** A text that lacks this cannot hold the shape, and is not searched. */
  needs: RegExp;
  pattern: RegExp;
}

/** Matches the parts in order, as whole words. Every repeat in them is bounded, so that time stays linear. */
const whole = (flags: string, ...parts: RegExp[]): RegExp =>
  new RegExp(`(?<![A-Za-z\\d])${parts.map(({ source }) => `(?:${source})`).join("")}(?![A-Za-z\\d])`, `gu${flags}`);

/** A figure is harmless only if it is not one group of a longer number. */
const figure = (...parts: RegExp[]): RegExp => whole("i", /(?<!\d[-./:])/, ...parts, /(?![-./:]\d)/);

const labelled = (label: RegExp): RegExp =>
  new RegExp(`(?<=\\b(?:${label.source}) ?[:=] ?)(?=\\S{0,63}[\\d_])(?=\\S{0,63}\\p{L})\\S{4,64}(?<![,.;])`, "giu");

const MAILBOX = /(?<![\p{Ll}\p{Lu}])[\p{Ll}\p{Lu}\d][\p{Ll}\p{Lu}\p{M}\d._%+'-]{0,99}/u;
const DOMAIN = /[\p{Ll}\p{Lu}\d-]{1,63}(?:(?:\.| ?[[(]dot[\])] ?)[\p{Ll}\p{Lu}\d-]{1,63}){0,8}/u;
const DAY_OR_MONTH = /[0-3]?\d/;
const YEAR = /(?:19|20)\d\d/;
const HOUR = /[01]?\d|2[0-3]/;
const SEPARATOR = /[-./]/;

const DIGIT = /\d/;
const COLON = /[:=]/;
const LETTER_AND_DIGIT = /[a-z]\d|\d[a-z]/i;
const PARTED_DIGITS = /\d[-–.,/:]\d/;

const ip = { kind: "ip", category: "IPAddress", needs: /\d\.\d|[\da-f]:[\da-f:]/i } as const;
const postcode = { kind: "postcode", category: "Address", needs: LETTER_AND_DIGIT } as const;
const plate = { kind: "plate", category: "NumericIdentifier", needs: DIGIT } as const;
const amount = { kind: "amount", needs: PARTED_DIGITS } as const;
const date = { kind: "date", needs: PARTED_DIGITS } as const;

/** Where two overlap, the earlier in this list counts. */
export const SHAPES: Shape[] = [
  {
    name: "email address",
    example: "write to [jo.b+bills@example.org]",
    kind: "email",
    category: "Email",
    needs: /[@＠]|%40|at[\])]/,
    // With spaces, "delayed @ gate 4" is no address unless its domain has a dot.
    pattern: whole("", MAILBOX, /[@＠]|%40| @ (?=[\w-]{1,63}\.\w)| ?[[(]at[\])] ?/, DOMAIN),
  },
  // "User:" also labels a speaker and "pass:" a ticket, so the value must hold more than letters.
  {
    name: "labelled password",
    example: "pass: [Tiger22]",
    kind: "login",
    category: "Password",
    needs: COLON,
    pattern: labelled(/pass|passwd/),
  },
  {
    name: "labelled user name",
    example: "user: [kb_84]",
    kind: "login",
    category: "NumericIdentifier",
    needs: COLON,
    pattern: labelled(/user|login/),
  },
  {
    name: "IPv4 address",
    example: "it shows [192.168.1.254]",
    ...ip,
    pattern: figure(/(?:[12]?\d?\d\.){3}[12]?\d?\d/, /(?:[:/]\d{1,5})?/),
  },
  {
    name: "IPv6 or MAC address",
    example: "it shows [3c:22:fb:0a:91:7e]",
    ...ip,
    pattern: whole("i", /(?:[\da-f]{1,4}:){5,7}[\da-f]{1,4}/),
  },
  {
    name: "short IPv6 address",
    example: "it shows [2001:db8::7334]",
    ...ip,
    pattern: whole("i", /(?:[\da-f]{1,4}:){1,6}/, /(?::[\da-f]{1,4}){1,6}/),
  },
  {
    name: "link",
    example: "see https://example.com/help/Xk29fQ7",
    kind: "link",
    needs: /\/|www\./i,
    pattern: whole(
      "i",
      /https?:\/\/[a-z\d]|www\.[a-z\d]|(?:[a-z\d-]{1,63}\.){1,3}(?:com|net|org|me|co|tv|ly|io|uk|es|fr|de|pl)\//,
      /[^\s<>"]{0,2000}/,
    ),
  },
  {
    name: "Reddit user",
    example: "I posted as [u/zorb77] there",
    kind: "login",
    category: "NumericIdentifier",
    needs: /\//,
    pattern: whole("", /u\/[\w-]{3,20}/),
  },
  {
    name: "handle",
    example: "ask @ContosoHelp",
    kind: "handle",
    needs: /@/,
    pattern: /(?<![\p{L}\d])@[\p{L}\d_](?:[.-]?[\p{L}\d_]){1,40}/gu,
  },
  {
    name: "IBAN",
    example: "pay [NL91 ABNA 0417 1643 00] today",
    kind: "iban",
    category: "InternationalBankingAccountNumber",
    needs: LETTER_AND_DIGIT,
    pattern: whole("i", /[a-z]{2}\d\d ?[a-z\d]{4}/, /(?: ?(?=[a-z]{0,3}\d)[a-z\d]{4}){2,6}/, /(?: ?\d{1,3})?/),
  },
  {
    name: "British postcode",
    example: "try [LS6 2AB]",
    ...postcode,
    pattern: whole("i", /[a-z]{1,2}\d[a-z\d]? ?/, /(?!1st|2nd|3rd|\d(?:th|pm|gb|tb|hr))\d[abd-hjlnp-uw-z]{2}/),
  },
  { name: "Canadian postcode", example: "try [K1A 0B1]", ...postcode, pattern: whole("i", /[a-z]\d[a-z] ?\d[a-z]\d/) },
  {
    name: "British number plate",
    example: "they clamped [YD19 KLM]",
    ...plate,
    pattern: whole("", /[A-Z]{2}\d\d ?[A-Z]{3}/),
  },
  {
    name: "French, German or Spanish number plate",
    example: "they clamped [GH-482-TR]",
    ...plate,
    pattern: whole(
      "",
      /[A-Z]{2}-\d{3}-[A-Z]{2}|[A-ZÄÖÜ]{1,3}-[A-Z]{1,2}[ -]\d{2,4}|\d{4}-?(?!GBP|PLN|CHF|RPM|KWH)[B-DF-HJ-NP-TV-Z]{3}/,
    ),
  },
  {
    name: "price",
    example: "it is $1249.99",
    kind: "amount",
    needs: /\p{Sc}/u,
    pattern: /\p{Sc} ?\d{1,9}(?:[,.]\d{2,3}){0,4}(?!\d)/gu,
  },
  {
    name: "thousands",
    example: "it is 12,480",
    ...amount,
    pattern: figure(/(?<!\d,)[1-9]\d{0,2}(?:,\d{3}){1,2}(?:,000)?/, /(?:\.\d\d?)?(?!,\d)/),
  },
  {
    name: "decimal",
    example: "it is 1104.17",
    ...amount,
    pattern: figure(/\d{1,6}\.\d\d?|(?<!\d,)\d{1,3}(?:\.\d{3})?,\d\d(?!,\d)/),
  },
  {
    name: "figure with a sign",
    example: "it is 1249 €",
    kind: "amount",
    needs: /[%€°]/,
    pattern: figure(/\d{1,9}(?:[.,]\d{1,3}){0,2}(?= ?[%€°])/),
  },
  {
    name: "date, year first",
    example: "it came on 2024-03-12",
    ...date,
    pattern: whole("", YEAR, /-[01]\d-[0-3]\d/, /(?:T[\d:.]{5,16}(?:Z|[-+][\d:]{4,5})?)?(?!-\d)/),
  },
  {
    name: "date, year last",
    example: "it came on 12.03.2024",
    ...date,
    pattern: figure(DAY_OR_MONTH, SEPARATOR, DAY_OR_MONTH, SEPARATOR, YEAR),
  },
  {
    name: "short date",
    example: "it came on 12/03/24",
    ...date,
    pattern: figure(DAY_OR_MONTH, /\//, DAY_OR_MONTH, /\/\d\d/),
  },
  { name: "span of years", example: "it runs 2023-2025", ...date, pattern: figure(YEAR, /[-–/]/, YEAR) },
  {
    name: "time",
    example: "it left at 14:05",
    kind: "time",
    needs: /\d[:h]\d|\d[ap]m/i,
    pattern: whole("i", HOUR, /(?:[:h][0-5]\d){1,2}(?:[ap]m?)?|[ap]m/),
  },
  {
    name: "count of a message's parts",
    example: "A: Send us your address. 1/2",
    kind: "count",
    needs: PARTED_DIGITS,
    pattern:
      /(?<=^\(?|[.?!] \(?|\p{L} \(|[.?!,-] \p{Lu}\p{Ll}{1,20} )(?:1\/[23]|2\/[23]|3\/3)(?=\)?(?:$| [-–^~*/]| http| \p{Lu}\p{Ll}{1,20}$))/gu,
  },
  {
    name: "version",
    example: "I am on 11.1.2 now",
    kind: "version",
    needs: PARTED_DIGITS,
    pattern: whole(
      "i",
      /(?:v|version |build |firmware )\d{1,4}(?:\.\d{1,5}){1,3}|(?<!\d\.)\d\d?\.\d\d?\.\d(?!\.\d)|(?<!\d\.)[1-9]\d?\.\d\.[12]\d(?!\.\d)|\d\d?\.\d\d?\.\d{1,4}\.(?:[3-9]\d\d|\d{4})|KB\d{6,7}/,
    ),
  },
];
