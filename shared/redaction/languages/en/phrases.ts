/** English phrases by what they do. These are the lists that a language may have. */
export const PHRASES = {
  /** Before the name of a detail, these ask for it. */
  request: `
    what, whats, which, whose, when is, whens, is there a|an, confirm, confirming, verify, check, provide, state, spell,
    repeat, read, enter, type, key in, share, supply, say, give|tell|remind|send me|us, leave,
    let me|us have|know|take|get|grab, start|begin with, help me with,
    can|could|may|might|shall i|we just|please|also|quickly? have|get|take|grab|ask|know, need, require, ask you? for,
    do you have|know|remember, have you got, i will take|grab, ill take|grab, mind giving|telling|sharing|reading,
    go ahead with, ready for, how about, trouble you for, run through`,
  /** Asks for a detail to be sent by another way, so that the next turn is no answer. */
  elsewhere: "dm, dms, direct|private message|note, privately, this|the link|form, secure link|form|chat",
  /** Hold the name of a detail and mean something else. */
  notADetail: `
    company|business|brand|product|file|trade|drug|plan|network|domain|store|shop|branch|model|app|device name|address,
    hotel|restaurant|attraction|guesthouse|house|place|museum|college|station|hospital is? name,
    name of, reset it to factory|default|its|the, i|he|she turn|turns|turned it|the|off|on|up|my|them|that|to|round|around|a|down,
    its name, it is name, web|website address, address the|this|these|those|your|any, to address, happy birthday,
    birthday|bday party|present|pressie|gift|cake|card, number of, a number, your|my number one,
    social media|life|worker|services|history, for|future reference, for your|future reference,
    error|discount|promo|promotional|voucher|coupon|fault|status|dress|qr|source|product code,
    serial|model|part|version|flight|train|bus|page|room|seat|table|platform|gate number|id,
    send|sent you|me|us? an email, an email, apple|touch|face|caller id,
    what|which phone|mobile, you|please check your email|phone, get|got|receive|received|see the|my|our|that email,
    phone call|line|bill|signal|contract|plan, mobile app|data|banking|signal|plan`,
  /** Come before another value of the detail last named. */
  anotherValue: "new|old|other|current|correct|right|last|next one is|was, change|changed|set it to",
  /** Join the name of a detail to its value, and say that a value comes next. */
  copula: `
    is, was, are, its, it is, thats, that is, would|will|should|could|might|may|must be, as, reads,
    is|was now|just|still, used to be, he|she uses|used|chose, i set|chose|picked|use|used is|was, which is|was, is|was called|named, ending|ends|starting|starts|beginning|begins in|with?`,
  /** May stand between the two as well. */
  aside: `
    on|for|of the|my|your|this|that account|card|file|policy|booking|order|record|system|car, on file|record, please,
    here, i|we have, i think|believe, actually, again, sorry, yes, yeah, sure, okay, ok, so, well, like, then, either,
    for me|you, spelled, spelt, you gave me|us, to, maybe, probably`,
  /** Join a value to the name of its detail, when the value comes first: "4421 is my PIN". */
  backLink: "is, was, that being, thats, that|which is|was, would|could|might|should be",

  /** What a listener says to show that they follow, and what a speaker says before an answer. */
  acknowledgement: `
    yes, yeah, yea, yep, yup, aye, no, nope, ok, okay, k, sure, sure thing, right, alright, all right, fine, good, great,
    perfect, lovely, brilliant, excellent, wonderful, fantastic, awesome, cool, super, certainly, absolutely, of course,
    correct, exactly, thanks, thank you very|so? much?, thanks a lot, have a good|great|nice|lovely day|one|evening|weekend, thankyou, thanks|you for that, thank you for that, cheers, i? got it|that,
    gotcha, i see, understood, noted, go on|ahead, carry on, continue, keep going, no problem|worries, not a problem, hello, hi, hey,
    hiya, hi|hello there, good morning|afternoon|evening, bye, goodbye, sir, madam, maam, sorry, pardon, please, well, so,
    and, then, oh, ohh, aha, take your time, ready, when|whenever you are ready, when|whenever youre ready,
    thats right|correct|all, that is all|it, okie dokie, no prob|probs, that is right|correct, thx, ty, thanx, thank u, kk, yea, ya, gosh, goodness, see you, smashing, grand, finally, lastly, ha, haha, wow, ugh, phew, ta, ta ra, bless you, thats the one, that is the one, same one, oops, oh dear|no`,
  /** Leads into an answer. */
  carrier: `
    it|that|this is|was, its, thats, it|that? would|will|should|could|might be, try, itll|thatll|thatd|itd be, is,
    i think|believe|said|mean|meant, i should say, here it is, here you go|are, let me see|think|check|look|repeat, lets see,
    let is see, hold|hang on, wait, or wait|rather|sorry, make that, theyre, actually, again, one|a second|sec|moment|minute, moment, very well, sorry about that, last4, in that case, starts|begins with?,
    just a|one second|sec|moment|minute, bear with me, spelled, spelt, under, maybe, probably, yes i can, i can, you can,
    speaking, either, followed by, with a|an, the number|letter|digit, it? looks like, all one word, it starts|begins|ends with?, after that, im sorry, i am sorry, ending in|with,
    the rest is|are, the? next|last is|are, the letters, the? first|next|last|second|third|final one|part|bit|letter|letters|digit|digits|number|numbers|word is|are`,
  /** How a clause of ordinary talk begins. */
  clauseOpener: `
    i, im, ive, id, ill, we, weve, youre, youve, youll, he, she, they, theyre, there is|are|was, theres, my, not, never,
    dont, cant, it|that isnt|wasnt|doesnt|didnt|wont|has|says|keeps, you have|said|already|should|need|sent|know,
    can|could|would|will|do|did|does|are|is|have|should|may|shall|am i|you|we|it|that|this|there,
    what|why|how|where|when|which|who, whats, let|give|tell|excuse me, lets, let is, but, because, thank you, thanks, calling, same as,
    the same, no idea, nice to, you are`,
  /** Leads into a value that is said back. */
  readBack: "is|was it|that, you said, did you say",
  /** Leads into a guess. */
  guessing: "could|would|might it be, how|what about",
  /** Takes back what was just said. */
  correction: "sorry, oh|no sorry|wait, i mean|meant, or rather|wait, my mistake|bad, scratch that, correction",
  /** Comes before a way to reach somebody, when nobody is asking for it: "by email". */
  byWayOf: "by, via, through, over",
  /** A whole reply that declines or asks back. */
  noAnswer: `
    why, why not, what, what for, how, how come, which one, who, no idea|clue, not sure|yet|now|really, dunno, idk, none,
    neither, nothing, nothing else, anything else, forgot, i? forget|forgot it?, dont|cant know|remember|recall, im,
    as it sounds, odd, weird, strange, that? sounds good|great|perfect|fine?, never mind, nevermind, next question, pass, nor that, me neither, unknown, help, hurry, hurry up, skip, thats all|it, that is all|it, all done, done, sent`,
  /** Asks for an answer again, or for more of it. */
  repeatRequest: `
    again, repeat, repeating, pardon, spell, spelling, spelled, spelt, slowly, slower, slow down, louder, speak up,
    clearly, once more, more time, last time, another go|try|time, second time, catch, caught, missed, misheard, lost you,
    didnt|not|couldnt|cant|cannot quite? get|hear|understand|follow|find|make|see|match, doesnt|dont|no match,
    not matching, dont think i, trouble|difficulty hearing|finding, hard to hear,
    breaking|broke|cut|cutting|dropped up|out|off, bad|poor|noisy line|connection|signal, line is|was|went,
    come|came|coming through|up, what was that|it, say that|it, run that, apologies, noisy, another way,
    read|write|try|confirm|check|give|type that|it, give|tell me that, go|going over|through that|it, letter by letter,
    digit by digit, at a time, all one word, phonetic, phonetically, in full, isnt|not right|correct|valid, double check,
    the rest, as it appears, the|your new|other|old|right|correct one, another one, and hers|his|theirs, and your wife|husband|partner|son|daughter, yours please,
    what is next, what comes next|after`,
  /** By itself, this asks for an answer again. */
  pardon: "sorry, excuse me, im sorry",
  /** Invites a detail that the other side has offered. */
  goAhead: "go ahead, yes|okay|ok|sure please, please go|tell|say, tell me, what is it, im listening|ready, fire away",
  /** What both sides say while one looks for the answer. */
  waiting: `
    hold|hang on, one|a second|sec|moment|minute, bear with, take your time, no rush|hurry, nearly|almost there,
    let me just? find|get|grab|fetch|look|check, found it, here it is, still looking, on hold, for holding|waiting`,
  /** Ends an identity check. */
  movingOn: `
    how can|may i|we help|assist, what can i|we do, what|anything else, verified, all matches, that matches, checks out,
    thanks again, thank you again, what would you like, passed|through security, found you|your, tell me more|about|what|why, keep you waiting, youve passed,
    what brings|seems, how many|much|long|old|often, what kind|type|sort of`,
  /** Asks for a number that is no detail. */
  askingAFigure: `
    when do|would you want|like, how many|much|long|old|often|far|big|high|heavy, what time|year|size|model|error|version|speed, amount, price,
    temperature, weight, mileage, reading, which year|model|flight|train|room|seat|version, error code|message,
    flight|train|model|room|seat number, count, scale`,
  /** Asks for a place, so that a number by itself is that of a house. */
  askingAPlace: "where, wheres, whereabouts",
  /** Asks for a person. */
  askingAPerson: "who, whos, whom, whose",
  /** Asks for the name of a thing or a place. */
  askingAThing: `
    what|which kind|type|sort|make|brand|model|product|medication|medicine|tablets|device|app|store|station|city|town,
    which, name of the, destination, departure, what is it called, taking, medication, medications, allergies`,

  /** Comes before a name, unless an ordinary word follows. */
  introduction: `
    speak|speaking|spoke|spoken|talk|talking|talked|chatting|chatted to|with, checked with, live|lives|living|travelling|traveling|staying with, married to, name to, name of, my mate|pal|buddy, youre through to, you are through to,
    call|calls|called me|him|her, named him|her, go|goes by, rep|agent|guy|man|woman|lady|girl named|called`,
  greeting:
    "bonjour, hola, ciao, aloha, namaste, howdy, hi, hello, hey, hiya, heya, hi|hey|hello there|again, dear, bye, goodbye, good? morning|afternoon|evening",
  /** Often comes before a name, and often before something else. */
  beforeAName: `
    this is, i am, im, she|he is, it is, its, thanks, thank you, cheers, regards, sincerely, welcome back, sorry, okay, ok,
    is that|this, are you, ask|asked|asking for, named, known as, signed, signed for? by, attention, attn, on behalf of, belongs to,
    addressed to, payable to, tell, told, said, says, ask, asked, met, meet, cc, shoutout|kudos|thanks to,
    wife|husband|partner|son|daughter|mother|father|mum|mom|dad|brother|sister|friend|neighbour|neighbor is? called?,
    colleague|manager|supervisor|boss|agent|advisor|adviser|engineer|technician|driver|landlord|tenant is? called?,
    boyfriend|girlfriend|fiance|fiancee|cousin|niece|nephew|grandson|granddaughter|child|baby|carer is? called?`,
  /** Comes before the handle of somebody who is to be reached. */
  reaching: "contact, message, dm, follow, add, find, ask, tell, insta, instagram, twitter, snapchat, tiktok",
  /** Comes before the name of whoever is spoken to. */
  beforeAVocative:
    "sorry, thanks, thank you, apologies, welcome, no problem|worries, oh no, hear that|this, about|for that|this",
  /** What speakers say before their own name. No verb follows it. */
  selfIntroduction: "i am, im, iam, this is, myself, she|he is",
  /** Comes before the name that a booking is in. */
  bookedUnder: "under, booking|reservation|table|room is for",
  /** Comes before the name with which a message is signed. */
  signOff: "rgds, thanks, thank you, many thanks, cheers, regards, best, best wishes, sincerely, ty, take care",
  /** Completes a clause, so that one more word is the name of whoever is spoken to. */
  clauseEnd: `
    today, tomorrow, tonight, now, then, again, there, here, please, everything, else, done, sorted, correct, right, fine,
    great, lovely, perfect, brilliant, yes, yeah, welcome, no problem|worries, take care,
    a|one moment|second|minute, good|nice|great|lovely day|morning|afternoon|evening|weekend,
    for|with|to|from|help|hear|see you|me, us|me know, in touch, reaching out, about|for|with|hear that|it|this`,
  /** Is said of people only: "Mark will call you", and not "Bill will go up". */
  saidOfPeople: `
    will|can|could|would|should call|ring|phone|email|contact|visit|meet|see me|you|us|him|her|them,
    has an appointment, needs a|an|her|his, has|had called|phoned|rung|emailed|told|asked|said|promised,
    is|was my|our|his|her wife|husband|partner|son|daughter|mother|father|mum|mom|dad|brother|sister|friend|carer`,
  /** Begins with a first name that is a verb here. */
  notAName: "hope you|youre|youve|your|this|that|it|its|we|to|the|all|everything|so|they|things",
  /** Comes before a firm, a product or a medicine. */
  beforeAThing: `
    for calling|contacting|choosing, welcome to, work|works|worked|working for|at, at, via, using, use, install,
    installed, download, downloaded, take, taking, took, prescribe, prescribed, buy, bought, ordered, drive, on, try,
    tried, called, like, watch, watching, play, playing, open, update, updated, switch|switching|switched to,
    work|works|compatible|pair with`,
  /** Ends the name of a place, as the words of `venue` do. */
  venue: "bed and breakfast, b and b, country|retail|business|science|theme park, swimming pool, fish bar",
  /** Comes before a place. */
  beforeAPlace: `
    in, near, go|going|been|moved|moving|travel|travelling|traveling|flying|flew|fly|heading to|from,
    trip|connection|route|flight|train|trains|bus|taxi|ticket|tickets|service to|from, leave|leaves|leaving|depart|departs|departing from?,
    arrive|arrives|arriving at|in|into, destination|departure is`,
  /** Comes before the word that is a secret's answer. */
  naming:
    "called|call it|him|her|me?, named, name is|was, it|he|she is|was, its, itll|will|would|might|could|should|must be, answer is|was, try, maybe, probably, either, or, or else|maybe|perhaps|possibly, went with, put, chose, picked, used",

  /** Stands between the parts of one number. */
  numberBridge: `
    the? next|last|second|third|final|middle bit|part|lot|set|group|block|ones|digits|numbers is|are?,
    the? next|last|final four|three|two|4|3|2 digits|numbers? is|are, the rest is|are, after that,
    hang|hold on, let me see|check|look, one second|sec|moment, bear with me, where was i, excuse me, i mean|meant|think,
    you know`,
  /** Holds a number word that counts nothing. */
  figureOfSpeech: `
    one more|of|last|other|thing|way|word, which|another|other|no|any one,
    new|this|that|the|first|second|last|next|old|right|wrong|same|good|cheap one`,
  /** Comes before letters that are spoken of as a spelling. */
  beforeLetters: "it|that is, its, thats, is it|that, with a|an?, or, not a|an?, letter, letters, then, spelled, spelt",
  /** Joins a letter to a word that begins with it. */
  asIn: "for, as in, like, like in, is for, as, as for",
  /** A number after one of these is a quantity, however long. */
  beforeAQuantity: `
    about, around, approximately, roughly, nearly, almost, between, costs, cost, costing, paid, charged, owe, owed,
    population, usd, gbp, eur, balance|total|mileage|reading is|was|of?, amount|price|cost|fee|limit|salary|income is|was|of`,
  /** A short number after one of these is a sum of money. */
  beforeASum: `
    pay|paying|send|sent|transfer|transferred|withdraw|withdrew|withdrawn|deposit|deposited|refund|refunded me|you?,
    spend|spent|took|taken|stole|stolen|charge|charged|billed|worth|save|saved|credited|debited|amount|rs me|you?,
    charge|payment|refund|transfer|bill|deposit|credit|transaction|purchase|withdrawal of|for, bill|charge|fare|rent|excess|premium|deposit|total is|was, total,
    comes|come|came to`,
  afterASum: "in credit|debit|total|cash|fees, per, each, a month|year|week|day|night, overdrawn, off",
  /** Comes before a sum to pay, and before a number that is read back. */
  beforeAPrice: "that is, thats, that|it will|would be, thatll|itll be, comes|come|came to",
  beforeATime: `
    at, by, after, before, until, till, from, around, for, time is?, leave|leaves|leaving|arrive|arrives|arriving|departs`,
  beforeAYear: "in, since, from, until, of, year, by, before, after, a",
  /** Names a number that is nobody's. */
  harmlessLabel: `
    flight|flights|train|bus|route|platform|gate|terminal|seat|row|bay|coach|room|table|channel|aisle number|no|id? is|was?,
    error|fault|status|err code|number|message? is|was?, model|version|build|firmware|size|part|item|sku|patch number|no? is|was?, throws|throwing,
    promo|discount|coupon|voucher code is|was?, windows|ios|android|office|series|season|episode|step|option|press|form`,
  /** Shows that a pair of numbers is a code, though it could be a time of day. */
  keyingIn:
    "tried, type|typed|typing|key|keyed|put|punched in?, enter, entered, entering, use, used, alarm|gate|door is",
  /** Shows that a pair of numbers may be a time of day. */
  aboutTimes: `
    time, times, leave, leaves, leaving, depart, departs, arrive, arrives, train, trains, ferry, table, morning, afternoon, evening, night, tonight, today, tomorrow, minutes,
    monday, tuesday, wednesday, thursday, friday, saturday, sunday`,
  /** Shows that two letters and a number are a flight or a train. */
  travel:
    "flight, flights, train, trains, leaves, leaving, departs, departing, arrives, arriving, delayed, cancelled, boarding",
  /** What people call the symbols in a password. */
  symbol: `
    exclamation mark|point?, question mark, at|dollar|pound|percent|plus|hash|equals sign|symbol, hash, hashtag, star,
    asterisk, ampersand, underscore, dash, hyphen, full stop, dot`,
  /** Shows that a street is where somebody lives. */
  atHome: `
    you|youre|we|were|im|i am|are? still? at|on|in, still at|on|in, my|our|your home|house|flat|place|street|road|address, live, lives, living, moved, moving,
    i|we have you|it, deliver, delivered, delivery, going|go|goes|gone|sent|coming to`,
  /** Shows that an agent is saying where something is to be found. */
  directing:
    "there is|are, theres, nearest, located, situated, we have, walk, stop, stops, park, corner, opposite, its on, it is on",
  /** Comes before the number of a house. */
  beforeAHouseNumber: "number, unit, flat, apartment, house, door",
  /** Often comes before an address, and often before something else. */
  beforeAnAddress: "at, on, to, in, of, from, is, with",
};
