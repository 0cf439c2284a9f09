// How far a name reaches. Whether it is one is for the rules beside this file to say.
import { isLetter } from "../../text/dictation";
import { isVerbalForm } from "../../text/slips";
import { adjoins, is, isUncommon, phraseBefore, rarityOf, type Token } from "../../text/tokens";
import { NAME_PARTICLES } from "../../words/names";
import type { Hit } from "../hit";

const MOST_WORDS = 6;
/** A word that is more frequent than this is not taken for a surname in lower case. */
const RARE_RANK = 3000;

export const isTitle = (token: Token | undefined): boolean => is(token, "title") || is(token, "looseTitle");
export const isAcronym = ({ text }: Token): boolean => text.length <= 5 && /^\p{Lu}{2,}s?$/u.test(text);

/** Whether a token could be part of any name at all. */
export function isEligible(token: Token | undefined): token is Token {
  if (!token || token.shape || token.lexeme.filler || token.lexeme.digits !== undefined || isTitle(token)) return false;
  const { kind, functionWord } = token.lexeme;
  return kind !== "figure" && kind !== "mask" && (!functionWord || kind === "either");
}

/** An ordinary word that people bear, and that is rare as a word: "madden", "fry". */
export const isLikelySurname = (token: Token): boolean =>
  rarityOf(token) > RARE_RANK && (token.lexeme.borne || token.language.dictionary.isSurname(token.word));

export const followsTitle = (tokens: readonly Token[], start: number): boolean =>
  tokens[start]?.opensSentence === false && is(tokens[start - 1], "title");

/** Whether a title, a greeting or the like comes before the name at `at`. */
export const isIntroduced = (tokens: readonly Token[], at: number): boolean =>
  followsTitle(tokens, withInitials(tokens, at)) ||
  (["beforeAName", "introduction", "greeting"] as const).some((list) => phraseBefore(list, tokens, at));

/** The end of the name that begins at `from`, with its initials, particles and further names. */
export function nameEnd(tokens: readonly Token[], from: number): number {
  const capitalised = tokens[from]?.capitalised ?? false;
  let to = from + 1;
  for (let at = to, token; (token = tokens[at]) && at < from + MOST_WORDS && at <= to + 2; at++) {
    const afterInitial = tokens[at - 1]?.word.length === 1 && /^\. ?$/.test(token.before);
    if ((!adjoins(token) && !afterInitial) || token.before.includes(" -")) break;
    const isInitial = token.word.length === 1 && token.lexeme.kind === "word" && (token.capitalised || !capitalised);
    if (isInitial && token.capitalised) to = at + 1;
    const isParticle =
      NAME_PARTICLES.has(token.word) &&
      isEligible(tokens[at + 1]) &&
      (isUncommon(tokens[at + 1]) || !!tokens[at + 1]?.marked);
    if (isInitial || isParticle) continue;
    if (!continuesName(token, capitalised, at > to)) break;
    to = at + 1;
  }
  return to;
}

function continuesName(token: Token, capitalised: boolean, afterSmallWord: boolean): boolean {
  if (!isEligible(token) || is(token, "weekday")) return false;
  const { kind, borne, functionWord } = token.lexeme;
  if (token.marked) return !isAcronym(token) || (borne && token.word.length > 2);
  if (token.capitalised) return kind !== "word" || borne;
  if (token.before === "-" && borne) return true;
  if (capitalised) return kind === "name";
  return isUncommon(token) || (kind === "either" && !functionWord && !afterSmallWord);
}

/** Where the initials before a name begin. */
export function withInitials(tokens: readonly Token[], from: number): number {
  let start = from;
  for (let token; (token = tokens[start - 1]) && start > from - 3 && tokens[start]?.opensSentence === false; start--) {
    const isInitial =
      token.word.length === 1 && token.capitalised && (!token.lexeme.functionWord || token.after.startsWith("."));
    if (!isInitial || !/^\.? ?$/.test(token.after)) break;
  }
  return start;
}

/** The end of a name that is known to begin at `at`, whatever words it is made of. */
export function readName(tokens: readonly Token[], at: number): number | undefined {
  const [first, second] = [tokens[at], tokens[at + 1]];
  if (isTitle(first) && second?.opensSentence === false && !isTitle(second)) return readName(tokens, at + 1);
  // "An Do", "Doctor Who".
  if (first?.marked && first.lexeme.functionWord && !isAcronym(first)) return at + (second?.marked ? 2 : 1);
  if (!isEligible(first)) return undefined;
  const isPlainWord = first.lexeme.kind === "word" && !first.marked && !first.lexeme.borne;
  if (isPlainWord && (is(first, "state") || isVerbalForm(first))) return undefined;
  return withSurname(tokens, at, nameEnd(tokens, at));
}

/** With no capitals to go by, a word that some people bear is the surname, and so is any that ends the sentence. */
function withSurname(tokens: readonly Token[], from: number, to: number): number {
  const [first, next] = [tokens[from], tokens[to]];
  if (to > from + 1 || !adjoins(next) || !isEligible(next) || next.lexeme.functionWord || is(next, "personalVerb"))
    return to;
  const isLast = !adjoins(tokens[to + 1]);
  const isBorne = next.lexeme.borne || isLikelySurname(next) || isUncommon(next);
  return (isBorne && (isLast || !first?.capitalised)) ||
    (isLast && !first?.capitalised && !is(next, "state") && !is(next, "informal"))
    ? to + 1
    : to;
}

/** Takes in the letters that close a name's sentence. A recogniser writes "King, K-I-N-G" as "King I and G". */
export function withSpelling(tokens: readonly Token[], hit: Hit): Hit {
  if (hit.category !== "Person") return hit;
  let [to, letters] = [hit.to, 0];
  for (let token; (token = tokens[to]) && !token.opensSentence; to++) {
    if (isLetter(token)) letters++;
    else if (!is(token, "and")) return hit;
  }
  return letters >= 2 ? { ...hit, to } : hit;
}
