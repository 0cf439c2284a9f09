import { isMasked, type PiiCategory, type RedactionOptions } from "../../../call/options/redaction";

/** The conversation task's categories, each with the option that selects it. It has none for the guard's others. */
const CONVERSATION_CATEGORIES: [azure: string, option: PiiCategory][] = [
  ["Address", "Address"],
  ["CreditCard", "CreditCard"],
  ["Email", "Email"],
  ["Person", "Person"],
  ["NumericIdentifier", "NumericIdentifier"],
  ["Phone", "Phone"],
  ["USSocialSecurityNumber", "NumericIdentifier"],
];

/** What some model versions call them. */
const ALIASES = new Map<string, PiiCategory>([
  ["Name", "Person"],
  ["PhoneNumber", "Phone"],
  ["CreditCardNumber", "CreditCard"],
]);

/** The conversation task's parameters for the categories to mask. Undefined when Azure can find none of them. */
export function conversationParameters(
  options: RedactionOptions,
): { piiCategories: string[] } | { excludePiiCategories: string[] } | undefined {
  const wanted = CONVERSATION_CATEGORIES.filter(([, option]) => isMasked(option, options)).map(([azure]) => azure);
  if (!wanted.length) return undefined;
  if (CONVERSATION_CATEGORIES.some(([, option]) => !options.categories.includes(option)))
    return { piiCategories: wanted };

  // Either of these also takes in the categories of later models.
  const excluded = CONVERSATION_CATEGORIES.map(([azure]) => azure).filter((azure) => !wanted.includes(azure));
  return excluded.length ? { excludePiiCategories: excluded } : { piiCategories: ["All"] };
}

/** A category as the result shows it. An unknown one keeps its name, provided that it is only a name. */
export const categoryName = (reported: string): string =>
  ALIASES.get(reported) ?? (/^[a-z]{1,60}$/i.test(reported) ? reported : "Unknown");

/** The text task's categories, each with the option that selects it. Birth dates and passwords are in preview. */
const TEXT_CATEGORIES: [azure: string, option: PiiCategory][] = [
  ["Address", "Address"],
  ["EUGPSCoordinates", "Address"],
  ["CreditCardNumber", "CreditCard"],
  ["EUDebitCardNumber", "CreditCard"],
  ["Email", "Email"],
  ["Person", "Person"],
  ["PhoneNumber", "Phone"],
  ["InternationalBankingAccountNumber", "InternationalBankingAccountNumber"],
  ["IPAddress", "IPAddress"],
];

/** Each country's ids and account numbers have categories of their own, over 150 in all, named after it. */
const NATIONAL_ID = /^(?:[A-Z]{3}|DrugEnforcement)[A-Za-z\d]{1,60}$/;

/** The text task masks these too, though they are what a call is about. The guard judges links and dates. */
export const NOT_PERSONAL = new Set(["Organization", "PersonType", "DateTime", "Date", "Quantity", "Age", "URL"]);

/** The text task's parameters for the categories to mask. Undefined when it can find none of them. */
export function textParameters(options: RedactionOptions): { piiCategories: string[] } | undefined {
  if (isMasked("NumericIdentifier", options)) return { piiCategories: ["All"] };
  const wanted = TEXT_CATEGORIES.filter(([, option]) => isMasked(option, options)).map(([azure]) => azure);
  return wanted.length ? { piiCategories: wanted } : undefined;
}

export const textCategoryName = (reported: string): string =>
  TEXT_CATEGORIES.find(([azure]) => azure === reported)?.[1] ??
  (NATIONAL_ID.test(reported) && !NOT_PERSONAL.has(reported) ? "NumericIdentifier" : categoryName(reported));

/** The options that each task serves. */
export const LOOKED_FOR: Record<"conversation" | "text", PiiCategory[]> = {
  conversation: CONVERSATION_CATEGORIES.map(([, option]) => option),
  text: [...TEXT_CATEGORIES.map(([, option]) => option), "NumericIdentifier"],
};
