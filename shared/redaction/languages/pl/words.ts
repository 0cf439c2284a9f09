import type { Words } from "../language";

export const WORDS: Words = {
  grammar: `
    ja ty on ona ono my wy oni mnie mi mną ci cię go mu jej ich im nas nam się sobie to tego tym coś nic ktoś wszystko co
    kto kim czym jak jaki jaka jakie jakiego gdzie kiedy dlaczego czemu ile czy który która które jest są był była było
    będzie być jestem mam ma mamy mogę może możemy można chcę chciałbym chciałabym muszę trzeba i a oraz lub albo ale bo że
    żeby więc jeśli w we z ze na do od po za o u przy przez dla bez pod nad przed nie nigdy już jeszcze też także tylko
    bardzo tu tutaj tam teraz dziś dzisiaj wczoraj tak no proszę dziękuję przepraszam dobrze dobry dzień`,
  determiner:
    "mój moja moje mojego mojej moim moją twój twoja twoje swój swoje swoją nasz nasza nasze ten ta tę tej te każdy",
  owner: "mój moja moje mojego mojej moją twój twoja twoje swój swoje swoją pana pani państwa",
  your: "pana pani państwa twój twoja twoje",
  and: "i oraz",
  or: "albo lub",
  negation: "nie nigdy",
  please: "proszę poproszę",
  questionWord: "co jak jaki jaka jakie gdzie kiedy dlaczego ile kto który która",
  preposition: "na o od do za po przed przez dla około",
  link: "to jest był była brzmi",
  filler: "yyy yy eee ee hm hmm mhm mm aha",
  informal: `
 ok okej wifi mail email sms apka router halo spoko dekoder reklamacja reklamację faktura fakturę faktury taryfa taryfę
 abonament infolinia infolinii konsultant konsultantka weryfikacja weryfikacji paczkomat doładowanie światłowód`,
  title: "dr mgr prof",
  looseTitle: "pan pani pana panu panem panią panie doktor doktora doktorem doktorowi",
  wordForename: "róża jagoda malina kalina lew nadzieja wiktoria",
  doubt: "przepraszam niestety nie źle słabo",
  mostlyWord: "mają sami inną inna idą piętro pola dana van nadzieją",
  personalVerb: "powiedział powiedziała mówi mówił mówiła dzwonił dzwoniła mieszka pracuje obiecał obiecała",
  predicate: "jest był była ma będzie",
  thingEnding: "sa bank polska plus pro max premium",
  addressee: "państwu wszystkim panu pani",
  notRequest: "mój moja moje zmienić zmiana zmieniłem zmieniłam zapomniałem zapomniałam nie nigdy dlaczego problem",
  fragmentOpener:
    "i a oraz jeszcze teraz potem najpierw dobrze dziękuję proszę pana pani państwa twój twoje pełne nowy to",
  statementVerb: "jest są był była było został została zostało będzie musi wygasło",
  needsAnOwner: "telefon telefonu komórka numer paszport dowód rejestracja",
  state: `
    błędne błędny błędna złe zły poprawne poprawny prawidłowe nieprawidłowe nieprawidłowy nowe nowy stare stary długie
    krótkie zablokowane zablokowany nieważne inne inny takie wymagane`,
  aboutASecret:
    "wiem pamiętam zapomniałem zapomniałam pojęcia pewien pewna wolę potrzebne podać nie nigdy niestety zmienić",
  courtesy: "proszę dziękuję",
  pointingBack: "ja mój moje mi to potrzebne potrzebuje",
  pointingAtAnswer: "to",
  part: "dzień miesiąc rok litera litery cyfra cyfry dalej następne ostatnie miasto miejscowość ulica",
  smallTalk: "bardzo chwileczkę dobrze dziękuję jasne moment nie no proszę tak",
  numberJoiner: "myślnik kreska ukośnik łamane przez spacja kropka potem dalej przepraszam nie znaczy to tak duże małe",
  dateJoiner: "roku rok kropka",
  unit: `
    sekund sekundy minut minuty godzin godziny dzień dni noce nocy tydzień tygodnie tygodni miesiąc miesiące miesięcy lat
    lata razy zł złoty złote złotych groszy grosze pln euro dolarów milionów procent kilo kg gramów litrów metrów
    kilometrów km gb mb mg osób osoby punktów sztuk sztuki cyfr cyfry liter stopni`,
  feast: "wigilia wigilię sylwestra",
  weekday: "poniedziałek wtorek środa środę czwartek piątek sobota sobotę niedziela niedzielę",
  abbreviation: "sms pin sim vat zus nfz pkp ok tv iban nip",
  atSign: "małpa małpka",
  dot: "kropka",
  emailSymbol: "kropka podkreślnik podkreślenie podłoga myślnik",
};
