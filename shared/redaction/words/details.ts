import type { PiiCategory } from "../../call/options/redaction";
import { phrases } from "./list";

/** A kind of personal detail, and how people refer to it. */
export interface Detail {
  category: PiiCategory;
  /** What its value looks like. */
  form: "name" | "number" | "date" | "address" | "email" | "secret";
  /** Its names: "what is your …", "my … is". */
  nouns: string[];
  /** Phrases that ask for it without naming it. */
  questions?: string[];
  /** Phrases that come before it without naming it. */
  leadIns?: string[];
}

export const DETAILS: Detail[] = [
  {
    category: "Person",
    form: "name",
    nouns: phrases(`
      name, names, surname, forename, nickname, firstname, lastname, initials, signature,
      full|first|last|middle|family|given|maiden|second|christian|legal|married name|names,
      cardholder, card|account|policy holder, account|card|policy holder is name,
      cardholder|policyholder|customer|patient is name,
      next of kin, emergency contact, beneficiary name`),
    questions: phrases(`
      who|whom am i speaking|talking|chatting, who|whom i am speaking|talking|chatting,
      who im speaking|talking|chatting,
      who|whom do i have, who have i got, who is calling|speaking|this|that, whos calling|speaking|this,
      who are you, who you are, who shall|should|can|may i say, what|how should|shall|can|may|do i call|address you,
      and you are, what are you called, what do they|people call you, identify|introduce yourself,
      who is the account|booking|order|policy|reservation under|for, who does the|this account|card belong to`),
    leadIns: phrases("my names, call|calls me, i go by, i am|was called, im called, named him|her"),
  },
  {
    category: "DateOfBirth",
    form: "date",
    nouns: phrases(`
      date|day|year|month of birth, birth date|day|year|month, birthdate, birthday, bday, dob, d o b, data birth,
      date birth, date of both|berth`),
    questions: phrases(`
      when were|was you|he|she|they born, when you|he|she|they were|was born, year|date|day|month were you born,
      year|date|day|month you were born, when was your son|daughter|child|wife|husband|partner|mother|father born`),
    leadIns: phrases("born"),
  },
  {
    category: "Address",
    form: "address",
    nouns: phrases(`
      address, addresses, home|street|billing|shipping|delivery|postal|mailing|forwarding address, street name,
      house|door|flat|apartment|street number|name, name of the|your street|road`),
    questions: phrases(`
      where do you live, where you live, where are you living, whereabouts do you live, what|which street|road,
      where should|shall|can|do we|i send|ship|deliver|post|mail, where would you like it|this|that|them sent|delivered,
      where would you like it|this|that|them to be sent|delivered|shipped`),
    leadIns: phrases(`
      live|lives|living|lived|reside|resides|staying|located at|on, moved|moving to|into, you still at,
      send|sent|ship|shipped|deliver|delivered|post|posted|mail|mailed it|that|this|them? to`),
  },
  {
    category: "Address",
    form: "number",
    nouns: phrases("postcode, post|postal|zip|pin|eir code, zip, zipcode, eircode, postalcode"),
  },
  {
    category: "Phone",
    form: "number",
    nouns: phrases(`
      phone|telephone|mobile|cell|cellphone|contact|callback|landline|fax|home|work|daytime|whatsapp number|no,
      call back number, best|good number, number to call|reach|contact|text, number we|i can call|reach|contact|text,
      phone, telephone, tel, mobile, cell, landline, fax, extension, area code`),
    questions: phrases("what|which phone|mobile? number, how can|do|should we|i reach|contact you"),
    leadIns: phrases("call|ring|reach|text|contact|phone me|him|her|you back? on|at, reached on|at"),
  },
  {
    category: "Email",
    form: "email",
    nouns: phrases("email, e mail, an? email address, email|mail address|id, e mail address"),
    leadIns: phrases("email me|him|her|it at|on|to"),
  },
  {
    category: "CreditCard",
    form: "number",
    nouns: phrases(`
      card number|numbers|no|details|digits, long number, long card number, sixteen|16|fifteen|15 digits|digit number?,
      number|numbers|digits on|across|from the|your|my front|back|card,
      number|numbers|digits on|of the|your|my credit|debit card,
      last|first|next|final four|4|six|6 digits|numbers, last four|4, cvv, cvc, cv2, cvv2, csc, c v v|c,
      security code|number|digits, card verification value|code|number, three|3 digits|numbers,
      three|3 digit code|number,
      code|three|3|digits|numbers on|from the back, last three|3 digits|numbers? on|from the back`),
    leadIns: phrases("card|visa|mastercard|amex, card|one ending|ends in|with?, ending|ends in|with, cc, security"),
  },
  {
    category: "CreditCard",
    form: "date",
    nouns: phrases("expiry|expiration|exp date?, valid thru|through|until|from, date on the|your card"),
    questions: phrases(
      "when does it expire, when does it run out, when does the|your|that card expire|run, when it expires",
    ),
    leadIns: phrases(
      "card|it|which|and expires|expired, card runs|ran out, expiring, good thru, card|it is good until|through",
    ),
  },
  {
    category: "InternationalBankingAccountNumber",
    form: "number",
    nouns: phrases("iban number?, i ban, international bank account number"),
  },
  {
    category: "NumericIdentifier",
    form: "number",
    nouns: phrases(`
      account|acct|customer|client|member|membership|policy|patient|employee|student|subscriber number|no|id|reference,
      passport|licence|license|id|identity|identification|insurance|tax|taxpayer|nhs|medicare|medicaid|ni number|no|id,
      routing|transit|bank|loyalty|flyer|claim|record|hospital|registration|pension|benefit|meter number,
      social security number?, national insurance|id number?, social insurance number, tax file number, ssn, ni, social,
      nino, mrn, vin, aadhaar, bsb, sort code, sortcode, bank|account details, driver is licence|license,
      drivers|driving licence|license, passport, license|licence|number plate, registration, id`),
    leadIns: phrases("account|acct|policy, account ending|ends in|with?"),
  },
  {
    category: "NumericIdentifier",
    form: "number",
    nouns: phrases("number"),
    questions: phrases("ready for the|my number"),
  },
  {
    category: "NumericIdentifier",
    form: "secret",
    nouns: phrases("username, user name|id, login name|id?, screen name"),
  },
  {
    category: "IPAddress",
    form: "number",
    nouns: phrases("ip address?, i p address, mac address"),
  },
  {
    category: "Password",
    form: "number",
    nouns: phrases(`
      pin number?, p i n, otp, passcode, pass code, security pin, verification|access|authentication|login|unlock code,
      one time code|pin|passcode, four|4|six|6|eight|8 digit code|pin|number, code we|i just? sent|texted|emailed,
      code you just? received|got`),
    leadIns: phrases("code"),
  },
  {
    category: "Password",
    form: "secret",
    nouns: phrases(`
      password, pass word|phrase, passphrase, pwd, pw,
      memorable|secret|security|code word|phrase|answer|place|information,
      memorable date|name, answer to the|your|my security|secret question, first pet|school|car, first? pet is name,
      name of your|my first? pet|school|dog|cat, place|town|city of birth, birthplace, api|secret|recovery|wifi key,
      your favourite|favorite colour|color|food|teacher|team|film|movie|book|place|band|animal`),
    questions: phrases(`
      where were you born, town|city were you born, where did you grow up, town|city|street did? you grow|grew up,
      your security|secret question`),
  },
];

export type DetailName = string;
