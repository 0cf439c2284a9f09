import type { LanguageData } from "../language";

export const DETAILS: LanguageData["details"] = {
  name: {
    nouns: "nom, prénom, noms, prénoms, nom complet, nom de famille, nom et prénom, titulaire",
    questions: `
      comment vous appelez, vous vous appelez, comment tu t' appelles, à qui ai je, qui est à l' appareil,
      de la part de qui, à quel nom, vous êtes monsieur|madame`,
    leadIns: "je m' appelle, au nom de",
  },
  maidenName: { nouns: "nom de jeune fille, nom de jeune fille de votre|ma|ta mère, nom de votre|ma|ta mère" },
  birthDate: {
    nouns: "date|jour|année de naissance, date d' anniversaire",
    questions: "quand êtes vous né|née, vous êtes né|née quand, quelle année êtes vous né|née",
    leadIns: "né, née",
  },
  address: {
    nouns: "coordonnées, adresse, adresse postale, adresse de livraison|facturation, domicile",
    questions:
      "où habitez vous, il|elle habite|réside où, vous habitez où, où dois|devons je|nous envoyer|livrer, quelle rue",
    leadIns: "habite|habitons|réside|demeure au|à?",
  },
  postcode: { nouns: "code postal" },
  phone: {
    nouns: "téléphone, portable, mobile, fixe, tél, numéro de téléphone|portable|mobile|fixe",
    questions: "quel numéro",
    leadIns: "joindre|rappeler|appeler|joignable au, appelez|rappelez moi au",
  },
  email: { nouns: "email, e mail, mail, courriel, adresse email|mail|électronique|courriel, adresse e mail" },
  card: {
    nouns: `
      numéro de la|votre|ma? carte bancaire|bleue?, cryptogramme visuel?, cvv, cvc, code de sécurité,
      quatre|4 derniers chiffres, trois|3|seize|16 chiffres, trois|3 chiffres au dos`,
    leadIns: "carte, termine|terminant|finit|finissant par",
  },
  expiry: {
    nouns: "date d' expiration, date de validité",
    questions: "quand expire",
    leadIns: "expire, valable jusqu' en|à|au",
  },
  iban: { nouns: "iban, rib" },
  id: {
    nouns: `
      numéro de? compte|client|contrat|dossier|police|passeport|permis|sécu|fiscal, numéro de sécurité sociale,
      numéro d' abonné|adhérent|identité|assuré|allocataire, référence|identifiant client, passeport`,
    leadIns: "compte, contrat",
  },
  number: { nouns: "numéro" },
  booking: { nouns: "référence, numéro|code|référence de la? réservation|confirmation" },
  plate: { nouns: "immatriculation, plaque, plaque|numéro d' immatriculation" },
  userName: { nouns: "identifiant, pseudo, nom d' utilisateur" },
  ip: { nouns: "adresse? ip" },
  pin: {
    nouns: "pin, code pin|secret|confidentiel|reçu, code de vérification|confirmation, code d' accès",
    leadIns: "code",
  },
  password: { nouns: "mot de passe, mdp, phrase secrète" },
  securityAnswer: {
    nouns: `
      mot secret, réponse secrète, premier animal|chien|chat, première école|voiture, lieu|ville de naissance,
      nom de votre|mon|ton premier? animal|chien|chat, animal de compagnie, couleur|plat|film|équipe préféré|préférée`,
    questions:
      "où êtes vous né|née, ville êtes vous né|née, question secrète, question de sécurité, comment s' appelait votre|ton",
  },
};
