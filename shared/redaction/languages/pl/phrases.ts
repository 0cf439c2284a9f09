import type { Phrases } from "../language";

export const PHRASES: Phrases = {
  request: `
    jaki, jaka, jakie, jak, podać, podaj, poda, podanie, podania, podyktować, potwierdzić, potwierdzenie, potwierdź,
    powtórzyć, przeliterować, przeliterowanie, powiedzieć, wpisać, wpisz, przypomnieć, poproszę, poprosić, proszę o, zacznijmy od,
    prosić, potrzebuję, potrzebny, potrzebna, potrzebne, potrzebować, pamięta, zna`,
  notADetail: "kod błędu|rabatowy|promocyjny, numer seryjny|lotu|pociągu|modelu|pokoju|miejsca",
  anotherValue: "nowy|nowe|nowa|stary|stare|poprawny|poprawne to|jest",
  copula: "to, jest, to jest, był, była, było, brzmi, to będzie, kończy|zaczyna się na|od",
  aside: "do konta, konta, karty, proszę, chyba, no, tak, więc, znaczy",
  backLink: "to, to jest",
  acknowledgement: `
    tak, nie, dobrze, dobra, ok, okej, jasne, oczywiście, pewnie, świetnie, super, zgadza się, dokładnie, rozumiem,
    w porządku, dziękuję bardzo?, dzięki, dzień dobry, dobry wieczór, witam, halo, do widzenia, przepraszam,
    proszę bardzo?, no, więc, potem, dalej, słucham, już`,
  carrier: `
    to, to jest|będzie|był|była|było, jest, chyba, może, chwileczkę, chwilę, moment, momencik, sekundę, zaraz,
    już podaję|mówię, nazywam się, jestem, znaczy, nazywał|nazywała|wabił się, mama jest|była z domu, z domu, o super`,
  clauseOpener: `
    ja, nie wiem|pamiętam|mam|mogę|chcę|znam|podam|działa|rozumiem, mam, chcę, chciałbym, chciałabym, mogę, muszę, dzwonię,
    mój, moja, moje, czy, dlaczego, czemu, po co, gdzie, kiedy, ale, bo, dziękuję, wolę, niestety, ten sam, taki sam`,
  correction: "przepraszam, znaczy, to znaczy, poprawka",
  byWayOf: "przez",
  noAnswer:
    "dlaczego, czemu, po co, co, który, które, wiem, pamiętam, mam pojęcia, nic, wszystko, zapomniałem, zapomniałam",
  repeatRequest: `
    powtórzyć, powtórz, powtórzy, powtórzenie, jeszcze raz, raz jeszcze, głoska po, zapisać, ponownie, od początku|nowa, przeliterować, przeliteruj,
    przeliterowanie, literować, literując, się pisze, wolniej, powoli, głośniej, wyraźniej, wyraźnie,
    nie zrozumiałem|zrozumiałam|dosłyszałem|dosłyszałam|usłyszałem|usłyszałam|słyszę|słychać|rozumiem|widzę|znajduję,
    nie zgadza|pasuje, się nie zgadza, nie mogę znaleźć, słabo, przerywa, przerwało, zakłócenia, po literze|kolei,
    litera po, cyfra po, spróbujmy, spróbować`,
  pardon: "przepraszam, słucham, proszę, halo",
  goAhead: "słucham, proszę mówić|podać|dyktować, tak proszę",
  waiting: "chwileczkę, chwilę, chwila, moment, momencik, sekundę, proszę poczekać|zaczekać, spokojnie, już szukam",
  movingOn: `
    w czym jeszcze? mogę, jak mogę pomóc, coś jeszcze, wszystko się zgadza, dane się zgadzają, zweryfikowane, zweryfikowana,
    zweryfikowany, weryfikacja zakończona|przebiegła, co się stało|dzieje, tożsamość została? potwierdzona, wszystko w porządku, ile, jak długo|często`,
  askingAFigure: "ile, jak długo|często, której godzinie, kwota, kwotę, cena, jaki model|błąd|rozmiar, stan licznika",
  askingAPerson: "kto, komu, kim",
  askingAThing: "jaka marka, jaki model|produkt|lek|sklep",
  askingAPlace: "gdzie, dokąd, skąd",
  introduction:
    "nazywam|nazywa się, na imię|nazwisko, rozmawiam|rozmawiałem|rozmawiałam|rozmawia z, z tej strony, mówi",
  greeting: "dzień dobry, dobry wieczór, witam, witaj, cześć, szanowny, szanowna, do widzenia",
  beforeAName: `
    jestem, tu, dziękuję, pozdrawiam,
    żona|mąż|syn|córka|matka|mama|ojciec|tata|brat|siostra|kolega|koleżanka|technik|konsultant|konsultantka`,
  selfIntroduction: "jestem, nazywam się",
  bookedUnder: "na nazwisko",
  signOff: "dziękuję, pozdrawiam, z poważaniem",
  beforeAThing: "witamy w, firma, firmy, firmie, marki, kupiłem, kupiłam, używam, biorę, przez",
  beforeAPlace: "w, we, koło, jadę|lecę|lot|pociąg|bilet do|z",
  naming: "nazywał|nazywała|wabił|wabiła się, na imię, to, był, była, chyba, może",
  numberBridge: "chwileczkę, moment, to znaczy, a potem, i dalej",
  figureOfSpeech: "jeden z",
  asIn: "jak, jak w",
  beforeAQuantity: "około, prawie, kosztuje, kosztował, wynosi, saldo|kwota|cena to|wynosi?",
  beforeASum: "zapłacić, zapłaciłem, zapłaciłam, przelać, pobrano, zwrot, kwotę, rachunek|faktura|przelew na",
  afterASum: "miesięcznie, rocznie, łącznie, brutto, netto",
  beforeATime: "o, od, do, około, godzinie, godzina",
  beforeAYear: "w, od, z, do, roku",
  harmlessLabel:
    "lot|lotu|pociąg|autobus|linia|peron|miejsce|pokój|stolik|strona|kanał|błąd|błędu|model|wersja|rozmiar numer? to?",
  symbol: "wykrzyknik, znak zapytania, małpa, krzyżyk, gwiazdka, podkreślnik, myślnik, kropka",
  beforeAnAddress: "na, przy, to",
};
