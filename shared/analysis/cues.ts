/**
 * How people in service conversations speak, in English, whatever their trade. Apostrophes and punctuation are
 * optional throughout, because recognisers leave them out.
 */
import { MASK } from "./text/masks";
import { cues } from "./text/phrase-pattern";

/** The agent invites the customer to say why they got in touch. */
export const INVITATION = cues(
  "(?:how|what) (?:can|may|could|might) (?:i|we)(?: \\w+)? (?:help|assist|do for|be of)",
  "(?:can|may) i help",
  "how (?:i|we) can help",
  "what(?:'?s| is| has)? (?:brings|brought) you",
  "what(?:'?s| is| seems to be| appears to be) (?:the|your) (?:problem|matter|issue|trouble|reason|query)",
  "what(?:'?s| is| has)(?: been)? (?:going on|happening|happened|wrong|bothering|troubling)",
  "(?:why|what) (?:are you|you'?re|you are|you'?ve|have you) (?:calling|called|here|ringing|booked)",
  "reason for (?:your|the) (?:call|visit|appointment)",
);

/** Whoever got in touch announces why: the customer, or the agent on an outbound call. */
export const PURPOSE = cues(
  "(?<!for )(?:calling|ringing|phoning|writing|contacting|reaching out|getting in touch)(?: you| today| up| back| in)* (?:about|because|regarding|to|as)",
  "reason (?:i'?m|i am|for my|i) (?:call|ring|phon)\\w*",
);

/** The agent says what the matter is, from the notes or to confirm it. */
export const RESTATING = cues(
  "i (?:understand|gather|can see|see)(?: that)? you(?:r|'re|'ve)?|you(?:'ve)? (?:said|mentioned|reported)|it says here",
  "you(?:'re| are) calling (?:about|because|to)|you'?ve been having|so,? you(?:'re| are|'ve| have) (?:got|had|having|feeling|been|getting)",
);

/** A wish, a request or a piece of news, as customers open with. */
export const REASON = cues(
  PURPOSE.source,
  "(?:i|we)(?: \\w+)? (?:need|needed|want|wanted|would like|was hoping|was wondering|wondered|wish)",
  "(?:i|we)'?d like",
  "(?:i'?m|i am|we'?re|i was|i'?ve been)(?: \\w+)? (?:trying|looking|hoping|wondering|interested|having|getting|feeling)",
  "(?:problem|issue|trouble|question|query|complaint|help)s? (?:with|about|regarding|is)",
  "it'?s (?:about|regarding)",
  "(?:can|could) (?:you|i) (?:please )?(?:help|tell|check|change|cancel|book|get|make|order|send|move|add|pay)",
  "how (?:do|can) i",
  "where(?:'?s| is) my",
  "(?:i|we)(?:'?ve| have)?(?: just)? (?:got|had|have|noticed|keep|received|ordered|bought)",
);

/** Something is not as it should be. */
export const TROUBLE = cues(
  "(?:is|are|was|were|has|have|had|does|did|could)n'?t(?! (?:know|think|mind|worry|sure|it|you))",
  "can'?t|cannot|won'?t|unable|no longer|never (?:arrived|came|got|received|showed|turned)",
  "not (?:\\w+ing|\\w+ed|been|able|right|well|work)",
  "stopped|keeps?|kept|still|twice|again|since",
  "broken?|cracked|damaged|faulty|leak\\w*|stuck|dead|slow|noises?|warning|error|fail\\w*|crash\\w*|dropp\\w+",
  "lost|stolen|missing|missed|wrong|late|delayed|cancell?ed|declined|rejected|blocked|locked|frozen|expired",
  "charged|overcharged|too (?:high|much|small|big)|fraud\\w*|unauthori[sz]ed",
  "problems?|issues?|trouble|worried|worse|bad|terrible|awful|hurt\\w*|pain\\w*|sore|unwell",
);

/** Who someone is, and how to reach them. */
export const IDENTITY = cues(
  "(?:my|your|full|first|last|the|her|his) name(?:'?s)?|surname|date of birth|birthday|born|years? old|your age",
  "post ?code|zip code|(?:my|the) (?:\\w+ )?address is|your (?:\\w+ )?address(?=[?,]|$| please| and| for)|i live (?:at|in|on)",
  "(?:account|card|phone|mobile|order|reference|policy|customer|booking|member\\w*|security) (?:number|code|reference|id)(?: is|'s| please|(?=[,?]|$))",
  "last (?:four|4)|security questions?|maiden name|spell (?:that|it)|spelt|spelled|(?:confirm|verify) your",
  `who (?:am i|i'?m) (?:speaking|talking)|this is(?= ${MASK})|(?<=${MASK} )speaking`,
);

/** Ends just before a detail that is the matter in hand, and no identity check: "I need to change my address". */
export const AMENDING = /\b(?:chang|updat|correct|forg[eo]t|los[et]|wrong|misspel|transfer|keep|port)\w* (?:\w+ )?$/i;

/** Openings, closings and checks of the line, which say nothing of the matter in hand. */
export const COURTESY = cues(
  "hear (?:me|you)|see me|are you (?:still )?there|breaking up|how are you|how'?re you|how'?s (?:it going|your day)",
  "(?:nice|good|lovely|pleased) to (?:meet|see|speak|talk)",
  "thanks?(?: you)?(?: \\w+){0,2} for (?:calling|contacting|holding|waiting|choosing|your (?:call|help|time|patience))",
  "welcome to|you'?re through to|you'?ve reached|(?:be|being|is|are) (?:recorded|monitored)|quality (?:and|assurance)",
  "anything else|any (?:other |more |further )?questions|have a (?:\\w+ )?(?:day|one|evening|weekend|afternoon)",
  "take care|all the best|bye|goodbye|bear with me|(?:one|a) (?:moment|second|sec)|on hold|press (?:\\d|one|two|three)",
);

/** What was done about the matter. */
export const DONE = cues(
  "(?:i|we)(?:'?ve| have)(?: \\w+){0,2} (?:\\w{2,}ed|sent|put|set|reset|made|taken|given|done|frozen|got you)",
  "i (?:just )?(?:refunded|cancell?ed|booked|sent|reset|updated|changed|added|removed|issued|applied|ordered)",
  "(?:has|have|'s)(?: now)? been (?:\\w+ed|sent|reset)",
  "(?:is|are|'s|'re)(?: now| all)+ (?:\\w+ed|set|done|active|working|back)",
  "(?:is|are|'s|'re) (?:booked|confirmed|cancell?ed|fixed|sorted|resolved|on (?:its|the|their) way)",
  "got you (?:down|in|booked)",
);

/** The trouble is over, which either side may be the one to say. */
export const MENDED = cues(
  "(?:that|it) (?:worked|works|fixed it|did it|did the trick)|(?<!not |n't |stopped )(?:works|working|back on|fixed|gone|off) now",
  "(?:is|'s|are) (?:working again|back (?:on|up)|gone)",
);

/** What is going to be done, or cannot be. */
export const PLANNED = cues(
  "(?:i|we)(?:'ll| will| can| could|'?m going to| am going to|'?re going to|'?m gonna)(?: \\w+){0,3} (?:send|book|arrange|refund|credit|issue|order|replace|cancel|waive|raise|escalate|transfer|prescribe|refer|schedule|email|text|call|post|offer|change|move|add|remove|apply|pass|fit|leave|organi[sz]e|(?:put|get|give|do|set|walk|talk) (?:you|your|that|it|this|an?))",
  "(?:i'?m|i am|we'?re) (?:sending|booking|refunding|issuing|transferring|escalating|cancell?ing|ordering)",
  "you(?:'?ll| will| should)(?: \\w+)? (?:receive|get|see (?:it|that|the (?:refund|money|credit|payment))|have|hear|be)",
  "(?:will|should|'ll) (?:arrive|come|call|reach|appear|show|be (?:with you|back|there|in|ready|\\w+ed|sent))",
  "(?:i|we)(?:'?d| would)?(?: \\w+)? (?:recommend|suggest|advise)|(?:like|want|need) you to|you(?:'?ll| will) have to|you(?:'?ll| will)? need to|should be able to",
  "(?:the|best|next) (?:plan|thing to do|step)|what (?:i'?ll|we'?ll|i'?m going to|we can|i can) do|see you (?:on|at|then|tomorrow)",
  "(?:i|we) (?:can'?t|cannot|won'?t be able to|(?:am|are) (?:unable|not able) to) (?:refund|offer|waive|change|cancel|give|do|accept)|not (?:eligible|covered|refundable|something (?:that )?we)|we don'?t (?:cover|handle|offer|accept)",
);

/** Said by those who serve, and hardly ever by those served. */
export const SERVING = cues(
  INVITATION.source,
  "thanks?(?: you)?(?: \\w+){0,2} for (?:calling|contacting|holding|waiting|choosing|confirming|your patience)",
  "welcome to|you'?re through to|you'?ve reached|(?:be|being|is|are) (?:recorded|monitored)",
  "(?:confirm|verify|take|have|get|give me|tell me|what'?s|what is)(?: \\w+)? your",
  "anything else (?:i|we|that i|you)|any (?:other |more |further )?questions|(?:sorry|apologi[sz]e) (?:to hear|for the)",
  "let me (?:just )?(?:check|look|see|pull|take|have a|find|get)|bear with me|(?:put|place) you on",
  "(?:on|to|into) your (?:account|card|order|booking|bill|record|file|line)|you(?:'?ll| will| should) (?:receive|get|see)",
  "(?:i|we)(?:'?d| would)? (?:recommend|suggest|advise)|(?:i|we)(?:'?ll| will| can|'?ve| have)(?: \\w+){1,3} (?:you|your)",
  "would you like|you'?re welcome|my pleasure|(?:happy|glad) to help|tell me (?:a bit |a little )?more",
);

/** Said by those served. */
export const SERVED = cues(
  "(?:i'?m|i am|i was) (?:just )?(?:calling|ringing|phoning) (?:about|because|regarding)",
  "my (?!name|colleague|manager|supervisor|system|screen|end|side|pleasure|apolog|team|advice)\\w+",
  "(?:i|we)(?:'?d| would) like(?! you| to (?:ask|check|confirm|offer))|(?:i|we) (?:need|want|wanted) (?:to|a|an|another|some)",
  "i (?:was|got|'ve been|have been) (?:charged|told|promised|billed)|i (?:ordered|bought|paid|tried)|i'?ve been \\w+ing",
  "(?:can|could|will) you (?:please )?help|(?:do|should|will) i|how (?:much|long) (?:is|will|does|would)",
  "(?:for|appreciate) (?:your|the) help",
);

/** The matter goes on elsewhere: in private, on another channel or with other people. */
export const HANDING_OVER = cues(
  "dm|dms|(?:direct|private) messages?|(?:message|email|e-mail|call|contact|reach|write to|chat with|tweet) (?:us|me|our)",
  "(?:send|drop|shoot|give) (?:us|me) an? (?:\\w+ )?(?:note|message|line|email|call|ring)|(?:reach|reaching) out to|get in touch with",
  "fill (?:in|out)|(?:complete|submit|use) (?:this|the|our) (?:\\w+ )?form|(?:team|colleagues?|developers|engineers) (?:is|are|will)",
  "(?:passing|passed|pass|forward|forwarded|share|shared) (?:this|that|it|your \\w+) (?:on|along|to|with)",
);

/** The customer is told what to do. */
export const ADVISING = cues(
  "(?:please|could you|can you|let'?s|you (?:can|could|may|might|should)(?: also| still)?) (?:try|restart|reboot|reinstall|update|turn|use|visit|go|follow|clear|see|register|submit|claim|return|cancel)",
  "^(?:try|restart|reboot|reinstall|update|turn|go to|head to|visit|make sure|back up|keep(?! (?:us|me) )|hold the|press|tap|log out|sign out)|have you tried|(?:thing|something) to try|worth (?:a try|trying)",
);

/** Running the call: having things said again, passing an identity check and asking for time. It settles nothing. */
export const PROCEDURE = cues(
  "(?:did|could|can|do)(?: ?n'?o?t|'t)(?: quite)? (?:catch|hear|get (?:that|it|the last|all)|understand|make (?:that|it) out)|missed that|line (?:is|was) (?:bad|poor|breaking)",
  "(?:say|spell|read|give me) (?:that|it|them)(?: \\w+){0,2} again|repeat (?:that|it|the)|(?:one more|a second) time|once (?:more|again),? please|(?:more )?slowly|(?:letter|digit) (?:by|at a)|day,? month",
  "(?:you'?re|you are|you'?ve been|you have been|i'?ve|i have)(?: now| all)* (?:verified|identified|authenticated)|(?:through|passed|cleared|for) security",
  "(?:that|those|everything|details)(?: all| do(?:es)? ?n'?o?t)? (?:match|matches|checks? out)|(?:found|located|pulled up|confirmed|checked) (?:you|your (?:account|details|record|identity))",
  "^let me (?:just )?(?:check|look|see|pull|have a look|take a look)|see what (?:i|we) can (?:suggest|do|find)$|tell me more|go ahead$|go on$",
);

/** Kind words in place of an answer. */
export const SYMPATHY = cues(
  "^(?:i'?m |i am |we'?re |we are )?(?:so |very |really |terribly )?(?:sorry|apologies|glad|happy|here to help)(?!.*\\bbut\\b)|(?:i|we) (?:do |sincerely )?apologi[sz]e",
  "(?:i|we)(?: \\w+)? (?:understand|appreciate)|not (?:the|what|how) (?:\\w+ )?(?:we|you) |(?:we|i)(?:'d| would) (?:hate|love|be (?:glad|happy))|we (?:want|aim)",
  "^thanks? (?:you )?for|good luck|fingers crossed|^enjoy|my pleasure|our pleasure|(?:i|we) can (?:certainly |definitely )?help|keep us (?:posted|updated)|let (?:us|me) know (?:how|if you)",
);
