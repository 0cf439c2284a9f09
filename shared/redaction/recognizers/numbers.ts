import type { PiiCategory } from "../../call/options/redaction";
import { describeWord } from "../text/lexicon";
import type { Token } from "../text/tokens";
import { INITIALISMS, SPELLING_ALPHABET } from "../words/letters";
import { MAGNITUDES } from "../words/numbers";
import { type Dictation, dictationsIn, isQuantity } from "./dictation";
import { Evidence, type Hit } from "./hit";

/** So long a number is masked even if it looks like a quantity. */
const ALWAYS_DIGITS = 10;
const LEAST_DIGITS = 6;

const POSTCODE = /^[a-z]{1,2}\d[a-z\d]?\d[a-z]{2}$/;
const IBAN = /^[a-z]{2}\d\d[a-z\d]{11,30}$/;
const YEARS = /^(?:(?:19|20)\d\d){2}$/;

/** Finds long numbers, codes and spelled words, with no help from what is said around them. */
export function findNumbers(tokens: readonly Token[]): Hit[] {
  return dictationsIn(tokens).flatMap((dictation) => {
    if (!isIdentifier(tokens, dictation) && !isSpelling(tokens, dictation)) return [];
    const [category, evidence] = categoryOf(tokens, dictation);
    return dictation.parts.map((part) => ({ ...part, category, evidence }));
  });
}

function isIdentifier(tokens: readonly Token[], dictation: Dictation): boolean {
  const { from, to, value, digits, letters } = dictation;
  if (digits < 2 || value.length < 5) return false;
  const run = tokens.slice(from, to);
  const isRound = run.some(({ word }) => MAGNITUDES.has(word));
  const sure = run.filter(({ lexeme }) => lexeme.digits !== undefined || lexeme.kind === "figure");
  if (digits >= ALWAYS_DIGITS && !isRound) return !isCounting(run);
  if (isQuantity(tokens, dictation)) return false;
  if (isRound) return digits >= ALWAYS_DIGITS - 1 && !run.some(({ word }) => word === "thousand");
  if (POSTCODE.test(value)) return true;
  if (letters >= 2 && digits >= 3 && value.length >= 7 && !run.some(({ word }) => PROSE.test(word))) return true;
  if (digits < LEAST_DIGITS || YEARS.test(value) || isCounting(run)) return false;
  if (sure.some(({ word }) => word.replace(/\D/g, "").length >= LEAST_DIGITS)) return true;
  // "Nine to five", "ten thirty or eleven": a short run with words in it, or of tens alone, is everyday arithmetic.
  if (run.some(({ word }) => PROSE.test(word)))
    return sure.filter(({ lexeme }) => lexeme.digits?.length === 1).length >= 5;
  return (
    value.startsWith("0") ||
    sure.filter(({ lexeme }) => lexeme.kind === "word" && lexeme.digits?.length === 2).length < 2
  );
}

const PROSE = /^(?:to|for|and|a|i|you|are|be|is|it|its|that|thats|so|like|by|no|yes|yeah|ok|okay|right)$/;

/** "10, 20, 30, 40, 50": a list in even steps. Single digits in order may well be a number. */
function isCounting(run: Token[]): boolean {
  const numbers = run.flatMap(({ lexeme }) => (lexeme.digits === undefined ? [] : [Number(lexeme.digits)]));
  const steps = new Set(numbers.slice(1).map((number, index) => number - (numbers[index] ?? 0)));
  const isRoundOrYear = (number: number): boolean =>
    (number % 5 === 0 && number > 0 && number <= 100) || (number > 1900 && number < 2100);
  return numbers.length > 2 && steps.size === 1 && !steps.has(0) && numbers.every(isRoundOrYear);
}

function isSpelling(tokens: readonly Token[], { from, to, value, letters }: Dictation): boolean {
  if (letters < 3 || INITIALISMS.has(value)) return false;
  const run = tokens.slice(from, to);
  if (run.filter(({ word }) => SPELLING_ALPHABET.has(word)).length >= 3) return true;
  const single = run.filter(({ word }) => /^[a-z]$/.test(word)).map(({ word }) => word);
  const sure = new Set(single.filter((letter) => letter !== "a" && letter !== "i"));
  if (single.length >= 4 && sure.size >= 3) return true;
  return single.length >= 3 && sure.size >= 1 && ["name", "either"].includes(describeWord(value).kind);
}

/** A checksum chooses the category. It never cancels a mask, as one misheard digit spoils it. */
function categoryOf(tokens: readonly Token[], { from, value, digits, letters }: Dictation): [PiiCategory, Evidence] {
  if (IBAN.test(value) && digits >= 10) return ["InternationalBankingAccountNumber", Evidence.form];
  if (POSTCODE.test(value)) return ["Address", Evidence.form];
  if (digits < 2) return ["Person", Evidence.guess];
  if (letters > 1) return ["NumericIdentifier", Evidence.guess];
  if (tokens[from]?.before.includes("+") && digits <= 15) return ["Phone", Evidence.form];
  if (digits >= 13 && digits <= 19 && passesLuhn(value)) return ["CreditCard", Evidence.proof];
  if (digits >= 15 && !letters) return ["CreditCard", Evidence.guess];
  return [digits === 10 || digits === 11 ? "Phone" : "NumericIdentifier", Evidence.guess];
}

function passesLuhn(digits: string): boolean {
  const weighted = Array.from(digits, Number)
    .reverse()
    .map((digit, index) => (index % 2 ? digit * 2 : digit));
  return weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}
