const GRAMMAR = `a about above across after against ago ain't all along already also although always am among an and another
any anybody anymore anyone anything anyway anywhere are aren't around as at away back be because been before behind being
below beside between both but by can can't cannot could couldn't did didn't do does doesn't doing don't done down during
each either else enough even ever every everybody everyone everything everywhere few for from further had hadn't has hasn't
have haven't having he her here hers herself him himself his how however i i'd i'll i'm i've if in inside instead into is
isn't it its itself just least less many may me might mine more most much must my myself near neither never no nobody none
nor not nothing now of off often on once only onto or other others otherwise our ours ourselves out outside over own per
rather same several shall she should shouldn't since so some somebody somehow someone something sometime sometimes somewhere
soon still such than that the their theirs them themselves then there these they they're they've this those though through
throughout till to together too toward towards under unless until up upon us very via was wasn't we we're we've were weren't
what whatever when whenever where whereabouts wherever whether which whichever while whilst who whom whose why will with
within without won't would wouldn't yet you you'd you'll you're you've your yours yourself that's it's what's there's let's`;

const TALK = `ah aha ahh alright aw aye bye cause cheers cool cos dear eh er erm goodbye gonna gosh gotcha gotta ha hello hey
hi hm hmm huh kinda ma'am madam mhm miss mister mm mm-hmm mmm dr mr mrs ms nah nope oh ohh ok okay ooh oops pardon please
sir sorry sorta thank thanks uh uh-huh uhh uhm um umm wanna welcome wow ya yeah yep yes yup bye-bye guys mate etc
absolutely actually almost apparently basically certainly completely currently definitely especially essentially exactly
fairly generally honestly hopefully immediately kindly literally mainly maybe mostly normally obviously particularly perhaps
possibly potentially pretty probably quickly quite really recently seriously shortly simply slightly totally unfortunately
usually again ahead straight regarding`;

const VAGUE = `able amazing awesome bad best better big bit bits brilliant certain correct couple course different easy excellent
fantastic fine glad good great happy half horrible idea important kind kinds little long lot lots lovely matter nice normal
part perfect point possible real reason right sort sorts stuff sure terrible thing things true type usual way ways well whole
wonderful worse worst wrong issue issues problem problems trouble question questions case fact example people person side afraid ready plenty difficult difference`;

const LIGHT_VERBS = `appreciate ask asked asking believe bring call called calling came check checked checking come comes coming
feel feeling feels felt find found gave get gets getting give given gives giving go goes going gone got gotten guess happen
happened happening happens hear heard help helped helping hope hoping keep keeps kept knew know knows let like liked look
looked looking looks made make makes making mean means meant mention mentioned need needed needs notice noticed phoning put
puts putting remember ringing said saw say saying says see seeing seem seemed seems seen show showing shows sound sounds speak
speaking spoke start started starting starts stay stays stayed suppose supposed take taken takes taking talk talking tell
telling tells think thinking thought told took tried tries try trying understand use used using want wanted wanting wants
went wish wonder wondered wondering worried worry work worked working works stopped`;

const TIME_AND_NUMBER = `afternoon day days evening hour hours minute minutes moment month months morning night o'clock second
seconds time times today tomorrow tonight week weekend weeks year years yesterday earlier lately later last next past first
third pm monday tuesday wednesday thursday friday saturday sunday january february march april june july august september
october november december zero one ones two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million
pounds dollars euros bucks quid cents percent`;

/** Recognisers leave apostrophes out, but without theirs these are other words. */
const AMBIGUOUS = new Set(["id", "ill"]);

/**
 * English words that name no subject. Published lists are made for writing: they lack the fillers and vague words
 * of speech, and the longer ones hold "bill", "order" and "change".
 */
export const ENGLISH_STOP_WORDS: ReadonlySet<string> = new Set(
  [GRAMMAR, TALK, VAGUE, LIGHT_VERBS, TIME_AND_NUMBER]
    .flatMap((list) => list.split(/\s+/))
    .flatMap((word) => [word, word.replace("'", "")])
    .filter((word) => !AMBIGUOUS.has(word)),
);

/** Those of them that tell one reason for calling from another, if faintly: "not working", "wrong amount". */
export const ENGLISH_VAGUE_WORDS: ReadonlySet<string> = new Set(`${VAGUE} ${LIGHT_VERBS}`.split(/\s+/));
