// What makes a run of words somebody's name.
import { all, any, type Case, not } from "../../rule";
import { properNouns } from "../../text/proper-nouns";
import { isDrawnOut, isSlip } from "../../text/slips";
import { is, isCalendar, isFamiliar, isUncommon, phraseAt, type Token } from "../../text/tokens";
import { NAME_PARTICLES, ROLE_WORDS } from "../../words/names";
import {
  after,
  afterDeterminer,
  afterWord,
  allCapitals,
  before,
  beforeWord,
  borne,
  byAgent,
  byCustomer,
  type Candidate,
  capitalised,
  closesTurn,
  commonName,
  cued,
  endsClause,
  follows,
  forename,
  grammar,
  isCommonName,
  listed,
  longerThan,
  marked,
  month,
  ofKind,
  oneWord,
  opensSentence,
  opensTurn,
  possessive,
  rareWord,
  secondCapitalised,
  strange,
  type Trait,
  twoWordsAtMost,
  uncommon,
  withCommonName,
  withUncommonWord,
  wordForename,
} from "./candidate";
import { followsTitle, isLikelySurname } from "./runs";

const afterTitle: Trait = ({ tokens, start }) => followsTitle(tokens, start);
/** No list has every case of a Polish name. */
const inflects: Trait = ({ first }) =>
  first.language.code === "pl" &&
  (first.capitalised || properNouns().isName(first.word.replace(/[oi]$/, "a").replace(/(?:u|ie|owi|em)$/, "")));
const likelySurname: Trait = ({ first }) => isLikelySurname(first);
/** "The doctor", "my sister". */
const afterOwnedTitle: Trait = ({ tokens, from }) => is(tokens[from - 2], "determiner");
const afterSign: Trait = ({ first }) => /(?:\s[-–—~^*/|]+ ?|[.!?][-–—~^*]+ ?|\^)$/.test(first.before);
const afterEmojiOrLink: Trait = ({ tokens, from, first }) =>
  /[^\p{ASCII}]|\)/u.test(first.before) || tokens[from - 1]?.shape?.kind === "link";
const afterComma: Trait = ({ first }) => first.before === ", ";
const afterCapital: Trait = ({ tokens, from }) => tokens[from - 1]?.marked ?? false;
const pluralOfName: Trait = ({ first: { word, language } }) =>
  word.endsWith("s") && language.describe(word.slice(0, -1)).kind === "name";
const beforeCapital: Trait = ({ next }) => next?.capitalised ?? false;
const beforeComma: Trait = ({ first }) => first.after.startsWith(",");
const beforeStop: Trait = ({ tokens, to }) => /^[,.!?]/.test(tokens[to - 1]?.after ?? "");
/** "Enjoy!" and "Bummer." are sentences. */
const bareWord: Trait = ({ tokens, from, to }) => to === from + 1 && !/[.!?]/.test(tokens[from]?.after ?? "");

/** What marks a name, even if it could name something else. */
export const SURE_SIGNS: Case<Candidate>[] = [
  {
    name: "after a title",
    example: "good morning mrs [green] how are you",
    when: [afterTitle, any(not(ofKind("word")), capitalised, borne, likelySurname)],
  },
  {
    name: "after a word for a person",
    example: "I saw Nurse [Bright] today",
    when: [
      after("looseTitle"),
      any(marked, all(uncommon, any(borne, inflects)), all(ofKind("either"), not(grammar), not(afterOwnedTitle))),
    ],
    unless: [listed("weekday")],
  },
  {
    name: "a family",
    example: "The [Patels] next door have it",
    when: [marked, after("article"), pluralOfName],
    unless: [ofKind("thing"), beforeCapital],
  },
  {
    name: "name after a sign",
    example: "A: We are on it. ~[lucy]",
    when: [
      afterSign,
      any(commonName, all(byAgent, strange, any(borne, longerThan(3)), not(all(allCapitals, not(longerThan(3)))))),
      twoWordsAtMost,
      closesTurn,
    ],
    unless: [opensTurn, all(allCapitals, not(longerThan(2)))],
  },
  {
    name: "signature after a sign",
    example: "A: We are on it. ^[Sunny]",
    when: [afterSign, capitalised, twoWordsAtMost, closesTurn, any(byAgent, borne, not(ofKind("word", "thing")))],
    unless: [opensTurn, allCapitals],
  },
  {
    name: "signature",
    example: "A: I will check with the store. [Hope]",
    when: [
      capitalised,
      any(opensSentence, afterEmojiOrLink, follows("signOff")),
      any(
        wordForename,
        all(byAgent, rareWord, not(listed("informal")), any(borne, all(bareWord, not(ofKind("thing"))))),
      ),
      closesTurn,
    ],
    unless: [opensTurn, allCapitals],
  },
  {
    name: "whom an agent calls by name",
    example: "A: We are on it, [Sunny]!",
    when: [
      byAgent,
      capitalised,
      borne,
      beforeStop,
      any(wordForename, rareWord),
      any(all(opensTurn, beforeComma), afterComma, all(afterWord, follows("clauseEnd"))),
    ],
    unless: [afterCapital, allCapitals],
  },
];

const misspelt: Trait = ({ first }) => isSlip(first, 500) || isDrawnOut(first);
const greeted: Trait = all(follows("greeting"), not(any(listed("addressee"), listed("informal"), opensSentence)));
const capitalisedSurname: Trait = all(capitalised, borne, not(any(grammar, ofKind("thing"), opensSentence)));
const withInitials: Trait = ({ start, from }) => start < from;
const afterFullStop: Trait = ({ first }) => first.before.startsWith(".");
/** In "Plan B. Wood is fine" the letter ends a sentence. */
const initialsOpenPhrase: Trait = ({ tokens, start, next }) =>
  tokens[start]?.opensSentence ? !next : tokens[start - 1]?.lexeme.functionWord === true;
const beforeCommaAndForename: Trait = ({ tokens, to }) =>
  tokens[to]?.before === ", " && tokens[to].capitalised && isCommonName(tokens[to]);
const afterParticle: Trait = ({ first, previous }) =>
  first.language.code === "en" && NAME_PARTICLES.has(previous?.text ?? "");
const calendarWord: Trait = ({ first }) => isCalendar(first);
const inDate: Trait = ({ first, previous }) =>
  !!first.lexeme.month && (is(previous, "dateJoiner") || previous?.lexeme.kind === "figure");
const withSurnames: Trait = ({ rest }) =>
  rest.every((other) => other.marked || (other.capitalised && other.lexeme.kind !== "word"));
const afterMarkedWord: Trait = ({ previous }) => previous?.marked ?? false;
const beforeGrammar: Trait = ({ next }) => next?.lexeme.functionWord ?? false;
const labelsSpeech: Trait = ({ first }) => /^[,:]/.test(first.after);
const doesWhatPeopleDo: Trait = ({ tokens, to }) => phraseAt("saidOfPeople", tokens, to) !== undefined;
const namesRole: Trait = ({ first }) => ROLE_WORDS.has(first.word);
const restUncommon: Trait = ({ rest }) => rest.length > 0 && rest.every(isUncommon);
/** The other dictionaries come from subtitles, and have first names among their words. */
const namesAmongWords: Trait = ({ first }) => first.language.code !== "en";
const everyNounHasCapital: Trait = ({ first }) => first.language.capitalisesNouns;
const withBorneWord: Trait = ({ rest }) => rest.some(({ lexeme }) => lexeme.borne);
const selfIntroduced = follows("selfIntroduction");
/** "Will" and "may" with no capital of their own. */
const mayBeVerb: Trait = all(grammar, not(marked));

/** In lower case, two words that films or an encyclopedia know may be slang or a place. */
const withStrangePartner: Trait = ({ first, rest }) => {
  const fits = (other: Token): boolean =>
    !other.capitalised && (other.lexeme.borne || (other.word.length > 4 && !isFamiliar(first) && !isFamiliar(other)));
  const others = rest.filter((other) => isUncommon(other) && other.word !== first.word);
  return first.capitalised || first.lexeme.borne ? others.length > 0 : others.some(fits);
};

/** "Chen and Bowman", "Chen, Bowman". */
const listedWithName: Trait = ({ tokens, from, first, previous }) => {
  const other = is(previous, "and") ? tokens[from - 2] : first.before === ", " ? tokens[from - 1] : undefined;
  return other !== undefined && other.capitalised && isUncommon(other) && other.turn === first.turn;
};

/** What makes a run a name, if nothing shows it to name something else. */
export const SIGNS: Case<Candidate>[] = [
  {
    name: "greeted, and no ordinary word",
    example: "hi [zanvik] how are you",
    when: [uncommon, greeted, any(capitalised, borne, all(afterWord, longerThan(3), not(misspelt)))],
  },
  {
    name: "greeted",
    example: "Hi [Sunny], how are you?",
    when: [afterWord, greeted, any(capitalised, all(borne, not(ofKind("word"))))],
    unless: [beforeWord, grammar, all(ofKind("thing"), any(not(borne), byCustomer))],
  },
  {
    name: "whom an agent speaks to",
    example: "A: Sorry [Olly], which coach is it?",
    when: [
      byAgent,
      any(marked, all(capitalised, borne, not(opensSentence))),
      twoWordsAtMost,
      any(follows("greeting"), follows("beforeAVocative")),
    ],
    unless: [beforeWord, grammar, listed("addressee"), listed("weekday")],
  },
  {
    name: "surname after initials",
    example: "the parcel is for [K. Wood] next door",
    when: [withInitials, any(afterFullStop, ofKind("either")), capitalisedSurname, initialsOpenPhrase],
  },
  {
    name: "surname after a particle",
    example: "it is {van} {der} [Berg] in three words",
    when: [marked, borne, afterParticle],
  },
  {
    name: "surname before a comma and a first name",
    example: "Patient: [Wood], [Daniel]",
    when: [beforeCommaAndForename, capitalisedSurname],
  },
  {
    name: "common name",
    example: "[patricia] never got it",
    when: [
      commonName,
      any(
        cued,
        all(everyNounHasCapital, forename, not(beforeWord)),
        follows("beforeAVocative"),
        not(oneWord),
        all(not(afterDeterminer), any(capitalised, longerThan(2))),
      ),
    ],
  },
  {
    name: "ordinary word with a capital, before a common name",
    example: "it went to [Sunny Johnson] instead",
    when: [withCommonName, ofKind("word"), marked, any(cued, borne, namesAmongWords)],
    unless: [calendarWord],
  },
  {
    name: "other word with a capital, before a common name",
    example: "[Sofia Johnson] or [Paris Johnson] has it",
    when: [withCommonName, capitalised],
    unless: [
      ofKind("word"),
      all(ofKind("thing"), not(borne), marked),
      calendarWord,
      mayBeVerb,
      all(ofKind("either"), afterDeterminer, not(marked)),
    ],
  },
  {
    name: "possible first name, before a common name",
    example: "it went to [holly johnson] instead",
    when: [
      withCommonName,
      any(wordForename, all(strange, longerThan(3)), all(ofKind("either"), any(cued, likelySurname))),
    ],
    unless: [capitalised, secondCapitalised, calendarWord, grammar],
  },
  {
    name: "two words that are in no dictionary",
    example: "follow up with [zanvik mvura] soon",
    when: [strange, longerThan(2), withStrangePartner],
    unless: [afterDeterminer, all(not(capitalised), not(borne), misspelt)],
  },
  {
    name: "word in no dictionary, before a word that is a surname",
    example: "Das Paket war doch für [Annegret Vogel] und nicht für mich",
    when: [namesAmongWords, strange, capitalised, secondCapitalised, withBorneWord],
    unless: [afterDeterminer],
  },
  {
    name: "month that is a first name, before a surname",
    example: "it is for [Jan Vrelkin] next door",
    when: [month, marked, forename, withUncommonWord, secondCapitalised],
  },
  {
    name: "rare word that people bear, said to somebody",
    example: "C: do not hang up on me, [Derrick]!",
    when: [ofKind("word"), marked, oneWord, afterComma, beforeStop, likelySurname, borne],
    unless: [afterCapital],
  },
  {
    name: "rare name where a name is due",
    example: "you're through to [zanvik] today",
    when: [cued, strange, any(capitalised, all(longerThan(2), any(borne, follows("introduction"))))],
    unless: [afterDeterminer],
  },
  {
    name: "place or firm that people bear, where a name is due",
    example: "I spoke to [Dallas] about it",
    when: [cued, ofKind("thing"), capitalised, any(borne, all(forename, follows("introduction")))],
    unless: [afterDeterminer, possessive, calendarWord, opensSentence],
  },
  {
    name: "word that does what only a person does",
    example: "[Mark] will call you",
    when: [beforeWord, doesWhatPeopleDo, any(wordForename, all(ofKind("thing"), any(borne, forename)))],
    unless: [afterDeterminer],
  },
  {
    name: "word that a booking is under",
    example: "the table is under [brown]",
    when: [any(ofKind("either"), strange, all(ofKind("thing"), borne)), afterWord, follows("bookedUnder"), endsClause],
  },
  {
    name: "word as a first name, before a surname",
    example: "it was signed [rose white] at the door",
    when: [wordForename, any(cued, all(withSurnames, any(capitalised, not(secondCapitalised))))],
    unless: [oneWord, afterDeterminer, all(mayBeVerb, not(all(cued, any(selfIntroduced, withUncommonWord))))],
  },
  {
    name: "word as a first name, where a name is due",
    example: "this is [mark] from billing",
    when: [cued, wordForename, any(capitalised, endsClause, before("personalVerb"), beforeGrammar, mayBeVerb)],
    unless: [
      afterDeterminer,
      inDate,
      all(afterMarkedWord, not(capitalised)),
      // "It's May" and "it is art" say what something is.
      all(after("link"), not(selfIntroduced), any(month, not(capitalised))),
      // "Thanks, will do" has a verb, but none follows "I'm" or comes before "how".
      all(mayBeVerb, not(any(endsClause, selfIntroduced, before("questionWord")))),
    ],
  },
  {
    name: "word as a first name, with a capital",
    example: "I gave [Grace] the key",
    when: [wordForename, any(marked, all(capitalised, not(grammar), any(labelsSpeech, possessive)))],
    unless: [month, afterDeterminer, after("feast")],
  },
  {
    name: "word as a surname, with a capital and a reason",
    example: "they told [Baker] about it",
    when: [ofKind("either"), marked, any(withUncommonWord, all(cued, not(afterDeterminer)))],
    unless: [wordForename],
  },
  {
    name: "word as a surname, with a capital and by itself",
    example: "I gave [Baker] the key",
    when: [ofKind("either"), marked, oneWord],
    unless: [
      wordForename,
      month,
      withInitials,
      afterDeterminer,
      afterMarkedWord,
      beforeCapital,
      follows("beforeAThing"),
    ],
  },
  {
    name: "introduced, where every noun has a capital",
    example: "Guten Tag, hier ist [Engel Koch], ich habe eine Frage",
    when: [everyNounHasCapital, capitalised, selfIntroduced, withBorneWord],
  },
  {
    name: "word that people bear, with a capital",
    example: "I spoke to [Sunny] about it",
    when: [
      ofKind("word"),
      borne,
      capitalised,
      any(all(marked, any(cued, withUncommonWord, listedWithName)), follows("introduction")),
    ],
    unless: [afterDeterminer],
  },
  {
    name: "rare word that is a first name, with a capital and by itself",
    example: "we were out when [Opal] came",
    when: [ofKind("word"), marked, oneWord, forename, rareWord],
    unless: [afterDeterminer, afterMarkedWord, beforeCapital, follows("beforeAThing"), namesRole, allCapitals],
  },
  {
    name: "word that people bear, as a subject with a surname",
    example: "[Sunny Vrelkin] is my neighbour",
    when: [ofKind("word"), borne, capitalised, restUncommon, rareWord, any(cued, not(beforeWord), before("predicate"))],
    unless: [afterDeterminer, namesRole],
  },
];
