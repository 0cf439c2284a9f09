import type { LanguageData } from "../language";

export const DETAILS: LanguageData["details"] = {
  name: {
    nouns:
      "name, namen, vorname, vornamen, nachname, nachnamen, familienname, familiennamen, kontoinhaber, karteninhaber",
    questions: "wie heißen sie, wie heißt du, mit wem spreche, wer spricht, wer ist am apparat, auf wen läuft",
    leadIns: "ich heiße, auf den namen",
  },
  maidenName: {
    nouns: "mädchenname|mädchennamen|geburtsname|geburtsnamen, mädchenname|geburtsname ihrer|meiner|deiner mutter",
    leadIns: "geborene",
  },
  birthDate: {
    nouns: "geburtsdatum, geburtstag, geburtsjahr",
    questions: "wann sind|wurden sie geboren, wann bist du geboren",
    leadIns: "geboren, geb, ich bin am, jahrgang",
  },
  address: {
    nouns: "adresse, anschrift, lieferadresse, rechnungsadresse, wohnadresse, postanschrift, hausnummer",
    questions:
      "wo wohnen sie, wo wohnst du, wohin sollen|soll|dürfen wir|ich|es|das, welche|welcher straße, sie wohnen in|am|im der?",
    leadIns: "wohne|wohnen|wohnt|wohnhaft in|am|im der?",
  },
  postcode: { nouns: "postleitzahl, plz" },
  phone: {
    nouns: "telefonnummer, handynummer, rufnummer, mobilnummer, festnetznummer, rückrufnummer, telefon, handy, tel",
    questions: "welcher|welche nummer, wie erreichen wir sie",
    leadIns: "erreichbar unter, mich unter der?",
  },
  email: { nouns: "email|mail adresse?, e mail adresse?, mailadresse, emailadresse" },
  card: {
    nouns: `
      kartennummer, kreditkartennummer, nummer der|ihrer|meiner karte|kreditkarte, prüfziffer, prüfnummer,
      kartenprüfnummer, sicherheitscode, cvv, cvc, letzten vier|4 ziffern|stellen`,
    leadIns: "karte, kreditkarte, endet auf|mit, endziffern",
  },
  expiry: { nouns: "ablaufdatum, gültigkeitsdatum, gültig bis", questions: "wann läuft die|ihre karte" },
  iban: { nouns: "iban, bankverbindung" },
  id: {
    nouns: `
      kundennummer, kontonummer, vertragsnummer, mitgliedsnummer, versicherungsnummer, versichertennummer, steuernummer,
      ausweisnummer, personalausweisnummer, passnummer, reisepassnummer, sozialversicherungsnummer, zählernummer,
      policennummer, personalnummer, führerscheinnummer, bankleitzahl, steuer id, ausweis, reisepass`,
    leadIns: "konto, vertrag",
  },
  number: { nouns: "nummer" },
  booking: {
    nouns: "buchungsnummer, buchungscode, buchungsreferenz, reservierungsnummer, bestätigungsnummer, referenz",
  },
  plate: { nouns: "kennzeichen, autokennzeichen, nummernschild" },
  userName: { nouns: "benutzername, benutzernamen, nutzername, nutzernamen, benutzerkennung, login" },
  ip: { nouns: "ip adresse?" },
  pin: { nouns: "pin nummer|code?, tan, geheimzahl, geheimnummer, bestätigungscode, zugangscode", leadIns: "code" },
  password: {
    nouns:
      "passwort, kennwort, kundenkennwort, kundenpasswort, telefonkennwort, telefonpasswort, servicekennwort, codewort, losungswort",
  },
  securityAnswer: {
    nouns: `
      sicherheitsantwort, geheimwort, erstes|ersten haustier|haustiers|haustieres|auto|schule, geburtsort, geburtsstadt,
      name|namen ihres|meines|deines ersten? haustiers|haustieres|hundes, lieblingsfarbe, lieblingsessen, lieblingsfilm`,
    questions: "wo sind|wurden sie geboren, stadt sind|wurden sie geboren, sicherheitsfrage, wie hieß ihr|ihre|dein",
  },
};
