import { words } from "./list";

export const FILLERS = words("um umm ummm uh uhh uhm er erm err em eh ah ahh hm hmm mm mmm mhm mmhmm huh");

export const DETERMINERS = words("the a an my your our their his its this these those any some each every another no");

export const POSSESSIVES = words("my your his her their our");

/** The closed classes of English. They make a run of words a sentence, and are never a name by themselves. */
export const FUNCTION_WORDS = new Set([
  ...DETERMINERS,
  ...words(`
    i me you he him she her it we us they them that there here myself yourself mine yours someone anyone something
    anything nothing everything everyone nobody somebody who whom whose what which when where why how whether
    am is are was were be been being do does did done have has had having will would can could shall should may might
    must
    im ive id youre youve youll youd hes shes weve theyre theyve theyll itll thatll thats whats theres lets
    dont doesnt didnt isnt arent wasnt werent cant cannot couldnt wont wouldnt shouldnt havent hasnt hadnt
    and or but so if because cause as than then though although while until unless since
    of to in on at by for from with without about into onto over under after before between through during against
    up down out off back again around near per via regarding
    not never also just only very too still already always ever now yet really quite all both either more most much many
    other such same yes yeah yep ok okay please thanks thank sorry hello hi hey bye`),
]);

/** Everyday words that the dictionary lacks. */
export const INFORMAL_WORDS = words(`
  ok bot chatbot app apps wifi login logins logout signup username online offline website webpage voicemail
  smartphone broadband
  contactless chargeback cashback topup autopay postcode postcodes inbox signin setup upload fibre router covid
  gonna wanna gotta kinda sorta dunno lemme gimme yep yup nope nah ya yah ye aye hiya heya howdy ohh ooh oops aha ahem
  alright alrighty righto okey cheers ta pls plz thx ty asap btw fyi lol omg tbh idk imo etc ie eg vs info cos cuz thru
  tho til mum mummy mam maam gran bro mate dude cmon yall aint oclock meds tummy poo id tv pm`);
