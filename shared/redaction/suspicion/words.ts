import type { Reading, Scene } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { isAcronym, isIntroduced, isLikelySurname, isTitle } from "../recognizers/names/runs";
import { type Case, firstCase } from "../rule";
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
    !open.some(({ lexeme }) => lexeme.month) &&
    open.every((token) => mayBeName(token) || (open.some(isUncommon) && (isRare(token) || token.word.length === 1)));
  return open.length <= MOST_NAME_WORDS && fits ? core : undefined;
}

/** Where such a word is suspect. Among the words of a story it is slang or a slip far more often than a name. */
export const WORD_SUSPICIONS: Suspicion[] = [
  {
    name: "another script",
    example: "it is under [田中健太] I think",
    isFinal: true,
    when: ({ token }) => token.lexeme.kind === "unknown" && /(?!\p{sc=Latin}|\p{sc=Common})\p{L}/u.test(token.text),
  },
  {
    name: "joined as a user name is",
    example: "I play as [zorb_kid] there",
    isFinal: true,
    when: ({ token }) =>
      isUncommon(token) && !isAcronym(token) && (token.after === "_" || token.before === "_" || token.after === "#"),
  },
  {
    name: "a turn of nothing but a possible name",
    example: "C: i need my statement / C: [sunitha]",
    when: (suspect) =>
      (isUncommon(suspect.token) || suspect.scene.question === undefined) &&
      !!bareWords(suspect) &&
      (isUncommon(suspect.token) || isNameOfWords(suspect)),
    reach: bareWords,
  },
  {
    name: "unknown word after the speaker's own introduction",
    example: "i am [denim zarv]",
    when: (suspect) => isStrange(suspect.token) && !!introduced(suspect),
    reach: introduced,
  },
  {
    name: "unknown word beside a detail",
    example: "they wrote [zarvo] [448812] instead",
    when: ({ reading: { tokens }, at, token, isMasked }) =>
      isStrange(token) &&
      ((adjoins(token) && isMasked(at - 1)) || (adjoins(tokens[at + 1]) && isMasked(at + 1))) &&
      !token.marked,
  },
  {
    name: "unknown word where a name is due",
    example: "i am the second driver [zarvok]",
    when: ({ reading: { tokens }, at, token }) =>
      isStrange(token) &&
      !token.capitalised &&
      token.word.length > 3 &&
      adjoins(token) &&
      !adjoins(tokens[at + 1]) &&
      isIntroduced(tokens, at),
  },
  {
    name: "unknown word that is announced, after talk of a user name or an email address",
    example:
      "A: Send us both usernames by DM. / C: hello? / A: Are you there? / C: Yes, I am still here waiting. / A: How can I help? / C: mine is [pjzarvok]",
    when: [
      ({ token }) => isStrange(token) && !token.capitalised,
      ({ reading: { tokens }, at }) => is(tokens[at - 1], "link") && adjoins(tokens[at]),
      ({ scene }) => scene.recent.includes(DETAILS.userName) || scene.recent.includes(DETAILS.email),
    ],
  },
  {
    name: "unknown word during an identity check",
    example: "A: Your name? / C: they put it down as [zarvok] when I joined last year",
    when: ({ token, scene }) => isStrange(token) && scene.setting !== "story",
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

const isInSentence = (suspect: Suspect): boolean => !bareWords(suspect) && !introduced(suspect);

/** A suspect word is masked unless one of these explains it. */
export const WORD_EXPLANATIONS: Case<Suspect>[] = [
  {
    name: "firm that greets the caller",
    example: "A: zorblax hello",
    when: ({ token }) => token.role === "agent" && token.turn === 0 && !token.lexeme.borne,
  },
  { name: "word of a hashtag", example: "C: #ZorblaxFail", when: ({ token }) => token.before.endsWith("#") },
  { name: "a word drawn out", example: "C: byeee", when: ({ token }) => isDrawnOut(token) },
  {
    name: "slip or run of courtesies",
    example: "C: thnks / C: okok",
    when: ({ token: { word, language, lexeme } }: Suspect): boolean => {
      const isCourtesy = (text: string): boolean => text.length > 1 && language.phrases("acknowledgement").has(text);
      const isPair = Array.from(word.slice(0, 12), (_, at) => at).some(
        (at) => isCourtesy(word.slice(0, at)) && isCourtesy(word.slice(at)),
      );
      return (
        !lexeme.borne &&
        (isPair ||
          (word.length > 3 &&
            isSlipOf(word, (meant) => meant.length > 3 && language.phrases("acknowledgement").has(meant))))
      );
    },
  },
  {
    name: "answer to a question for a thing",
    example: "A: Which station? / C: broxley",
    when: ({ scene, token }) => scene.question === "thing" && token.lexeme.kind !== "name",
  },
  {
    name: "one of the things just offered",
    example: "A: you could try kambar or zorblax tonight / C: zorblax",
    when: ({ reading: { tokens, sceneAt }, at, token, scene, isMasked }: Suspect): boolean => {
      for (let earlier = scene.from - 1; earlier >= Math.max(0, at - 40); earlier--)
        if (tokens[earlier]?.word === token.word)
          return (
            tokens[earlier]?.speaker !== token.speaker &&
            sceneAt(earlier).setting === "story" &&
            !isMasked(earlier) &&
            !token.lexeme.borne
          );
      return false;
    },
  },
  {
    name: "name of a medicine",
    example: "C: amlodipine",
    when: ({ token }) => !token.lexeme.borne && token.word.length > 6 && MEDICINE_ENDINGS.test(token.word),
  },
  {
    name: "slang, or a place or a brand",
    example: "C: piccadilly",
    when: (suspect: Suspect): boolean => {
      const { word, lexeme, language } = suspect.token;
      // Films are full of first names, so by itself a word must be one that an encyclopedia has.
      const isKnown =
        isInSentence(suspect) && !isIntroduced(suspect.reading.tokens, suspect.at)
          ? isFamiliar(suspect.token)
          : language.dictionary.isNoted(word) && (word.length > 6 || !!suspect.scene.question);
      return (
        lexeme.kind === "unknown" &&
        word.length > 2 &&
        (isKnown || PLACE_ENDINGS.test(word)) &&
        !language.dictionary.isSurname(word)
      );
    },
  },
  {
    name: "abbreviation in a sentence",
    example: "A: Your name? / C: I told the DWP about all of that already",
    when: (suspect) => is(suspect.token, "abbreviation") || (isAcronym(suspect.token) && isInSentence(suspect)),
  },
  {
    name: "named as a thing is",
    example: "A: Your name? / C: I only want to know about the zorblax that I bought",
    when: (suspect: Suspect): boolean => {
      const { reading, at, token } = suspect;
      const isThing =
        is(reading.tokens[at - 1], "determiner") ||
        reading.tokens[at - 1]?.lexeme.kind === "thing" ||
        phraseBefore("beforeAThing", reading.tokens, at) ||
        phraseBefore("beforeAPlace", reading.tokens, at);
      return ((adjoins(token) && isThing) || /\p{Ll}\p{Lu}/u.test(token.text)) && isInSentence(suspect);
    },
  },
  {
    name: "slip of a common word",
    example: "A: Your PIN? / C: I do not rememver it at all",
    when: (suspect) =>
      isInSentence(suspect)
        ? isSlip(suspect.token) || isSlipOfCommonest(suspect.token, 150)
        : !suspect.token.lexeme.borne && suspect.token.word.length > 6 && isSlip(suspect.token),
  },
  {
    name: "two words in one",
    example: "A: Your PIN? / C: I only wanted watchlist help, not all of this",
    when: (suspect) => !suspect.token.lexeme.borne && isInSentence(suspect) && isCompound(suspect.token),
  },
  {
    name: "known word with a prefix or an ending",
    example: "A: Your PIN? / C: I only want it all redelivered to me as it was",
    when: (suspect) => !suspect.token.lexeme.borne && isInSentence(suspect) && isDerived(suspect.token),
  },
  {
    name: "form of a known word",
    example: "A: Proszę podać PIN. / C: Nie wiem, bo wszystko zablokowaliście mi wczoraj",
    when: (suspect) => !suspect.token.marked && isInSentence(suspect) && isInflection(suspect.token),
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
        : !isUncommon(token) && kind !== "either"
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
