import type { Words } from "../language";

export const WORDS: Words = {
  grammar: `
    je tu il elle on nous vous ils elles me te se lui moi toi y en ça cela ceci rien tout tous quelque c' d' j' l' m' n'
    s' t' qu' jusqu' lorsqu' puisqu' que qui quoi quel quelle quels quelles comment quand où pourquoi combien suis es est
    sommes êtes sont était été être sera serait ai as a avons avez ont avait avoir peux peut puis pouvez pourriez veux
    voudrais voulez vais va fait et ou mais donc car si parce comme alors à au aux de du dans sur sous avec sans pour par
    chez depuis entre vers ne pas jamais plus très aussi déjà encore toujours bien ici là voilà voici oui non merci bonjour
    bonsoir pardon plaît`,
  determiner:
    "le la les un une des mon ma mes ton ta tes son sa ses notre nos votre vos leur leurs ce cet cette ces chaque",
  article: "le la",
  owner: "mon ma mes ton ta son sa votre vos",
  your: "votre vos ton ta tes",
  and: "et",
  or: "ou",
  either: "soit",
  negation: "ne n' pas jamais",
  please: "plaît svp stp",
  questionWord: "quel quelle quels quelles comment quand où pourquoi combien qui quoi",
  preposition: "pour à vers depuis dans en avant après les",
  link: "est était sont et",
  filler: "euh heu hum hm mm mmm ah ben bah hein",
  informal: "ok okay wifi appli mail email svp stp mdr box sms rdv ouais cordialement",
  title: "mr mme mlle dr monsieur madame mademoiselle",
  looseTitle: "docteur maître professeur",
  wordForename:
    "pierre rose claire marine blanche ange fleur aimé aimée noël victoire france prudence constance olivier marin",
  doubt: "pardon désolé désolée excusez pas mal",
  mostlyWord: "aime ben grâce reine marié loup désire barbe harmonie félicite mélodie honoré",
  mostlyName: `
    marie gérard alain didier thierry gilles serge yves rené jacqueline monique françoise sylvie nathalie martine chantal
    brigitte véronique sandrine valérie stéphanie annick josiane colette odile`,
  personalVerb: "dit habite travaille appelle",
  predicate: "est était a avait va",
  beforeABareName: "avec pour de à chez",
  thingEnding: "sa sarl sas banque assurances plus pro max premium",
  addressee: "monsieur madame tous équipe",
  notRequest: "mon ma mes changer changé modifier oublié réinitialiser jamais pas pourquoi problème",
  fragmentOpener: `
    et ou aussi maintenant ensuite enfin puis alors d' accord abord très bien parfait merci le la l' les un une votre vos
    ton ta de pour sécurité nouveau nouvelle`,
  statementVerb: "est était sont a ont sera doit semble",
  needsAnOwner: "téléphone portable mobile fixe numéro passeport référence plaque",
  state: `
    incorrect incorrecte correct correcte faux fausse valide invalide nouveau nouvelle ancien ancienne long court bloqué
    bloquée expiré expirée refusé refusée différent différente même trop mal bon bonne perdu oublié obligatoire`,
  aboutASecret:
    "sais souviens rappelle oublié idée sûr sûre préfère besoin dire pas jamais désolé désolée changer aucune",
  courtesy: "s' il vous plaît merci monsieur madame et svp",
  pointingBack: "je j' mon ma ça cela besoin",
  pointingAtAnswer: "ça cela",
  part: "jour mois année lettre lettres chiffre chiffres suite suivants derniers ville rue",
  smallTalk: "accord alors bien bon d' instant merci moment non oui parfait très un voilà",
  numberJoiner:
    "tiret barre slash espace point et puis ensuite pardon non c' est oui lettre majuscule minuscule numéro",
  dateJoiner: "le de du en et slash tiret",
  unit: `
    seconde secondes minute minutes heure heures h jour jours nuit nuits semaine semaines mois an ans année années fois
    euro euros centimes dollars francs millions kilos grammes litres mètres kilomètres km go gigas mo mg personnes points
    articles chiffres lettres degrés`,
  feast: "noël pâques",
  weekday: "lundi mardi mercredi jeudi vendredi samedi dimanche",
  abbreviation: "sms rib tva sav tgv ter sncf edf pin sim ok tv adsl iban",
  atSign: "arobase arrobase at",
  dot: "point",
  emailSymbol: "point tiret underscore bas",
};
