import type { PiiCategory } from "../../../call/options/redaction";
import type { Scene } from "../../reading";
import { Evidence, type Hit } from "../../recognizers/hit";
import type { Dictation } from "../../text/dictation";
import type { Token } from "../../text/tokens";

const POSTCODE = /^[a-z]{1,2}\d[a-z\d]?\d[a-z]{2}$/;
const IBAN = /^[a-z]{2}\d\d[a-z\d]{11,30}$/;

/** A checksum chooses the category. It never cancels a mask, as one misheard digit spoils it. */
export function categoryOf(
  tokens: readonly Token[],
  { from, value, digits, letters }: Dictation,
  scene: Scene,
): Pick<Hit, "category" | "evidence"> {
  const is = (category: PiiCategory, evidence: Evidence = Evidence.guess): Pick<Hit, "category" | "evidence"> => ({
    category,
    evidence,
  });
  if (IBAN.test(value) && digits >= 10) return is("InternationalBankingAccountNumber", Evidence.form);
  if (POSTCODE.test(value)) return is("Address", Evidence.form);
  if (tokens[from]?.before.includes("+") && digits <= 15) return is("Phone", Evidence.form);
  if (!letters && digits >= 13 && digits <= 19 && passesLuhn(value)) return is("CreditCard", Evidence.proof);
  const inPlay =
    scene.setting === "dictation" ? scene.details.find(({ form }) => form !== "name" && form !== "date") : undefined;
  if (inPlay) return is(inPlay.category);
  if (letters > 1) return is("NumericIdentifier");
  return is(digits >= 15 ? "CreditCard" : digits === 10 || digits === 11 ? "Phone" : "NumericIdentifier");
}

function passesLuhn(digits: string): boolean {
  const weighted = Array.from(digits, Number)
    .reverse()
    .map((digit, index) => (index % 2 ? digit * 2 : digit));
  return weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}
