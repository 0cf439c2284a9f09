import type { LanguageData } from "../language";

export const DETAILS: LanguageData["details"] = {
  name: {
    nouns:
      "imię, imienia, imiona, nazwisko, nazwiska, imię i|oraz nazwisko, imienia i|oraz nazwiska, godność, dane osobowe",
    questions: `
      jak się pan|pani? nazywa|nazywasz, jak pan|pani się nazywa, jak nazywa się pan|pani, z kim rozmawiam|mam,
      kto mówi|dzwoni, na kogo jest, na jakie nazwisko jest?, przedstawić, przedstawienie się`,
    leadIns: "nazywam się",
  },
  maidenName: {
    nouns: "nazwisko|nazwiska panieńskie|panieńskiego|rodowe matki|mamy?, panieńskie nazwisko matki|mamy?",
  },
  birthDate: {
    nouns: "data|datę|daty|dacie|rok|dzień|miesiąc urodzenia|urodzin, urodziny",
    questions:
      "kiedy się? pan|pani? się? urodził|urodziła|urodziłeś|urodziłaś, roku się? pan|pani się? urodził|urodziła",
    leadIns: "urodziłem|urodziłam|urodził|urodziła się, urodzony, urodzona, ur",
  },
  address: {
    nouns: "adres, adresu, adresem, adres zamieszkania|dostawy|korespondencyjny|zameldowania, numer domu|mieszkania",
    questions: "gdzie pan|pani? mieszka|mieszkasz, dokąd|gdzie mamy? wysłać, jaka ulica, jakiej ulicy",
    leadIns: "mieszkam|mieszka|mieszkamy na|przy|w",
  },
  postcode: { nouns: "kod|kodu|kodem pocztowy|pocztowego|pocztowym" },
  phone: {
    nouns: "telefon, telefonu, komórka, tel, numer|numeru telefonu|komórki|kontaktowy|kontaktowego, telefon kontaktowy",
    questions: "pod jaki|jakim numer|numerem",
    leadIns: "dzwonić|zadzwonić|oddzwonić na|pod numer?",
  },
  email: { nouns: "email, mail, maila, e mail|maila, adres|adresu email|mailowy|mail|mailowego, adres|adresu e mail" },
  card: {
    nouns:
      "numer|numeru|dane karty, kod z tyłu, cvv, cvc, kod cvv|cvc|bezpieczeństwa, ostatnie cztery|4 cyfry, cztery|4 ostatnie cyfry, trzy|3 cyfry",
    leadIns: "karta, karty, końcówka, końcówką",
  },
  expiry: { nouns: "data|datę|daty|termin ważności", questions: "do kiedy jest? ważna", leadIns: "ważna do" },
  iban: { nouns: "iban" },
  id: {
    nouns: `
      numer|numeru? pesel|nip|regon, peselu, paszport, dowód, identyfikator,
      numer|numeru konta|rachunku|klienta|umowy|polisy|dowodu|paszportu|abonenta|licznika`,
    leadIns: "konto, polisa",
  },
  number: { nouns: "numer" },
  booking: { nouns: "numer|numeru|kod|kodu rezerwacji|potwierdzenia, numer referencyjny" },
  plate: { nouns: "numer|numeru rejestracyjny|rejestracyjnego|rejestracji, rejestracja, tablica rejestracyjna" },
  userName: { nouns: "login, loginu, nick, nazwa|nazwę|nazwy użytkownika" },
  ip: { nouns: "adres? ip" },
  pin: {
    nouns: "kod|kodu|numer? pin, pinu, kod|kodu sms|weryfikacyjny|dostępu|autoryzacyjny|blik, telekod",
    leadIns: "kod",
  },
  password: { nouns: "hasło, hasła, hasłem, hasło abonenckie" },
  securityAnswer: {
    nouns: `
      tajne słowo, pierwszego zwierzaka|zwierzęcia|psa|kota, imię pana|pani|mojego? pierwszego? zwierzaka|zwierzęcia|psa|kota,
      pierwszy zwierzak|pies|kot|samochód, miejsce|miejsca|miasto urodzenia, ulubiony|ulubiona kolor|potrawa|film|drużyna`,
    questions:
      "gdzie się? pan|pani się? urodził|urodziła, pytanie bezpieczeństwa|kontrolne|pomocnicze, jak wabił się, jak się wabił",
  },
};
