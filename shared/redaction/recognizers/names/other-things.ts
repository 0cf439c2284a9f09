// What shows that a run of words names a firm, a product or a place.
import { all, any, type Case, not } from "../../rule";
import { phraseBook } from "../../text/phrases";
import { isCompound, isDerived, isDrawnOut, isInflection, isSlip } from "../../text/slips";
import { adjoins, is, isPlainWord, isStrange, phraseAt, type Token } from "../../text/tokens";
import { PLACE_ENDINGS, PLACE_OPENERS, PLACES_OF_PEOPLE } from "../../words/places";
import { STREET_TYPES } from "../../words/streets";
import { BRANDS_OF_PEOPLE, ILLNESSES_OF_PEOPLE, MEDICINE_ENDINGS } from "../../words/things";
import {
  after,
  afterDeterminer,
  allCapitals,
  before,
  beforeWord,
  borne,
  byAgent,
  type Candidate,
  capitalised,
  commonName,
  cued,
  follows,
  foreignLetters,
  forename,
  longerThan,
  marked,
  ofKind,
  oneWord,
  opensSentence,
  possessive,
  type Trait,
  twoWordsAtMost,
  withCommonName,
  withUncommonWord,
} from "./candidate";

const brands = phraseBook(BRANDS_OF_PEOPLE, PLACES_OF_PEOPLE, ILLNESSES_OF_PEOPLE);

/** The end of the known brand or place that begins at `at`. */
export const brandEnd = (tokens: readonly Token[], at: number): number | undefined => brands.match(tokens, at)?.to;

export const KNOWN_BRAND: Case<Candidate> = {
  name: "brand, place or illness that is a person's name",
  example: "I love Ralph Lauren",
  when: ({ tokens, from }) => [0, 1, 2].some((back) => (brandEnd(tokens, from - back) ?? 0) > from),
  unless: [follows("selfIntroduction")],
};

const isFirmEnding = (token: Token | undefined): boolean =>
  token?.capitalised === true && (is(token, "thingEnding") || is(token, "venue"));

/** A full name before such a word is still a name. */
const endsAsFirm: Trait = ({ tokens, from, to, next }) => {
  if (to - from === 1) return isFirmEnding(next);
  const last = tokens[to - 1];
  return isFirmEnding(last) && (to - from === 2 || tokens[to - 2]?.lexeme.kind === "word" || is(last, "venue"));
};
const beforeWordAndVenue: Trait = ({ tokens, to, next }) =>
  next !== undefined &&
  (!!phraseAt("venue", tokens, to) || (isPlainWord(next) && adjoins(tokens[to + 1]) && is(tokens[to + 1], "venue")));
const withTitleWords: Trait = ({ rest }) =>
  rest.filter((token) => isPlainWord(token) && !token.lexeme.borne && token.marked).length >= 2;
const shopInThePlural: Trait = ({ first }) => first.language.describe(`${first.word}s`).kind === "thing";
const afterWordOf =
  (pattern: RegExp): Trait =>
  ({ previous }) =>
    pattern.test(previous?.word ?? "");
const afterArticleAndAdjective: Trait = ({ tokens, from, previous }) =>
  isPlainWord(previous) &&
  is(tokens[from - 2], "determiner") &&
  /^(?:new|old|black|blue|red|white)$/.test(previous.word);
const beforeNoun: Trait = ({ next }) => isPlainWord(next) && !/ed$/.test(next.word);

const isPlace = (token: Token | undefined): boolean =>
  token !== undefined &&
  !token.lexeme.month &&
  !is(token, "weekday") &&
  (token.lexeme.kind === "thing" || PLACE_ENDINGS.test(token.word));
const afterFromOrTo = afterWordOf(/^(?:from|to)$/);
const afterPlace: Trait = ({ tokens, from }) => isPlace(tokens[from - 2]);
const beforeToAndPlace: Trait = ({ tokens, to }) =>
  tokens[to]?.word === "to" && (isPlace(tokens[to + 1]) || brandEnd(tokens, to + 1) !== undefined);
const onRoute: Trait = any(all(afterFromOrTo, afterPlace), all(beforeToAndPlace, any(afterFromOrTo, not(commonName))));
/** Money and letters go to people. */
const afterGoTo: Trait = ({ tokens, from }) => /^(?:go|going|been|moved|moving)$/.test(tokens[from - 2]?.word ?? "");
const fullName: Trait = ({ first, rest }) => first.lexeme.kind === "name" && !rest.every(isPlace);
const afterPlaceOpener: Trait = ({ previous }) => PLACE_OPENERS.has(previous?.word ?? "") && previous?.word !== "new";
const opensAsPlace: Trait = ({ first, rest }) => PLACE_OPENERS.has(first.word) && rest.length > 0;
const isThingWord = (token: Token | undefined): boolean =>
  isPlainWord(token) &&
  token.marked &&
  token.word.length > 2 &&
  !token.lexeme.borne &&
  !token.language.dictionary.isSurname(token.word);
const withThingWord: Trait = ({ rest }) => rest.length > 0 && isThingWord(rest[0]) && !is(rest[0], "belonging");
const ownsThingWord: Trait = ({ tokens, to }) => adjoins(tokens[to + 1]) && isThingWord(tokens[to + 1]);
const ownsVenue: Trait = ({ tokens, to }) =>
  adjoins(tokens[to + 1]) &&
  (!!phraseAt("venue", tokens, to + 1) ||
    (is(tokens[to + 1], "venue") && (!!tokens[to + 1]?.marked || afterSaint(tokens, to))));
const afterSaint = (tokens: readonly Token[], to: number): boolean => /^(?:st|saint)$/.test(tokens[to - 2]?.word ?? "");
const endsInSurname: Trait = ({ rest }) =>
  rest.length === 1 && rest.every(({ word, language }) => language.dictionary.isSurname(word));
const beforeLowerCase: Trait = ({ next }) => !next?.capitalised;
const withAirportCodes: Trait = ({ first, rest }) =>
  first.word.length === 3 &&
  rest.length > 0 &&
  rest.every(({ text, before }) => /^[A-Z]{3}$/.test(text) && before === "-");
const endsAsMedicine: Trait = ({ first, rest }) =>
  MEDICINE_ENDINGS.test(first.word) && rest.every(({ word }) => word === first.word);
const NO_PLACE = [possessive, not(twoWordsAtMost), follows("introduction")];

/** These hold though the run is made of names. */
export const OTHER_THINGS: Case<Candidate>[] = [
  {
    name: "ends as a firm's name does",
    example: "this is Harper Grove Savings Bank",
    when: endsAsFirm,
    unless: [all(forename, endsInSurname)],
  },
  {
    name: "name of a venue",
    example: "is the whipple science museum open",
    when: any(before("venue"), beforeWordAndVenue),
    // "Margaret Wilson left hospital".
    unless: [cued, all(forename, withCommonName), all(commonName, capitalised, beforeLowerCase)],
  },
  {
    name: "name of a street, which is for the rules of addresses",
    example: "A: It is a short walk from Baker Street",
    when: ({ tokens, to, next }) =>
      [tokens[to - 1], next].some((token) => STREET_TYPES.has(token?.word ?? "") && token?.lexeme.kind === "word"),
    unless: [cued, forename],
  },
  {
    name: "title of several ordinary words",
    example: "my Grande Pumpkin Spice Latte was cold",
    when: withTitleWords,
    unless: [cued, withCommonName],
  },
  {
    name: "shop that bears its founder's name",
    example: "I ordered from Wendy's twice",
    when: [possessive, oneWord, shopInThePlural, any(not(commonName), afterWordOf(/^(?:at|from|to)$/))],
  },
  { name: "hashtag", example: "so tired of this #Jenkins", when: ({ first }) => first.before.endsWith("#") },
  {
    name: "abbreviation or initials",
    example: "We can help with AMZL too ^JK",
    when: [allCapitals, any(marked, not(longerThan(2)), not(all(cued, borne)))],
    unless: [withUncommonWord, all(commonName, any(not(marked), longerThan(3)))],
  },
  {
    name: "brand before a noun",
    example: "the Anna Field boots came late",
    when: [beforeNoun, any(afterDeterminer, afterArticleAndAdjective)],
    unless: [before("belonging"), before("personalVerb"), afterWordOf(/^that$/), possessive],
  },
  {
    name: "begins as a place's name does",
    example: "Santa Monica was warm",
    when: any(afterPlaceOpener, opensAsPlace),
    unless: NO_PLACE,
  },
  {
    name: "place",
    example: "I flew to Regina",
    when: any(onRoute, follows("beforeAPlace")),
    unless: [ofKind("word"), all(forename, afterGoTo, not(onRoute)), fullName, ...NO_PLACE],
  },
  {
    name: "name with a word that nobody bears, as a title has",
    example: "try at Evans Cycles instead",
    when: [marked, withThingWord],
    unless: [cued, withUncommonWord, forename],
  },
  {
    name: "owner in a title",
    example: "I was watching Bob's Burgers again",
    when: [
      oneWord,
      possessive,
      any(ownsVenue, all(ownsThingWord, afterWordOf(/^(?:watch|watching|play|playing|stream|streaming)$/))),
    ],
    unless: [cued],
  },
  {
    name: "codes of two airports",
    example: "we flew BOS-ORD today",
    when: [allCapitals, marked, withAirportCodes],
  },
  {
    name: "medicine",
    example: "It is Lisinopril, I think",
    when: [ofKind("unknown"), longerThan(6), endsAsMedicine],
  },
];

const opensCall: Trait = ({ first }) => first.turn === 0 && first.opensTurn;
const compound: Trait = ({ first }) => isCompound(first);
const drawnOut: Trait = ({ first }) => isDrawnOut(first);
const slip: Trait = ({ first }) => isSlip(first);
const inflection: Trait = ({ first }) => isInflection(first);
const innerCapital: Trait = ({ first: { text } }) =>
  /\p{Ll}\p{Lu}/u.test(text) && !/^(?:Ma?c|De|Di|La|Le|Van)\p{Lu}/u.test(text);
const beforeProductWord: Trait = ({ tokens, from }) => {
  const next = tokens[from + 1];
  if (!adjoins(next)) return false;
  return (
    next.lexeme.kind === "figure" ||
    (next.capitalised && isPlainWord(next) && !next.lexeme.borne && next.word.length > 1)
  );
};
const writtenAbout: Trait = ({ first: { word, language } }) =>
  PLACE_ENDINGS.test(word) || language.dictionary.isNoted(word);
const surname: Trait = ({ first: { word, language } }) => language.dictionary.isSurname(word);
const afterProduct: Trait = ({ previous }) =>
  previous?.lexeme.kind === "thing" || (!!previous?.marked && !previous.lexeme.borne && isStrange(previous));
const listedWithProduct: Trait = all(
  any(after("and"), after("or")),
  ({ tokens, from }) => tokens[from - 2]?.lexeme.kind === "thing",
);

/** A capitalised word in no dictionary is suspect, and is taken for a name unless one of these explains it. */
export const STRANGE_WORDS: Case<Candidate>[] = [
  {
    name: "firm that answers the call",
    example: "A: Zorblax, good morning.",
    when: [byAgent, opensCall],
    unless: [borne, surname, before("preposition"), before("personalVerb")],
  },
  { name: "after an article", example: "I drive a Qashqai", when: afterDeterminer },
  { name: "after a word for using or buying", example: "I installed Zorblax today", when: follows("beforeAThing") },
  {
    name: "capital within a word",
    example: "my WorldTracer page is blank, and SmartBrew too",
    when: innerCapital,
    unless: [borne],
  },
  {
    name: "before a product's word or number",
    example: "Contoso Espresso is out",
    when: beforeProductWord,
    unless: [borne],
  },
  {
    name: "word that is often written about",
    example: "but Piccadilly was shut",
    when: writtenAbout,
    unless: [surname, all(borne, not(longerThan(6))), possessive, foreignLetters],
  },
  {
    name: "two words in one, with a capital",
    example: "and Lightroom will not open",
    when: [not(borne), longerThan(6), compound],
    unless: [surname],
  },
  {
    name: "word with an ending, as a product's name has",
    example: "and Rebookable is what it says",
    when: ({ first }) => isDerived(first),
    unless: [surname, forename, possessive],
  },
  {
    name: "slip that opens a sentence",
    example: "Somone took my money",
    when: [opensSentence, not(borne), any(drawnOut, all(beforeWord, slip))],
  },
  {
    name: "form of a known word that opens a sentence",
    example: "Reklamacyjny formularz wyślemy w ciągu tygodnia, proszę się nie martwić",
    when: [opensSentence, beforeWord, inflection],
  },
  {
    name: "beside another product",
    example: "it fails on Netflix and Zorblax",
    when: any(afterProduct, listedWithProduct),
    unless: [borne],
  },
];
