import type { Reading, Scene } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { isAcronym, isIntroduced, isLikelySurname, isTitle } from "../recognizers/names/runs";
import { all, any, type Case, firstCase, not, type Test } from "../rule";
import { properNouns } from "../text/proper-nouns";
import { isCompound, isDerived, isDrawnOut, isInflection, isSlip, isSlipOf, isSlipOfCommonest } from "../text/slips";
import { adjoins, is, isFamiliar, isStrange, isUncommon, phraseBefore, type Stretch, type Token } from "../text/tokens";
import { DETAILS } from "../words/details";
import { PLACE_ENDINGS } from "../words/places";
import { MEDICINE_ENDINGS } from "../words/things";
import { coreOf } from "./alone";

/** A word in no dictionary, or one that is a name as well. */
interface Suspect {
  reading: Reading;
  at: number;
  token: Token;
  scene: Scene;
  /** Whether another rule has masked a token. */
  isMasked: (at: number) => boolean;
}

interface Suspicion extends Case<Suspect> {
  /** How far the mask reaches, if further than the word. */
  reach?: (suspect: Suspect) => Stretch | undefined;
  /** Whether no explanation will do. */
  isFinal?: boolean;
}

const MOST_NAME_WORDS = 3;

const mayBeName = (token: Token): boolean =>
  !token.lexeme.functionWord &&
  !is(token, "informal") &&
  !isTitle(token) &&
  (isUncommon(token) ||
    token.lexeme.kind === "either" ||
    isLikelySurname(token) ||
    (token.lexeme.borne && properNouns().isForename(token.word)));

/** The words of a turn that holds nothing but what may be a name, and details that are masked. */
function bareWords({ reading, at, isMasked }: Suspect): Stretch | undefined {
  const { tokens } = reading;
  const scene = reading.sceneAt(at);
  const core = tokens[scene.from]?.opensTurn && (tokens[scene.to]?.opensTurn ?? true) ? coreOf(reading, at) : undefined;
  if (!core || at < core.from || at >= core.to) return undefined;
  const open = tokens.slice(core.from, core.to).filter((_, index) => !isMasked(core.from + index));
  const isRare = (token: Token): boolean =>
    !token.lexeme.functionWord && token.lexeme.kind === "word" && token.language.dictionary.rank(token.word) > 5000;
  const isDeclined =
    is(tokens[core.from - 1], "negation") && adjoins(tokens[core.from]) && tokens[at]?.language.code !== "en";
  const fits =
    !isDeclined &&
    !(is(open.at(-1), "venue") && !open.at(-1)?.lexeme.borne) &&
    !open.some(({ lexeme }) => lexeme.month) &&
    open.every(
      (token) =>
        mayBeName(token) || (open.some(isUncommon) && (isRare(token) || token.word.length === 1 || is(token, "and"))),
    );
  return open.length <= MOST_NAME_WORDS && fits ? core : undefined;
}

const unknown: Test<Suspect> = ({ token }) => token.lexeme.kind === "unknown";
const strange: Test<Suspect> = ({ token }) => isStrange(token);
const uncommon: Test<Suspect> = ({ token }) => isUncommon(token);
const borne: Test<Suspect> = ({ token }) => token.lexeme.borne;
const capitalised: Test<Suspect> = ({ token }) => token.capitalised;
const marked: Test<Suspect> = ({ token }) => token.marked;
const allCapitals: Test<Suspect> = ({ token }) => isAcronym(token);
const longerThan =
  (letters: number): Test<Suspect> =>
  ({ token }) =>
    token.word.length > letters;
const otherScript: Test<Suspect> = ({ token }) => /(?!\p{sc=Latin}|\p{sc=Common})\p{L}/u.test(token.text);
const joined: Test<Suspect> = ({ token }) => token.after === "_" || token.before === "_" || token.after === "#";
const withoutVowel: Test<Suspect> = ({ token }) => /^(?!.*(.)\1\1)[b-df-hj-np-tv-xz]{6,8}$/.test(token.word);
const askedForPerson: Test<Suspect> = ({ scene }) => scene.question === "person";
const inShortSentence: Test<Suspect> = ({ scene }) => scene.to - scene.from <= MOST_NAME_WORDS;
const grammar: Test<Suspect> = ({ token }) => token.lexeme.functionWord;
const plainWord: Test<Suspect> = ({ token }) => token.lexeme.kind === "word";
const afterQuestion: Test<Suspect> = ({ scene }) => scene.question !== undefined;
const inStory: Test<Suspect> = ({ scene }) => scene.setting === "story";
const bare: Test<Suspect> = (suspect) => bareWords(suspect) !== undefined;
const selfIntroduced: Test<Suspect> = (suspect) => introduced(suspect) !== undefined;
const cued: Test<Suspect> = ({ reading, at }) => isIntroduced(reading.tokens, at);
const afterWord: Test<Suspect> = ({ token }) => adjoins(token);
const beforeWord: Test<Suspect> = ({ reading, at }) => adjoins(reading.tokens[at + 1]);
const afterMask: Test<Suspect> = ({ at, isMasked }) => isMasked(at - 1);
const beforeMask: Test<Suspect> = ({ at, isMasked }) => isMasked(at + 1);
const afterLink: Test<Suspect> = ({ reading, at }) => is(reading.tokens[at - 1], "link");
const loginCameUp: Test<Suspect> = ({ scene }) =>
  scene.recent.includes(DETAILS.userName) || scene.recent.includes(DETAILS.email);

/** Where such a word is suspect. Among the words of a story it is slang or a slip far more often than a name. */
export const WORD_SUSPICIONS: Suspicion[] = [
  { name: "another script", example: "it is under [田中健太] I think", isFinal: true, when: [unknown, otherScript] },
  {
    name: "joined as a user name is",
    example: "I play as [zorb_kid] there",
    isFinal: true,
    when: [joined, uncommon],
    unless: [allCapitals],
  },
  {
    name: "letters with no vowel, as a reference has",
    example: "why did you cancel [xkqplm] then",
    when: [unknown, withoutVowel],
  },
  {
    name: "short reply to a question for a person",
    example: "A: Who was driving? / C: [Preston]",
    isFinal: true,
    when: [askedForPerson, borne, inShortSentence],
    unless: [grammar, plainWord],
  },
  {
    name: "a turn of nothing but a possible name",
    example: "C: i need my statement / C: [sunitha]",
    when: any(all(uncommon, bare), all(not(afterQuestion), isNameOfWords)),
    reach: bareWords,
  },
  {
    name: "unknown word after the speaker's own introduction",
    example: "i am [denim zarv]",
    when: [strange, selfIntroduced],
    reach: introduced,
  },
  {
    name: "unknown word beside a detail",
    example: "they wrote [zarvo] [448812] instead",
    when: [strange, any(all(afterWord, afterMask), all(beforeWord, beforeMask))],
    unless: [marked],
  },
  {
    name: "unknown word where a name is due",
    example: "i am the second driver [zarvok]",
    when: [strange, longerThan(3), afterWord, cued],
    unless: [capitalised, beforeWord],
  },
  {
    name: "unknown word that is announced, after talk of a user name or an email address",
    example:
      "A: Send us both usernames by DM. / C: hello? / A: Are you there? / C: Yes, I am still here waiting. / A: How can I help? / C: mine is [pjzarvok]",
    when: [strange, afterWord, afterLink, loginCameUp],
    unless: [capitalised],
  },
  {
    name: "unknown word during an identity check",
    example: "A: Your name? / C: they put it down as [zarvok] when I joined last year",
    when: strange,
    unless: [inStory],
  },
];

/** "Mercy Banks" and "floras", but not "price" or "good day". */
function isNameOfWords(suspect: Suspect): boolean {
  const core = bareWords(suspect);
  const words = core ? suspect.reading.tokens.slice(core.from, core.to) : [];
  const [first] = words;
  if (!first || first.lexeme.month) return false;
  return is(first, "wordForename")
    ? words.length > 1 || first.language.dictionary.rank(first.word) > 1500
    : words.every(isLikelySurname) && (words.length > 1 || (first.lexeme.borne && first.lexeme.kind !== "word"));
}

function introduced({ reading: { tokens }, at }: Suspect): Stretch | undefined {
  const from = [at, at - 1].find((start) => adjoins(tokens[start]) && phraseBefore("selfIntroduction", tokens, start));
  const to = [at + 1, at + 2].find(
    (end) => !adjoins(tokens[end]) || is(tokens[end], "and") || tokens[end].word === "from",
  );
  const isRare = (token: Token): boolean => mayBeName(token) || token.language.dictionary.rank(token.word) > 5000;
  return from !== undefined && to !== undefined && tokens.slice(from, to).every(isRare) ? { from, to } : undefined;
}

const inSentence = not(any(bare, selfIntroduced));
const greetsCaller: Test<Suspect> = ({ token }) => token.role === "agent" && token.turn === 0;
const askedForThing: Test<Suspect> = ({ scene, token }) =>
  (scene.question === "thing" || scene.question === "place") && token.lexeme.kind !== "name";
const familiar: Test<Suspect> = ({ token }) => isFamiliar(token);
const writtenAbout: Test<Suspect> = ({ token }) => token.language.dictionary.isNoted(token.word);
const surname: Test<Suspect> = ({ token }) => token.language.dictionary.isSurname(token.word);
const endsAs =
  (endings: RegExp): Test<Suspect> =>
  ({ token }) =>
    endings.test(token.word);
const innerCapital: Test<Suspect> = ({ token }) => /\p{Ll}\p{Lu}/u.test(token.text);
const abbreviation: Test<Suspect> = ({ token }) => is(token, "abbreviation");
const slip: Test<Suspect> = ({ token }) => isSlip(token);
const slipOfSmallWord: Test<Suspect> = ({ token }) => isSlipOfCommonest(token, 150);
const compound: Test<Suspect> = ({ token }) => isCompound(token);
const derived: Test<Suspect> = ({ token }) => isDerived(token);
const inflection: Test<Suspect> = ({ token }) => isInflection(token);

const afterWordForThing: Test<Suspect> = ({ reading: { tokens }, at }) =>
  is(tokens[at - 1], "determiner") ||
  tokens[at - 1]?.lexeme.kind === "thing" ||
  phraseBefore("beforeAThing", tokens, at) ||
  phraseBefore("beforeAPlace", tokens, at);

const mangledCourtesy: Test<Suspect> = ({ token: { word, language } }) => {
  const isCourtesy = (text: string): boolean => text.length > 1 && language.phrases("acknowledgement").has(text);
  const isPair = Array.from(word.slice(0, 12), (_, at) => at).some(
    (at) => isCourtesy(word.slice(0, at)) && isCourtesy(word.slice(at)),
  );
  return isPair || (word.length > 3 && isSlipOf(word, (meant) => meant.length > 3 && isCourtesy(meant)));
};

const justOffered: Test<Suspect> = ({ reading: { tokens, sceneAt }, at, token, scene, isMasked }) => {
  for (let earlier = scene.from - 1; earlier >= Math.max(0, at - 40); earlier--)
    if (tokens[earlier]?.word === token.word)
      return tokens[earlier]?.speaker !== token.speaker && sceneAt(earlier).setting === "story" && !isMasked(earlier);
  return false;
};

/** A suspect word is masked unless one of these explains it. */
export const WORD_EXPLANATIONS: Case<Suspect>[] = [
  { name: "firm that greets the caller", example: "A: zorblax hello", when: greetsCaller, unless: [borne] },
  { name: "word of a hashtag", example: "C: #ZorblaxFail", when: ({ token }) => token.before.endsWith("#") },
  { name: "a word drawn out", example: "C: byeee", when: ({ token }) => isDrawnOut(token) },
  { name: "slip or run of courtesies", example: "C: thnks / C: okok", when: [not(borne), mangledCourtesy] },
  { name: "answer to a question for a thing", example: "A: Which station? / C: broxley", when: askedForThing },
  {
    name: "one of the things just offered",
    example: "A: you could try kambar or zorblax tonight / C: zorblax",
    when: [not(borne), justOffered],
  },
  { name: "name of a medicine", example: "C: amlodipine", when: [not(borne), longerThan(6), endsAs(MEDICINE_ENDINGS)] },
  {
    name: "slang, or a place or a brand",
    example: "C: piccadilly",
    when: [
      unknown,
      longerThan(2),
      // Films are full of first names, so by itself a word must be one that an encyclopedia has.
      any(
        all(familiar, inSentence, not(cued)),
        all(writtenAbout, any(longerThan(6), afterQuestion)),
        endsAs(PLACE_ENDINGS),
      ),
    ],
    unless: [surname],
  },
  {
    name: "abbreviation in a sentence",
    example: "A: Your name? / C: I told the DWP about all of that already",
    when: any(abbreviation, all(allCapitals, inSentence)),
  },
  {
    name: "named as a thing is",
    example: "A: Your name? / C: I only want to know about the zorblax that I bought",
    when: [any(all(afterWord, afterWordForThing), innerCapital), inSentence],
  },
  {
    name: "slip of a common word",
    example: "A: Your PIN? / C: I do not rememver it at all",
    when: any(all(inSentence, any(slip, slipOfSmallWord)), all(not(borne), longerThan(6), slip)),
  },
  {
    name: "two words in one",
    example: "A: Your PIN? / C: I only wanted watchlist help, not all of this",
    when: [not(borne), inSentence, compound],
  },
  {
    name: "known word with a prefix or an ending",
    example: "A: Your PIN? / C: I only want it all redelivered to me as it was",
    when: [not(borne), inSentence, derived],
  },
  {
    name: "form of a known word",
    example: "A: Proszę podać PIN. / C: Nie wiem, bo wszystko zablokowaliście mi wczoraj",
    when: [not(marked), inSentence, inflection],
  },
];

/** Masks the unknown words that stand where a detail may, and that nothing explains. `hits` are the other rules'. */
export function suspectWords(reading: Reading, isMasked: (at: number) => boolean): Hit[] {
  const { tokens, sceneAt, note } = reading;
  const hits: Hit[] = [];
  for (let at = 0, token; (token = tokens[at]); at++) {
    const { kind } = token.lexeme;
    if (
      kind === "word"
        ? !token.opensTurn || token.lexeme.functionWord || sceneAt(at).to > at + MOST_NAME_WORDS
        : !isUncommon(token) && kind !== "either" && !(kind === "thing" && sceneAt(at).question === "person")
    )
      continue;
    // One foreign letter is a symbol, or a fault of the encoding. One Chinese character is a word.
    const isSymbol = token.word.length === 1 && token.word < "\u0e00";
    if (token.shape || isSymbol || !token.language.isRead || isMasked(at)) continue;
    if (kind === "either" && sceneAt(at).to - sceneAt(at).from > 2 * MOST_NAME_WORDS) continue;
    const suspect = { reading, at, token, scene: sceneAt(at), isMasked };
    const rule = firstCase(WORD_SUSPICIONS, suspect);
    if (!rule) continue;
    const explanation = rule.isFinal ? undefined : firstCase(WORD_EXPLANATIONS, suspect);
    const stretch = (!explanation && rule.reach?.(suspect)) || { from: at, to: at + 1 };
    if (explanation) note(explanation, stretch, "kept");
    else if (hits.at(-1)?.to === stretch.from && adjoins(tokens[stretch.from]))
      Object.assign(hits.at(-1) ?? {}, { to: stretch.to });
    else hits.push({ ...stretch, category: categoryIn(suspect.scene), evidence: Evidence.guess, rule });
  }
  return hits;
}

const categoryIn = ({ setting, details }: Scene): Hit["category"] =>
  (setting === "dictation" && details.find(({ form }) => form !== "number" && form !== "date")?.category) || "Person";
