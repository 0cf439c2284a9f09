import type { Phrases } from "../language";

export const PHRASES: Phrases = {
  request: `
    quel, quelle, quels, quelles, donner, donnez, donne, indiquer, indiquez, confirmer, confirmez, communiquer, rappeler,
    rappelez, dire, dites, épeler, épelez, répéter, répétez, vérifier, saisir, saisissez, préciser, fournir, besoin,
    me faut|faudrait, puis je avoir, je peux avoir, avez vous, vous avez, souvenez vous, connaissez, demander, prendre`,
  notADetail: `
    nom du produit|médicament|forfait|magasin, code d' erreur, code erreur|promo, numéro de série|vol|modèle|train|chambre,
    joyeux anniversaire, un mail|email|courriel`,
  anotherValue: "nouveau|nouvelle|ancien|ancienne|autre c'? est|était",
  copula: "est, était, sont, c' est|était, c'? est le|la, serait, se? termine|finit|commence par, s' appelle|appelait",
  aside:
    "du compte|contrat|titulaire|dossier, de la|ma|votre carte|réservation|commande, s' il vous plaît, je crois, alors, oui, le",
  backLink: "est, c' est, était",
  acknowledgement: `
    oui, ouais, non, ok, okay, d' accord, bien, très bien, bien sûr, parfait, super, entendu, exact, exactement,
    tout à fait, voilà, merci beaucoup|bien?, je vous remercie|écoute, c' est noté|ça|bon, noté, bonjour, bonsoir,
    au revoir, pardon, désolé, désolée, excusez moi, s' il vous|te plaît, alors, et, puis, ensuite, donc, bon, allez y,
    continuez, monsieur, madame`,
  carrier: `
    c' est|était, c' est le|la, ce serait, ça doit être, je crois|pense que?, il me semble que, attendez, un instant|moment, une seconde,
    voici, je suis, je m' appelle, ça s' écrit, il|elle s' appelait|appelle, peut être, plutôt, le, soit`,
  clauseOpener: `
    je, j', nous, on, il, elle, vous, mon, ma, mes, pourquoi, comment, quel, quelle, quand, où, est ce, qu' est, mais,
    parce, merci, ça, pouvez|pourriez vous, le|la même, aucune idée, ça ne, ce n'`,
  correction: "pardon, je veux dire, plutôt",
  byWayOf: "par",
  noAnswer: "pourquoi, comment, quoi, lequel, laquelle, aucune idée, rien, aucun, aucune, c' est tout, tout",
  repeatRequest: `
    répéter, répétez, redire, encore une fois, à|de nouveau, épeler, épelez, ça s' écrit, lentement, moins vite, plus fort,
    pas bien? compris|entendu|saisi, mal compris|entendu, ne trouve|correspond pas, ça coupe, a coupé, lettre par lettre,
    la suite, le reste`,
  pardon: "pardon, comment, excusez moi",
  goAhead: "allez y, je vous écoute, dites moi",
  waiting: "un instant|moment, une seconde|minute, attendez, prenez votre temps, je cherche, ne quittez pas",
  movingOn: `
    que puis je, comment puis je, en quoi puis je, autre chose, vérifié, vérifiée, tout correspond, tout est correct|bon,
    que se passe, combien`,
  askingAFigure: "combien, quelle heure|année|taille|erreur, quel modèle|âge, montant, prix",
  askingAPerson: "qui",
  askingAThing: "quelle marque|ville|gare, quel modèle|produit|médicament|type|magasin",
  askingAPlace: "où",
  introduction: "m'|s' appelle, parlé|parle|parler à|avec, au nom de, de la part de, ici",
  greeting: "bonjour, bonsoir, salut, cher, chère, au revoir",
  beforeAName: `
    je suis, c' est, merci, cordialement, demandez, d' accord,
    femme|mari|épouse|époux|fils|fille|mère|père|frère|sœur|ami|amie|collègue|technicien|conseiller|conseillère`,
  selfIntroduction: "je suis, m' appelle",
  bookedUnder: "au nom de",
  signOff: "merci, cordialement, bonne journée, bien à vous",
  beforeAThing: "bienvenue chez, chez, acheté, utilise, prends, marque, sur",
  beforeAPlace: "en, près de, vais|habite|vol|train|voyage|gare à|de|pour",
  naming: "appelait, appelle, est, était, je crois, peut être",
  numberBridge: "un instant|moment, attendez, je veux dire, la suite c'? est",
  asIn: "comme, comme dans, de, pour",
  beforeAQuantity: "environ, presque, coûte, coûté, payé, solde|total|montant|prix est? de?",
  beforeASum: "payer, prélevé, débité, facturé, virer, rembourser, remboursé, paiement|facture|virement|prélèvement de",
  afterASum: "par mois|an, au total, chacun",
  beforeATime: "à, vers, avant, après",
  beforeAYear: "en, depuis, de, année",
  harmlessLabel:
    "vol|train|tgv|bus|ligne|porte|siège|chambre|table|page|chaîne|erreur|modèle|version|taille numéro? est?",
  symbol: "point d' exclamation|interrogation, arobase, dièse, étoile, tiret, underscore, point",
  beforeAnAddress: "au, à, est",
};
