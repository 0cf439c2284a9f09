import { LANGUAGES } from "../languages";
import { ENGLISH } from "../languages/en";
import type { Dictionary, LanguageData, PhraseList, Values, WordList } from "../languages/language";
import { type Detail, type DetailName, DETAILS } from "../words/details";
import { dictionaryOf } from "./dictionaries";
import { foldList, phrasesIn, wordsIn } from "./fold";
import { PhraseBook, phraseBook } from "./phrases";
import { properNouns } from "./proper-nouns";

/** What a language's lists say of a word, wherever it stands. */
export interface Lexeme {
  /**
   * - `name`: a common name and hardly a word (Patricia, Smith)
   * - `rareName`: somebody's name somewhere, and in no dictionary
   * - `either`: often a name and often a word (Mark, Brown, June)
   * - `word`: a word of the language
   * - `thing`: a place, a firm, a product or a day
   * - `unknown`: in no list
   * - `figure`: has a digit
   * - `mask`: masked already
   */
  kind: "name" | "rareName" | "either" | "word" | "thing" | "unknown" | "figure" | "mask";
  /** Whether some people bear it, be it a word or not. */
  borne: boolean;
  functionWord: boolean;
  filler: boolean;
  /** The lists of the language that hold it. */
  lists: ReadonlySet<WordList>;
  /** The digits of a numeral, or of a number word in any of the languages. */
  digits: string | undefined;
  /** These have their values in the language's `Numbers`. */
  ordinal: string | undefined;
  magnitude: string | undefined;
  repeater: string | undefined;
  plural: string | undefined;
  month: string | undefined;
  soundsLike: string | undefined;
}

/** A phrase that refers to a kind of detail. */
export interface Cue {
  detail: Detail;
  use: "noun" | "question" | "leadIn";
}

/** A language's data, ready for looking things up. */
export interface Language {
  code: string;
  /** False for a language with no data, in which only what needs no words is found. */
  isRead: boolean;
  capitalisesNouns: boolean;
  elisions: ReadonlySet<string>;
  dictionary: Dictionary;
  describe: (word: string) => Lexeme;
  phrases: (list: PhraseList) => PhraseBook;
  /** `none` is a phrase that only looks like a cue, and `another` one for the detail last named. */
  cues: PhraseBook<Cue | "none" | "another">;
  /** Numbers of several words that do not simply add up: "quatre vingt douze". */
  numberPhrases: PhraseBook<string>;
}

const NO_LISTS: ReadonlySet<WordList> = new Set();
const NO_WORDS: Dictionary = {
  isWord: () => true,
  isForename: () => false,
  isSurname: () => false,
  isCommonSurname: () => false,
  rank: () => 0,
  mostFrequent: () => [],
  isNoted: () => false,
};

export const plainLexeme = (kind: Lexeme["kind"], digits?: string): Lexeme => ({
  kind,
  borne: false,
  functionWord: false,
  filler: false,
  lists: NO_LISTS,
  digits,
  ordinal: undefined,
  magnitude: undefined,
  repeater: undefined,
  plural: undefined,
  month: undefined,
  soundsLike: undefined,
});

const numeral = (word: string): Lexeme | undefined =>
  /\p{N}/u.test(word) ? plainLexeme("figure", /^\p{Nd}+$/u.test(word) ? word : undefined) : undefined;

const NO_PHRASES = phraseBook();
const UNREAD: Language = {
  code: "und",
  isRead: false,
  capitalisesNouns: false,
  elisions: new Set(),
  dictionary: NO_WORDS,
  describe: (word) => numeral(word) ?? plainLexeme("word"),
  phrases: () => NO_PHRASES,
  cues: new PhraseBook(),
  numberPhrases: new PhraseBook(),
};

const prepared = new Map<string, Language>();

/** The language with an ISO 639-1 code. Its data is prepared when it is first asked for. */
export function languageFor(code = "en"): Language {
  const known = prepared.get(code);
  const data = known ? undefined : LANGUAGES.find((language) => language.code === code);
  if (data) prepared.set(code, prepare(data));
  return known ?? prepared.get(code) ?? UNREAD;
}

function prepare(data: LanguageData): Language {
  const books = new Map<PhraseList, PhraseBook>();
  const numberPhrases = new PhraseBook<string>();
  for (const [phrase, value] of data.numbers.cardinals)
    if (phrase.includes(" ")) numberPhrases.addAll([foldList(phrase)], value);
  return {
    code: data.code,
    isRead: true,
    capitalisesNouns: data.capitalisesNouns ?? false,
    elisions: new Set(wordsIn(data.elisions)),
    dictionary: dictionaryOf(data),
    describe: describer(data),
    phrases(list) {
      let book = books.get(list);
      if (!book) books.set(list, (book = phraseBook(phrasesIn(data.phrases[list]))));
      return book;
    },
    cues: cuesOf(data),
    numberPhrases,
  };
}

function cuesOf({ phrases, details }: LanguageData): Language["cues"] {
  const cues: Language["cues"] = new PhraseBook();
  cues.addAll(phrasesIn(phrases.notADetail), "none").addAll(phrasesIn(phrases.anotherValue), "another");
  for (const [name, { nouns, questions, leadIns }] of Object.entries(details)) {
    const detail = DETAILS[name as DetailName];
    cues.addAll(phrasesIn(nouns), { detail, use: "noun" });
    cues.addAll(phrasesIn(questions), { detail, use: "question" });
    cues.addAll(phrasesIn(leadIns), { detail, use: "leadIn" });
  }
  return cues;
}

const tableOf = (values: Values = []): Map<string, string> =>
  new Map(
    values.flatMap(([place, value]) =>
      place.includes(" ")
        ? []
        : foldList(place)
            .split("|")
            .map((word): [string, string] => [word, value]),
    ),
  );

let cardinalTables: Map<LanguageData, Map<string, string>> | undefined;

function cardinalIn(language: LanguageData, word: string): string | undefined {
  cardinalTables ??= new Map(LANGUAGES.map((data) => [data, tableOf(data.numbers.cardinals)]));
  const table = cardinalTables.get(language);
  return table?.get(word) ?? language.numbers.compound?.(word, (part) => table?.get(part));
}

/** People draw a filler out to any length: "uum", "ummmm". */
const DRAWN_OUT_FILLER = /^(?:u+h*m+|u+h+|h+m+|m+h+m+|o{3,}h*)$/;
/** A surname that is rarer than this as a word is as likely the one as the other. */
const RARE_RANK = 4000;

function describer(data: LanguageData): Language["describe"] {
  const listsByWord = new Map<string, Set<WordList>>();
  for (const [list, words] of Object.entries(data.words))
    for (const word of wordsIn(words))
      listsByWord.set(word, (listsByWord.get(word) ?? new Set()).add(list as WordList));
  const { ordinals, magnitudes, repeaters, plurals, months, soundAlikes } = data.numbers;
  const tables = [ordinals, magnitudes, repeaters, plurals, months, soundAlikes].map(tableOf);
  const dictionary = dictionaryOf(data);
  // Its dictionary has no names in it. The others' come from subtitles, which have.
  const isEnglish = data === ENGLISH;

  /** German makes new nouns at will, and the last part of each is an old one. */
  const endsInAWord = (word: string): boolean =>
    word.length >= 10 &&
    word.length <= 60 &&
    Array.from(word.slice(8)).some(
      (_, at) => dictionary.isWord(word.slice(at + 4)) && !dictionary.isSurname(word.slice(at + 4)),
    );

  // The words of the language's phrases are words, whatever the dictionary says.
  const phraseWords = new Set(
    isEnglish
      ? []
      : [
          ...Object.values(data.phrases),
          ...Object.values(data.details).flatMap(({ nouns, questions = "", leadIns = "" }) => [
            nouns,
            questions,
            leadIns,
          ]),
        ].flatMap((list: string) => wordsIn(list.replace(/[,|?]/g, " "))),
  );

  function kindOf(word: string, lexeme: Lexeme, isCommonName: boolean): Lexeme["kind"] {
    const { lists, functionWord, filler, digits, ordinal, magnitude, month } = lexeme;
    if (lists.has("mostlyName")) return "name";
    if (lists.has("wordForename") || lists.has("wordSurname")) return "either";
    const isListed =
      functionWord ||
      filler ||
      lists.has("informal") ||
      lists.has("title") ||
      lists.has("unit") ||
      lists.has("mostlyWord");
    if (isListed || (digits ?? ordinal ?? magnitude) !== undefined || /^[a-z]$/.test(word)) return "word";
    if (!month && dictionary.isForename(word)) return "name";
    if (dictionary.isWord(word))
      return !isEnglish && !lists.size && isCommonName && dictionary.rank(word) > RARE_RANK ? "either" : "word";
    if (phraseWords.has(word)) return "word";
    if (month || lists.has("weekday") || properNouns().isThing(word)) return "thing";
    if (!isEnglish && dictionary.isSurname(word)) return "name";
    // A short name that few bear is as often a clipped word or a foreign one.
    if (
      isCommonName &&
      (word.length > 4 || properNouns().isForename(word) || dictionaryOf(ENGLISH).isCommonSurname(word))
    )
      return "name";
    if (isEnglish && word.length > 4 && properNouns().isForename(word) && properNouns().isName(word)) return "name";
    if (data.capitalisesNouns && endsInAWord(word)) return "word";
    if (!isEnglish && dictionaryOf(ENGLISH).isWord(word)) return "word";
    return isCommonName || properNouns().isName(word) || properNouns().isForename(word) ? "rareName" : "unknown";
  }

  function lookUp(word: string): Lexeme {
    const lists = listsByWord.get(word) ?? NO_LISTS;
    const [ordinal, magnitude, repeater, plural, month, soundsLike] = tables.map((table) => table.get(word));
    // Made as every other is, and then filled in: objects of one layout are read faster.
    const lexeme = Object.assign(plainLexeme("word", cardinalIn(data, word)), {
      functionWord: lists.has("grammar") || lists.has("determiner"),
      filler: lists.has("filler") || DRAWN_OUT_FILLER.test(word),
      lists,
      ordinal,
      magnitude,
      repeater,
      plural,
      month,
      soundsLike,
    });
    const isCommonName = properNouns().isCommonName(word);
    lexeme.kind = kindOf(word, lexeme, isCommonName);
    lexeme.borne =
      ["name", "rareName", "either"].includes(lexeme.kind) ||
      isCommonName ||
      (!isEnglish && dictionary.isSurname(word));
    if (lexeme.digits !== undefined || lexeme.functionWord || word.length < 3) return lexeme;

    // A number word of another language. If this one has a use for it too, as English has for "once", it is in doubt.
    const foreign = LANGUAGES.map((other) => cardinalIn(other, word)).find(Boolean);
    if (!foreign) return lexeme;
    const isOwn =
      lexeme.kind === "name" ||
      month !== undefined ||
      (isEnglish ? dictionary.isWord(word) : dictionary.rank(word) < RARE_RANK);
    return Object.assign(
      lexeme,
      isOwn ? { soundsLike: soundsLike ?? foreign } : { kind: "word", borne: false, digits: foreign },
    );
  }

  /** Only words of the dictionary are remembered from call to call: they are few, and nobody's detail. */
  const remembered = new Map<string, Lexeme>();
  return (word) => {
    const lexeme = remembered.get(word) ?? numeral(word) ?? lookUp(word);
    if (lexeme.kind === "word" && !lexeme.filler && lexeme.digits === undefined) remembered.set(word, lexeme);
    return lexeme;
  };
}
