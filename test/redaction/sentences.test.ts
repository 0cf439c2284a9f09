import { expectMasks } from "./marked";

const check = (subject: string, lines: string) =>
  describe(subject, () =>
    test.each(lines.trim().split(/\n\s*/))("%s", (line) => expectMasks(line.replaceAll("\\n", "\n"))),
  );

check(
  "cards",
  String.raw`
  My card is [4111 1111 1111 1111], thanks.
  It's [4111-1111-1111-1112] I think.
  Use [378282246310005] for the deposit.
  it is [four one one one two two two two three three three three four four four four] okay
  [forty five thirty two, um, oh one fifty one, twelve eighty three, oh three sixty six]
  [four five three two, uh, double oh, triple seven, to for ate won, nine nine nine] is the number
  [4532, then 0151, and then 1283, then 0366].
  [4532. 0151. 1283. 0366.]
  [4532 0151 sorry 0152 1283 0366]
  The card number is [4532 0151 1283 0366], expiry [04/27], CVV [123].
  [4532015112830366] [09/28] [441]
  It expires [oh nine twenty six] and the security code is [eight one two].
  The expiry date is [March 2027].
  exp [03/2027] cvc [9041]
  It's valid thru [11/29].
  The three digits on the back are [four oh four].
  The code on the back is [7 7 1].
  It's the Visa ending in [4242].
  The last four digits are [nine one one seven].
  my card ends with [0005]
  It starts [4539], then there's [1488], after which [0343], and it finishes with [6467].
  [four five three nine] let me get my glasses [one four eight eight] sorry about this [zero three four three]
  it's [4539] and the next bit is [1488 and then 0343] and the last four are [6467]
  [four thousand five hundred thirty nine, one thousand four hundred eighty eight, zero three four three, six four six seven]
  it's [four, triple one, and then twelve ones]
  my card runs out in [June 2028]
  good thru [04/28]
  Card **** **** **** [1881] was declined.
  {カード番号は}[４１１１１１１１１１１１１１１１] and that is all I have for you`,
);

check(
  "phone numbers",
  String.raw`
  it's [oh seven seven, double five, one two]
  Call me on [07700 900123] after six.
  You can reach me at [(415) 555-0134].
  Try [+44 20 7946 0958] or [+1 (212) 555 0199 x204].
  my number is [five five five oh one three four]
  It's [555.867.5309] during the day.
  [zero seven nine hundred, one two three, four five six]
  [eight hundred five five five twelve twelve] is my work line
  Ring me back on [oh one six one, er, four nine six, oh oh oh one] for the delivery.
  It's [four two five, five five five, too, too, too, too].
  my mobile is [O 7 7 O O 9 O O 4 6 1]
  Tel: [01 23 45 67 89]
  I'm on [06.12.34.56.78] all day.
  Text [4155550134] when you arrive.
  The number is [oh seven seven, three zeros, one two three]
  Is the mobile ending [four six one] still right?
  My extension is [4471].`,
);

check(
  "email addresses",
  String.raw`
  Write to [j.doe+bills@example.co.uk].
  it's [j dot doe at example dot com] thanks
  My email is [sunny underscore days ninety nine at hotmail dot co dot uk].
  send it to [maria lopez at gmail dot com] please
  [m a r k dot t at outlook dot com]
  That's [kwame.mensah at example.org].
  It's [bluebird 77 at yahoo].
  [o'neill@example.ie] is the old one.
  Mine is [jo (at) example.com].
  The link ends in email=[jo%40example.com] for me.
  Write to [jo (at) example (dot) co (dot) uk] instead.
  My email address is [green dot fingers at big garden supplies dot net] and it never changes.
  it is [info at smith and sons dot co dot uk]
  You can visit us at example dot com.
  Have a look at www.example.com/help for the form.`,
);

check(
  "birth dates",
  String.raw`
  I was born on [Christmas day nineteen sixty].
  We close on Christmas Eve and Boxing Day.
  I was born on the [third of May nineteen eighty-four].
  My date of birth is [12/03/1985] and I need a new card.
  DOB: [1985-03-12]
  d.o.b. [3.4.85]
  my birthday is [june the twenty first]
  I was born on the [twenty second of March].
  She was born in [two thousand and twelve].
  Date of birth [oh four oh nine seventy two].
  [Ada Okafor], [14 February 1979], is the policy holder.
  [12/03/85] is my date of birth.
  [nineteen eighty-four, March the third], that's my birthday
  I was born in Leeds in [1984].
  His birth date is [Sept. 9th, '91].`,
);

check(
  "ids",
  String.raw`
  My social is [078-05-1120].
  The last four of my social are [one one two zero].
  My National Insurance number is [QQ 12 34 56 C].
  it's [q q one two three four five six c]
  Sort code [20-00-00], account number [five five seven seven nine nine one one].
  My passport number is [X1234567].
  The policy number is [HM-20394-B].
  My member ID is [alpha bravo seven seven one].
  NHS number [943 476 5919].
  Pay it into [GB29 NWBK 6016 1331 9268 19] by Friday.
  IBAN [de89370400440532013000]
  It's [NL91 ABNA 0417 1643 00] now.
  The router shows [192.168.1.254] as its address.
  It came from [2001:db8:85a3::8a2e:370:7334] last night.
  my ip is [ten dot zero dot zero dot twelve]
  My driver's license is [D123-4567-8901].
  My NI is [A B one two three four five six C].
  My IP is [one nine two dot one six eight dot one dot one].
  The number plate is [AB12 CDE].
  My login is [jsmith].
  pay it into [twenty forty sixty, one two three four]
  My username is [skater_kid99].
  The account number, if you need it, is [4471 20].`,
);

check(
  "passwords and PINs",
  String.raw`
  login details - user: [jsmith84] pass: [Tiger!22]
  User: Hello, my pass: expired.
  My password is [Tr0ub4dor&3!] and it is not accepted.
  password: [hunter2]
  The password is [sunshine].
  my password is [purple monkey dishwasher] but it does not work
  My password is [running123].
  I changed my password to [Winter2024] yesterday.
  My PIN is [four four two one].
  pin [0912]
  The code you sent me is [882 104].
  My memorable word is [pineapple].
  My mother's maiden name is [Castle].
  My first pet's name was [Biscuit].
  [4421] is my PIN.
  [Bluebell] is my password.
  I typed [hunter22] as my password.
  My old password was [apple] and the new one is [Banana77].
  My password is [correct horse battery staple].
  The wifi password is [let me in 99].
  My password is [capital P, a, s, s, w, zero, r, d, exclamation mark].
  The problem is my password.
  My password is being rejected every single time.
  My password is locked after 3 tries.
  My password is not working.
  My password is wrong, apparently.
  The password has expired and my PIN is blocked.
  Your password must be at least 12 characters.
  A PIN is four digits long.
  I entered the PIN three times.
  We will never ask for your password or PIN.`,
);

check(
  "names",
  String.raw`
  hello [tendai] how are you
  hi there, good morning everyone
  Hi, my name is [Maria Lopez].
  hi my name is [priya raghunathan] and i have a question
  my name is [will young] and my bill is wrong
  This is [Mark] from billing.
  Regards,\n[J. Stone]\nAccounts
  The parcel is for [K. Wood] next door.
  A. Call the bank.
  Patient: [Wood], [Daniel]
  Good, [Daniel], that is done.
  name: [park ji-sung]
  I saw Mrs [J. Green] and Mr [T Brown] today.
  Ask Dr. [R. J. Hill] about it.
  It was signed [T. Brown] at the door.
  Take plan B. Brown bread is fine.
  this is [mark] from billing
  You're speaking with [Oluwaseun], how can I help?
  Thanks, [Grace].
  I spoke to [Bill] about the bill.
  [Hope] said she would call, and I hope she does.
  Good morning Mr. [Brown].
  good morning mrs [green] how are you
  Dr [O'Sullivan-Reyes] prescribed it.
  It's in the name of [Jan van der Berg].
  Ask for [Xiaoling Zhou] or [J. R. Whitfield].
  My wife [June] placed the order in June.
  my son [tyler] used the card
  [Siobhán] will call you back.
  That's [S M I T H].
  My last name is [Fleming, I and G].
  It's spelled [K-O-W-A-L-S-K-I].
  [D for dog, O for orange, E for egg]
  [B as in boy, R as in Robert, A as in apple, Y as in yellow]
  [sierra mike india tango hotel]
  that's [w a double l a c e]
  MY NAME IS [JOHN CARTER] AND I WANT A REFUND
  Kind regards,\n[Tomasz Wieczorek]
  Name: [Sunny Day]
  [Nguyen Thi Lan]'s parcel is late.
  It was signed by [Rose White].
  I'm [Chase], and I'll be helping you today.
  Hello, [Dawn] speaking.
  you're through to [femi] how can i help
  My name is [An Do].
  the booking is under [brown]
  [Will] is my son.
  [Mark] will call you.
  i'm [will] by the way
  My name is **[Petra Novak]**.
  I was with [Adebayo], [Chen] and [Bowman].`,
);

check(
  "addresses",
  String.raw`
  the postcode is [ess double you one nine two ab]
  the postcode is [n w three four bee gee]
  I live at [42 Wallaby Way, Sydney].
  i live at [twelve acacia avenue in croydon] with my wife
  We left [12 Acacia Avenue] in March, and [3 Mill Lane] in a hurry.
  Send it to [221B Baker Street, London NW1 6XE] please.
  it's [twelve mill lane] near the church
  We moved to [1600 Pennsylvania Ave NW, Washington, DC 20500] last year.
  [Flat 3, 17 Orchard Close, Leeds LS6 2AB]
  My address is [one twenty three north main street apartment four b].
  [350 5th Avenue, Suite 200]. It is above a shop.
  [PO Box 4471, Springfield, IL 62704]
  My postcode is [S W one A one A A].
  the zip is [nine oh two one oh]
  ZIP code [02134-1001]
  It's [K1A 0B1].
  it's [m1 1ae]
  I'm at [Hauptstraße 5, 10827 Berlin] until Friday.
  Deliver to [12 rue de la Paix, 75002 Paris].
  The flat is on [Acacia Avenue].
  My address is [Rose Cottage, Nether Wallop].
  we're at [flat two, ninety one the avenue]
  My address is [one oh five West Forty Second Street, New York].
  we've just moved into [18 station approach]
  i live at [9 the green]
  [77 Sunset Drive]. Thanks.`,
);

check(
  "ordinary talk",
  String.raw`
  I waited two or three days
  It costs $1,249.99, or 12 payments of 104.17.
  That's forty nine ninety nine a month for eighteen months.
  I was charged one hundred and twenty five thousand dollars.
  The balance is 125000.
  The car has done 102000 miles.
  Take 500 mg, two tablets, four times a day for 7 to 10 days.
  Take one to two, three to four times a day.
  Your appointment is on the 14th of March at 10:30.
  We can do ten thirty, eleven fifteen or two forty five.
  We're open nine to five, Monday to Friday, and 10 to 4 on Saturday.
  It was delivered on 12/03/2024 at 14:05:33.
  The contract runs 2023-2025.
  I'd say it's a seven, seven or eight out of ten.
  My blood pressure was 120 over 80, and my temperature 38.5.
  We have 10, 20, 30, 40, 50 GB plans.
  Press 1, then 2, then 4.
  It's a 2019 Honda Civic with 5W-30 oil.
  I'm on version 10.15.7 with an iPhone 14 Pro.
  Will you mark the bill as paid? I hope you may.
  Bill me in May, or in June.
  Mark it as urgent, please.
  The price rose, and to be frank I'd like a grace period.
  It's a brown box with a white label.
  Thank you for calling Contoso Coffee.
  I bought it from Amazon and paid with PayPal.
  I flew from London to Spain on Tuesday.
  I take Metformin and Lisinopril, and sometimes ibuprofen.
  I went to A and E for an E C G and an M R I.
  I, I, I don't know, a, a bit.
  My name is spelled wrong on the card.
  My address has changed, and my phone is broken.
  What's the name of the product?
  It's a two hour drive, one way.
  There is one more place down the road.
  It was a flat 20 percent.
  I got error code 404 on page 12.
  The offer expires on the 5th of May.
  My card was charged 250 dollars twice.
  I have a number of problems, 3 in all.
  Oh, one more thing.
  For two or three weeks, to be honest.
  I'm good, thanks. This is ridiculous.
  ive tried teh app twice and it doesnt load
  It's 24/7, and it takes 3-5 business days.
  Can I pay by SEPA or SWIFT?
  Happy birthday! I was born to shop.
  Bill is too high this month.
  I paid 1250 in May, 1300 in June, 1450 in July and 1500 in August.
  I moved in 2011, married in 2014, left in 2019 and came back in 2022.
  What's the name of the account holder?
  I was told that I have Hypothyroidism.
  Thanks, will do.
  I'll call you at 3 or at ten thirty.
  Call me back tomorrow.`,
);

check(
  "summaries, titles and key phrases",
  String.raw`
  Billing Address Update
  Identity Verification And Date Of Birth
  Password Reset Request
  Oil Light Stays On After Service
  Late Bill And Grace Period
  Card Declined At Store
  Customer Name Change
  date of birth
  The agent asked for the customer's name, postcode and date of birth. Refund issued.
  The customer gave their card number. The agent took a payment of $40 and booked a visit for 3 May.
  Issue: The customer's password was rejected. Resolution: Agent sent a reset link.
  Customer *********** called about order status; their email is ****************.
  Agent verified the account number and promised a refund within 5 days.
  The customer, [Helen Ashworth], wants a refund.`,
);
