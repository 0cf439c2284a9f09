import { words } from "./list";

const LANGUAGES = Object.values({
  italian: "zero uno due tre quattro cinque sei sette otto nove",
  portuguese: "zero um uma dois duas tres quatro cinco seis meia sete oito nove",
  dutch: "nul een twee drie vier vijf zes zeven acht negen",
  romanian: "zero unu doi trei patru cinci sase sapte opt noua",
  swedish: "noll ett tva tre fyra fem sex sju atta nio",
  turkish: "sıfır sifir bir iki uc dort bes altı alti yedi sekiz dokuz",
  hindi: "shunya shoonya sunya zero ek do teen char chaar paanch panch chhe che chhah saat aath nau",
  russian: "nol odin dva tri chetyre pyat shest sem vosem devyat",
  arabic:
    "sifr wahid wahed ithnan itnen thalatha talata arbaa arba khamsa sitta sabaa saba thamania tamanya tisaa tisa",
  mandarin: "ling yi yao er san si wu liu qi ba jiu",
  tagalog: "sero isa dalawa tatlo apat lima anim pito walo siyam",
  vietnamese: "khong mot hai ba bon nam sau bay tam chin",
}).map(words);

/** For each word from zero to nine in Latin letters, those of every language that has it. */
export const OTHER_DIGITS: ReadonlyMap<string, ReadonlySet<string>[]> = new Map(
  LANGUAGES.flatMap((language) => [...language]).map((word) => [word, LANGUAGES.filter((other) => other.has(word))]),
);
