// How far an address reaches.
import { isQuantity, ordinalOf, readDictation } from "../../text/dictation";
import { phraseBook } from "../../text/phrases";
import { adjoins, is, isCalendar, type Token } from "../../text/tokens";
import { ADDRESS_PARTICLES, LOOSE_DWELLINGS, LOOSE_STREET_TYPES, SIDES, STREET_TYPES } from "../../words/streets";
import { canNameStreet, dwellings, isNumber, isNumberAt, isProper, MOST_NAME_WORDS } from "./parts";

const corner = phraseBook(["corner|junction|intersection of"]);

const MOST_TOKENS = 30;

/** The end of an address that is known to begin at `at`, though it may have no word that says so. */
export function readAddress(tokens: readonly Token[], at: number): number | undefined {
  const first = tokens[at];
  const opensWithDwelling = LOOSE_DWELLINGS.has(first?.word ?? "") && isNumber(tokens[at + 1]);
  if (!first || !(opensWithDwelling || isPart(tokens, at))) return streetEnd(tokens, at);
  let to = at + 1;
  while (to < at + MOST_NAME_WORDS && isNumberAt(tokens, to)) to++;
  // After a house number, any words may name the street.
  const named = to + MOST_NAME_WORDS - 1;
  if (tokens[to]?.word === "the" && LOOSE_STREET_TYPES.has(tokens[to + 1]?.word ?? "")) to += 2;
  if (isNumber(tokens[to - 1])) while (to < named && adjoins(tokens[to]) && canNameStreet(tokens[to])) to++;
  to = withZipCode(tokens, addressEnd(tokens, to));
  const isTelling = tokens.slice(at, to).some((token) => isNumber(token) || LOOSE_STREET_TYPES.has(token.word));
  return isTelling && !isQuantity(tokens, { from: at, to: at + 1 }) && to - at > 1 ? to : undefined;
}

/** The end of an address in ordinary words: "ivy house long lane". */
function streetEnd(tokens: readonly Token[], from: number): number | undefined {
  for (
    let at = from;
    at <= from + MOST_NAME_WORDS && canNameStreet(tokens[at]) && (at === from || adjoins(tokens[at]));
    at++
  )
    if (at > from && STREET_TYPES.has(tokens[at]?.word ?? "")) return addressEnd(tokens, at + 1);
  return undefined;
}

/** A region, or the letters of a postcode. */
const isCode = ({ text }: Token): boolean => /^[A-Z]{2,3}$/.test(text) && text !== "OK";

function isPart(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  // "Phone:" begins the next field of a form.
  if (!token || token.after.startsWith(":") || isCalendar(token) || (token.shape && token.shape.kind !== "postcode"))
    return false;
  if (isNumber(token)) return !isQuantity(tokens, { from: at, to: at + 1 });

  const { word } = token;
  const next = tokens[at + 1];
  const isDoor = adjoins(next) && (SIDES.has(next.word) || /^[A-H]$/.test(next.text));
  if (LOOSE_DWELLINGS.has(word) || /^(?:oh|o)$/.test(word)) return isNumber(next) || isDoor;
  // "Tercero B", "cuarto izquierda".
  if (token.language.code !== "en" && (SIDES.has(word) || (ordinalOf(token) && isDoor) || /^[A-H]$/.test(token.text)))
    return true;

  const isLetter = word.length === 1 && !token.lexeme.functionWord;
  return (
    isProper(token) || isCode(token) || isLetter || STREET_TYPES.has(word) || dwellings.match(tokens, at) !== undefined
  );
}

/** A line break does not end an address, and nor does the full stop of an abbreviation or an ordinal. */
function runsOn(tokens: readonly Token[], at: number): boolean {
  const [previous, token] = [tokens[at - 1], tokens[at]];
  if (!previous || !token || token.opensTurn || /^ ?[?!;]|:/.test(token.before)) return false;
  if (!token.opensSentence) return true;
  const opensProse = token.lexeme.kind === "word" && !dwellings.match(tokens, at) && isProse(tokens[at + 1]);
  if (opensProse || (token.lexeme.functionWord && !isCode(token))) return false;
  if (token.before.includes("\n")) return true;
  return (
    (isNumber(previous) || previous.word.length <= 4) &&
    (token.lexeme.kind !== "word" || dwellings.match(tokens, at) !== undefined) &&
    !isProse(tokens[at + 1])
  );
}

const isProse = (token: Token | undefined): boolean =>
  token?.opensSentence === false &&
  !token.capitalised &&
  token.lexeme.kind === "word" &&
  token.lexeme.digits === undefined;

export function addressEnd(tokens: readonly Token[], from: number): number {
  let to = from;
  for (
    let at = from, token;
    (token = tokens[at]) && at < from + MOST_TOKENS && at <= to + 2 && runsOn(tokens, at);
    at++
  ) {
    // A cross street, or the town.
    const addsPlace = /^(?:and|in)$/.test(token.word) && isProper(tokens[at + 1]);
    // A bare "street" after the house number that closes an address names nothing.
    if (STREET_TYPES.has(token.word) && isNumber(tokens[at - 1]) && !isProper(tokens[at + 1])) break;
    if (isPart(tokens, at)) to = at + 1;
    else if (!addsPlace && !isBridge(token)) break;
  }
  return to;
}

/** With no capitals to go by, the words between a street and a zip code are its town. */
export function withZipCode(tokens: readonly Token[], from: number): number {
  for (let at = from, token; (token = tokens[at]) && at <= from + MOST_NAME_WORDS && !token.opensSentence; at++) {
    const zip = isNumberAt(tokens, at) ? readDictation(tokens, at, at + 2) : undefined;
    if (zip && zip.digits >= 5 && zip.digits <= 6) return zip.to;
    if ((token.lexeme.functionWord && token.word.length > 2) || token.language.cues.match(tokens, at)) break;
  }
  return from;
}

/** Words that may stand inside an address, but not at its end. */
const isBridge = ({ word, lexeme }: Token): boolean =>
  ADDRESS_PARTICLES.has(word) ||
  LOOSE_STREET_TYPES.has(word) ||
  lexeme.filler ||
  /^(?:north|south|east|west|new|united)$/.test(word);

export function addressStart(tokens: readonly Token[], to: number): number {
  let from = to;
  for (
    let at = to - 1, token;
    (token = tokens[at]) && at > to - MOST_TOKENS && at >= from - 2 && runsOn(tokens, at + 1);
    at--
  ) {
    // A line that ends with no number may be the addressee.
    if (token.after.includes("\n") && token.lexeme.kind === "name") break;
    const opensProse =
      token.opensSentence &&
      token.lexeme.kind === "word" &&
      !isNumber(token) &&
      !dwellings.match(tokens, at) &&
      !LOOSE_DWELLINGS.has(token.word);
    const isCrossStreet = token.word === "and" && isProper(tokens[at - 1]);
    if (isPart(tokens, at) && !opensProse) from = at;
    else if (!isCrossStreet && !ADDRESS_PARTICLES.has(token.word)) break;
  }
  if (corner.precedes(tokens, from)) return from - 2;
  // "It's for to one Main Street" has two digits misheard. In "send it to one Main Street" a sentence leads up to them.
  const heard = [3, 2, 1].map((back) => from - back).find((start) => isMisheardNumber(tokens, start, from));
  return heard ?? from;
}

function isMisheardNumber(tokens: readonly Token[], from: number, to: number): boolean {
  const opens = from >= 0 && (tokens[from]?.opensTurn === true || is(tokens[from - 1], "link"));
  return (
    opens &&
    isNumber(tokens[to]) &&
    tokens[to]?.lexeme.kind === "word" &&
    tokens
      .slice(from, to)
      .every(({ lexeme }, at) => /\d/.test(lexeme.soundsLike ?? "") && adjoins(tokens[from + at + 1]))
  );
}
