// The kinds of word that an address is made of.
import { isQuantity, ordinalOf } from "../../text/dictation";
import { phraseBook } from "../../text/phrases";
import { is, type Token } from "../../text/tokens";
import { DWELLINGS, LOOSE_STREET_TYPES, STREET_TYPES } from "../../words/streets";

export const dwellings = phraseBook(DWELLINGS);

export const MOST_NAME_WORDS = 4;

export const isStreetType = (token: Token | undefined): boolean =>
  token !== undefined && (STREET_TYPES.has(token.word) || LOOSE_STREET_TYPES.has(token.word));

export const isNumber = (token: Token | undefined): boolean =>
  token !== undefined &&
  (!token.shape || token.shape.kind === "postcode") &&
  (token.lexeme.digits !== undefined || token.lexeme.kind === "figure" || token.lexeme.magnitude !== undefined);

export const isProper = (token: Token | undefined): boolean =>
  token !== undefined &&
  !token.lexeme.functionWord &&
  !token.lexeme.filler &&
  (token.capitalised || ["name", "rareName", "unknown", "thing"].includes(token.lexeme.kind));
export const isNumberAt = (tokens: readonly Token[], at: number): boolean =>
  isNumber(tokens[at]) && tokens[at]?.opensTurn === false && !isQuantity(tokens, { from: at, to: at + 1 });

export function canNameStreet(token: Token | undefined): boolean {
  if (!token || token.lexeme.kind === "mask") return false;
  if (ordinalOf(token) || /^\d+(?:st|nd|rd|th)$/.test(token.word) || /^['’]/.test(token.text)) return true;
  return !isNumber(token) && !is(token, "unit") && token.word !== "guest" && !token.lexeme.functionWord;
}
