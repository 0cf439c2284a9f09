// The conversations are model-written and model-labelled.
import { redactionOptionsSchema } from "../../shared/call/options/redaction";
import { maskConversation } from "../../shared/redaction/find";
import { expectMasks, unmarked } from "./marked";

const CALLS = {
  "a secret told late, in a story": `
    A: For security, which town were you born in?
    C: Is that really necessary? I only rang about a fee.
    A: I'm afraid I can't continue without it.
    C: Fine. A little place called [Reading], though we left when I was {two}.`,
  "secrets that nobody asked for": `
    C: I can't recall the password, although [Fisher] was my mum's maiden name and the dog was [Rusty].
    A: That will do, thank you.`,
  "numbers before their name": `
    C: I found [1984] and [5500] scribbled on the envelope. Would either be my PIN?
    A: I can't tell you that.`,
  "a choice from a menu, though a few people bear the word": `
    C: Billing
    C: Payment`,
  "a plate in pieces": `
    A: what's the number plate
    C: [w n]
    A: [wn] okay
    C: [6 7]
    C: [b pr]
    A: [bpr] great you're in bay 4 from 9 15 on monday`,
  "an email address in pieces": `
    A: where can i send the tickets
    C: to my email it's [river]
    A: yes
    C: [b as in boy]
    C: no hang on [9] {first}
    A: right
    C: then [at posteo dot de]
    A: done it will arrive in two minutes`,
  "spelling that is run together": `
    C: the table is for [wojtek przybylski]
    A: how do i write the surname
    C: [p rz]
    A: mm
    C: [yb yl]
    C: [ski]
    A: [ski] thanks and what time would you like`,
  "a house number said again": `
    A: what address should the new card go to
    C: [seven two]
    C: [maple] i mean [maple court]
    A: sorry what was the house number
    C: oh sorry it's [seven]
    C: [two]`,
  "other scripts": `
    A: Who is the parcel addressed to?
    C: My wife, [Ольга Петрова], or it could say [Nguyễn Thị Hà].`,
  "brands, models and errors": `
    C: The Ralph Lauren polo and the Hugo Boss belt never arrived, only the Diane Kruger scarf.
    A: Sorry. Our Jo Loves candles ship in April, and Steve Madden in May.
    C: Will Plex run on a Synology or a Vizio? I get error 0xC004F074 on the RT-AX88U and E-102 on my UN55TU8000.
    A: Update to 3.0.4. Train 4471 departs at 9:05, and I've credited €1.249,50.
    C: My wishlist and playlist vanished, and Photoshop and Quickbooks crash.`,
  "a question asked again in words that no list has": `
    A: Your postcode?
    C: [N 1 4]
    A: My system didn't like that.
    C: [in one for]`,
  "an answer that went to the wrong speaker": `
    A: What is your memorable word?
    A: [Seashell].`,
  "a house number with digits misheard": `
    C: For sorry it's [for to one Main Street]`,
  "a street after its number": `
    What is your address?
    I'm sorry, it's [8].
    [Main Street].`,
  "a name asked for with no question mark, and said back in halves": `
    A: thank you and the family name
    C: [drinkwater]
    A: sorry was that [drink] [water]`,
  "a spelling with a hint, and a doubt about a number": `
    A: what is the plate
    C: [o a k] like the tree
    C: [seventy]
    A: was that [seventy] {or} [seventeen]`,
  "the end of a number put right": `
    C: i gave the wrong phone number it should end [six one] not [one six]`,
  "a correction in the midst of talk": `
    A: What is the address?
    C: [Three Main Street].
    A: Thank you very much, let me put that into the system for you now.
    C: Oh sorry, it's [thirty], not what I said before.`,
  "a second guess at a secret": `
    A: Your memorable word?
    C: [Window], unless I put [blanket].`,
  "a booking that goes on after a read-back": `
    A: let me confirm your id it's [715803] is that right
    C: yes and i need a train for 2 at 9 30`,
  "a plate in the names of its letters": `
    A: registration please
    C: [why ex twenty one see you pee]`,
  "a place and a day in reply to a question for a name": `
    A: May I have your name?
    C: I would like the Old Town Inn for two, if you have a room.
    C: Thursday, please.`,
  "a support thread": `
    C: @Zorblax my Galaxy S9 wont pair w the Bose QC35 lol, sooo annoying
    A: Hey [Tash]! Can you DM us your email address? https://t.co/ldFdZRiNAt ^JN
    C: done, its [tashb_94] on there btw
    A: Thanks, we've replied. -[Will]`,
  "posts that each begin with a handle": `
    A: [@730115] Good evening. What's the booking reference? 1/2 - [Ines]
    C: @ZorblaxAir [K7PWQD]
    A: [@730115] Good news, you're rebooked. ^[tavi]
    C: @ZorblaxAir thanks, that worked`,
  "a secret that is a place, after a question that begins as another does": `
    A: Could you tell me the name of your first school?
    C: Do you need that just to send a statement?
    A: We do, for anything on the account.
    C: All right. I spent years at [Oxford], worse luck.`,
  "secrets that end as verbs do": `
    C: My password is [red lantern].
    C: No, the password is [pudding].
    C: Either way the password is locked.`,
  "a password with a sign in it, before its name": `
    C: It refuses [Badger!3381] although that is my password.`,
  "a secret that the caller says is down as one": `
    C: I have no card with me, but [foxglove] should be there as my codeword.`,
  "an email address that nobody is heard to ask for": `
    A: and how shall we get the voucher to you
    C: [plum]
    A: okay
    C: [r k]
    A: yes
    C: then [at g mail]`,
  "a correction of some digits, long after": `
    A: what's the plate
    C: [k v 62]
    A: thank you and how many nights is the stay
    C: three nights from friday
    C: oh and the car it's not [62] {it's} [26]`,
  "times and a hotel, after a spelling": `
    A: how do you spell it
    C: [n a z]
    A: thank you and what hotel would you like
    C: any hotel with a table on friday at 18 30
    A: they have 17 45 or 20 15 that evening`,
  "a street with no number is somebody's only at home": `
    A: The nearest branch is on Walton Street.
    C: I live on [Cranham Street], so that is close.`,
};

test.each(Object.entries(CALLS))("%s", (_, script) => expectMasks(script.trim().split(/\n\s*/)));

test.each([
  ["no-break spaces", "C: my\u00a0PIN\u00a0is\u00a0[4471], and I paid 2\u00a0500\u00a0euros"],
  ["wide digits", "C: flight １２８７ is late, and my PIN is [４４７１]"],
  ["endings set apart", "C: it 's late and we 'll wait , but my name 's [dora quill]"],
  ["nothing but capitals", "C: PLEASE TELL [GEMMA] THAT I KEEP TYPING [5539] AND NOTHING HAPPENS"],
])("text with %s reads as any other", (_, line) => expectMasks(line));

test.each([
  [["A: Your PIN?", "C: 4471"], []],
  [["A: Your PIN?", "C: I would rather not.", "A: Your PIN, please?", "C: No."], [{ turn: 0, category: "Password" }]],
  [["A: Your name and date of birth?", "C: Why?", "C: Ana Ruiz"], [{ turn: 0, category: "DateOfBirth" }]],
])("a question with no answer is reported: %j", (lines, expected) => {
  const languages = lines.map(() => "en");
  const { unanswered } = maskConversation(lines.map(unmarked), redactionOptionsSchema.parse({}), { languages });
  expect(unanswered).toEqual(expected);
});

test.each([
  "C: Please give [Dorothy Palmer] store credit",
  "C: [Dorothy Palmer] left hospital on Monday",
  "C: [Walter]'s surgery is on Friday, and I am sending [Edith]'s Birth Certificate",
  "C: I'm on [Linden Road] and the line has been dead all week",
  "C: [Linden Road] is where I live, opposite the church",
  "A: Is that still [Linden Road]?",
  "A: Who is the account holder? / C: [Brenda Church]",
  "C: it was signed for by [mukherjee]",
  "C: I had a call from [Lancaster Brookes], and [Petrova] never rang back",
  "A: [Tanisha] from billing here, how can I help?",
  "A: What's your PIN? / C: I always use [11 30] for that",
  "A: When will you be able to read me the code? / C: [739204]",
  "C: The number I want to port is [555 0147]",
  "A: What is your username? / C: [@moonmoth] that's the one",
  "C: you can reach me at [@pixelmoth]",
  "C: Please send the parcel to [Flat 2/2]",
  "C: The key safe is [19 55], and the carer comes in the morning",
  "C: I typed [12 35] this morning and the machine kept my card",
  "C: My birthday is [2/3]",
  "C: Please contact [@mrsmoth] as she placed the order",
  "A: [@leeds_lass] sorry to hear that",
  "C: hi its [oliver] calling about the boiler",
  "C: The refund should go to [Rebecca], not me.",
  "C: The account is under [Kent], and I live with [Preston].",
  "A: What make was your first car? / C: It was {a} [Honda].",
  "A: Where did you meet your husband? / C: {In} [Leeds].",
  "C: no signal around [n w six two p t] since monday",
  "C: Standing order to [K Green] for the rent",
  "C: I reset it to [Chelsea7] but still can't log in",
  "C: I reset it to factory settings, and I turned it off on March 3rd",
  "A: And your password? / C: It is [chutney]. Excuse the racket, the decorators are in.",
  "A: Good morning. Hope you're well, and thanks, hope this helps. You are on the 6:15p now.",
  "C: it fails for booking [R7KD2M], and I was booking 14 seats",
  "C: he said to tell you [clarinet], that being his password",
  "A: Your date of birth? / C: [9 June 1977]. I paid £2,318.40 for flight 1462.",
  "C: I turn sixty on [March 3rd]",
  "C: my address is [holly house long lane]",
  "C: she came on [sixth of june fifty eight] at home",
])("what explains a venue, a town, a figure or a firm does not explain this: %s", (script) =>
  expectMasks(script.split(" / ")),
);
