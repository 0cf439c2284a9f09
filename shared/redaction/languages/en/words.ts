/** English words by what they do. These are the lists that a language may have. */
export const WORDS = {
  /** The closed classes. They make a run of words a sentence, show its language, and are never a name by themselves. */
  grammar: `
    i me you he him she her it we us they them that there here myself yourself mine yours someone anyone something
    anything nothing everything everyone nobody somebody who whom whose what which when where why how whether
    am is are was were be been being do does did done have has had having will would can could shall should may might
    must im ive id youre youve youll youd hes shes weve theyre theyve theyll itll thatll thats whats theres lets
    dont doesnt didnt isnt arent wasnt werent cant cannot couldnt wont wouldnt shouldnt havent hasnt hadnt
    and or but so if because cause as than then though although while until unless since
    of to in on at by for from with without about into onto over under after before between through during against
    up down out off back again around near per via regarding
    not never also just only very too still already always ever now yet really quite all both either more most much many
    other such same yes yeah yep ok okay please thanks thank sorry hello hi hey bye`,
  /** These are grammar too. */
  determiner: "the a an my your our their his its this these those any some each every another no",
  article: "the",
  /** Make a detail somebody's. */
  owner: "my our your his her their ur",
  your: "your ur",
  and: "and",
  or: "or",
  either: "either",
  negation: "never not dont",
  please: "please pls plz",
  questionWord: "what whats which when where why how who",
  /** Before a number, these make it a count or a time: "for four", "by six". */
  preposition: "for at by after before until till from in on about around past than only all those these",
  /** The last word before an answer, which is surely no part of it. */
  link: "is its thats was be spelled spelt and please then",
  filler: "um umm ummm uh uhh uhm er erm err em eh ah ahh hm hmm mm mmm mhm mmhmm huh",
  /** Everyday words that the dictionary lacks. */
  informal: `
    ok bot chatbot app apps wifi login logins logout signup username online offline website webpage voicemail smartphone
    broadband contactless chargeback cashback topup autopay postcode postcodes inbox signin setup upload fibre router
    covid gonna wanna gotta kinda sorta dunno lemme gimme yep yup nope nah ya yah ye aye hiya heya howdy ohh ooh oops aha
    ahem alright alrighty righto okey cheers ta pls plz thx ty asap btw fyi lol omg tbh idk imo etc ie eg vs info cos cuz
    thru tho til mum mummy mam maam gran bro mate dude cmon yall aint oclock meds tummy poo id tv pm
    wi fi gud mrng num conf frm emp approx dmd txn rgds atleast iam bonjour hola ciao aloha mahalo merci gracias danke namaste bon poss comp abt acc yday flt lvl mbr
    hai helo hii hlo kk okie oki thanx thnx tks thks tq np yea yeh ur pl msg txt acct amt appt dept ref dm dms wtf smh
    ffs lmao lmfao rofl af rn bc ppl nvm ikr omfg fml irl meh ugh argh yay woah whoa haha hahaha hehe bruh fam sis yo oi
    alot hallo hullo nevermind thankyou aw aww nada obvs obv prob probs defo deffo totes srsly rly cya ttyl brb imho tho wth ftw grr ew eww pic pics vid bday hubby nowt owt shite fab ace bloody yea nope dokie hun tryna finna innit soz tmrw wk wks hrs mins gotcha etcetera guesthouse guesthouses gastropub xx xxx`,
  /** Single letters that stand for words in a chat. */
  shorthand: "u r n w b c k y x",

  title: "mr mrs ms mx mister missus dr prof rev sgt herr frau senor senora madame monsieur",
  /** Titles that are ordinary words too. */
  looseTitle: `
    miss doctor professor nurse sir dame lady lord father sister brother uncle aunt auntie officer sergeant captain judge
    pastor reverend rabbi imam president senator`,
  /** In the dictionary, or a place or a firm, but far more often a name. */
  mostlyName: `
    john johns smith maria peter harry sally jack carol lee tom bob billy bobby jimmy johnny tony mike martin matt brad
    josh rick hank terry ken meg jay ben dan ted beth jenny molly polly nancy phoebe felicity victoria laura anna alan
    tommy timothy henry louis lewis morris murphy nelson graham cooper tucker warren hector troy randy sherry patty
    benny kelly kerry jill jess jane joey donna sheila veronica erica stella charlotte rogers peters roberts marc
    melissa abigail benjamin bertha betty joseph oliver geoff ralph otto riley spencer carter khan chandler sawyer
    jordan chad georgia sofia virginia adelaide regina austin lincoln florence hamilton stanley dawson douglas
    jackson madison alexandria helena kim wendy mercedes charlie`,
  /** As often a word as a first name: capitals, a cue or a surname decide. */
  wordForename: `
    mark bill will frank grace rose hope faith joy may june april august dawn eve ray pat sue rob nick don drew grant
    chase cliff chuck dean earl gene glen guy art max miles lance wade clay dale reed rod rich robin roger victor hunter
    mason jean lily daisy holly ivy iris violet poppy heather hazel olive ruby pearl amber jade crystal ginger jasmine
    rosemary willow summer autumn sky skye brook brooke penny sandy misty melody harmony destiny charity chance angel
    christian norm buck bud rusty rocky sonny basil colt ash abbey fern laurel myrtle scarlet sienna savannah viola
    kitty dolly chip posy pip bea precious blessing kit cam herb jasper noel marina carmen candy cherry dick eddy homer piper wren duke`,
  /** As often a word as a surname. */
  wordSurname: `
    brown white black green gray grey young king long little short small strong wise rich best good love hall hill wood
    woods stone field fields ford lane park parks brooks banks wells mills rivers waters lake marsh moss bush berry rice
    bell ball price page cook cooke baker butler carpenter farmer fisher gardener hunter mason miller porter potter
    shepherd turner walker weaver wheeler barber archer foster fuller marshal wright knight bishop pope lord fox wolf
    lamb bird swan crane hart day west north frost snow winter ward cross bond burns graves gates reed read rose may
    grant hunt holder hardy sharp swift noble power powers fry bates hicks lynch sparks steel walls weeks dean doe`,
  /** In the language's list of first names, but far more often a word. */
  mostlyWord: "",
  /** Verbs that take a person as their subject. */
  personalVerb: `
    said says told asked called phoned rang emailed wrote promised mentioned explained replied thinks wants knows lives
    lived works worked speaking here who spent died`,
  /** Verbs that make the word before them a subject. */
  predicate: "is was has had will would can could should does did isnt wasnt hasnt wont didnt doesnt",
  /** After these, an ordinary noun would have an article: "a call for rose", "how old is lily". */
  beforeABareName: "for with about from of by is was does did has",
  /** With a capital, the last word of a firm's or a product's name. */
  thingEnding: `
    inc ltd llc plc corp corporation company co group bank insurance energy telecom mobile motors airlines airways
    services systems solutions support store stores city county island islands river pro plus max mini ultra premium plan
    app card account syndrome disease virus act express music video prime air rail trains`,
  /** The last word of a place's name, with or without a capital. */
  venue: `
    pharmacy hospital clinic surgery university college school hotel airport station centre center mall museum gallery
    theatre theater cinema church cathedral restaurant cafe bar grill kitchen inn lodge guesthouse guest stadium arena
    library nightclub pool venue apartments brasserie bistro tandoori pizzeria branch
    junction depot terminal superstore supermarket`,
  /** Such places are known by their street, but after a name these words mostly mean something else. */
  shop: "store shop market pub outlet",
  /** What belongs to a person, so that a name before it is no brand: "the Ana Ruiz booking". */
  belonging: `
    account booking reservation order file case claim policy family household party record records profile ticket
    appointment invoice parcel estate residence card payment contract application complaint call email letter`,
  /** Whom a greeting is for, when it names nobody. */
  addressee: "there all team guys folks everyone everybody again friend friends people customer support sir madam dear",

  /** Between a request and the name of a detail, these show that its value is not what is wanted. */
  notRequest: `
    my our change changing changed reset forgot forgotten never not dont cant cannot why if happens happened wrong
    problem issue`,
  /** All that may come before the name of a detail in a question with no verb: "And finally, your postcode?" */
  fragmentOpener: `
    and or also now then next finally lastly first firstly just so okay ok right great perfect lovely thanks thank you
    please the a an your his her their full current new home best good that is for security line of with sorry`,
  /** After the name of a detail, these make the sentence a statement about it. */
  statementVerb: `
    is was are were has have had will would should can must does doesnt didnt isnt wasnt hasnt wont needs looks seems
    change changed updated reset`,
  /** Everyday nouns that name a detail only when they are somebody's, or label a value. */
  needsAnOwner: `
    phone telephone mobile cell landline fax extension passport social id registration number login reference ref plate
    handle reg mailbox instagram insta venmo twitter facebook snapchat tiktok skype telegram discord`,
  /** What is said of a name or a password in place of its value. */
  state: `
    able wrong right correct incorrect invalid valid different fine good bad old new long short weak strong secure safe case
    blank empty unknown unavailable private confidential sensitive temporary hard easy difficult ready due reset set sent
    lost stolen broken forgotten gone known shown written hidden given taken spelt misspelt common unusual important
    necessary mandatory optional active inactive later today tomorrow tonight anytime sometime soon whatever first
    somewhere usually probably definitely apparently actually currently successfully enough yesterday earlier recently`,
  /** Words of a reply that is about a secret, and is not one. */
  aboutASecret: `
    know remember recall forgot forgotten forget sure idea rather think guess reset set have need tell give say said ask
    sorry find check look written wrote dont cant wont didnt never same changed mean clue memory unsure none neither
    ago years hurry help business private personal question questions security information`,
  /** What people say of a spelling, which is no part of it. */
  aboutSpelling:
    "send forgot help want word words space spaces letter letters number numbers figures capital lower upper use work personal like spell spelled spelt together mean",
  /** May close an answer. */
  courtesy: "please thanks thank sir madam maam speaking here and",
  /** By these a question points back at the one before it: "Why do you need that?", "Where do I find it?" */
  pointingBack: "i my me that it this one mine need mean want",
  /** By these a question asks about the answer just given: "How is that written?" */
  pointingAtAnswer: "that it letters",
  /** Right after an answer, these show that it did not get through. */
  doubt: "sorry apologies afraid pardon not no dont didnt doesnt cant cannot couldnt isnt wasnt wrong only hmm",
  /** In a short question, these ask for one part of the detail under way. */
  part: `
    day month year letter letters digit digits numbers figures next last first middle part half bit town city county
    state street road`,
  /** What people say around a number. */
  smallTalk: `
    a again ahead all alright and are bye can course did fine get go good got great have here hmm hold huh i is it just
    let me mm moment much no now of ok okay on perfect please problem ready right second so sorry sure thank thanks that
    the there uh um very welcome yeah yep yes you`,

  /** What people say between the parts of one number. */
  numberJoiner: `
    dash hyphen slash stroke space dot and then followed by plus sorry no wait mean actually rather its it is thats that
    ok okay yeah yes yep right so like next capital lowercase uppercase letter number extension ext`,
  /** What people say between the parts of a date. */
  dateJoiner: "of the and in slash dash stroke dot double sorry no year",
  /** A number before one of these is a quantity or a time of day. */
  unit: `
    working business megabit second seconds sec secs minute minutes min mins hour hours hr hrs day days night nights week weeks wk wks month months
    year years yr yrs times moment moments oclock am pm ish
    dollar dollars buck bucks cent cents pound pounds quid pence euro euros rupees yen usd gbp eur grand million billion
    percent mg milligram milligrams micrograms mcg gram grams kg kilo kilos kilograms ml mls millilitres milliliters
    litre litres liter liters gallons ounces oz lb lbs stone units tablets pills capsules puffs doses drops calories
    mile miles km kilometres kilometers metres meters cm mm inch inches feet foot degrees mph kwh watts volts psi rpm
    kb mb gb tb mbps kbps gbps ghz mhz fps mah gigs gigabytes megabytes points star stars items pieces copies people
    person persons adults children guests tickets seats rooms customers users employees
    calls orders transactions pages rows words characters digits digit letters cigarettes pints glasses`,
  /** Days that people name in place of their date. */
  feast: "christmas xmas boxing halloween easter valentines",
  weekday: "monday tuesday wednesday thursday friday saturday sunday mon tue tues thu thur thurs fri",
  /** What a recogniser writes for a letter, besides its name. They are too common to count as one anywhere else. */
  heardForALetter: "am and an is eat our er",
  /** Words that stand for their first letter. */
  alphabet: `
    alpha alfa bravo charlie delta echo foxtrot golf hotel india juliet juliett kilo lima mike november oscar papa quebec
    romeo sierra tango uniform victor whiskey whisky xray yankee zulu zed zee cee vee`,
  /** Said letter by letter, and nobody's name. */
  abbreviation: `
    asap hdmi hsbc dvla hmrc copd adhd ptsd nsaid ssri html http https usps oled rsvp ymca wifi adsl dhcp hvac fdic sepa
    iban bacs ssid atm usa nhs mri ecg sms faq vat pin sim dob gps usb led ram eta ok tv uk us eu am pm id gp ct pc bb bbc
    dvd ups dhl pdf sti std uti ibs hiv ssn cvv bbq diy vip`,
  /** The sign in an email address. */
  atSign: "at",
  dot: "dot",
  /** The other signs in one. */
  emailSymbol: "dot period point underscore dash hyphen minus plus",
  /** "… at contoso dot com" after one of these is a website. */
  beforeAWebsite: "online website site page portal look available found login account form more details",
};
