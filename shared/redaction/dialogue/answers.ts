// What makes a reply a detail.
import type { WordList } from "../languages/language";
import { isStreetType } from "../recognizers/addresses/parts";
import { isDomainWord } from "../recognizers/emails";
import { isLikelySurname } from "../recognizers/names/runs";
import { all, any, type Case, not, type Test } from "../rule";
import { isQuantity, isScrap } from "../text/dictation";
import { isDrawnOut, isInflection, isSlip, isVerbalForm } from "../text/slips";
import { adjoins, is, isUncommon, phraseAt, phraseWithin, rarityOf, type Stretch, type Token } from "../text/tokens";
import { type Detail, DETAILS } from "../words/details";
import { type Question, takes } from "./question";
import {
  FLUENT_WORDS,
  isDictated,
  isPiece,
  isSpelled,
  isValueWord,
  MOST_WORDS_READ,
  opensClause,
  soundsLikeDigit,
} from "./talk";

/** A sentence without the "yes, it's" before it. */
export interface Said extends Stretch {
  question: Question;
  tokens: readonly Token[];
  words: Token[];
}

/** The same without its fillers, the "thanks" after it, and any talk that follows. */
interface Core extends Said {
  /** Whether talk follows it in its sentence. */
  talks: boolean;
  /** Whether it is no more than the first words of a fluent sentence. */
  opensProse: boolean;
}

const MOST_PASSPHRASE_WORDS = 7;
const MOST_GARBLED_WORDS = 11;

// What is expected.
const asked: Test<Said> = ({ question }) => question.expectation === "asked";
const continuing: Test<Said> = ({ question }) => question.expectation === "continuing";
const onlyMentioned: Test<Said> = ({ question }) => question.expectation === "mentioned";
const byAsker: Test<Said> = ({ question }) => question.byAsker === true;
const secondTry: Test<Said> = ({ question }) => question.isSecondTry;
const expects =
  (...forms: Detail["form"][]): Test<Said> =>
  ({ question }) =>
    takes(question, ...forms);
const expectsOnly =
  (...forms: Detail["form"][]): Test<Said> =>
  ({ question }) =>
    question.details.every(({ form }) => forms.includes(form));
const expectsPassword: Test<Said> = ({ question }) => question.details.includes(DETAILS.password);
const expectsSecret: Test<Said> = ({ question }) =>
  question.details.some(({ form, category }) => form === "secret" && category === "Password");
const expectsUserName: Test<Said> = ({ question }) => question.details.includes(DETAILS.userName);

// What is said.
const some =
  (test: Test<Token>): Test<Said> =>
  ({ words }) =>
    words.some(test);
const every =
  (test: Test<Token>): Test<Said> =>
  ({ words }) =>
    words.every(test);
const holds = (list: WordList): Test<Said> => some((token) => is(token, list));
const opensWith =
  (list: WordList): Test<Said> =>
  ({ words }) =>
    is(words[0], list);
const atMost =
  (count: number): Test<Said> =>
  ({ words }) =>
    words.length <= count;
const shareOf = ({ words }: Said, test: Test<Token>): number => words.filter(test).length / words.length;
const isGrammar: Test<Token> = ({ lexeme }) => lexeme.functionWord;
const isMask: Test<Token> = ({ lexeme }) => lexeme.kind === "mask";

const withoutPause: Test<Said> = ({ words }) => words.slice(1).every(adjoins);
const hasStop = some(({ after }) => /[.?!]/.test(after));
const asksBack = some(({ after }) => after.includes("?"));
const beginsAsClause: Test<Said> = ({ tokens, from }) => opensClause(tokens, from);
const holdsClause: Test<Said> = ({ tokens, from, words }) =>
  words.some(({ word }, at) => word.length > 1 && opensClause(tokens, from + at));
const namesDetail: Test<Said> = ({ tokens, from, words }) =>
  words.some(({ language }, at) => language.cues.match(tokens, from + at));
const declines = any(holds("aboutASecret"), holds("negation"));
const opensProse: Test<Core> = (core) => core.opensProse;
const talkFollows: Test<Core> = ({ talks }) => talks;

/** "Nine fifteen". */
const timeOfDay: Test<Said> = ({ words: [hour, minutes] }) =>
  hour?.shape?.kind === "time" ||
  (minutes?.lexeme.kind === "word" && /^(?:1?\d)(?:15|[1-5]0)$/.test(`${hour?.lexeme.digits}${minutes.lexeme.digits}`));

const statesFigure: Test<Said> = ({ tokens, from, to, words }) =>
  words.length > MOST_WORDS_READ ||
  phraseWithin("harmlessLabel", tokens, from, to) ||
  tokens.slice(from, to).some((_, index) => isQuantity(tokens, { from, to: from + index + 1 }));

/** Garble has a small word or two in it. With more of them than digits and letters, it is a sentence. */
const sentence: Test<Said> = (said) => {
  const { words } = said;
  const grammar = words.filter((token) => isGrammar(token) && !isPiece(token) && !is(token, "dateJoiner")).length;
  return (
    words.length > MOST_PASSPHRASE_WORDS - (asked(said) ? 0 : 3) &&
    grammar >= Math.max(2, words.filter(isSpelled).length + words.filter(isDictated).length / 2)
  );
};

/** "Jak ryba, jak żaba": a recogniser often drops the letter before each "as in". */
const spellsByExample: Test<Said> = ({ tokens, from, words }) =>
  words.filter((token, at) => is(token, "questionWord") && phraseAt("asIn", tokens, from + at)).length >= 2;

/** Whether `WHOLE_ANSWERS` are tried. After a mere remark of the asker's, a reply with no lead-in may be another try. */
export function mayBeWhole(said: Said, hasNoLeadIn: boolean): boolean {
  const { question, tokens, from, to, words } = said;
  if (words.length < to - from) return false;
  const mayAnswerAgain = (): boolean =>
    question.followsRemark && hasNoLeadIn && words.some(isValueWord) && !statesFigure(said) && !timeOfDay(said);
  if (!asked(said) && !mayAnswerAgain()) return false;
  return !phraseWithin("waiting", tokens, from, to) && (!sentence(said) || spellsByExample(said));
}

/** "Thursday at ten" answers another question, and may be no more than a secret. */
const appointment = all(
  some((token) => is(token, "weekday") && token.word.length > 4),
  not(any(expects("secret", "date"), some(isUncommon), some(isSpelled))),
);

const countsParts: Test<Said> = ({ words: [first] }) => first?.shape?.kind === "count" && !first.opensTurn;

export const mayBeAnswer = (core: Core): boolean =>
  core.words.length > 0 && !core.words.some(isMask) && !countsParts(core) && !appointment(core);

const afterOwnQuestion: Test<Said> = ({ words }) => words[0]?.before.includes("?") ?? false;
/** Such a word is the secret by itself. */
const oneStandsOut = all(
  not(atMost(2)),
  some(({ lexeme, marked }) => marked || lexeme.kind === "name"),
);

const mostlyDictated: Test<Said> = ({ words }) => {
  const dictated = words.filter(
    (token) => isDictated(token) || isScrap(token) || (soundsLikeDigit(token) && !isGrammar(token)),
  ).length;
  const others = words.filter((token) => !isValueWord(token) && token.word.length > 1).length;
  return dictated >= 2 && others <= Math.min(dictated + 1, 4);
};
const measures = some((token) => is(token, "unit") && !isGrammar(token) && !token.lexeme.ordinal);

const isTelling: Test<Token> = (token) =>
  isSpelled(token) ||
  token.lexeme.kind === "name" ||
  (isUncommon(token) && !isInflection(token) && !isSlip(token)) ||
  (!!token.lexeme.month && !isGrammar(token));
const statement: Test<Said> = all(holds("predicate"), ({ words }) => words.at(-1)?.after.includes(".") ?? false);
const endsInValue: Test<Said> = ({ words }) => words.slice(-2).some(isValueWord);
const isSurelyDictated: Test<Token> = (token) =>
  isDictated(token) && token.word !== "one" && !isGrammar(token) && !is(token, "shorthand");

/** A reply to which one of these applies is the answer from end to end, though it may read as talk. */
export const WHOLE_ANSWERS: Case<Said>[] = [
  {
    name: "passphrase",
    example: "A: Your password? / C: It's [I love my dog].",
    when: [
      asked,
      expectsSecret,
      atMost(MOST_PASSPHRASE_WORDS),
      any(expectsPassword, all(atMost(4), not(beginsAsClause))),
    ],
    unless: [afterOwnQuestion, opensWith("questionWord"), oneStandsOut, declines, asksBack, some(isMask)],
  },
  {
    name: "digits and letters with misheard words among them",
    example: "A: Your postcode? / C: [I am 2 3 you we]",
    when: [some(isDictated), mostlyDictated, withoutPause],
    unless: [measures],
  },
  {
    name: "garble with a name or a letter in it",
    example: "A: Could you spell your name? / C: [might fix as to young kipapa]",
    when: [atMost(MOST_GARBLED_WORDS), withoutPause, some(isTelling)],
    unless: [opensWith("owner"), statement, asksBack, beginsAsClause, holdsClause, namesDetail],
  },
  {
    name: "short reply with digits in it, and no pause",
    example: "A: Your date of birth? / C: [I'm sick of 9]",
    when: [asked, atMost(MOST_PASSPHRASE_WORDS), endsInValue, some(isSurelyDictated), withoutPause],
    unless: [hasStop, holds("aboutASecret"), namesDetail],
  },
  {
    name: "another try, however garbled",
    example: "A: Your postcode? / C: [N 1 4] / A: Again, please? / C: [in a one for the heat]",
    when: [
      asked,
      secondTry,
      withoutPause,
      any(atMost(FLUENT_WORDS), all(atMost(MOST_GARBLED_WORDS), some(isValueWord))),
    ],
    unless: [hasStop, declines, all(opensWith("questionWord"), holds("predicate"))],
  },
];

/** In a phrase, a secret with a capital is masked by itself. */
const secretInPhrase = all(
  expectsOnly("secret"),
  some(({ marked }) => marked),
  any(holds("determiner"), holds("preposition")),
);
const EVERYDAY_RANK = 400;
const everydayWords = every(
  (token) => !isValueWord(token) && !token.marked && !token.lexeme.borne && rarityOf(token) < EVERYDAY_RANK,
);
/** "First tell me why". */
const opensTalk = all<Core>(
  talkFollows,
  atMost(1),
  everydayWords,
  ({ tokens, to }) => adjoins(tokens[to]) && !is(tokens[to], "and"),
);
/** "Did I?" */
const questionBack = all(asksBack, every(isGrammar), not(atMost(1)));
const mostlyPieces: Test<Said> = (said) => shareOf(said, isPiece) > 0.5;
const halfPieces: Test<Said> = (said) => shareOf(said, isPiece) === 0.5;
const shortWords = every(({ word }) => word.length <= 6);
/** "By 6", "at 4". */
const countsOrTimes: Test<Said> = ({ words }) =>
  words.some((token, at) => is(token, "preposition") && !isPiece(token) && words[at + 1]?.lexeme.digits !== undefined);

const mayBeName =
  (said: Said): Test<Token> =>
  (token) =>
    (isUncommon(token) && !isDrawnOut(token) && !(byAsker(said) && isInflection(token))) ||
    token.lexeme.kind === "either" ||
    (isLikelySurname(token) && said.words.some(isUncommon)) ||
    (token.lexeme.borne && token.capitalised && !isGrammar(token));
const isContent: Test<Token> = (token) => !isGrammar(token) && !is(token, "informal");
const endsInStreet: Test<Said> = ({ words }) => isStreetType(words.at(-1));
const labelsLine = some(({ after }) => after.startsWith(":"));
const afterLink: Test<Said> = ({ tokens, from }) => is(tokens[from - 1], "link") && adjoins(tokens[from]);
const closesTurn: Test<Said> = ({ tokens, to }) => tokens[to]?.opensTurn ?? true;

/** What makes the core of a reply a detail. */
export const ANSWERS: Case<Core>[] = [
  {
    name: "answer to a question for a detail",
    example: "A: Your name? / C: Sure, it's [bee keeper], thanks.",
    when: asked,
    unless: [opensProse, secretInPhrase, opensTalk, questionBack],
  },
  {
    name: "further digits or letters",
    example: "A: Your card number? / C: [4539] / C: [For fine tree to].",
    when: any(mostlyPieces, all(halfPieces, shortWords, not(opensWith("shorthand")))),
    // "You" and "are" are letters only by themselves or among letters.
    unless: [
      onlyMentioned,
      statesFigure,
      countsOrTimes,
      all(talkFollows, any(every(isGrammar), opensWith("questionWord"))),
    ],
  },
  {
    name: "letters that were heard as a short word",
    example: "A: Spell your name? / C: [p r z] / A: Yes. / C: [ski]",
    when: [
      continuing,
      expects("name", "code"),
      atMost(1),
      every(isContent),
      every(({ word, lexeme }) => word.length <= 4 || lexeme.borne),
    ],
    unless: [talkFollows, byAsker, some(isDrawnOut)],
  },
  {
    name: "further part of an email address",
    example: "A: Your email? / C: [jo 77] / C: [big old garden dot net]",
    when: [expects("email"), atMost(12), some((token) => isDomainWord(token) && !isGrammar(token))],
  },
  {
    name: "further part of a name",
    example: "A: Your name? / C: [Ana] / A: Yes. / C: [Rose Stone]",
    when: (core) => core.words.every(mayBeName(core)),
    unless: [
      onlyMentioned,
      expectsOnly("number", "date"),
      all(
        talkFollows,
        some(({ lexeme }) => lexeme.kind === "either"),
      ),
    ],
  },
  {
    name: "further words of an address, or another try",
    example: "A: Your address? / C: [twenty two] / C: [long acre]",
    when: [
      continuing,
      expects("address", "email", "secret"),
      atMost(3),
      any(
        endsInStreet,
        every((token) => isContent(token) && !(token.word.endsWith("ed") && isVerbalForm(token))),
      ),
    ],
    unless: [byAsker, talkFollows, labelsLine],
  },
  {
    name: "announced after talk of a detail",
    example: "A: I can confirm it by email. / C: Yes, it's [garden]",
    when: [any(expects("email"), expectsUserName), atMost(3), afterLink, closesTurn, every(isContent)],
    unless: [talkFollows, holds("state"), some(isVerbalForm)],
  },
  {
    name: "digits or letters by themselves, after talk of a detail",
    example: "C: I have a new phone number. / A: I will note it down here. / C: [Four one]",
    when: (core) => shareOf(core, isDictated) > 0.6,
    unless: [talkFollows, statesFigure, timeOfDay, some(({ shape }) => !!shape && !shape.category)],
  },
];
