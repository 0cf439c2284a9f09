import type { Reading } from "../reading";
import { type Case, firstCase } from "../rule";
import { phraseBook } from "../text/phrases";
import { isCompound, isDrawnOut, isInflection, isSlip } from "../text/slips";
import { adjoins, is, isUncommon, phraseAt, phraseBefore, rarityOf, type Stretch, type Token } from "../text/tokens";
import { ROLE_WORDS } from "../words/names";
import { PLACE_ENDINGS, PLACE_OPENERS, PLACES_OF_PEOPLE } from "../words/places";
import { BRANDS_OF_PEOPLE, MEDICINE_ENDINGS } from "../words/things";
import { Evidence, type Hit } from "./hit";
import { isAcronym, isEligible, isLikelySurname, isTitle, nameEnd, withInitials } from "./name-runs";

/** A run of words that may be a name: any that is capitalised, follows a title or is no ordinary word. */
interface Candidate extends Stretch {
  tokens: readonly Token[];
  first: Token;
  /** Its other words, initials aside. */
  rest: Token[];
  /** Where the initials before it begin. */
  start: number;
  /** The words on either side, if only a space parts them from it. */
  previous: Token | undefined;
  next: Token | undefined;
  /** Whether "thanks", "this is" or the like comes before it, or "said" or the like after it. */
  cued: boolean;
}

interface NameRule extends Case<Candidate> {
  isName: boolean;
}

/** A more frequent word than this is a word wherever it stands. */
const EVERYDAY_RANK = 1500;

const brands = phraseBook(BRANDS_OF_PEOPLE, PLACES_OF_PEOPLE);

const isKind = (token: Token, ...kinds: Token["lexeme"]["kind"][]): boolean => kinds.includes(token.lexeme.kind);
const isCommonName = (token: Token): boolean => token.lexeme.kind === "name";
/** In no dictionary, and no common name: as likely a product, a medicine or a slip as a person. */
const isStrange = (token: Token): boolean => token.lexeme.kind === "rareName" || token.lexeme.kind === "unknown";
const isPlainWord = (token: Token | undefined): token is Token =>
  token?.lexeme.kind === "word" && !token.lexeme.functionWord;
const isPossessive = ({ next }: Candidate): boolean => /^['’]/.test(next?.text ?? "");
const afterDeterminer = ({ previous, first }: Candidate): boolean =>
  is(previous, "determiner") && !(is(previous, "link") && first.marked);
const isLoneStranger = ({ first, rest }: Candidate): boolean => isStrange(first) && !rest.some(isUncommon);
const endsClause = ({ next }: Candidate): boolean =>
  !next || is(next, "and") || next.word === "from" || next.lexeme.filler;
const follows = (list: Parameters<typeof phraseBefore>[0], { tokens, start }: Candidate): boolean =>
  phraseBefore(list, tokens, start);

const followsTitle = (tokens: readonly Token[], start: number): boolean =>
  tokens[start]?.opensSentence === false && is(tokens[start - 1], "title");

/** Whether a title, a greeting or the like comes before the name at `at`. */
export const isIntroduced = (tokens: readonly Token[], at: number): boolean =>
  followsTitle(tokens, withInitials(tokens, at)) ||
  (["beforeAName", "introduction", "greeting"] as const).some((list) => phraseBefore(list, tokens, at));

/** Whether nothing but links, kisses and a count such as "1/2" comes after a run in its turn. */
function closesTurn({ tokens, to }: Candidate): boolean {
  for (let at = to, token; (token = tokens[at]) && !token.opensTurn; at++)
    if (at > to + 12 || (token.shape?.kind !== "link" && !/^(?:\d|x+)$/.test(token.word))) return false;
  return true;
}

const isPlace = (token: Token | undefined): boolean =>
  token !== undefined &&
  !token.lexeme.month &&
  !is(token, "weekday") &&
  (token.lexeme.kind === "thing" || PLACE_ENDINGS.test(token.word));

const KNOWN_BRAND: Case<Candidate> = {
  name: "brand or place that is a person's name",
  example: "I love Ralph Lauren",
  applies: (run) =>
    !follows("selfIntroduction", run) &&
    [0, 1, 2].some((back) => (brands.match(run.tokens, run.from - back)?.to ?? 0) > run.from),
};

/** What marks a name whatever the words are. */
const SURE_SIGNS: Case<Candidate>[] = [
  {
    name: "after a title",
    example: "good morning mrs [green] how are you",
    applies: ({ tokens, start, first }) =>
      followsTitle(tokens, start) &&
      (first.lexeme.kind !== "word" || first.capitalised || first.lexeme.borne || isLikelySurname(first)),
  },
  {
    name: "after a word for a person",
    example: "I saw Nurse [Bright] today",
    applies: ({ tokens, from, first, previous }) =>
      is(previous, "looseTitle") &&
      !is(first, "weekday") &&
      (first.marked ||
        (isUncommon(first) && first.lexeme.borne) ||
        (isKind(first, "either") && !first.lexeme.functionWord && !is(tokens[from - 2], "determiner"))),
  },
  {
    name: "signature after a sign",
    example: "A: We are on it. ^[Sunny]",
    applies: (run) => {
      const { first, rest } = run;
      const isSigned = !first.opensTurn && /(?:\s[-–—~^*/|]+ ?|[.!?][-–—~^*]+ ?|\^)$/.test(first.before);
      const looksLikeOne = first.capitalised
        ? !isKind(first, "word", "thing") || first.lexeme.borne || first.role === "agent"
        : isCommonName(first);
      return (
        isSigned &&
        looksLikeOne &&
        rest.length <= 1 &&
        !(isAcronym(first) && !isCommonName(first)) &&
        first.word.length > (isAcronym(first) ? 2 : 1) &&
        closesTurn(run)
      );
    },
  },
  {
    name: "signature",
    example: "A: I will check with the store. [Hope]",
    applies: (run) => {
      const { tokens, from, to, first } = run;
      const isSetOff =
        first.opensSentence ||
        /[^\p{ASCII}]|\)/u.test(first.before) ||
        tokens[from - 1]?.shape?.kind === "link" ||
        follows("signOff", run);
      // "Enjoy!" and "Bummer." are sentences.
      const isBare = !/[.!?]/.test(tokens[to - 1]?.after ?? "") && to === from + 1 && first.lexeme.kind !== "thing";
      const isAgents =
        first.role === "agent" &&
        rarityOf(first) > EVERYDAY_RANK &&
        !is(first, "informal") &&
        (first.lexeme.borne || isBare);
      return (
        !first.opensTurn &&
        first.capitalised &&
        !isAcronym(first) &&
        isSetOff &&
        (is(first, "wordForename") || isAgents) &&
        closesTurn(run)
      );
    },
  },
  {
    name: "whom an agent calls by name",
    example: "A: We are on it, [Sunny]!",
    applies: ({ tokens, from, to, first, previous }) => {
      const [opens, closes] = [first.opensTurn || first.before === ", ", /^[,.!?]/.test(tokens[to - 1]?.after ?? "")];
      const followsClause = !!previous && phraseBefore("clauseEnd", tokens, from);
      const isListed = tokens[from - 1]?.capitalised === true && tokens[from - 1]?.marked === true;
      const isBorne = first.lexeme.borne && (is(first, "wordForename") || rarityOf(first) > EVERYDAY_RANK);
      return (
        first.role === "agent" &&
        first.capitalised &&
        isBorne &&
        closes &&
        (opens || followsClause) &&
        !isListed &&
        !isAcronym(first) &&
        !(first.opensTurn && !first.after.startsWith(","))
      );
    },
  },
];

/** What shows that a run names something else, though it may be made of names and be cued as one. */
const OTHER_THINGS: Case<Candidate>[] = [
  {
    name: "ends as a firm's name does",
    example: "this is Harper Grove Savings Bank",
    applies: ({ tokens, from, to, next }) => {
      const end =
        to - from > 1 && isFirmEnding(tokens[to - 1]) ? to - 1 : to - from === 1 && isFirmEnding(next) ? to : 0;
      // A full name before such a word is still a name.
      return end > 0 && (end - from === 1 || tokens[end - 1]?.lexeme.kind === "word" || is(tokens[end], "venue"));
    },
  },
  {
    name: "name of a venue",
    example: "is the whipple science museum open",
    applies: ({ tokens, to, next, cued }) =>
      !cued && (is(next, "venue") || (isPlainWord(next) && adjoins(tokens[to + 1]) && is(tokens[to + 1], "venue"))),
  },
  {
    name: "title of several ordinary words",
    example: "my Grande Pumpkin Spice Latte was cold",
    applies: ({ rest, cued }) =>
      !cued &&
      !rest.some(isCommonName) &&
      rest.filter((token) => isPlainWord(token) && !token.lexeme.borne && token.marked).length >= 2,
  },
  {
    name: "shop that bears its founder's name",
    example: "I ordered from Wendy's twice",
    applies: (run) =>
      isPossessive(run) &&
      !run.rest.length &&
      run.first.language.describe(`${run.first.word}s`).kind === "thing" &&
      (!isCommonName(run.first) || /^(?:at|from|to)$/.test(run.previous?.word ?? "")),
  },
  {
    name: "hashtag",
    example: "so tired of this #Jenkins",
    applies: ({ first }) => first.before.endsWith("#"),
  },
  {
    name: "abbreviation or initials",
    example: "We can help with AMZL too ^JK",
    applies: ({ first, rest, cued }) =>
      isAcronym(first) &&
      !rest.some(isUncommon) &&
      (isCommonName(first)
        ? first.marked && first.word.length < 4
        : first.marked || first.word.length < 3 || !(cued && first.lexeme.borne)),
  },
  {
    name: "brand before a noun",
    example: "the Anna Field boots came late",
    applies: (run) => {
      const { tokens, from, next, previous } = run;
      const opensPhrase =
        afterDeterminer(run) ||
        (isPlainWord(previous) &&
          is(tokens[from - 2], "determiner") &&
          previous.lexeme.kind === "word" &&
          /^(?:new|old|black|blue|red|white)$/.test(previous.word));
      const isNoun = isPlainWord(next) && !is(next, "belonging") && !is(next, "personalVerb") && !/ed$/.test(next.word);
      return opensPhrase && previous?.word !== "that" && isNoun && !isPossessive(run);
    },
  },
  {
    name: "place",
    example: "I flew to Santa Monica",
    applies: (run) => {
      const { tokens, from, to, first, rest, previous } = run;
      if (isPossessive(run) || rest.length > 1 || follows("introduction", run)) return false;
      const isRoute =
        (/^(?:from|to)$/.test(previous?.word ?? "") &&
          (isPlace(tokens[from - 2]) || (tokens[to]?.word === "to" && isPlace(tokens[to + 1])))) ||
        (tokens[to]?.word === "to" &&
          (isPlace(tokens[to + 1]) || !!brands.match(tokens, to + 1)) &&
          !isCommonName(first));
      const isOneName = !rest.length || !isCommonName(first) || rest.every(isPlace);
      const opensAsOne = PLACE_OPENERS.has(previous?.word ?? "") && previous?.word !== "new";
      return (
        opensAsOne ||
        (PLACE_OPENERS.has(first.word) && rest.length > 0) ||
        (isOneName && !isKind(first, "word") && (isRoute || follows("beforeAPlace", run)))
      );
    },
  },
  {
    name: "medicine",
    example: "It is Lisinopril, I think",
    applies: ({ first, rest }) =>
      isKind(first, "unknown") &&
      first.word.length > 6 &&
      rest.every(({ word }) => word === first.word) &&
      MEDICINE_ENDINGS.test(first.word),
  },
];

const isFirmEnding = (token: Token | undefined): boolean =>
  token?.capitalised === true && (is(token, "thingEnding") || is(token, "venue"));

/** What makes a run a name. */
const SIGNS: Case<Candidate>[] = [
  {
    name: "greeted",
    example: "Hi [Sunny], how are you?",
    applies: (run) => {
      const { first, next } = run;
      if (!follows("greeting", run) || is(first, "addressee") || first.opensSentence || is(first, "informal"))
        return false;
      if (isUncommon(first))
        return (
          first.capitalised ||
          first.lexeme.borne ||
          (!!run.previous && first.word.length > 3 && !isSlip(first, 500) && !isDrawnOut(first))
        );
      const isOrdinary = isKind(first, "word")
        ? !first.capitalised
        : isKind(first, "thing") && (!first.lexeme.borne || first.role === "customer");
      return (
        !isOrdinary &&
        !!run.previous &&
        !next &&
        !first.lexeme.functionWord &&
        (first.capitalised || first.lexeme.borne)
      );
    },
  },
  {
    name: "whom an agent speaks to",
    example: "A: Sorry [Olly], which coach is it?",
    applies: (run) =>
      run.first.role === "agent" &&
      run.first.marked &&
      !run.next &&
      run.rest.length <= 1 &&
      !run.first.lexeme.functionWord &&
      !is(run.first, "addressee") &&
      !is(run.first, "weekday") &&
      (follows("greeting", run) || follows("beforeAVocative", run)),
  },
  {
    name: "surname after initials",
    example: "the parcel is for [K. Wood] next door",
    applies: ({ tokens, start, from, first, next }) =>
      start < from &&
      first.before.startsWith(".") &&
      isCapitalisedSurname(first) &&
      (tokens[start]?.opensSentence ? !next : tokens[start - 1]?.lexeme.functionWord === true),
  },
  {
    name: "surname before a comma and a first name",
    example: "Patient: [Wood], [Daniel]",
    applies: ({ tokens, to, first }) =>
      isCapitalisedSurname(first) && tokens[to]?.before === ", " && tokens[to].capitalised && isCommonName(tokens[to]),
  },
  {
    name: "common name",
    example: "[patricia] never got it",
    applies: (run) =>
      isCommonName(run.first) &&
      (run.cued ||
        run.rest.length > 0 ||
        (!afterDeterminer(run) && (run.first.capitalised || run.first.word.length > 2))),
  },
  {
    name: "word before a common name",
    example: "it went to [Precious Johnson] instead",
    applies: (run) => {
      const { first, rest, cued } = run;
      if (
        !rest.some(isCommonName) ||
        first.lexeme.month ||
        is(first, "weekday") ||
        (first.lexeme.functionWord && !first.marked)
      )
        return false;
      if (isKind(first, "word")) return first.marked && (cued || first.lexeme.borne);
      return first.capitalised
        ? !isKind(first, "either") || !afterDeterminer(run) || first.marked
        : !rest[0]?.capitalised && (is(first, "wordForename") || (isStrange(first) && first.word.length > 3));
    },
  },
  {
    name: "two words that are in no dictionary",
    example: "follow up with [zanvik mvura] soon",
    applies: (run) => {
      const { first, rest } = run;
      const pairs = (other: Token): boolean =>
        isUncommon(other) &&
        other.word !== first.word &&
        (first.capitalised || !other.capitalised || first.lexeme.borne) &&
        (first.capitalised ||
          first.lexeme.borne ||
          other.lexeme.borne ||
          (other.word.length > 4 && !isFamiliar(first) && !isFamiliar(other)));
      return isStrange(first) && first.word.length > 2 && rest.some(pairs) && !afterDeterminer(run);
    },
  },
  {
    name: "rare name where a name is due",
    example: "you're through to [zanvik] today",
    applies: (run) => {
      const { first, cued } = run;
      if (!cued || afterDeterminer(run)) return false;
      if (isKind(first, "thing"))
        return (
          first.capitalised && !isPossessive(run) && first.lexeme.borne && !first.lexeme.month && !is(first, "weekday")
        );
      if (!isStrange(first)) return false;
      return first.capitalised || (first.word.length > 2 && (first.lexeme.borne || follows("introduction", run)));
    },
  },
  {
    name: "word that only a person does",
    example: "[Mark] will call you",
    applies: (run) =>
      is(run.first, "wordForename") &&
      !!run.next &&
      !afterDeterminer(run) &&
      !!phraseAt("saidOfPeople", run.tokens, run.to),
  },
  {
    name: "word that a booking is under",
    example: "the table is under [brown]",
    applies: (run) =>
      (isKind(run.first, "either") || isStrange(run.first)) &&
      !!run.previous &&
      follows("bookedUnder", run) &&
      endsClause(run),
  },
  {
    name: "word as a first name, before a surname",
    example: "it was signed [rose white] at the door",
    applies: (run) => {
      const { first, rest, cued } = run;
      const isSurname = (other: Token): boolean => other.marked || (other.capitalised && other.lexeme.kind !== "word");
      return (
        is(first, "wordForename") &&
        (first.capitalised || !rest[0]?.capitalised || cued) &&
        rest.length > 0 &&
        !afterDeterminer(run) &&
        (first.marked || !first.lexeme.functionWord
          ? cued || rest.every(isSurname)
          : cued && (follows("selfIntroduction", run) || rest.some(isUncommon)))
      );
    },
  },
  {
    name: "word as a first name, where a name is due",
    example: "this is [mark] from billing",
    applies: (run) => {
      const { first, next, cued } = run;
      if (!cued || !is(first, "wordForename") || afterDeterminer(run) || (run.previous?.marked && !first.capitalised))
        return false;
      if (first.lexeme.month && (is(run.previous, "dateJoiner") || run.previous?.lexeme.kind === "figure"))
        return false;
      const isIntroduction = follows("selfIntroduction", run);
      // "It's May" and "it is art" say what something is.
      if (is(run.previous, "link") && !isIntroduction && (first.lexeme.month || !first.capitalised)) return false;
      // "Thanks, will do" has a verb, but none follows "I'm" or comes before "how".
      if (first.lexeme.functionWord && !first.marked)
        return endsClause(run) || isIntroduction || is(next, "questionWord");
      return first.capitalised || endsClause(run) || is(next, "personalVerb") || next?.lexeme.functionWord === true;
    },
  },
  {
    name: "word as a first name, with a capital",
    example: "I gave [Grace] the key",
    applies: (run) =>
      is(run.first, "wordForename") &&
      !run.first.lexeme.month &&
      !afterDeterminer(run) &&
      !is(run.previous, "feast") &&
      (run.first.marked ||
        (run.first.capitalised &&
          !run.first.lexeme.functionWord &&
          (/^[,:]/.test(run.first.after) || isPossessive(run)))),
  },
  {
    name: "word as a surname, with a capital",
    example: "I gave [Baker] the key",
    applies: (run) => {
      const { first, rest, previous, cued } = run;
      if (!isKind(first, "either") || is(first, "wordForename") || !first.marked) return false;
      const isAlone =
        !rest.length &&
        run.start === run.from &&
        !run.next?.capitalised &&
        !previous?.marked &&
        !follows("beforeAThing", run);
      return rest.some(isUncommon) || (!afterDeterminer(run) && (cued || isAlone));
    },
  },
  {
    name: "introduced, where every noun has a capital",
    example: "Guten Tag, hier ist [Engel Koch], ich habe eine Frage",
    applies: (run) =>
      run.first.language.capitalisesNouns &&
      run.first.capitalised &&
      follows("selfIntroduction", run) &&
      run.rest.some(({ lexeme }) => lexeme.borne),
  },
  {
    name: "word that people bear, with a capital",
    example: "I spoke to [Sunny] about it",
    applies: (run) => {
      const { first, rest, cued, next } = run;
      if (!isKind(first, "word") || !first.lexeme.borne || afterDeterminer(run)) return false;
      if (first.marked) return cued || rest.some(isUncommon) || isListedWithName(run);
      const isSubject =
        (cued || !next || is(next, "predicate")) && rarityOf(first) > EVERYDAY_RANK && !ROLE_WORDS.has(first.word);
      return (
        first.capitalised && ((rest.length > 0 && rest.every(isUncommon) && isSubject) || follows("introduction", run))
      );
    },
  },
];

const isCapitalisedSurname = (token: Token): boolean =>
  token.capitalised &&
  token.lexeme.borne &&
  !token.lexeme.functionWord &&
  !isKind(token, "thing") &&
  !token.opensSentence;

/** Whether films or an encyclopedia have a word often, as they do slang, places and brands. */
export const isFamiliar = ({ word, language: { dictionary } }: Token): boolean =>
  dictionary.rank(word) < Infinity || dictionary.isNoted(word);

/** "Chen and Bowman", "Chen, Bowman". */
function isListedWithName({ tokens, from, first, previous }: Candidate): boolean {
  const other = is(previous, "and") ? tokens[from - 2] : first.before === ", " ? tokens[from - 1] : undefined;
  return other !== undefined && other.capitalised && isUncommon(other) && other.turn === first.turn;
}

/** A capitalised word in no dictionary is suspect, and is taken for a name unless one of these explains it. */
const STRANGE_WORDS: Case<Candidate>[] = [
  { name: "after an article", example: "I drive a Qashqai", applies: afterDeterminer },
  {
    name: "after a word for using or buying",
    example: "I installed Zorblax today",
    applies: (run) => follows("beforeAThing", run),
  },
  {
    name: "capital within a word",
    example: "my WorldTracer page is blank, and SmartBrew too",
    applies: ({ first }) =>
      !first.lexeme.borne && /\p{Ll}\p{Lu}/u.test(first.text) && !/^(?:Ma?c|De|Di|La|Le|Van)\p{Lu}/u.test(first.text),
  },
  {
    name: "before a product's word or number",
    example: "and Contoso Espresso is out",
    applies: ({ tokens, from, first }) => {
      const next = tokens[from + 1];
      return (
        !first.lexeme.borne &&
        adjoins(next) &&
        (next.lexeme.kind === "figure" ||
          (next.capitalised && isPlainWord(next) && !next.lexeme.borne && next.word.length > 1))
      );
    },
  },
  {
    name: "word that is often written about",
    example: "but Piccadilly was shut",
    applies: (run) => {
      const { word, text, lexeme, language } = run.first;
      const mayBePerson =
        language.dictionary.isSurname(word) ||
        (lexeme.borne && word.length < 7) ||
        isPossessive(run) ||
        (language.code === "en" && /[^\p{ASCII}]/u.test(text));
      return !mayBePerson && (PLACE_ENDINGS.test(word) || language.dictionary.isNoted(word));
    },
  },
  {
    name: "two words in one, with a capital",
    example: "and Lightroom will not open",
    applies: ({ first }) => !first.lexeme.borne && first.word.length > 6 && isCompound(first),
  },
  {
    name: "slip that opens a sentence",
    example: "Somone took my money",
    applies: ({ first, next }) =>
      !first.lexeme.borne && first.opensSentence && (isDrawnOut(first) || (!!next && isSlip(first))),
  },
  {
    name: "form of a known word that opens a sentence",
    example: "Reklamacyjny formularz wyślemy w ciągu tygodnia, proszę się nie martwić",
    applies: ({ first, next }) => first.opensSentence && !!next && isInflection(first),
  },
  {
    name: "beside another product",
    example: "it fails on Netflix and Zorblax",
    applies: ({ tokens, from, first, previous }) =>
      !first.lexeme.borne &&
      (previous?.lexeme.kind === "thing" ||
        (!!previous?.marked && !previous.lexeme.borne && isStrange(previous)) ||
        ((is(previous, "and") || is(previous, "or")) && tokens[from - 2]?.lexeme.kind === "thing")),
  },
];

const isSuspect = (run: Candidate): boolean =>
  (isLoneStranger(run) || isRareProperNoun(run.first)) && run.first.capitalised && run.first.word.length > 2;

/** A dictionary that comes from subtitles has names among its words, and a capital is all that shows them. */
const isRareProperNoun = (token: Token): boolean =>
  token.language.code !== "en" &&
  token.marked &&
  isKind(token, "word") &&
  rarityOf(token) > 3000 &&
  !token.lexeme.lists.size &&
  !token.lexeme.month;

const LAST_RESORTS: Case<Candidate>[] = [
  { name: "capitalised word that nothing explains", example: "and [Vrelkin] never came", applies: isSuspect },
  {
    name: "unknown word with foreign letters",
    example: "and [gelencsér] never came",
    applies: ({ first }) =>
      isStrange(first) && first.word.length > 3 && /[^\p{ASCII}]/u.test(first.text) && first.language.code === "en",
  },
];

const deciding = (isName: boolean, cases: Case<Candidate>[]): NameRule[] => cases.map((line) => ({ ...line, isName }));

/** The first that applies decides. A run to which none applies is ordinary talk. */
export const NAME_RULES: NameRule[] = [
  ...deciding(false, [KNOWN_BRAND]),
  ...deciding(true, SURE_SIGNS),
  ...deciding(false, OTHER_THINGS),
  ...deciding(true, SIGNS),
  ...deciding(
    false,
    STRANGE_WORDS.map((line) => ({ ...line, applies: (run) => isSuspect(run) && line.applies(run) })),
  ),
  ...deciding(true, LAST_RESORTS),
];

function candidateAt(tokens: readonly Token[], from: number): Candidate | undefined {
  const first = tokens[from];
  if (!first || first.word.length < 2 || (first.lexeme.functionWord && first.lexeme.kind === "word")) return undefined;
  // The capital that opens a sentence says nothing of an ordinary word.
  const isOrdinary =
    first.lexeme.kind === "word" &&
    (!first.capitalised ||
      (first.opensSentence &&
        !first.lexeme.borne &&
        (first.opensTurn || (/^[.?!]+ $/.test(first.before) && first.after !== ""))));
  if ((isOrdinary && !is(tokens[from - 1], "title")) || !isEligible(first)) return undefined;
  // In lower case and in the midst of a phrase, "good", "long" or "day" is a surname only after a title.
  if (
    first.lexeme.kind === "either" &&
    !first.capitalised &&
    !is(first, "wordForename") &&
    isPlainWord(tokens[from + 1]) &&
    adjoins(tokens[from + 1]) &&
    !isTitle(tokens[from - 1])
  )
    return undefined;
  const [start, to] = [withInitials(tokens, from), nameEnd(tokens, from)];
  const next = adjoins(tokens[to]) ? tokens[to] : undefined;
  return {
    tokens,
    from,
    to,
    start,
    first,
    rest: tokens.slice(from + 1, to).filter(({ word }) => word.length > 1),
    previous: adjoins(first) ? tokens[from - 1] : undefined,
    next,
    cued: isIntroduced(tokens, from) || (start < from && isIntroduced(tokens, start)) || is(next, "personalVerb"),
  };
}

/** In lower case, a rare word that people bear is the surname after a first name that has been introduced: "i'm delores tan". */
const surnameEnd = ({ from, to, first, next, cued }: Candidate): number =>
  cued && to === from + 1 && !first.capitalised && isPlainWord(next) && isLikelySurname(next) ? to + 1 : to;

/** Finds names by the word lists, by capitals and by the words on either side. */
export function findNames({ tokens, note }: Pick<Reading, "tokens" | "note">): Hit[] {
  const hits: Hit[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const run = candidateAt(tokens, at);
    const rule = run && firstCase(NAME_RULES, run);
    if (!run || !rule) continue;
    // An ordinary word before a name is no part of what explains the name, nor explained by it.
    if (!rule.isName && !run.first.lexeme.borne && isKind(run.first, "word", "thing") && !run.first.marked) continue;
    const to = rule.isName
      ? Math.max(run.to, surnameEnd(run))
      : Math.min(run.to, brands.match(tokens, at)?.to ?? run.to);
    if (rule.isName) hits.push({ from: run.start, to, category: "Person", evidence: Evidence.guess, rule });
    else
      note(
        rule,
        { from: at, to },
        (isKind(run.first, "word") || (isKind(run.first, "either") && !run.first.capitalised)) && !run.rest.length
          ? "followed"
          : "kept",
      );
    at = to - 1;
  }
  return hits;
}
