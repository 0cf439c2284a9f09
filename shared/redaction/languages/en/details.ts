import type { LanguageData } from "../language";

export const DETAILS: LanguageData["details"] = {
  name: {
    nouns: `
      name, names, surname, forename, nickname, firstname, lastname, initials, signature,
      full|first|last|middle|family|given|second|christian|legal|married name|names,
      cardholder, card|account|policy holder, account|card|policy holder is name,
      cardholder|policyholder|customer|patient is name, next of kin, emergency contact, beneficiary name,
      name of the|your|my|that person|account|cardholder|card|patient|customer|policyholder|passenger|guest|child,
      name of the|your|my|that doctor|gp|agent|wife|husband|partner|son|daughter|mother|father|payee|recipient,
      name of the account|card|policy holder, in|under the name of`,
    questions: `
      who|whom am i speaking|talking|chatting, who|whom i am speaking|talking|chatting, who im speaking|talking|chatting,
      who|whom do i have, who have i got, who is calling|speaking|this|that, whos calling|speaking|this,
      who are you, who you are, who shall|should|can|may i say, what|how should|shall|can|may|do i call|address you,
      and you are, what are you called, what|which name, what do they|people call you, identify|introduce yourself,
      who is the account|booking|order|policy|reservation|table under|for, who does the|this account|card belong to`,
    leadIns: "my names, call|calls me, i go by, i am|was called, im called, named him|her",
  },
  maidenName: {
    nouns: "mmn, maiden name, mother|mum|mom is maiden? name, mothers|mums|moms maiden? name",
    leadIns: "nee, mother|mum|mom|she was born? a",
  },
  birthDate: {
    nouns: `
      date|day|year|month of birth, birth date|day|year|month, birthdate, birthday, bday, dob, d o b, data birth,
      date birth, date of both|berth`,
    questions: `
      when were|was you|he|she|they born, when you|he|she|they were|was born, year|date|day|month were you born,
      year|date|day|month you were born, when was your son|daughter|child|wife|husband|partner|mother|father born`,
    leadIns: "born, i|he|she turn|turns|turned",
  },
  address: {
    nouns: `
      address, addresses, home|street|billing|shipping|delivery|postal|mailing|forwarding address, street name,
      house|door|flat|apartment|street number|name, name of the|your street|road`,
    questions: `
      where do you live, where you live, where are you living, whereabouts do you live, what|which street|road,
      where should|shall|can|do we|i send|ship|deliver|post|mail, where would you like it|this|that|them sent|delivered,
      where would you like it|this|that|them to be sent|delivered|shipped, which|what property|house|flat,
      where are|is we|he|she|it|this coming|going|delivering to?, where should|shall|can we|i|he|she pick you up|from`,
    leadIns: `
      live|lives|living|lived|reside|resides|staying|located at|on, moved|moving to|into, you still at,
      send|sent|ship|shipped|deliver|delivered|post|posted|mail|mailed it|that|this|them? to`,
  },
  postcode: { nouns: "postcode, post|postal|zip|pin|eir code, zip, zipcode, eircode, postalcode" },
  phone: {
    nouns: `
      phone|telephone|mobile|cell|cellphone|contact|callback|landline|fax|home|work|daytime|whatsapp|ph number|no,
      call back number, best|good number, number to call|reach|contact|text, number we|i can call|reach|contact|text,
      phone, telephone, tel, mobile, cell, landline, fax, extension, area code`,
    questions: "what|which phone|mobile? number, how can|do|should we|i reach|contact you",
    leadIns: "call|ring|reach|text|contact|phone me|him|her|you back? on|at, reached on|at",
  },
  email: {
    nouns:
      "email, e mail, an? email address, and|have|got|need|take an email, email|mail address|id, e mail address, mailbox, my gmail|hotmail|yahoo",
    questions: "where can|shall|should|do i|we email",
    leadIns: "email me|him|her|it at|on|to",
  },
  card: {
    nouns: `
      card number|numbers|no|details|digits, credit|debit card? number|no, long number, long card number,
      sixteen|16|fifteen|15 digits|digit number?, number|numbers|digits on|across|from the|your|my front|back|card,
      number|numbers|digits on|of the|your|my credit|debit card,
      last|first|next|final four|4|six|6 digits|numbers, last four|4, cvv, cvc, cv2, cvv2, csc, c v v|c,
      security code|number|digits, card verification value|code|number, three|3 digits|numbers, three|3 digit code|number,
      code|three|3|digits|numbers on|from the back, last three|3 digits|numbers? on|from the back|signature`,
    questions: "and the last three|3",
    leadIns: "card|visa|mastercard|amex, card|one ending|ends in|with?, ending|ends in|with, cc, security",
  },
  expiry: {
    nouns: "expiry|expiration|exp date?, card start date, valid thru|through|until|from, date on the|your card",
    questions: "when does it expire, when does it run out, when does the|your|that card expire|run, when it expires",
    leadIns: "card|it|which|and expires|expired, card runs|ran out, expiring, good thru, card|it is good until|through",
  },
  iban: { nouns: "iban number?, i ban, international bank account number" },
  id: {
    nouns: `
      account|acct|acc|ac|customer|client|member|membership|policy|patient|employee|student number|no|num|id|reference,
      passport|licence|license|id|identity|identification|insurance|tax|taxpayer|nhs|medicare|medicaid|ni number|no|id,
      ff|mbr|dl|pol number|no|id, routing|transit|bank|loyalty|flyer|claim|record|hospital|registration|pension|benefit|meter|subscriber number|no,
      social security number?, national insurance|id number?, social insurance number, tax file number, ssn number|no?, a c number|no,
      ni, social, nino, mrn, vin, aadhaar, bsb, sort code, sortcode, bank|account details, driver is licence|license,
      drivers|driving licence|license, passport, id, i d number?`,
    leadIns: "account|acct|policy, account ending|ends in|with?",
  },
  number: { nouns: "number", questions: "ready for the|my number" },
  booking: {
    nouns: `
      booking|reservation|confirmation reference|ref|number|no|code|id, booking reference|ref number|code, pnr,
      record locator, rental|booking|order|entry|hotel|flight confirmation, reference|ref number|no|code?`,
    leadIns: "booking, reservation",
  },
  plate: {
    nouns: `
      license|licence|number|registration|car plate number?, plate number?, registration, reg number?,
      car|vehicle number|registration|reg, tag number, license|vehicle tag, car|vehicle license|licence number?`,
  },
  userName: {
    nouns: `
      username, usernames, user name|names|id, login name|id?, screen|display|profile name, gamertag, gamer tag, my gt, psn id|name, handle,
      instagram|insta|venmo|twitter|facebook|snapchat|tiktok|skype|telegram|discord handle|name|id?`,
  },
  ip: { nouns: "ip address?, i p address, mac address" },
  pin: {
    nouns: `
      pin number|no?, p i n, otp, passcode, pass code, security pin, verification|access|authentication|login|unlock|gate|door|alarm|entry code,
      key safe code|number?, lockbox code?, code for|to the gate|door|alarm|safe,
      one time code|pin|passcode, four|4|six|6|eight|8 digit code|pin|number, code we|i just? sent|texted|emailed,
      code you just? received|got`,
    leadIns: "code",
  },
  password: {
    nouns: "password, pass word|phrase, passphrase, pwd, pw, api|secret|recovery|wifi key",
    leadIns: "reset it to",
  },
  securityAnswer: {
    nouns: `
      memorable|secret|security|code word|phrase|answer|place|information, memorable date|name,
      safe|safety|magic|verification|challenge|verbal|account word|phrase, safeword, codeword,
      answer to the|your|my security|secret question, first|childhood pet|dog|cat|school|car|teacher,
      first|childhood? pet|dog|cat is name, first|childhood? pet|pets|dogs|cats name,
      name of the|your|my first|childhood|favourite|favorite? pet|dog|cat,
      name of the|your|my first|primary|elementary|high? school|teacher, place|town|city of birth, birthplace,
      childhood friend|nickname|hero, pet you|i had, your oldest|eldest cousin|sibling|brother|sister|child is? name?, first|childhood home|house|street|employer|job|concert|friend, best friend is? name, name of your best|oldest friend, childhood best friend,
      security|secret|honeymoon|pet|school|memorable answer, father|dad is middle name,
      your|the|my favourite|favorite colour|color|food|teacher|team|film|movie|book|place|band|animal|song|sport|singer|actor|drink|holiday|city|flower|subject|hobby,
      honeymoon destination, make of your first car`,
    questions: `
      where were you born, town|city were you born, what|which street|road did you grow|live, where did you grow up, town|city|street did? you grow|grew up, on honeymoon, question you set|chose|picked,
      security question|questions, where did you meet|marry, did your parents meet, did you get married, character|characters|letter|letters of|from your password|passcode|memorable,
      your|a|the|my security|secret|challenge|verification|recovery question, what was your pet|dog|cat called|named`,
    leadIns:
      "pet|dog|cat|puppy|kitten|rabbit|hamster|budgie|goldfish is|was called|named?, the|our|my word|answer is|was, the word we|i",
  },
};
