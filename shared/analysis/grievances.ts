// How customers show that they have had enough, in English words that carry no feeling one by one, or a kind one.
import { cues } from "./text/phrase-pattern";

const SUPERIOR =
  "(?:manager|supervisor|boss|superior|team leader|someone (?:more )?(?:senior|higher|in charge|competent))";
const SEVERAL = "(?:three|four|five|six|ten|[3-9]|\\d\\d+|several|multiple|countless|so many)";
const SENTENCE_ENDS = "(?=\\s*(?:[.!,?]|$))";

/** These count in a turn that reads as warm, which is how sarcasm works. Only warm thanks outweigh them. */
const DECISIVE = {
  leaving: cues(
    "never (?:\\w+ing|use|fly|shop|order|buy|book|stay)(?: \\w+){0,4} again|(?:won'?t|not) be (?:back|coming back|using you|renewing|recommending)",
    "(?:business|money|custom|go|going|shop|shopping|stay|bank|look|looking) (?:elsewhere|somewhere else)|(?:lost|losing|lose) (?:a|another|me as a|my|your) (?:\\w+ )?(?:customer|custom|business)",
    "(?:switch|switching|move|moving|going|go|changing|off|find|finding) (?:banks?|providers?|suppliers?|carriers?|(?:to |with )?(?:another|a different|a|a new|a better|your|one of your) (?:\\w+ )?(?:bank|provider|company|supplier|carrier|airline|network|competitor)s?)",
    "i(?:'?m| am) (?:so )?(?:done|finished|through) with (?:you|y'?all|this company)|(?:cancel|complain|close)\\w*.{1,30} i(?:'?m| am) done|(?:just|then) (?:cancel|close) (?:it all|everything|my account)|last (?:chance|straw)",
    `or (?:i'?m|i am|i'?ll|i will) (?:off|gone|leaving|leave|cancel\\w*|switch\\w*)|last time i (?:ever )?(?:use|buy|order|fly|shop|book)`,
  ),
  escalating: cues(
    `(?:(?:speak|talk|through|transfer\\w*|escalat\\w+)(?: me| this| it)? (?:to|with)|get me|i want|i demand) (?:an? |your |the )?${SUPERIOR}(?!.{0,30}\\b(?:how (?:good|great|helpful)|praise|compliment|thank you for))`,
    "(?:formal|official|(?:mak|fil|rais|lodg)(?:e|ing) an?) complaint|ombudsman|ofcom|trading standards|better business bureau|the regulator|legal action|small claims|dispute (?:\\w+ ){1,2}with my|chargeback",
    "(?:hear|hearing) from my (?:lawyer|solicitor|attorney)|(?:call|calling|contact|contacting|get|getting|go to|going to) (?:my|a) (?:lawyer|solicitor|attorney)|see you in court|(?:be|i'?m) reporting (?:you|this)|(?:one|1|zero) stars?",
    "(?:review|post|posting|tweet|tweeting) about (?:this|you)|posting this|tell(?:ing)? (?:everyone|everybody|all my friends)(?: i know)? (?:to avoid|not to|never|to stay)|make sure (?:that )?(?:everyone|everybody|people) (?:hears?|knows?)|going to the (?:press|papers)|tak(?:e|ing) (?:this|it) (?:further|higher|up with)|this (?:isn'?t|is not) over|not heard the last",
  ),
  sarcastic: cues(
    "thanks?(?: you)?(?: so much| a lot| a bunch)? for (?:nothing|wasting|ruining|losing|ignoring|absolutely nothing|the non)|(?:oh,?|just|well,? that'?s just) (?:great|brilliant|wonderful|perfect|fantastic)(?=[,.]* (?:so (?:now|i)|another|now|more(?! than))\\b)",
    "(?:big|some|fat lot of) (?:help|good|use) (?:you|that)|great help you|(?<=^\\W*|[.!,] |well |and )so much for|yeah,? right(?=[.!]|$)|(?<=[.…] ?)not(?=[.!]*$)|slow clap|wow\\W+just wow",
    "good luck (?:keeping|staying in)|(?:who|that) (?:(?:actually|really) (?:cares?|knows?|values?|wants?|can)|can actually)|hope you(?:'?re| are) (?:proud|happy|pleased)|(?:you|and you) call (?:this|that|yourselves)",
  ),
};

/** These may be the story of a trouble that has ended well. */
const TELLING = {
  givingUp: cues(
    "(?<!n'?t |never |not )forget it|don'?t (?:even )?bother|i give up|what'?s the point|(?:a?round )?in circles|believe it when i see it|(?:not holding|won'?t hold) my breath|why (?:do |did )?i (?:even )?bother\\w*",
    "waste of (?:my )?(?:time|money)|wast(?:ed|ing) (?:my|an?|\\w+ hours?)|(?:didn'?t|doesn'?t|hasn'?t|haven'?t|not) (?:help|helped|helping|helpful|solved?|answer(?:ed)? my)",
    "(?:end of my|my wits?'?) (?:tether|rope|end)|(?:i'?m|i am) (?:hanging up|so done|over (?:it|this))|had it (?:with|up to)|i(?:'?ve| have) had it(?=[.!]|$)|forget (?:the whole|about it(?=[.!]))|(?:lost|losing|out of) (?:my |all )?(?:patience|faith|trust)|my patience (?:has|is)|enough is enough|lesson learn(?:ed|t)|what (?:use|good) (?:are you|is that)|(?:should never|shouldn'?t) have (?:\\w+ ){1,2}you",
    "(?<=^\\W*|[.!] )(?:enough|i(?:'?m| am) done(?: here)?)(?=[.!]*$|[.!]+ (?!thank|cheers))",
  ),
  repeating: cues(
    `(?:third|fourth|fifth|sixth|tenth|umpteenth|[3-9](?:rd|th)) (?:time|e-?mail|message|call|attempt|person|agent)|yet again|what the (?:last|other|previous) \\w+ (?:said|told)|(?:told|asked|called|explained|rung|phoned|emailed|messaged|contacted|chased|dm'?e?d|transferred|been through)(?: \\w+){0,3} ${SEVERAL} times`,
    "i(?:'?ve| have)? (?:already|just) told you|(?:keep|kept) (?:repeating myself|being (?:told|passed|transferred|fobbed))|same (?:old )?(?:excuse|script)|excuses|always the same with|(?:copy|cut)(?: and | ?& ?|[ /-])past\\w+|(?:canned|scripted) (?:answers?|repl\\w+|responses?)",
  ),
  unanswered: cues(
    "(?:still|and|but) (?:no|zero) (?:reply|response|answer|refund|update|luck|joy)|still nothing|(?:being|been|stop|keep) ignor\\w+|fobb\\w+|run-?around",
    "(?:did|done|tried) (?:that|it|this|all that)\\W{1,3}(?:and |but )?(?:\\w+ )?(?:same|still|nothing|no (?:change|difference|luck))|made no difference",
  ),
  dissatisfied: cues(
    "(?:not|isn'?t|hardly)(?: at all| very| remotely| really)? (?:acceptable|happy|satisfied|impressed|amused|good enough|fair|ok(?:ay)?(?= with|[.!]|$)|on(?=[.!]))",
    "can'?t believe (?:this|you|how (?:bad|long|poor|rude)\\w*)|(?:i want|give me|i demand) (?:my money back|an? (?:full )?refund)(?=.*(?:!|now|today))|i demand",
    "(?:not going to|won'?t|refuse to|refusing to) (?:do (?:anything|a thing)|help|listen)|(?:not|never|aren'?t)(?: even)? listening",
    "i(?:'?m| am) (?:leaving|cancell?ing|switching)(?=[.!,]| you| and)|(?:so|very|how) (?:rude|unhelpful)",
    "expect(?:ed)? (?:\\w+ )?(?:better|more) (?:from|of|than)|(?<=^\\W*|[.!] |please |must |need to )do better|how you treat|(?:no|any) way to (?:treat|run)|(?:shouldn'?t|should not|why should i) have to|let (?:me |us )?down",
    "(?:i (?:will not|won'?t|refuse to)|i(?:'?m| am) not)(?: be| going to)? (?:pay|paying|accept|accepting|put up|putting up|stand for)(?! (?:by|with (?:a|my)|in|until))|not my (?:problem|fault)|tired of|so (?:basically,? )?(?:you|nobody|no[ -]one) (?:can'?t|cannot|won'?t|can tell|knows)",
  ),
  demanding: cues(
    `do your (?:\\w+ )?jobs?|just (?:fix|sort) (?:it|this)|(?:fix|sort) (?:it|this)(?: out)? (?:now|or)|get (?:your act|it) together|get a grip|(?<=^\\W*|[.!] )sort it out${SENTENCE_ENDS}`,
    "(?:don'?t|stop) (?:you )?(?:tell(?:ing)? me to|patroni[sz]\\w+|apologi[sz]ing|saying sorry|making excuses)|sorry (?:isn'?t|is not|doesn'?t|won'?t)|(?:don'?t (?:want|need)|keep) (?:your|an|another) (?:apolog\\w+|vouchers?|excuses?)",
  ),
  outraged: cues(
    "you(?:'ve| have)? (?:lied|ruined)|(?<=^|[.!] |all |more |your |of |just )lies|liars?|ruined|thieves|crooks|cowboys|clowns|scammers|fraudsters|con (?:artists|men|merchants)|cheats|bunch of (?:amateurs|jokers|robots)|shame on you|(?:you|you'?re|you are|you people)(?: \\w+){0,2} (?:a joke|clueless|hopeless)",
    "unacceptable|unbelievable|outrageous|disgrace\\w*|livid|fuming|seething|raging|irate|infuriat\\w+|nightmare|incompeten\\w+|shocking|scandal\\w*|despicable|deplorable|preposterous|ludicrous|absurd|intolerable|inexcusable|extortionate|woeful|lousy|inept|exasperat\\w+|appalled|ripped off|conned|swindled|bs|abysmal|atrocious|diabolical|shambolic|shoddy|laughable|farcical|unprofessional|(?:is|are|'s|'re|absolute|total|hot) (?:garbage|trash)|pointless|smh|ffs|wtf",
    "daylight robbery|(?:what|such) an? (?:\\w+ )?(?:con|scam|farce|mess|joke|racket|swindle|fiasco|circus|ordeal)|(?:absolute|complete|total|utter) (?:joke|farce|mess|con)|joke of an?|beyond (?:a joke|belief)|(?:this|that|it)(?:'?s| is) (?:\\w+ )?(?:theft|robbery|extortion|a scam|a con)",
    "(?:got to|gotta|must) be (?:kidding|joking)|(?:are you|you'?re|you) (?:\\w+ing |actually )?(?:kidding|joking|having a laugh)|are you (?:\\w+ing |actually )?(?:serious|for real)|you (?:can'?t|cannot) be serious|taking the (?:mick\\w*|piss)",
    "how (?:hard|difficult) (?:is|can) it|why is (?:this|it) so (?:hard|difficult)|how many (?:more times|times (?:do|must|have|does|should))|how is (?:this|that) (?:even )?(?:legal|fair|acceptable|allowed|ok)|what (?:kind|sort) of (?:a )?(?:company|service|business|bank) (?:is this|does|treats)|how dare|(?:some|a|the) (?:nerve|cheek)(?= of| to|[.!])|what is wrong with you|(?:nobody|no[ -]one|anyone|anybody)(?: \\w+){0,3} (?:knows? what they|(?:has|have) a clue)",
  ),
};

/** The shapes of a reproach, whatever it is about. They count where the turn has no kind word. */
const REPROACHES = {
  accusing: cues(
    "(?<!if |case )you (?:guys |clearly |obviously |just |still )*(?:don'?t|didn'?t|haven'?t|won'?t|aren'?t)(?! (?:need|have to|happen|mind|know if))(?=[^.!?]*(?:[.!]|$))",
    "you (?:just )?keep \\w+ing|all you (?:can )?(?:do|say)|(?:pay|paid|paying)\\b[^.!?]{0,40}\\b(?:get|got|for) nothing|(?:empty|broken|false) promises?",
    "you (?:people|lot)|you(?:'ve| have)? (?:took|taken|kept) my|you(?:'ve| have)? promised|i was promised|you(?:'ve| have|'re| are)?(?: \\w+){1,3} (?:nothing|zero)|you (?:never(?! know)|always|(?:haven'?t|didn'?t|can'?t|won'?t) even)",
    "(?:don'?t|do not) (?:believe|trust) (?:you|a word|any)|can'?t believe (?:i|we|that you|how)|(?:nobody|no[ -]one)(?: \\w+){0,2} (?:cares?|listens?|bothers?)|no-shows?",
  ),
  rhetorical:
    /(?:^|[.!?] )(?:seriously|unreal)[.?!]|\b(?:you even|why even|am i even|on earth|the hell|the heck|how am i supposed to|pay(?:ing)? you for|is that my (?:problem|fault)|why (?:would|should) i)\b[^.!?]{0,60}\?|\bthat(?:'?s| is) (?:it|all|your \w+|the best[\w ]{0,20})\?/i,
  forbidding: cues(
    "(?:don'?t|do not|never) (?:you )?(?:ever|dare|(?:call|contact|ring|email) me again)|(?<=^|[.!,] |just )stop (?:asking|telling|lying|saying|messing|passing)|absolutely not",
  ),
  insisting: cues(
    "(?<=[.!] )(?:close|cancel) (?:the|my) (?:account|contract|subscription|service)(?![^.!?]*please)|i(?:'?m| am) (?:leaving|cancell?ing|switching) (?:today|now|tomorrow|right)",
    "i (?:want|expect) (?:it|this|that|my \\w+|an? \\w+) (?:\\w+ed|back|done)(?: right)? (?:today|now|immediately)",
    "(?:cancel|close) (?:it all|all of it|everything|the lot)|what i(?:'?ve| have)? paid for|(?<=^|[.!,] )i(?:'?m| am) out(?=[.!]|$)",
  ),
  inVain: cues(
    "(?:got|get|getting|going) (?:me |us )?nowhere|(?:achieved|solved|changed|solves|changes) nothing|(?:and|but|yet) nothing (?:has |ever )?(?:changed|changes|happened|happens|been done|gets done)|nothing about this",
    "still (?:\\w+ )?(?:broken|down|missing|wrong|dead|the same)",
  ),
  stressed: /\p{Ll}.{0,40}\b(?:NOT|NO(?!\W*\d)|NOW|NEVER|STILL|AGAIN|TWICE|NOTHING|NOBODY|EVER)\b/u,
};

const ANGRY_EMOJI = /[😡🤬😠😤🙄😒👎🖕🤡💩🤦]/u;
const KIND_WORD =
  /\b(?:thank|thx|ty\b|ta\b|cheers|appreciat|grateful|lov(?:e|ely)\b|great|good|glad|happy|pleased|perfect|brilliant|awesome|amazing|excellent|fantastic|wonderful|cool|nice|helpful|relie[fv]|yay|the best|work(?:s|ed)\b|sorted|fixed it)|[🙂😊😀😃😁😍🥰👍🙏❤]/iu;
const PRESSING = /\b(?:fix|sort|refund|money|never|still|stop|why|want|cancel|nothing|nobody|answer|what)\b/i;
const FEWEST_SHOUTED_WORDS = 3;

export const hasKindWord = (text: string): boolean => KIND_WORD.test(text);

/** Some recognisers and some people use nothing but capitals, so they tell only from someone who does not. */
function isShouted(text: string, usesSmallLetters: boolean): boolean {
  const isInCapitals =
    usesSmallLetters && !/\p{Ll}/u.test(text) && (text.match(/\p{Lu}+/gu) ?? []).length >= FEWEST_SHOUTED_WORDS;
  return (isInCapitals || /\?!|!\?|!!!/.test(text)) && PRESSING.test(text);
}

const says = (kinds: Record<string, RegExp>, text: string): boolean =>
  Object.values(kinds).some((cue) => cue.test(text));

export const hasHadEnough = (text: string): boolean => says(DECISIVE, text) || ANGRY_EMOJI.test(text);

export const complains = (text: string, usesSmallLetters: boolean): boolean =>
  says(TELLING, text) || (!hasKindWord(text) && (says(REPROACHES, text) || isShouted(text, usesSmallLetters)));

/** What has gone wrong, in a purchase or in life. People name it whatever their mood. */
export const MISFORTUNE = new RegExp(
  cues(
    "(?<!get )lost|los(?:e|ing|s)|stolen?|st(?:eal|eals)|theft|thief|robbed|mugged|fraud\\w*|scam(?:med)?|hacked|suspicious|unauthori[sz]ed|compromised|risk|threat",
    "broken?|damaged?|crack\\w*|crash\\w*|faults?|faulty|defect\\w*|leak\\w*|dead|stuck|frozen?|errors?|fail\\w*|problems?|troubles?|warnings?|bugs?|empty|weak|noisy|delay\\w*|interrupt\\w*",
    "miss(?:ed|ing)?|wrong\\w*|incorrect\\w*|mistakes?|mistaken\\w*|accident\\w*|forg[eo]t\\w*|confus\\w+|unsure|not sure|doubts?|strange|weird|odd|unknown|worried|concerned|afraid",
    "declin\\w+|reject\\w*|refused|denied|blocked|lock\\w*|suspend\\w*|restrict\\w*|banned|disabled|disput\\w+|penalt\\w+|debts?|owe[ds]?|arrears|overdue|insufficient|negative balance|balance (?:is )?negative|avoid",
    "died|death|passed away|funeral|ill|illness|sick(?! (?:of|and|to))|injur\\w+|hurts?|pain|cancer|bad (?:back|knee|leg|hip|line|signal|connection)|(?:line|signal|connection) is bad|fire|flood\\w*|unemployed|divorce\\w*",
  ),
  "gi",
);

/** A fault that is told with these has gone on too long, or is laid at the firm's door. */
const DWELLING = cues(
  "still|again|and now|yet another|(?:big|huge|major|serious) problem|same (?:error|problem|thing|issue|fault)|already|every (?:single )?time|(?:for|been) (?:\\w+ ){0,2}(?:hours|days|weeks|months)",
  "you(?:'ve| have| people| guys| lot)?(?: just)? (?:lost|broke\\w*|damaged|failed|missed|refused|stole\\w*|keep|never)|you(?:'re| are) (?:an?|all|just|telling|saying)|your (?:fault|mistake|error)",
  "nobody|no[ -]one|company|customer service|total|complete|utter|absolute|epic|(?:what|such) an?|nothing but|always|constant\\w*",
);

export const dwellsOnFault = (text: string): boolean => DWELLING.test(text) || /!!|\?\?|#\w/.test(text);

/** Said in relief or in apology, with words that read as negative. */
export const AT_EASE = cues(
  "(?:can'?t|cannot) thank you enough|you(?:'?re| are) an? (?:star|legend|angel|gem)|(?:what|that'?s|such) a relief|phew",
  "my (?:mistake|bad)|(?<!not |n't )my fault|silly me|sorry (?:about|for) (?:the|all the|any|being an?) (?:trouble|bother|confusion|pain)|no (?:\\w+ )?complaints",
);
