import type { Role } from "../../call/transcript";
import type { PhraseList, WordList } from "../languages/language";
import { words } from "../words/list";
import { type Shape, SHAPES } from "../words/shapes";
import { fold } from "./fold";
import { type Language, languageFor, type Lexeme, plainLexeme } from "./lexicon";
import type { Passage } from "./passages";

/** A word or a numeral. The tokens of a conversation stand in one list, so that a detail can run on across turns. */
export interface Token {
  text: string;
  /** As `fold` leaves it. The ending `'s` is a token of its own, with the word `is`. */
  word: string;
  lexeme: Lexeme;
  language: Language;
  turn: number;
  speaker?: string;
  role?: Role;
  /** Its place in the turn, in UTF-16 units. */
  start: number;
  end: number;
  /** The spaces and punctuation on either side, within the turn. */
  before: string;
  after: string;
  /** True also of the first word after the handles with which a post begins. */
  opensTurn: boolean;
  opensSentence: boolean;
  capitalised: boolean;
  /** Capitalised by choice: not to open a sentence, not in a heading where every word is, and not as any German noun. */
  marked: boolean;
  shape?: Shape;
}

/** The tokens from `from` up to `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** Scripts with no spaces between words give a token for each character. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Hangul}`;
const LETTER = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])`;
const CLITIC = String.raw`['’][sS](?![\p{L}\p{N}])`;
/** Some recognisers set an ending apart: "it 's", "we 'll". */
const LOOSE_ENDING = String.raw`(?<=\p{L} )['’](?:s|ll|ve|re|m|d)(?![\p{L}\p{N}'’])`;
/** Most words are plain ASCII with a space or a stop after them, which is several times quicker to see. */
const PLAIN_WORD = String.raw`[A-Za-z\d]+(?![^ ,.?!])`;
const WORD = String.raw`${PLAIN_WORD}|${LETTER}+(?:(?!${CLITIC})['’\u00ad](?=\p{L})${LETTER}+)*|[${UNSPACED}]|(?<=\S)${CLITIC}|${LOOSE_ENDING}`;

const PLAIN_WORDS = /[A-Za-z\d]+/g;

type Entry = Pick<Token, "word" | "lexeme" | "capitalised">;

const LEAST_SHOUTED_WORDS = 5;
const ENDINGS: Partial<Record<string, string>> = { s: "is", ll: "will", ve: "have", re: "are", m: "am", d: "would" };

const MASK: Entry = { word: "*", lexeme: plainLexeme("mask"), capitalised: false };
const CONTRACTION = /['’](?:t|m|d|re|ve|ll)$/i;

/** A full stop after one of these, or after a title, does not end a sentence. */
const ABBREVIATIONS = words("st apt ste no nr ul av avda rkp krt jr sr tel ext exp acct str geb ur");

export type Tokenizer = (passages: readonly Passage[]) => Token[];

const patterns = new Map<string, RegExp>();

function patternFor(maskCharacter: string, { elisions }: Language): RegExp {
  const elided = elisions.size
    ? [...elisions].map((word) => `[${word.charAt(0)}${word.charAt(0).toUpperCase()}]${word.slice(1)}`).join("|")
    : "";
  let pattern = patterns.get(maskCharacter + elided);
  if (!pattern) {
    // "D'Angelo" is one name, and "d'Anne" two words.
    const elision = elided && String.raw`(?!\p{Lu}['’]\p{Lu}\p{Ll})(?:${elided})['’]|`;
    // One mask character alone may be a bullet or a dash, and a run that touches a word may be Markdown.
    const mask = `[${maskCharacter.replace("^", "\\^")}]`;
    pattern = new RegExp(`${elision}${WORD}|(?<!${LETTER}|${mask})(${mask}{2,}|^${mask}$)(?!${LETTER}|${mask})`, "gu");
    patterns.set(maskCharacter + elided, pattern);
  }
  return pattern;
}

function entryOf(text: string, language: Language): Entry {
  const ending = /^n['’]t$/.test(text) ? "not" : /^['’]/.test(text) && ENDINGS[text.slice(1).toLowerCase()];
  const word = ending || fold(text) + (/['’]$/.test(text) ? "'" : "");
  // "We'll" is no "well".
  const isContraction = CONTRACTION.test(text) && !language.describe(word).functionWord;
  const lexeme = language.describe(isContraction ? "im" : word);
  return { word, lexeme, capitalised: /^\p{Lu}/u.test(text) && !/^I(?:['’]|$)/.test(text) };
}

/** Frequent words are nobody's detail, and are remembered from call to call. */
const everydayWords = new Map<Language, Map<string, Entry>>();
const isEveryday = ({ word, lexeme }: Entry, { isRead, dictionary }: Language): boolean =>
  isRead && lexeme.kind === "word" && !lexeme.digits && dictionary.rank(word) < 10_000;

/** A tokenizer remembers the other words that it has seen, so each conversation has its own. */
export function createTokenizer(maskCharacter: string): Tokenizer {
  const readers = new Map<Language, { pattern: RegExp; seen: Map<string, Entry> }>();

  function append(tokens: Token[], passage: Passage): void {
    const { turn, offset, participantId, role, language: code } = passage;
    const written = withPlainSigns(passage.text);
    const text = withoutShouting(written);
    const language = languageFor(code);
    const reader = readers.get(language) ?? {
      pattern: patternFor(maskCharacter, language),
      seen: new Map<string, Entry>(),
    };
    readers.set(language, reader);
    const { seen } = reader;
    const pattern = /[^A-Za-z\d ,.?!]/.test(text) ? reader.pattern : PLAIN_WORDS;
    const everyday = everydayWords.get(language) ?? new Map<string, Entry>();
    everydayWords.set(language, everyday);
    if (everyday.size > 100_000) everyday.clear();
    if (seen.size > 100_000) seen.clear();

    const first = tokens.length;
    let previous: Token | undefined;
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      let entry = match[1] ? MASK : (everyday.get(match[0]) ?? seen.get(match[0]));
      if (!entry) {
        entry = entryOf(match[0], language);
        (isEveryday(entry, language) ? everyday : seen).set(match[0], entry);
      }
      const before = text.slice(previous ? previous.end - offset : 0, match.index);
      if (previous) previous.after = before;
      previous = {
        text: match[0],
        word: entry.word,
        lexeme: entry.lexeme,
        language,
        turn,
        speaker: participantId ?? role,
        role,
        start: offset + match.index,
        end: offset + match.index + match[0].length,
        before,
        after: "",
        opensTurn: !previous && tokens.at(-1)?.turn !== turn,
        opensSentence: !previous || endsSentence(previous),
        capitalised: entry.capitalised,
        marked: false,
        shape: undefined,
      };
      tokens.push(previous);
    }
    if (previous) previous.after = text.slice(previous.end - offset);
    markShapes(tokens, first, written, offset);
    setAddresseesApart(tokens, first);
    markCapitals(tokens, first);
  }

  return (passages) => {
    const tokens: Token[] = [];
    for (const passage of passages) append(tokens, passage);
    return tokens;
  };
}

/** Other spaces and wide digits become the usual ones. The length stays, here and below. */
const withPlainSigns = (text: string): string =>
  text.replace(/[\u00a0\u2007-\u200a\u202f０-９]/g, (sign) => (sign >= "０" ? sign.normalize("NFKC") : " "));

/** Some recognisers write nothing but capitals, which then mark neither a name nor an abbreviation. */
function withoutShouting(text: string): string {
  if (/\p{Ll}/u.test(text) || (text.match(/\p{Lu}{3,}/gu)?.length ?? 0) < LEAST_SHOUTED_WORDS) return text;
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text;
}

function endsSentence({ word, lexeme, after }: Token): boolean {
  if (after === " ") return false;
  if (/[?!\n。]/.test(after)) return /\s|。/.test(after) || after.length > 1 || word.length > 1;
  const isAbbreviation =
    (word.length === 1 && lexeme.kind !== "mask") || ABBREVIATIONS.has(word) || lexeme.lists.has("title");
  // Some recognisers set a full stop apart, and then it is no abbreviation's.
  return after.includes(".") && /\s/.test(after) && (!isAbbreviation || after.startsWith(" "));
}

/** The index after the last token of the sentence that holds `at`. */
export function sentenceEnd(tokens: readonly Token[], at: number): number {
  let end = at + 1;
  while (tokens[end]?.opensSentence === false) end++;
  return end;
}

/** The handles with which a post begins say whom it is for, and what it says begins after them. "@mina is my handle" is one sentence. */
function setAddresseesApart(tokens: Token[], first: number): void {
  let at = first;
  while (tokens[at]?.shape?.kind === "handle") at++;
  const opener = tokens[at];
  if (!opener || at === first || !tokens[first]?.opensTurn) return;
  if (!(is(opener, "predicate") && is(tokens[at + 1], "owner"))) opener.opensTurn = opener.opensSentence = true;
}

/** Whether a token is of those handles. */
export function isAddressee(tokens: readonly Token[], at: number): boolean {
  if (tokens[at]?.shape?.kind !== "handle" || !tokens[at].opensTurn) return false;
  return tokens[sentenceEnd(tokens, at)]?.turn === tokens[at].turn;
}

/** Title Case leaves these in lower case. */
const MINOR_WORDS = words("a an the and or but of to in on at by for from with about after 's ’s");

const isLowerCaseWord = ({ capitalised, lexeme, text }: Token): boolean =>
  !capitalised && lexeme.kind !== "figure" && lexeme.kind !== "mask" && !MINOR_WORDS.has(text);

function markCapitals(tokens: Token[], first: number): void {
  for (let from = first, to; from < tokens.length; from = to) {
    to = sentenceEnd(tokens, from);
    let isHeading: boolean | undefined;
    for (let at = from + 1, token; at < to && (token = tokens[at]); at++) {
      // What is masked at the start of a turn may have been a handle.
      const followsMask = at === first + 1 && tokens[first]?.lexeme.kind === "mask";
      if (!token.capitalised || followsMask || /[:"“]/.test(token.before)) continue;
      isHeading ??= !tokens.slice(from, to).some(isLowerCaseWord);
      // Without its umlaut, the name "Schön" is the small word "schon".
      if (token.language.capitalisesNouns && token.lexeme.functionWord && /[äöü]/.test(token.text))
        token.lexeme = plainLexeme("name");
      token.marked = !isHeading && !(token.language.capitalisesNouns && token.lexeme.kind === "word");
    }
  }
}

function markShapes(tokens: Token[], first: number, text: string, offset: number): void {
  if (!/[\d@＠:=/]|www\.|at[\])]/i.test(text)) return;
  let [needs, hasIt]: [RegExp | undefined, boolean] = [undefined, false];
  for (const shape of SHAPES) {
    // Shapes in a row often need the same.
    if (shape.needs !== needs) hasIt = (needs = shape.needs).test(text);
    if (!hasIt) continue;
    let next = first;
    shape.pattern.lastIndex = 0;
    for (let match; (match = shape.pattern.exec(text));) {
      const start = offset + match.index;
      while ((tokens[next]?.end ?? Infinity) <= start) next++;
      for (let token; (token = tokens[next]) && token.start < start + match[0].length; next++) token.shape ??= shape;
    }
  }
}

/** Whether only spaces or a hyphen part a token from the one before. */
export const adjoins = (token: Token | undefined): token is Token =>
  token !== undefined && !token.opensSentence && (token.before === " " || /^[\s-]*$/.test(token.before));

/** Whether a list of the token's language holds it. */
export const is = (token: Token | undefined, list: WordList): boolean => token?.lexeme.lists.has(list) ?? false;

/** Whether a token is in no dictionary, or hardly: a name, or who knows what. */
export const isUncommon = (token: Token | undefined): boolean =>
  token?.lexeme.kind === "name" || token?.lexeme.kind === "rareName" || token?.lexeme.kind === "unknown";

/** In no dictionary, and no common name: as likely a product, a medicine or a slip as a person. */
export const isStrange = (token: Token | undefined): boolean =>
  token?.lexeme.kind === "rareName" || token?.lexeme.kind === "unknown";

/** A word of the dictionary that is neither grammar nor often a name. */
export const isPlainWord = (token: Token | undefined): token is Token =>
  token?.lexeme.kind === "word" && !token.lexeme.functionWord;

/** Whether films or an encyclopedia have a word often, as they do slang, places and brands. */
export const isFamiliar = ({ word, language: { dictionary } }: Token): boolean =>
  dictionary.rank(word) < Infinity || dictionary.isNoted(word);

/** How rare a word is in speech: its place by frequency. */
export const rarityOf = ({ language, word }: Token): number => language.dictionary.rank(word);

/** The end of a phrase of a list that begins at `at`, in the language spoken there. */
export const phraseAt = (list: PhraseList, tokens: readonly Token[], at: number): number | undefined =>
  at < 0 ? undefined : tokens[at]?.language.phrases(list).match(tokens, at)?.to;

/** Whether one ends just before `at`. */
export const phraseBefore = (list: PhraseList, tokens: readonly Token[], at: number): boolean =>
  tokens[at]?.language.phrases(list).precedes(tokens, at) ?? false;

/** Whether one begins among the tokens from `from` up to `to`. */
export const phraseWithin = (list: PhraseList, tokens: readonly Token[], from: number, to: number): boolean =>
  tokens[from]?.language.phrases(list).occursIn(tokens, from, to) ?? false;

interface Place {
  turn: number;
  start: number;
  end: number;
}

/** The tokens that some characters of one turn touch. */
export function tokensIn(tokens: readonly Token[], place: Place): Token[] {
  const { from, to } = stretchOf(tokens, place);
  return tokens.slice(from, to);
}

export function stretchOf(tokens: readonly Token[], { turn, start, end }: Place): Stretch {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const token = tokens[middle];
    if (token && (token.turn < turn || (token.turn === turn && token.end <= start))) low = middle + 1;
    else high = middle;
  }
  while (tokens[high]?.turn === turn && (tokens[high]?.start ?? end) < end) high++;
  return { from: low, to: high };
}

/** A month or a day of the week. */
export const isCalendar = (token: Token): boolean => token.lexeme.month !== undefined || is(token, "weekday");
