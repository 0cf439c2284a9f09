import type { Mention, Note } from "../reading";
import { isStreetType } from "../recognizers/addresses";
import { isDomainWord } from "../recognizers/emails";
import { Evidence, type Hit } from "../recognizers/hit";
import { readAmongWords, READERS } from "../recognizers/values";
import { type Case, firstCase, type Rule } from "../rule";
import { isLetter, isQuantity, isScrap } from "../text/dictation";
import { isDrawnOut, isInflection, isSlip } from "../text/slips";
import {
  adjoins,
  is,
  isUncommon,
  phraseAt,
  phraseBefore,
  phraseWithin,
  type Stretch,
  type Token,
} from "../text/tokens";
import { type Detail, DETAILS } from "../words/details";
import { findTalk, isDictated, isSpelled, isValueWord, opensClause, soundsLikeDigit } from "./talk";

export interface Sentence extends Stretch {
  mentions: Mention[];
}

/**
 * How firmly a value is expected.
 * - `asked`: whatever is not ordinary talk is the answer, however garbled.
 * - `continuing`: part of it has been given, and anything like a value is more of it.
 * - `mentioned`: it was spoken of, and digits or letters by themselves would be it.
 */
export type Expectation = "asked" | "continuing" | "mentioned";

export interface Question {
  details: Detail[];
  expectation: Expectation;
  /** Whether the one who asked is speaking. Absent if the speakers are unknown. */
  byAsker: boolean | undefined;
  /** Whether only one turn of the asker's, which raised nothing new, has come since the last answer. */
  followsRemark: boolean;
  /** Whether it has been answered before. */
  isSecondTry: boolean;
}

export interface Reply {
  hits: Hit[];
  /** Whether it gives a value, or one that is masked already. */
  answers: boolean;
  /** Whether it holds ordinary talk, beyond a word of assent. */
  talks: boolean;
}

/** What is left of a sentence without "yes, it's" before it, "thanks" after it, and any talk that follows. */
interface Core extends Question, Stretch {
  tokens: readonly Token[];
  /** Without fillers. */
  words: Token[];
  /** Whether talk follows it in its sentence. */
  talks: boolean;
  /** Whether it is no more than the first words of a fluent sentence. */
  opensProse: boolean;
}

/** The same, with the talk and the courtesies left in. */
type Whole = Question & Pick<Core, "tokens" | "from" | "words">;

const FLUENT_WORDS = 5;
const MOST_PASSPHRASE_WORDS = 7;
const MOST_GARBLED_WORDS = 11;
const MOST_UNASKED_WORDS = 40;

const takes = ({ details }: Question, ...forms: Detail["form"][]): boolean =>
  details.some(({ form }) => forms.includes(form));
const shareOf = (words: Token[], test: (token: Token) => boolean): number => words.filter(test).length / words.length;

/** A digit or a letter, or what a recogniser may have made of one or two. */
const isPiece = (token: Token): boolean =>
  isDictated(token) ||
  token.lexeme.soundsLike !== undefined ||
  isScrap(token) ||
  (token.word.length <= 2 &&
    !is(token, "title") &&
    !(token.capitalised && is(token, "informal")) &&
    (token.word.length === 1 || !token.lexeme.functionWord));

/** A reply to which one of these applies is the answer from end to end, though it may read as talk. */
export const WHOLE_ANSWERS: Case<Whole>[] = [
  {
    name: "passphrase",
    example: "A: Your password? / C: It's [I love my dog].",
    when: (reply) =>
      reply.expectation === "asked" &&
      !reply.words[0]?.before.includes("?") &&
      (reply.details.includes(DETAILS.password) ||
        (reply.words.length <= 4 && !opensClause(reply.tokens, reply.from))) &&
      reply.details.some(({ form, category }) => form === "secret" && category === "Password") &&
      reply.words.length <= MOST_PASSPHRASE_WORDS &&
      !is(reply.words[0], "questionWord") &&
      // A word that stands out is the secret by itself.
      !(reply.words.length > 2 && reply.words.some(({ lexeme, marked }) => marked || lexeme.kind === "name")) &&
      !reply.words.some(
        (token) =>
          is(token, "aboutASecret") ||
          is(token, "negation") ||
          token.after.includes("?") ||
          token.lexeme.kind === "mask",
      ),
  },
  {
    name: "digits and letters with misheard words among them",
    example: "A: Your postcode? / C: [I am 2 3 you we]",
    when: ({ words }: Whole): boolean => {
      const dictated = words.some(isDictated)
        ? words.filter(
            (token) => isDictated(token) || isScrap(token) || (soundsLikeDigit(token) && !token.lexeme.functionWord),
          ).length
        : 0;
      const others = words.filter((token) => !isValueWord(token) && token.word.length > 1).length;
      const measures = words.some((token) => is(token, "unit") && !token.lexeme.functionWord && !token.lexeme.ordinal);
      return dictated >= 2 && others <= Math.min(dictated + 1, 4) && words.slice(1).every(adjoins) && !measures;
    },
  },
  {
    name: "garble with a name or a letter in it",
    example: "A: Could you spell your name? / C: [might fix as to young kipapa]",
    when: ({ words, tokens, from }) =>
      words.length <= MOST_GARBLED_WORDS &&
      words.slice(1).every(adjoins) &&
      !is(words[0], "owner") &&
      !(words.at(-1)?.after.includes(".") && words.some((token) => is(token, "predicate"))) &&
      words.some(
        (token) =>
          isSpelled(token) ||
          token.lexeme.kind === "name" ||
          (isUncommon(token) && !isInflection(token) && !isSlip(token)) ||
          (token.lexeme.month && !token.lexeme.functionWord),
      ) &&
      !words.some(
        (token, at) =>
          token.after.includes("?") ||
          (token.word.length > 1 && opensClause(tokens, from + at)) ||
          token.language.cues.match(tokens, from + at),
      ) &&
      !opensClause(tokens, from),
  },
  {
    name: "short reply with digits in it, and no pause",
    example: "A: Your date of birth? / C: [I'm sick of 9]",
    when: ({ tokens, from, words, expectation }) =>
      expectation === "asked" &&
      words.length <= MOST_PASSPHRASE_WORDS &&
      words.slice(-2).some(isValueWord) &&
      words.some(isDictated) &&
      words.every(
        (token, at) =>
          (at === 0 || adjoins(token)) &&
          !/[.?!]/.test(token.after) &&
          !is(token, "aboutASecret") &&
          !token.language.cues.match(tokens, from + at),
      ) &&
      !words.every(
        (token) => !isDictated(token) || token.word === "one" || token.lexeme.functionWord || is(token, "shorthand"),
      ),
  },
  {
    name: "another try, however garbled",
    example: "A: Your postcode? / C: [N 1 4] / A: Again, please? / C: [in a one for the heat]",
    when: ({ words, expectation, isSecondTry }) =>
      expectation === "asked" &&
      isSecondTry &&
      words.length <= (words.some(isValueWord) ? MOST_GARBLED_WORDS : FLUENT_WORDS) &&
      words.every(
        (token, at) =>
          (at === 0 || adjoins(token)) &&
          !/[.?!]/.test(token.after) &&
          !is(token, "aboutASecret") &&
          !is(token, "negation"),
      ),
  },
];

/** What makes the core of a reply a detail. */
export const ANSWERS: Case<Core>[] = [
  {
    name: "answer to a question for a detail",
    example: "A: Your name? / C: Sure, it's [bee keeper], thanks.",
    when: (core) =>
      core.expectation === "asked" &&
      !core.opensProse &&
      // In a phrase, a secret with a capital is masked by itself.
      !(
        core.details.every(({ form }) => form === "secret") &&
        core.words.some(({ marked }) => marked) &&
        core.words.some((token) => is(token, "determiner") || is(token, "preposition"))
      ),
  },
  {
    name: "further digits or letters",
    example: "A: Your card number? / C: [4539] / C: [For fine tree to].",
    when: (core) =>
      core.expectation !== "mentioned" &&
      isNoFigure(core) &&
      (shareOf(core.words, isPiece) > 0.5 ||
        (shareOf(core.words, isPiece) === 0.5 &&
          core.words.every(({ word }) => word.length <= 6) &&
          !is(core.words[0], "shorthand"))) &&
      !core.words.some(
        (token, at) => is(token, "preposition") && !isPiece(token) && core.words[at + 1]?.lexeme.digits !== undefined,
      ) &&
      // "You" and "are" are letters only by themselves or among letters.
      !(core.talks && core.words.every(({ lexeme }) => lexeme.functionWord)),
  },
  {
    name: "letters that were heard as a short word",
    example: "A: Spell your name? / C: [p r z] / A: Yes. / C: [ski]",
    when: (core) =>
      core.expectation === "continuing" &&
      takes(core, "name", "code") &&
      !core.talks &&
      !core.byAsker &&
      core.words.length === 1 &&
      core.words.every(
        (token) =>
          (token.word.length <= 4 || token.lexeme.borne) &&
          !token.lexeme.functionWord &&
          !is(token, "informal") &&
          !isDrawnOut(token),
      ),
  },
  {
    name: "further part of an email address",
    example: "A: Your email? / C: [jo 77] / C: [big old garden dot net]",
    when: (core) =>
      takes(core, "email") &&
      core.words.length <= 12 &&
      core.words.some((token) => isDomainWord(token) && !token.lexeme.functionWord),
  },
  {
    name: "further part of a name",
    example: "A: Your name? / C: [Ana] / A: Yes. / C: [Rose Stone]",
    when: (core) =>
      core.expectation !== "mentioned" &&
      !core.details.every(({ form }) => form === "number" || form === "date") &&
      core.words.every(
        (token) =>
          (isUncommon(token) && !isDrawnOut(token) && !(core.byAsker && isInflection(token))) ||
          token.lexeme.kind === "either" ||
          (token.lexeme.borne && token.capitalised && !token.lexeme.functionWord),
      ) &&
      !(core.talks && core.words.some(({ lexeme }) => lexeme.kind === "either")),
  },
  {
    name: "further words of an address, or another try",
    example: "A: Your address? / C: [twenty two] / C: [long acre]",
    when: (core) =>
      core.expectation === "continuing" &&
      takes(core, "address", "email", "secret") &&
      !core.byAsker &&
      !core.talks &&
      core.words.length <= 3 &&
      core.words.every(({ after }) => !after.startsWith(":")) &&
      (core.words.every((token) => !token.lexeme.functionWord && !is(token, "informal") && !/..ed$/.test(token.word)) ||
        isStreetType(core.words.at(-1))),
  },
  {
    name: "announced after talk of a detail",
    example: "A: I can confirm it by email. / C: Yes, it's [garden]",
    when: ({ tokens, from, to, words, details, talks }) =>
      details.some(({ form, category }) => form === "email" || (form === "secret" && category !== "Password")) &&
      !talks &&
      words.length <= 3 &&
      is(tokens[from - 1], "link") &&
      adjoins(tokens[from]) &&
      (tokens[to]?.opensTurn ?? true) &&
      words.every(
        (token) =>
          !token.lexeme.functionWord &&
          !is(token, "informal") &&
          !is(token, "state") &&
          !/(?:ed|ing)$/.test(token.word),
      ),
  },
  {
    name: "digits or letters by themselves, after talk of a detail",
    example: "C: I have a new phone number. / A: I will note it down here. / C: [Four one]",
    when: (core) =>
      !core.talks &&
      isNoFigure(core) &&
      !isTimeOfDay(core) &&
      shareOf(core.words, isDictated) > 0.6 &&
      !core.words.some(({ shape }) => shape && !shape.category),
  },
];

export const AMONG_WORDS: Rule = {
  name: "value among the words of an answer",
  example: "A: Your date of birth? / C: I think that I came along on the [3rd of May] or thereabouts",
};

/** "Nine fifteen". */
const isTimeOfDay = ({ words: [hour, minutes] }: Pick<Core, "words">): boolean =>
  hour?.shape?.kind === "time" ||
  (minutes?.lexeme.kind === "word" && /^(?:1?\d)(?:15|[1-5]0)$/.test(`${hour?.lexeme.digits}${minutes.lexeme.digits}`));

const isNoFigure = ({ tokens, from, to, words }: Pick<Core, "tokens" | "from" | "to" | "words">): boolean =>
  words.length <= MOST_UNASKED_WORDS &&
  !phraseWithin("harmlessLabel", tokens, from, to) &&
  !tokens.slice(from, to).some((_, index) => isQuantity(tokens, { from, to: from + index + 1 }));

/** Reads a sentence as the reply to a question for some details. */
export function readReply(tokens: readonly Token[], sentence: Sentence, question: Question, note: Note): Reply {
  if (question.expectation === "mentioned" && isPlainTalk(tokens, sentence))
    return { hits: [], answers: false, talks: true };
  // "Larch, sorry, that's Larch Avenue" is two replies.
  const start = answerStart(tokens, sentence, question);
  const cut = [1, 2, 3, 4]
    .map((words) => start + words)
    .find((at) => at < sentence.to - 1 && phraseAt("correction", tokens, at));
  const isMidNumber = cut !== undefined && tokens[cut - 1]?.lexeme.digits !== undefined;
  if (!cut || isMidNumber || opensClause(tokens, start)) return readClause(tokens, sentence, question, note);
  const first = readClause(tokens, { ...sentence, to: cut }, question, note);
  const second = readClause(
    tokens,
    { from: cut, to: sentence.to, mentions: sentence.mentions.filter(({ from }) => from >= cut) },
    question,
    note,
  );
  return {
    hits: [...first.hits, ...second.hits],
    answers: first.answers || second.answers,
    talks: first.talks || second.talks,
  };
}

/** Most sentences near a detail are nothing but ordinary words, and need no closer look. */
function isPlainTalk(tokens: readonly Token[], { from, to }: Stretch): boolean {
  for (let at = from, token; at < to && (token = tokens[at]); at++)
    if (isValueWord(token) || (is(token, "link") && at >= to - 4) || is(token, "emailSymbol")) return false;
  return to - from > FLUENT_WORDS;
}

function readClause(tokens: readonly Token[], sentence: Sentence, question: Question, note: Note): Reply {
  const { details, expectation, byAsker, followsRemark, isSecondTry } = question;
  const start = answerStart(tokens, sentence, question);
  const from = expectation === "asked" ? start : afterLeadIn(tokens, start, sentence.to);
  if (from === sentence.to) return { hits: [], answers: false, talks: false };

  const all = tokens.slice(from, Math.min(sentence.to, from + MOST_UNASKED_WORDS));
  const talk = findTalk(tokens, from, sentence.to);
  const mayAnswerAgain =
    followsRemark &&
    start === sentence.from &&
    all.some(isValueWord) &&
    isNoFigure({ tokens, from, to: from + all.length, words: all }) &&
    !isTimeOfDay({ words: all });
  const mayBeWhole = (expectation === "asked" || mayAnswerAgain) && all.length === sentence.to - from && !talk?.isSure;
  const whole =
    mayBeWhole &&
    !phraseWithin("waiting", tokens, from, sentence.to) &&
    (!isSentence(all, expectation) || spellsByExample(tokens, from, sentence.to))
      ? firstCase(WHOLE_ANSWERS, {
          details,
          expectation,
          byAsker,
          followsRemark,
          isSecondTry,
          tokens,
          from,
          words: all,
        })
      : undefined;
  const end =
    tokens[from]?.shape?.kind === "email" && details.length === 1
      ? shapeEnd(tokens, from)
      : whole || !talk
        ? sentence.to
        : talk.at;
  const talks = end < sentence.to;
  if (talks && talk && expectation === "asked")
    note(talk.sign, { from: end, to: sentence.to }, byAsker ? "followed" : "kept");

  const trimmed = withoutCourtesies(tokens, from, beforeQuestionBack(tokens, from, end));
  // Likewise its last: "b 4 right", "Anna here".
  const isLastMisheard =
    expectation === "asked" &&
    trimmed > from &&
    trimmed === end - 1 &&
    !talks &&
    adjoins(tokens[trimmed]) &&
    !tokens[trimmed].after &&
    isMisheardEnding(tokens[trimmed]);
  const to = isLastMisheard ? end : trimmed;
  const words = tokens.slice(from, to).filter(({ lexeme }) => !lexeme.filler);
  const standsApart = to - from <= FLUENT_WORDS && (to < end || opensClause(tokens, end) || !adjoins(tokens[end]));
  const core = {
    details,
    expectation,
    byAsker,
    followsRemark,
    isSecondTry,
    tokens,
    from,
    to,
    words,
    talks,
    opensProse: !whole && !standsApart && isProse(all),
  };
  const masks = words.filter(({ lexeme }) => lexeme.kind === "mask").length;
  // "Thursday at ten" answers another question, and may be no more than a secret.
  const isAppointment =
    !takes(question, "secret", "date") &&
    words.some((token) => is(token, "weekday") && token.word.length > 4) &&
    words.every((token) => !isUncommon(token) && !isSpelled(token));
  const rule = words.length && !masks && !isAppointment ? (whole ?? firstCase(ANSWERS, core)) : undefined;

  const answers = rule !== undefined || (masks > 0 && masks === words.length);
  const hits = rule
    ? labelAnswer(
        tokens,
        expectation === "asked" || whole
          ? { from: withMisheardLetter(tokens, from, to), to }
          : withoutGrammar(tokens, from, to),
        details,
        rule,
      )
    : [];
  if (expectation === "asked" || answers || (expectation === "continuing" && byAsker === false))
    hits.push(...valuesIn(tokens, answers ? end : from, sentence.to, details));
  return { hits, answers: answers || hits.length > 0, talks: talks || (from < to && !answers) };
}

/** Garble has a small word or two in it. With more of them than digits and letters, it is a sentence. */
function isSentence(words: Token[], expectation: Expectation): boolean {
  const grammar = words.filter(
    (token) => token.lexeme.functionWord && !isPiece(token) && !is(token, "dateJoiner"),
  ).length;
  return (
    words.length > MOST_PASSPHRASE_WORDS - (expectation === "asked" ? 0 : 3) &&
    grammar >= 2 &&
    grammar >= words.filter(isSpelled).length + words.filter(isDictated).length / 2
  );
}

/** "5 b is that b for boy" is a read-back, and then a question about it. "O a k like the tree" ends in a hint. */
function beforeQuestionBack(tokens: readonly Token[], from: number, end: number): number {
  for (let at = from + 1; at < Math.min(end - 1, from + MOST_UNASKED_WORDS); at++) {
    const isHint =
      is(tokens[phraseAt("asIn", tokens, at) ?? -1], "determiner") &&
      !tokens[at]?.lexeme.soundsLike &&
      end - at <= 5 &&
      !tokens.slice(at + 2, end).some(isDictated);
    if (isHint || (phraseAt("readBack", tokens, at) && tokens.slice(from, at).every(isPiece))) return at;
  }
  return end;
}

const isMisheardEnding = (token: Token): boolean =>
  !token.lexeme.filler &&
  !is(token, "please") &&
  !is(token, "and") &&
  !/^(?:ye[sa]h?|ok|okay|thanks|speaking)$/.test(token.word);

/** "Jak ryba, jak żaba": a recogniser often drops the letter before each "as in". */
const spellsByExample = (tokens: readonly Token[], from: number, to: number): boolean =>
  tokens.slice(from, to).filter((token, at) => is(token, "questionWord") && phraseAt("asIn", tokens, from + at))
    .length >= 2;

function shapeEnd(tokens: readonly Token[], from: number): number {
  let to = from + 1;
  while (tokens[to]?.shape === tokens[from]?.shape && tokens[to]?.opensTurn === false) to++;
  return to;
}

/** Passes over the few words of grammar with which a value is read back: "I have twelve d", "so far we've got 4 5". */
function afterLeadIn(tokens: readonly Token[], from: number, to: number): number {
  const lead = tokens.slice(from, Math.min(to, from + FLUENT_WORDS));
  const count = lead.findIndex((token) => isDictated(token) || isUncommon(token));
  const isGrammar = (token: Token): boolean => token.lexeme.functionWord && !isPiece(token);
  const isRestDictated =
    count > 1 &&
    to - from <= MOST_UNASKED_WORDS &&
    to - from - count > 1 &&
    tokens.slice(from + count, to).every(isPiece);
  return isRestDictated &&
    lead.slice(0, count).some(isGrammar) &&
    !is(lead[count - 1], "preposition") &&
    !is(lead[count - 1], "determiner") &&
    !phraseBefore("harmlessLabel", tokens, from + count)
    ? from + count
    : from;
}

function isProse(run: Token[]): boolean {
  const grammatical = run.filter(({ word, lexeme }) => lexeme.functionWord && word.length > 1).length;
  return (
    run.length > FLUENT_WORDS &&
    grammatical >= 2 &&
    run.filter(isSpelled).length * 5 < run.length &&
    run.filter(isValueWord).length * 3 < run.length
  );
}

/** Passes over "yes, sure, my postcode is". */
export function answerStart(tokens: readonly Token[], { from, to, mentions }: Sentence, question?: Question): number {
  const [mention] = mentions;
  let at = from;
  for (let token; (token = tokens[at]) && at < to;) {
    const after = at + 1 < to ? tokens[at + 1] : undefined;
    // "Oh" is a zero before digits, and "k" a letter among letters or where one is due.
    const isAmongValues = adjoins(after) && (isValueWord(after) || soundsLikeDigit(after));
    const isDueLetter = at === from && !after && question !== undefined && takes(question, "name", "email", "code");
    if (
      (token.lexeme.soundsLike === "0" && isAmongValues) ||
      (isSpelled(token) && (isAmongValues || isDueLetter || (adjoins(after) && after.lexeme.borne)))
    )
      break;
    const announced = mention && mention.from >= at && mention.from <= at + 2 ? mention.due : undefined;
    const carried = Math.max(
      phraseAt("acknowledgement", tokens, at) ?? 0,
      phraseAt("carrier", tokens, at) ?? 0,
      phraseAt("correction", tokens, at) ?? 0,
      readBackEnd(tokens, at),
    );
    // "No idea" is no "no".
    if (!announced && carried && (phraseAt("clauseOpener", tokens, at) ?? 0) > carried) break;
    const next =
      announced ??
      (carried ||
        (token.lexeme.filler || (is(token, "title") && question && takes(question, "name")) ? at + 1 : undefined));
    if (!next) break;
    at = next;
  }
  return Math.min(at, to);
}

function readBackEnd(tokens: readonly Token[], at: number): number {
  const end = phraseAt("readBack", tokens, at);
  return end && isValueWord(tokens[end]) ? end : 0;
}

export function withoutCourtesies(tokens: readonly Token[], from: number, end: number): number {
  let to = end;
  for (let token; (token = tokens[to - 1]) && to > from; to--) {
    const aside = [to - 4, to - 3, to - 2, to - 1].find((at) => at >= from && isAside(tokens, at, to));
    if (aside !== undefined) to = aside + 1;
    else if (!isTrailer(token, tokens[to - 2])) break;
  }
  return to;
}

/** A courtesy or a filler, or a small word that opens what comes next: "Green, unless". After letters, "em" is one. */
function isTrailer(token: Token, previous: Token | undefined): boolean {
  if (token.lexeme.filler) return !(token.lexeme.soundsLike && adjoins(token) && previous && isPiece(previous));
  return (
    token.word.length > 1 &&
    (is(token, "courtesy") || (token.before.includes(",") && token.lexeme.functionWord && !isPiece(token)))
  );
}

/** ", okay" or "thank you". With no comma, "oh" and "so" may be a digit or a letter misheard. */
function isAside(tokens: readonly Token[], from: number, to: number): boolean {
  const token = tokens[from];
  if (
    !token ||
    token.lexeme.soundsLike === "0" ||
    (adjoins(token) &&
      to - from === 1 &&
      (token.word.length < 3 || (tokens[from - 1]?.lexeme.functionWord && !isLetter(tokens[from - 1]))))
  )
    return false;
  return (
    Math.max(
      phraseAt("acknowledgement", tokens, from) ?? 0,
      adjoins(token) ? 0 : (phraseAt("carrier", tokens, from) ?? 0),
    ) >= to
  );
}

/** When nothing is being asked, the small words at either end of some digits are no part of them: "on 10/5", "9874 and". */
function withoutGrammar(tokens: readonly Token[], from: number, to: number): Stretch {
  const isGrammar = (token: Token | undefined): boolean =>
    !!token && token.lexeme.functionWord && !isPiece(token) && !isDomainWord(token);
  if (!tokens.slice(from, to).some(isDictated)) return { from, to };
  const lead = tokens.slice(from, Math.min(to - 1, from + 3));
  const start =
    from +
    lead.findLastIndex(
      (token, at) =>
        (isGrammar(token) || (at > 0 && is(token, "grammar") && !isSpelled(token) && token.word.length > 1)) &&
        !lead.slice(0, at).some((word) => isPiece(word) || isValueWord(word)),
    ) +
    1;
  return { from: start, to: to - start > 1 && isGrammar(tokens[to - 1]) ? to - 1 : to };
}

/** Before a value with no pause, "hi" or "so" may be its first letter or syllable misheard. */
function withMisheardLetter(tokens: readonly Token[], from: number, to: number): number {
  const lead = tokens[from - 1];
  const mayBeLetter =
    lead !== undefined &&
    !/^(?:ye[sa]h?|okay|sure)$/.test(lead.word) &&
    (!lead.lexeme.filler || !!lead.lexeme.soundsLike) &&
    (!adjoins(lead) || !!phraseAt("acknowledgement", tokens, from - 1)) &&
    (!lead.capitalised || isSpelled(lead)) &&
    !is(lead, "link") &&
    !is(lead, "article") &&
    !is(lead, "and");
  const isSpelledOrSaid = tokens
    .slice(from, to)
    .some((token) => isPiece(token) || (lead?.opensTurn === true && isValueWord(token)));
  return mayBeLetter && adjoins(tokens[from]) && isSpelledOrSaid ? from - 1 : from;
}

/** Where several details were asked for at once, each part goes to the one whose form it has. */
function labelAnswer(tokens: readonly Token[], { from, to }: Stretch, details: Detail[], rule: Rule): Hit[] {
  const hits: Hit[] = [];
  for (let at = from; at < to;) {
    const readings = details.map(({ form, category }) => ({
      category,
      end: details.length > 1 ? (READERS[form](tokens, at) ?? at) : to,
    }));
    const best = readings.reduce((longest, reading) => (reading.end > longest.end ? reading : longest));
    const [last, end] = [hits.at(-1), Math.min(Math.max(best.end, at + 1), to)];
    const isGlue = best.end === at && (tokens[at]?.lexeme.functionWord || tokens[at]?.lexeme.filler);
    if (last?.to === at && !isGlue && (best.end === at || last.category === best.category)) last.to = end;
    else if (!isGlue) hits.push({ from: at, to: end, category: best.category, evidence: Evidence.cue, rule });
    at = end;
  }
  return hits;
}

/** The values of some details that stand out among ordinary words. Numbers are suspect in any case. */
function valuesIn(tokens: readonly Token[], from: number, to: number, details: Detail[]): Hit[] {
  const hits: Hit[] = [];
  for (let at = from; at < to; at++) {
    for (const { form, category } of details) {
      const end = form === "number" || form === "code" ? undefined : readAmongWords(form, tokens, at);
      if (!end) continue;
      hits.push({ from: at, to: end, category, evidence: Evidence.form, rule: AMONG_WORDS });
      at = end - 1;
      break;
    }
  }
  return hits;
}
