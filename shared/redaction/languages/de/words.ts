import type { Words } from "../language";

export const WORDS: Words = {
  grammar: `
    ich du er sie es wir ihr mich mir dich dir ihn ihm uns euch ihnen sich man etwas nichts alles jemand wer wen wem was
    wie wo wann warum wieso wozu wohin welche welcher welches welchen bin bist ist sind war waren wäre sein habe hab hast
    hat haben hatte hätte wird werden werde wurde würde kann können könnte könnten muss müssen möchte möchten will soll
    darf und oder aber denn weil dass wenn ob als also dann in im an am auf aus bei beim mit nach von vom zu zum zur für
    über unter um vor seit bis ohne durch nicht nie auch noch schon nur sehr mal doch hier da jetzt heute so ja nein bitte
    danke hallo guten gerne gern leider`,
  determiner: `
    der die das den dem des ein eine einen einem einer eines kein keine keinen mein meine meinen meinem meiner meines dein
    deine deinen ihre ihren ihrem ihrer ihres seine seinen unser unsere dieser diese dieses diesen diesem jede jeden`,
  article: "der die das",
  owner: "mein meine meinen meiner dein deine deinen ihr ihre ihren ihrer seine",
  your: "ihr ihre ihren ihrer dein deine deinen",
  and: "und",
  or: "oder",
  either: "entweder",
  negation: "nicht nie niemals",
  please: "bitte",
  questionWord: "was wie wo wann warum wieso wer welche welcher welches",
  preposition: "für um seit vor nach bis ab in gegen",
  link: "ist war lautet sind und",
  filler: "äh ähm öhm hm hmm mhm mm ah ach",
  informal: "ok okay wlan hotline servicehotline app email mail handy router sms tschüss nee jo lg mfg",
  title: "herr herrn frau dr prof hr",
  looseTitle: "doktor professor",
  wordForename: "ernst august rose mark frank wolf kai heide iris",
  wordSurname:
    "koch bauer fischer bäcker richter jäger klein lang jung braun schwarz weiß könig kaiser winter sommer vogel fuchs",
  doubt: "entschuldigung leider nicht kein keine schlecht",
  /** The packaged first names are those of the young. */
  mostlyName: `
    jürgen jörg uwe dieter klaus wolfgang günter günther horst helmut werner manfred gerhard bernd rainer ralf dirk holger
    volker torsten thorsten norbert detlef heinz walter herbert rolf ursula helga ingrid renate monika brigitte gisela
    petra sabine susanne birgit heike gabriele karin elke anke ute silke kerstin claudia christa erika hildegard bärbel`,
  mostlyWord: "lasse dämon roman can",
  personalVerb: "sagte sagt meinte schrieb wohnt arbeitet hier",
  predicate: "ist war hat hatte wird",
  thingEnding: "gmbh ag kg bank versicherung plus pro max premium",
  addressee: "zusammen team alle",
  notRequest: "mein meine meinen ändern geändert vergessen zurücksetzen nicht nie niemals warum problem",
  fragmentOpener: `
    und oder auch noch jetzt nun dann zuerst zuletzt also gut okay danke bitte der die das den ein eine ihr ihre ihren dein
    deine zur sicherheit neue vollständiger vollständigen`,
  statementVerb: "ist war sind hat haben wird wurde muss stimmt",
  needsAnOwner: "telefon handy nummer reisepass ausweis referenz login",
  state: `
    falsch richtig korrekt gültig ungültig neu alt lang kurz sicher gesperrt abgelaufen anders gleich weg vergessen
    geändert geheim privat erforderlich`,
  aboutASecret: "weiß erinnere erinnern vergessen ahnung sicher lieber brauchen sagen nicht nie leider ändern keine",
  courtesy: "glaube ich sein bitte danke und hier",
  pointingBack: "ich mein meine mir das es brauchen",
  pointingAtAnswer: "das es",
  part: "tag monat jahr buchstabe buchstaben ziffer ziffern stellen zahlen weiter nächsten letzten ort stadt straße",
  smallTalk: "alles also bitte danke einen gut genau ja klar moment nein okay sehr",
  numberJoiner:
    "strich bindestrich schrägstrich minus punkt und dann danach nein entschuldigung ja okay groß klein die",
  dateJoiner: "der den am im und punkt jahr",
  unit: `
    sekunde sekunden minute minuten stunde stunden uhr tag tage tagen nacht nächte woche wochen monat monate monaten jahr
    jahre jahren mal euro cent franken dollar millionen prozent megabit kilo gramm liter meter kilometer km gb mb mbit mg kwh
    personen punkte stück ziffern stellen buchstaben grad`,
  feast: "weihnachten heiligabend silvester",
  weekday: "montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag",
  alphabet: `
    anton berta cäsar dora emil friedrich gustav heinrich ida julius kaufmann ludwig martha nordpol otto paula quelle
    richard samuel siegfried theodor ulrich viktor wilhelm xanthippe zacharias zeppelin`,
  abbreviation: "sms dsl agb pin tan sim ok tv ice dhl iban bic pkw lkw",
  atSign: "at ät klammeraffe",
  dot: "punkt",
  emailSymbol: "punkt unterstrich bindestrich minus strich",
};
