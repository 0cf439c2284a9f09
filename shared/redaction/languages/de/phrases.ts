import type { Phrases } from "../language";

export const PHRASES: Phrases = {
  request: `
    wie, was, welche, welcher, welches, welchen, nennen, sagen, geben, gib, sag, verraten, bestätigen, buchstabieren,
    wiederholen, brauche, bräuchte, brauchen, benötige, benötigen, haben sie, hätten sie, kennen|wissen sie, darf|dürfte|kann|könnte ich,
    können|könnten|würden sie, hätte gern|gerne, bitte`,
  notADetail: "name des produkts|medikaments|tarifs|hotels, eine email|mail, eine e mail, am telefon, zum geburtstag",
  anotherValue: "neue|alte|andere|richtige ist|war|lautet",
  copula: "ist, war, sind, lautet, lauten, wäre, heißt, hieß, ist|war|lautet der|die|das, endet auf|mit, beginnt mit",
  aside: "für das|mein|ihr konto, des kontos, der karte, bitte, glaube ich, also, ja, jetzt, übrigens, entweder, am",
  backLink: "ist, war, das ist",
  acknowledgement: `
    ja, jawohl, nein, nee, ok, okay, gut, sehr gut, klar, alles klar, natürlich, sicher, gern, gerne, genau, richtig,
    stimmt, prima, super, perfekt, in ordnung, verstanden, verstehe, danke schön|sehr?, dankeschön, vielen dank, hallo,
    guten tag|morgen|abend, auf wiederhören, tschüss, entschuldigung, bitte, also, und, dann, weiter, na, kein problem`,
  carrier: `
    das|es|die|der|er|sie ist|war|wäre|lautet|hieß, das ist die|der, das|es müsste|sollte|dürfte, ist, ich glaube|denke|meine, einen? moment|augenblick,
    warten sie, ich buchstabiere, da steht, glaube ich, sie war eine geborene, geborene, ich bin|heiße, hier ist, vielleicht, entweder, am, der`,
  clauseOpener: `
    ich, wir, mein, meine, mir, es gibt|geht, das weiß|habe|kann|möchte|geht, warum, wieso, wozu, wie, was, wo, wann,
    welche, aber, weil, danke, können|könnten|haben sie, kann|muss|habe|weiß ich, keine ahnung, dieselbe, leider`,
  correction: "entschuldigung, ich meine, ach nein, quatsch",
  byWayOf: "per",
  noAnswer: "warum, wieso, wozu, was, welche, welches, keine ahnung, weiß ich? nicht, vergessen, nichts, keine, keins",
  repeatRequest: `
    wiederholen, noch einmal|mal, nochmal, nochmals, buchstabieren, wie schreibt, langsam, langsamer, lauter, wie bitte,
    nicht ganz|richtig? verstanden|gehört, stimmt|passt nicht, finde ich nicht, schlechte verbindung, der rest`,
  pardon: "entschuldigung, bitte, wie",
  goAhead: "ich höre, ja bitte, legen sie los, nur zu",
  waiting: "einen? moment|augenblick, eine sekunde, warten sie, lassen sie sich zeit, ich suche|schaue",
  movingOn: `
    was kann ich, wie kann ich, womit kann ich, sonst noch, noch etwas, verifiziert, stimmt alles, alles korrekt,
    worum geht, wie viel|viele|lange|oft|alt`,
  askingAFigure:
    "wie viel|viele|lange|oft|alt|hoch, wieviel, uhrzeit, betrag, preis, zählerstand, welches jahr|modell, fehlercode",
  askingAPerson: "wer, wem, wen",
  askingAThing: "welche marke|stadt|filiale, welches modell|produkt|medikament|gerät",
  askingAPlace: "wo, wohin",
  introduction: "ich heiße, heißt, sprechen|spreche mit, hier spricht, auf den namen, namens",
  greeting: "hallo, guten tag|morgen|abend, liebe, lieber, servus, moin, tschüss",
  beforeAName: `
    ich bin, hier ist, danke, grüße, gruß,
    mann|sohn|tochter|mutter|vater|bruder|schwester|freund|freundin|kollege|kollegin|techniker`,
  selfIntroduction: "ich bin|heiße, hier ist",
  bookedUnder: "auf den namen",
  signOff: "danke, grüße, grüßen, gruß, lg, mfg, vg",
  beforeAThing: "willkommen bei, bei, marke, nehme, nutze, benutze, auf, über",
  beforeAPlace: "in, nach, aus, ab",
  naming: "hieß, heißt, ist, war, namens, vielleicht, glaube",
  numberBridge: "einen? moment, warten sie, ich meine, und dann noch",
  asIn: "wie, für, wie in",
  beforeAQuantity:
    "etwa, ungefähr, circa, rund, fast, kostet, kosten, kontostand|betrag|preis|zählerstand ist|beträgt|von?",
  beforeASum: "zahlen, bezahlt, überweisen, überwiesen, abgebucht, zahlung|rechnung|gutschrift von|über",
  afterASum: "pro, im monat|jahr, insgesamt, abgebucht, überwiesen, bezahlt",
  beforeATime: "um, gegen, ab, bis",
  beforeAYear: "seit, im jahr, von, bis, baujahr",
  harmlessLabel: `
    flug|zug|ice|bus|linie|gleis|platz|zimmer|tisch|seite|kanal|fehler|fehlercode|modell|version|größe nummer? ist|lautet?,
    flugnummer|zugnummer|artikelnummer|seriennummer|fehlernummer|modellnummer|zimmernummer ist|lautet?`,
  symbol: "ausrufezeichen, fragezeichen, raute, stern, sternchen, unterstrich, bindestrich, punkt",
  beforeAnAddress: "in, in der, an, am, ist",
};
