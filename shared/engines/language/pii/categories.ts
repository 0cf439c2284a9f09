import { isMasked, type PiiCategory, type RedactionOptions } from "../../../call/options/redaction";

/** Azure's categories, each with the option that selects it. It has none for the guard's others. */
const AZURE_CATEGORIES: [azure: string, option: PiiCategory][] = [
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

/** The task's parameters for the categories to mask. Undefined when Azure can find none of them. */
export function categoryParameters(
  options: RedactionOptions,
): { piiCategories: string[] } | { excludePiiCategories: string[] } | undefined {
  const wanted = AZURE_CATEGORIES.filter(([, option]) => isMasked(option, options)).map(([azure]) => azure);
  if (!wanted.length) return undefined;
  if (AZURE_CATEGORIES.some(([, option]) => !options.categories.includes(option))) return { piiCategories: wanted };

  // Either of these also takes in the categories of later models.
  const excluded = AZURE_CATEGORIES.map(([azure]) => azure).filter((azure) => !wanted.includes(azure));
  return excluded.length ? { excludePiiCategories: excluded } : { piiCategories: ["All"] };
}

/** A category as the result shows it. An unknown one keeps its name, provided that it is only a name. */
export const categoryName = (reported: string): string =>
  ALIASES.get(reported) ?? (/^[a-z]{1,60}$/i.test(reported) ? reported : "Unknown");
