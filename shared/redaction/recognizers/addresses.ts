import type { Reading } from "../reading";
import { firstCase, type Rule } from "../rule";
import { isQuantity, ordinalOf, readDictation } from "../text/dictation";
import { phraseBook } from "../text/phrases";
import { adjoins, is, isUncommon, phraseBefore, rarityOf, type Stretch, type Token } from "../text/tokens";
import { DETAILS } from "../words/details";
import { words } from "../words/list";
import { PLACES, REGION_CODES } from "../words/places";
import {
  ADDRESS_PARTICLES,
  DWELLINGS,
  FOREIGN_STREET_TYPES,
  LOOSE_DWELLINGS,
  LOOSE_STREET_TYPES,
  MILITARY_POST,
  NUMBERED_STREET_TYPES,
  SHARED_STREET_TYPES,
  SIDES,
  STREET_ENDINGS,
  STREET_TYPES,
} from "../words/streets";
import { Evidence, type Hit } from "./hit";
import { PUBLIC_STREETS } from "./public-streets";

const dwellings = phraseBook(DWELLINGS);
const corner = phraseBook(["corner|junction|intersection of"]);

const MOST_NAME_WORDS = 4;
const MOST_TOKENS = 30;

type Anchor = (tokens: readonly Token[], at: number, token: Token, reading: Reading) => Stretch | undefined;

export const isStreetType = (token: Token | undefined): boolean =>
  token !== undefined && (STREET_TYPES.has(token.word) || LOOSE_STREET_TYPES.has(token.word));

const isNumber = (token: Token | undefined): boolean =>
  token !== undefined &&
  (!token.shape || token.shape.kind === "postcode") &&
  (token.lexeme.digits !== undefined || token.lexeme.kind === "figure" || token.lexeme.magnitude !== undefined);

const isCalendar = (token: Token): boolean => token.lexeme.month !== undefined || is(token, "weekday");
const isProper = (token: Token | undefined): boolean =>
  token !== undefined &&
  !token.lexeme.functionWord &&
  !token.lexeme.filler &&
  (token.capitalised || ["name", "rareName", "unknown", "thing"].includes(token.lexeme.kind));
const isNumberAt = (tokens: readonly Token[], at: number): boolean =>
  isNumber(tokens[at]) && tokens[at]?.opensTurn === false && !isQuantity(tokens, { from: at, to: at + 1 });

const englishStreet: Anchor = (tokens, at, type) => {
  const sure = STREET_TYPES.has(type.word);
  if ((!sure && !LOOSE_STREET_TYPES.has(type.word)) || !adjoins(type)) return undefined;
  let from = at;
  while (from > at - MOST_NAME_WORDS && !tokens[from]?.opensSentence && canNameStreet(tokens[from - 1])) from--;
  const isBare = from === at && tokens[at - 1]?.word === "the" && adjoins(tokens[at - 1]) && isNumber(tokens[at - 2]);
  if (sure && isBare) return { from: at - 2, to: at + 1 };
  const name = tokens.slice(from, at);
  const numbered = isNumber(tokens[from - 1]) && !tokens[from]?.opensSentence;
  const proper = name.length > 0 && name.every(isProper);
  const isWholeTurn = tokens[from - 1]?.opensTurn && (tokens[at + 1]?.opensTurn ?? true);
  const likely = name.length <= 2 && (isWholeTurn || name.some(({ lexeme }) => lexeme.borne || lexeme.kind !== "word"));
  if (numbered && name.length && (sure ? proper || name.length <= 2 : (proper && type.capitalised) || likely))
    return { from: from - 1, to: at + 1 };
  const last = name.at(-1);
  const named =
    last &&
    isProper(last) &&
    (last.marked || last.lexeme.kind !== "word" || (type.capitalised && last.opensTurn && !adjoins(tokens[at + 1])));
  return named && sure ? { from: at - 1, to: at + 1 } : undefined;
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
    phraseBefore("carrier", tokens, from);
  const from = [at - 1, at - 2].find(
    (start) => canNameStreet(tokens[start]) && adjoins(tokens[start + 1]) && isPlaced(start),
  );
  const name = tokens[at - 1];
  if (from === undefined || !name || !canNameStreet(name) || /(?:ed|ing|al|est)$/.test(name.word)) return undefined;
  return rarityOf(name) > (isSure ? RARE_RANK.sure : RARE_RANK.loose) ? { from, to: at + 1 } : undefined;
};

function canNameStreet(token: Token | undefined): boolean {
  if (!token || token.lexeme.kind === "mask") return false;
  if (ordinalOf(token) || /^\d+(?:st|nd|rd|th)$/.test(token.word) || /^['’]/.test(token.text)) return true;
  return !isNumber(token) && !is(token, "unit") && token.word !== "guest" && !token.lexeme.functionWord;
}

const foreignStreet: Anchor = (tokens, at, token) => {
  const isType =
    (FOREIGN_STREET_TYPES.has(token.word) && !(token.word === "residence" && token.language.code === "en")) ||
    (STREET_TYPES.has(token.word) && token.capitalised) ||
    (token.language.code !== "en" &&
      (SHARED_STREET_TYPES.has(token.word) ||
        (NUMBERED_STREET_TYPES.has(token.word) && isNumber(tokens[at - 1]) && adjoins(token))));
  if (!isType) {
    const compound =
      (isUncommon(token) || token.language.capitalisesNouns) &&
      token.word.length > 6 &&
      STREET_ENDINGS.some((ending) => token.word.endsWith(ending));
    if (compound && isNumberAt(tokens, at + 1)) return { from: at, to: at + 2 };
    return compound && /..strasse$/.test(token.word) ? { from: at, to: at + 1 } : undefined;
  }
  if (isUncommon(tokens[at - 1]) && !token.opensSentence && isNumberAt(tokens, at + 1))
    return { from: at - 1, to: at + 2 };
  // In its own language it is an ordinary word, and the street's name may be ordinary words too.
  const isAtHome =
    token.language.code !== "en" && token.language.isRead && token.word.length > 1 && !token.lexeme.functionWord;
  if (
    token.lexeme.kind === "word" &&
    !token.capitalised &&
    token.word !== "rue" &&
    !isAtHome &&
    !isNumber(tokens[at - 1])
  )
    return undefined;
  const names = (word: Token | undefined): boolean =>
    isProper(word) || (isAtHome && word?.lexeme.kind !== "figure" && canNameStreet(word));
  let to = at + 1;
  while (
    to <= at + MOST_NAME_WORDS &&
    tokens[to]?.opensSentence === false &&
    (names(tokens[to]) || ADDRESS_PARTICLES.has(tokens[to]?.word ?? ""))
  )
    to++;
  const numbered = isNumber(tokens[at - 1]) || isNumberAt(tokens, to);
  const name = tokens.slice(at + 1, to);
  return (
    numbered
      ? name.some(names)
      : token.word.length > 2 && (isAtHome ? name.some(({ marked }) => marked) : token.marked && name.some(isUncommon))
  )
    ? { from: at, to }
    : undefined;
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
  return isRegion && /^\d{5}$/.test(tokens[at + 1]?.word ?? "") && isNumberAt(tokens, at + 1)
    ? { from: at, to: at + 2 }
    : undefined;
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
  { name: "street", example: "we left [twelve mill lane] in a hurry", find: englishStreet },
  { name: "street with an unusual word for its name", example: "C: we are on [kestrel way]", find: streetOfWords },
  { name: "street in another language", example: "we left [Rue de Rivoli 12] in a hurry", find: foreignStreet },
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

/** Whether a street comes with no number, and while nobody's address is in play. */
const isBareStreet = ({ tokens, sceneAt }: Reading, from: number, to: number): boolean =>
  !tokens.slice(from, to).some(isNumber) && !sceneAt(from).recent.some(({ category }) => category === "Address");

/** Nearly every word is none of these, and begins no anchor. */
const mayAnchor = (tokens: readonly Token[], at: number, token: Token): boolean =>
  token.lexeme.kind !== "word" ||
  token.opensTurn ||
  token.language.capitalisesNouns ||
  isNumber(tokens[at + 1]) ||
  isStreetType(token) ||
  FOREIGN_STREET_TYPES.has(token.word) ||
  dwellings.match(tokens, at) !== undefined;

/** Finds a part that only an address has, then takes in the numbers and proper names on either side. */
export function findAddresses(reading: Reading): Hit[] {
  const { tokens } = reading;
  const hits: Hit[] = [];
  for (let at = 0, token; (token = tokens[at]); at++) {
    const isGrammar =
      token.lexeme.functionWord && !FOREIGN_STREET_TYPES.has(token.word) && !LOOSE_DWELLINGS.has(token.word);
    if (isGrammar || token.shape || at < (hits.at(-1)?.to ?? 0) || !mayAnchor(tokens, at, token)) continue;
    for (const rule of ANCHORS) {
      const found = rule.find(tokens, at, token, reading);
      if (!found) continue;
      const [from, to] = [addressStart(tokens, found.from), withZipCode(tokens, addressEnd(tokens, found.to))];
      const explanation =
        isBareStreet(reading, from, to) &&
        firstCase(PUBLIC_STREETS, { tokens, from, to, scene: reading.sceneAt(from) });
      if (explanation) reading.note(explanation, { from, to }, "kept");
      else
        hits.push(...falseStarts(reading, from, to), { from, to, category: "Address", evidence: Evidence.form, rule });
      break;
    }
  }
  return hits;
}

export const FALSE_START: Rule = {
  name: "first try at a street's name",
  example: "C: [heron] uh that's [heron close]",
};

function falseStarts({ tokens, sceneAt }: Reading, from: number, to: number): Hit[] {
  const names = new Set(
    tokens
      .slice(from, to)
      .filter((token) => canNameStreet(token))
      .map(({ word }) => word),
  );
  const start = Math.max(sceneAt(from).from, from - 2 * MOST_NAME_WORDS);
  return tokens.slice(start, from).flatMap(({ word }, index) =>
    names.has(word)
      ? {
          from: start + index,
          to: start + index + 1,
          category: "Address",
          evidence: Evidence.guess,
          rule: FALSE_START,
        }
      : [],
  );
}

/** The end of an address that is known to begin at `at`, though it may have no word that says so. */
export function readAddress(tokens: readonly Token[], at: number): number | undefined {
  const first = tokens[at];
  const opensWithDwelling = LOOSE_DWELLINGS.has(first?.word ?? "") && isNumber(tokens[at + 1]);
  if (!first || !(opensWithDwelling || isPart(tokens, at))) return undefined;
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

function addressEnd(tokens: readonly Token[], from: number): number {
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
function withZipCode(tokens: readonly Token[], from: number): number {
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

function addressStart(tokens: readonly Token[], to: number): number {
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
