// The conversations are model-written and model-labelled.
import { languagesOf } from "../../shared/redaction/language";
import { expectMasks } from "./marked";

const CALLS = {
  "German digits in an English call": `
    A: Good morning, how may I help?
    C: My father wants to pay, he only speaks German.
    A: That's fine.
    C: [vier fünf drei neun, eins vier acht acht, null drei vier drei, sechs vier sechs sieben]
    A: The payment is done. Anything else?`,
  Spanish: `
    A: Gracias por llamar a Movistar, le atiende [Nuria]. ¿Qué necesita?
    C: El router no funciona desde el martes y pago 39,90 euros al mes.
    A: Necesito su DNI y el nombre del titular.
    C: [Cuatro siete dos uno ocho ocho cinco tres, letra K]. Está a nombre de [Pilar Moreno Rubio].
    A: ¿Cuándo nació la titular?
    C: El [tres de mayo de mil novecientos cincuenta y uno].
    A: ¿Cuál es la dirección de la instalación?
    C: [Calle del Olmo 14, tercero B], {en} {Getafe}.
    A: ¿Y un correo electrónico?
    C: [pilar punto moreno arroba gmail punto com]
    A: Por último, su palabra clave.
    C: Creo que era [mariposa].
    A: Perfecto, señora [Moreno]. Un técnico irá el jueves entre las nueve y las doce.`,
  French: `
    A: Service client, [Camille] à votre écoute.
    C: Bonjour, on m'a prélevé deux fois quarante-neuf euros en février.
    A: Pouvez-vous me rappeler votre nom et votre date de naissance ?
    C: Je m'appelle [Pierre Boulanger], né le [douze août mille neuf cent soixante-quinze].
    A: Merci monsieur [Boulanger]. Votre numéro de client ?
    C: C'est le [quarante-deux, dix-sept, zéro huit].
    A: Et le nom de votre premier animal ?
    C: Ah, elle s'appelait [Noisette], {une chatte adorable}.
    A: Votre adresse e-mail ?
    C: [p point boulanger arobase orange point fr]
    A: Le remboursement arrivera sous cinq jours ouvrés.`,
  German: `
    A: Stadtwerke Kundenservice, mein Name ist [Krüger]. Worum geht es?
    C: Meine Abschlagszahlung ist auf 185 Euro gestiegen, und die Jahresabrechnung fehlt.
    A: Nennen Sie mir bitte Ihre Anschrift.
    C: [Lindenstraße zwölf], [50674] {Köln}.
    A: Und Ihr Geburtsdatum?
    C: Der [einundzwanzigste Juli achtundsechzig].
    A: Wie lautet Ihr Kundenkennwort?
    C: Das müsste [Sonnenblume] sein.
    A: Unter welcher Nummer erreichen wir Sie?
    C: [Null eins sieben eins, dreiundvierzig, zwölf, neunzig].
    A: Danke, Frau [Vogel]. Die Rechnungskopie und das Bestätigungsschreiben kommen nächste Woche.`,
  Polish: `
    A: Dzień dobry, mówi [Anna Wrona], w czym mogę pomóc?
    C: Zgubiłem kartę i chcę ją zastrzec.
    A: Poproszę numer PESEL.
    C: [Osiemdziesiąt pięć zero trzy dwanaście, zero cztery pięćset sześć].
    A: Nazwisko panieńskie matki?
    C: [Sowa].
    A: Gdzie wysłać nową kartę?
    C: Mieszkam {przy} [ulicy Długiej 5 mieszkania 3] {w} {Radomiu}.
    A: Dziękuję, panie [Marku]. Karta dotrze w ciągu pięciu dni.`,
  "German names for details that no list has": `
    A: Guten Tag, kennen Sie Ihre Teilnehmernummer?
    C: [Sechshundertneun, vierzehn].
    A: Danke, Frau [Schön]. Welche E-Mail-Adresse haben Sie?
    C: [k Punkt demir, at web Punkt de].`,
  "a Spanish flat, and the expiry of a card": `
    C: Ahora vivimos en la [calle Mayor 8, tercero B], desde el lunes.
    A: ¿Y hasta cuándo es válida la tarjeta?
    C: [Once del veintinueve].`,
  "a French call with English turns": `
    A: Bonjour, comment puis-je vous aider ?
    C: Je n'arrive plus à me connecter. Mon fils va vous parler.
    A: Sure. What's her username and her PIN?
    C: It's [mamie_jo] and the PIN is [4 0 7 7].
    A: Merci beaucoup, le compte est débloqué.`,
  "an English chat with a Spanish turn and a Portuguese one": `
    C: Hi, I need to change my flight to Friday please.
    C: Hola, mi contraseña es [tortuga] y nací el [dos de enero del noventa].
    A: Thank you, I have changed it for you.
    C: Obrigado, você foi muito simpático comigo hoje.`,
};

test.each(Object.entries(CALLS))("%s", (_, script) => expectMasks(script.trim().split(/\n\s*/)));

test.each([
  ["by its words", "en", ["Where is my parcel?", "No puedo entrar en mi cuenta", "Thanks, that is all"], "en es en"],
  ["as the talk before it, if its words do not tell", "en", ["Ich habe eine Frage", "4711", "Okay"], "de de de"],
  ["as declared, if nothing tells", "pl-PL", ["4711"], "pl"],
  [
    "beyond those that the guard reads",
    "en",
    ["It is late", "Vorrei sapere dove si trova il mio pacco", "4711"],
    "en it en",
  ],
  ["whatever names it holds", "en", ["Jan van der Berg", "Maria de los Santos"], "en en"],
])("a turn's language is judged %s", (_, locale, texts, expected) =>
  expect(
    languagesOf(
      texts.map((text) => ({ text })),
      locale,
    ).join(" "),
  ).toBe(expected),
);

test("a turn's own locale counts where its words do not tell", () =>
  expect(languagesOf([{ text: "4711", locale: "fr-CA" }], "en")).toEqual(["fr"]));

test("digits and dates in figures are masked in a language that the guard does not read", () =>
  expectMasks("Buongiorno, sono nato il [14/02/1979] e il mio codice è [4471], per favore.", { patternOnly: true }));
