// Where an answer begins and ends in its sentence: after "yes, it's", and before "thanks".
import { isDomainWord } from "../recognizers/emails";
import { isLetter } from "../text/dictation";
import { adjoins, is, isUncommon, phraseAt, phraseBefore, type Stretch, type Token } from "../text/tokens";
import { type Question, type Sentence, takes } from "./question";
import { FLUENT_WORDS, isDictated, isPiece, isSpelled, isValueWord, MOST_WORDS_READ, soundsLikeDigit } from "./talk";

/** Passes over "yes, sure, my postcode is". */
export function answerStart(tokens: readonly Token[], { from, to, mentions }: Sentence, question?: Question): number {
  const [mention] = mentions;
  const isDictating = question?.expectation === "continuing" && takes(question, "name", "email", "code");
  let at = from;
  for (let token; (token = tokens[at]) && at < to;) {
    const after = at + 1 < to ? tokens[at + 1] : undefined;
    // "Oh" is a zero before digits, and "k" a letter among letters or where one is due.
    const isAmongValues = adjoins(after) && (isValueWord(after) || soundsLikeDigit(after));
    const isDueLetter = at === from && !after && question !== undefined && takes(question, "name", "email", "code");
    if (
      ((token.lexeme.soundsLike === "0" || (isDictating && isScrapOfSpeech(token))) && isAmongValues) ||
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

/** Fillers that two spelled letters come out as. */
const isScrapOfSpeech = ({ word }: Token): boolean => /^(?:er|em|eh)$/.test(word);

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
export function withoutGrammar(tokens: readonly Token[], from: number, to: number): Stretch {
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
export function withMisheardLetter(tokens: readonly Token[], from: number, to: number): number {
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

/** "Canelo, a lovely dog": after a value and a comma, some words with grammar in them are a remark on it. */
export function beforeRemark(tokens: readonly Token[], from: number, end: number): number {
  const said = tokens.slice(from, Math.min(end, from + MOST_WORDS_READ));
  const comma = said.findIndex(({ before }, at) => at > 0 && before === ", " && isValueWord(said[at - 1]));
  if (comma < 0) return end;
  const words = said.slice(comma, comma + 3);
  const isOrdinary = (token: Token): boolean =>
    !isValueWord(token) && !token.marked && !token.lexeme.filler && !isDomainWord(token);
  const isRemark =
    words.length > 1 && words.every(isOrdinary) && words.some((token) => token.lexeme.functionWord && !isPiece(token));
  return isRemark ? from + comma : end;
}

/** "5 b is that b for boy" is a read-back, and then a question about it. "O a k like the tree" ends in a hint. */
export function beforeQuestionBack(tokens: readonly Token[], from: number, end: number): number {
  for (let at = from + 1; at < Math.min(end - 1, from + MOST_WORDS_READ); at++) {
    const isHint =
      is(tokens[phraseAt("asIn", tokens, at) ?? -1], "determiner") &&
      !tokens[at]?.lexeme.soundsLike &&
      end - at <= 5 &&
      !tokens.slice(at + 2, end).some(isDictated);
    if (isHint || (phraseAt("readBack", tokens, at) && tokens.slice(from, at).every(isPiece))) return at;
  }
  return end;
}

/** With no pause or stop around it, a courtesy may be the answer's last piece misheard: "b 4 right", "Anna here". */
export const isMisheardEnding = (token: Token | undefined): boolean =>
  adjoins(token) &&
  !token.after &&
  !token.lexeme.filler &&
  !is(token, "please") &&
  !is(token, "and") &&
  !/^(?:ye[sa]h?|ok|okay|thanks|speaking)$/.test(token.word);

/** Passes over the few words of grammar with which a value is read back: "I have twelve d", "so far we've got 4 5". */
export function afterLeadIn(tokens: readonly Token[], from: number, to: number): number {
  const lead = tokens.slice(from, Math.min(to, from + FLUENT_WORDS));
  const count = lead.findIndex((token) => isDictated(token) || isUncommon(token));
  const isGrammar = (token: Token): boolean => token.lexeme.functionWord && !isPiece(token);
  const isRestDictated =
    count > 1 && to - from <= MOST_WORDS_READ && to - from - count > 1 && tokens.slice(from + count, to).every(isPiece);
  return isRestDictated &&
    lead.slice(0, count).some(isGrammar) &&
    !is(lead[count - 1], "preposition") &&
    !is(lead[count - 1], "determiner") &&
    !phraseBefore("harmlessLabel", tokens, from + count)
    ? from + count
    : from;
}
