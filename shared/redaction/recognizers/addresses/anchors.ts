import type { Reading } from "../../reading";
import type { Rule } from "../../rule";
import { isQuantity, readDictation } from "../../text/dictation";
import {
  adjoins,
  is,
  isCalendar,
  isUncommon,
  phraseBefore,
  rarityOf,
  type Stretch,
  type Token,
} from "../../text/tokens";
import { DETAILS } from "../../words/details";
import { words } from "../../words/list";
import { PLACES, REGION_CODES } from "../../words/places";
import {
  ADDRESS_PARTICLES,
  ENGLISH_STREET_ENDINGS,
  FOREIGN_STREET_TYPES,
  MILITARY_POST,
  NUMBERED_STREET_TYPES,
  SHARED_STREET_TYPES,
  STREET_ENDINGS,
  STREET_TYPES,
} from "../../words/streets";
import { canNameStreet, dwellings, isNumber, isNumberAt, isProper, isStreetType, MOST_NAME_WORDS } from "./parts";

type Anchor = (tokens: readonly Token[], at: number, token: Token, reading: Reading) => Stretch | undefined;

/** The words before a street's type that could be its name. */
function nameBefore(tokens: readonly Token[], type: number): { from: number; name: Token[] } {
  let from = type;
  while (from > type - MOST_NAME_WORDS && !tokens[from]?.opensSentence && canNameStreet(tokens[from - 1])) from--;
  return { from, name: tokens.slice(from, type) };
}

const numberedStreet: Anchor = (tokens, at, type) => {
  if (!isStreetType(type) || !adjoins(type)) return undefined;
  const isSure = STREET_TYPES.has(type.word);
  // "12 The Avenue".
  if ((isSure || type.marked) && tokens[at - 1]?.word === "the" && adjoins(tokens[at - 1]) && isNumber(tokens[at - 2]))
    return { from: at - 2, to: at + 1 };
  const { from, name } = nameBefore(tokens, at);
  if (!name.length || !isNumber(tokens[from - 1]) || tokens[from]?.opensSentence) return undefined;
  const isWholeTurn = tokens[from - 1]?.opensTurn && (tokens[at + 1]?.opensTurn ?? true);
  const isTelling = isSure || isWholeTurn || name.some(({ lexeme }) => lexeme.borne || lexeme.kind !== "word");
  const isWrittenAsOne = name.every(isProper) && (isSure || type.capitalised);
  return isWrittenAsOne || (name.length <= 2 && isTelling) ? { from: from - 1, to: at + 1 } : undefined;
};

const namedStreet: Anchor = (tokens, at, type) => {
  const name = tokens[at - 1];
  if (!STREET_TYPES.has(type.word) || !adjoins(type) || !name || !canNameStreet(name) || !isProper(name))
    return undefined;
  const isWholeTurn = type.capitalised && name.opensTurn && !adjoins(tokens[at + 1]);
  return name.marked || name.lexeme.kind !== "word" || isWholeTurn ? { from: at - 1, to: at + 1 } : undefined;
};

const RARE_RANK = { sure: 1000, loose: 4000 };
/** Most of the loose types end the names of parks and hotels as often as those of streets. */
const HOME_STREET_TYPES = words("close way drive grove gardens rise row walk court place");

/** With no capitals and no number, it takes a word that places it, or none at all, and no article. */
const streetOfWords: Anchor = (tokens, at, type) => {
  const isSure = STREET_TYPES.has(type.word) && type.word.length > 3;
  if (!(isSure || HOME_STREET_TYPES.has(type.word)) || !adjoins(type)) return undefined;
  if (adjoins(tokens[at + 1]) && !tokens[at + 1]?.lexeme.functionWord) return undefined;
  const isPlaced = (from: number): boolean =>
    !adjoins(tokens[from]) ||
    !!tokens[from - 1]?.lexeme.filler ||
    /^(?:on|at|in)$/.test(tokens[from - 1]?.word ?? "") ||
    phraseBefore("carrier", tokens, from) ||
    // A second try at it.
    tokens
      .slice(Math.max(0, from - MOST_NAME_WORDS - 1), from)
      .some(({ word, turn }) => word === tokens[from]?.word && turn === type.turn);
  const from = [at - 2, at - 1].find(
    (start) => canNameStreet(tokens[start]) && adjoins(tokens[start + 1]) && isPlaced(start),
  );
  const name = tokens[at - 1];
  if (from === undefined || !name || !canNameStreet(name) || /(?:ed|ing|al|est)$/.test(name.word)) return undefined;
  return rarityOf(name) > (isSure ? RARE_RANK.sure : RARE_RANK.loose) ? { from, to: at + 1 } : undefined;
};

function isForeignType(tokens: readonly Token[], at: number, token: Token): boolean {
  const { word, language, capitalised } = token;
  if (capitalised && STREET_TYPES.has(word)) return true;
  if (language.code === "en") return FOREIGN_STREET_TYPES.has(word);
  const isNumbered = NUMBERED_STREET_TYPES.has(word) && isNumber(tokens[at - 1]) && adjoins(token);
  return FOREIGN_STREET_TYPES.has(word) || SHARED_STREET_TYPES.has(word) || isNumbered;
}

const streetInOneWord: Anchor = (tokens, at, token) => {
  const { word, language } = token;
  if (word.length <= 6 || !(isUncommon(token) || language.capitalisesNouns)) return undefined;
  if (!STREET_ENDINGS.some((ending) => word.endsWith(ending)) || FOREIGN_STREET_TYPES.has(word)) return undefined;
  if (isNumberAt(tokens, at + 1)) return { from: at, to: at + 2 };
  return /..strasse$/.test(word) ? { from: at, to: at + 1 } : undefined;
};

const numberAndOneWord: Anchor = (tokens, at, token) =>
  token.marked &&
  adjoins(token) &&
  /^\d{1,4}[a-z]?$/.test(tokens[at - 1]?.word ?? "") &&
  !tokens[at - 1]?.shape &&
  ENGLISH_STREET_ENDINGS.test(token.word)
    ? { from: at - 1, to: at + 1 }
    : undefined;

const typeAfterName: Anchor = (tokens, at, type) =>
  isForeignType(tokens, at, type) && isUncommon(tokens[at - 1]) && !type.opensSentence && isNumberAt(tokens, at + 1)
    ? { from: at - 1, to: at + 2 }
    : undefined;

const typeBeforeName: Anchor = (tokens, at, type) => {
  if (!isForeignType(tokens, at, type)) return undefined;
  // In its own language it is an ordinary word, and the street's name may be ordinary words too.
  const isAtHome =
    type.language.code !== "en" && type.language.isRead && type.word.length > 1 && !type.lexeme.functionWord;
  const isEnglishWord = !isAtHome && type.lexeme.kind === "word" && !type.capitalised && type.word !== "rue";
  if (isEnglishWord && !isNumber(tokens[at - 1])) return undefined;

  const names = (word: Token | undefined): boolean =>
    isProper(word) || (isAtHome && word?.lexeme.kind !== "figure" && canNameStreet(word));
  const goesOn = (word: Token | undefined): boolean =>
    word?.opensSentence === false && (names(word) || ADDRESS_PARTICLES.has(word.word));
  let to = at + 1;
  while (to <= at + MOST_NAME_WORDS && goesOn(tokens[to])) to++;
  const name = tokens.slice(at + 1, to);
  if (isNumber(tokens[at - 1]) || isNumberAt(tokens, to)) return name.some(names) ? { from: at, to } : undefined;
  const isWrittenAsOne = isAtHome ? name.some(({ marked }) => marked) : type.marked && name.some(isUncommon);
  return isWrittenAsOne && type.word.length > 2 ? { from: at, to } : undefined;
};

const dwelling: Anchor = (tokens, at, token) => {
  if (
    MILITARY_POST.has(token.word) &&
    isProper(tokens[at + 1]) &&
    (token.word.endsWith("po") || token.text === token.text.toUpperCase())
  )
    return { from: at, to: at + 2 };
  const to = dwellings.match(tokens, at)?.to;
  const isFee = token.word === "flat" && tokens[at - 1]?.word === "a";
  return to && isNumberAt(tokens, to) && !isFee ? { from: at, to: to + 1 } : undefined;
};

const regionAndZip: Anchor = (tokens, at, token) => {
  const isRegion =
    PLACES.has(token.word) ||
    (REGION_CODES.has(token.word) && token.text === token.text.toUpperCase() && isProper(tokens[at - 1]));
  // Six digits in India, in one group or two.
  const zip = isRegion && isNumberAt(tokens, at + 1) ? readDictation(tokens, at + 1, at + 3) : undefined;
  if (!zip || zip.letters || tokens[at + 1]?.lexeme.kind !== "figure") return undefined;
  if (/^\d{5}$/.test(tokens[at + 1]?.word ?? "")) return { from: at, to: at + 2 };
  return zip.digits === 5 || zip.digits === 6 ? { from: at, to: zip.to } : undefined;
};

const nameAndNumber: Anchor = (tokens, at, token) => {
  if (
    token.lexeme.kind !== "figure" ||
    !/^\d{1,5}[a-z]?$/.test(token.word) ||
    !adjoins(token) ||
    !isNumberAt(tokens, at)
  )
    return undefined;
  let from = at;
  while (
    from > at - MOST_NAME_WORDS &&
    adjoins(tokens[from]) &&
    (isProper(tokens[from - 1]) || ADDRESS_PARTICLES.has(tokens[from - 1]?.word ?? ""))
  )
    from--;
  const name = tokens.slice(from, at);
  if (
    !name.some((part) => isUncommon(part) && part.word.length > 3) ||
    name.some((part) => isCalendar(part) || part.shape)
  )
    return undefined;
  const numbered = tokens[from - 1]?.lexeme.kind === "figure" && adjoins(tokens[from]);
  const typed = STREET_TYPES.has(tokens[at + 1]?.word ?? "");
  const placed =
    phraseBefore("beforeAnAddress", tokens, from) &&
    name.every(({ capitalised, word }) => capitalised || ADDRESS_PARTICLES.has(word));
  return numbered || typed || (placed && !/^(?:19|20)\d\d$/.test(token.word)) ? { from, to: at + 1 } : undefined;
};

/** In much of Europe the house number comes last, and the postcode before the town. */
const postcodeAndTown: Anchor = (tokens, at, token) => {
  const town = tokens[at + 1];
  if (!/^\d{5}$/.test(token.word) || token.before !== ", " || !adjoins(town) || !town.capitalised || is(town, "unit"))
    return undefined;
  let from = at;
  const isName = (word: Token | undefined): boolean =>
    !!word && (word.capitalised || isNumber(word) || ADDRESS_PARTICLES.has(word.word) || word.before === "-");
  while (from > at - 2 * MOST_NAME_WORDS && isName(tokens[from - 1]) && (from === at || adjoins(tokens[from]))) from--;
  // A word between a number and a name is the street's type, though no list has it.
  if (from < at && adjoins(tokens[from]) && adjoins(tokens[from - 1]) && isNumber(tokens[from - 2])) from -= 2;
  return from < at && token.language.code !== "en" ? { from, to: at + 2 } : undefined;
};

const lineOfAddress: Anchor = (tokens, at, token, { sceneAt }) => {
  const { to, recent } = sceneAt(at);
  if (!token.opensTurn || !recent.includes(DETAILS.address) || to - at < 3 || to - at > 12) return undefined;
  const line = tokens.slice(at, to);
  const hasNumber = line
    .slice(0, 2)
    .some((_, index) => isNumber(line[index]) && !isQuantity(tokens, { from: at + index, to: at + index + 1 }));
  const isTalk = line
    .slice(1)
    .some(
      (part) =>
        (part.lexeme.functionWord && part.word.length > 2) ||
        isCalendar(part) ||
        part.language.cues.match(tokens, tokens.indexOf(part, at)),
    );
  return hasNumber &&
    !isTalk &&
    line.some((part) => isUncommon(part) || isStreetType(part) || part.lexeme.kind === "thing")
    ? { from: at, to }
    : undefined;
};

/** The parts that only an address has. */
export const ANCHORS: (Rule & { find: Anchor })[] = [
  { name: "street with a number", example: "we left [twelve mill lane] in a hurry", find: numberedStreet },
  { name: "street", example: "we left [Cranham Street] in a hurry", find: namedStreet },
  { name: "street with an unusual word for its name", example: "C: we are on [kestrel way]", find: streetOfWords },
  { name: "number and a street in one word", example: "we left [9 Kingsway] in a hurry", find: numberAndOneWord },
  { name: "street in one word", example: "we left [Kerkstraat 12] in a hurry", find: streetInOneWord },
  {
    name: "street in another language, after its name",
    example: "we left [Kossuth utca 12] in a hurry",
    find: typeAfterName,
  },
  {
    name: "street in another language, before its name",
    example: "we left [Rue de Rivoli 12] in a hurry",
    find: typeBeforeName,
  },
  { name: "flat or box", example: "we left [PO Box 12] in a hurry", find: dwelling },
  {
    name: "postcode before a town",
    example: "Wir sind doch jetzt [An der Bleiche 12, 55116 Mainz] und nicht mehr dort",
    find: postcodeAndTown,
  },
  { name: "region and zip code", example: "we left [Ohio 43004] in a hurry", find: regionAndZip },
  {
    name: "unknown name and a house number",
    example: "we stayed at [Joaquin Suarez 29] for a week",
    find: nameAndNumber,
  },
  {
    name: "numbered line after talk of an address",
    example: "C: my address is wrong / C: can you mend it / C: [12 kovil cross chennai]",
    find: lineOfAddress,
  },
];

/** Nearly every word is none of these, and begins no anchor. */
export const mayAnchor = (tokens: readonly Token[], at: number, token: Token): boolean =>
  token.lexeme.kind !== "word" ||
  token.opensTurn ||
  token.marked ||
  token.language.capitalisesNouns ||
  isNumber(tokens[at + 1]) ||
  isStreetType(token) ||
  FOREIGN_STREET_TYPES.has(token.word) ||
  SHARED_STREET_TYPES.has(token.word) ||
  dwellings.match(tokens, at) !== undefined;
