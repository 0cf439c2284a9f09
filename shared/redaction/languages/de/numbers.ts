import { counting, inflected, type Numbers, valued } from "../language";

const UNITS = counting(1, 1, "eins zwei|zwo drei vier fünf sechs sieben acht neun");
const TEENS = counting(10, 1, "zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn");
const TENS = counting(20, 10, "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig");

/** "Einundzwanzig" to "neunundneunzig", and the tens. */
const FROM_TWENTY = TENS.flatMap(([ten, tens]): Numbers["cardinals"] => [
  [ten, tens],
  ...counting(Number(tens) + 1, 1, "ein zwei drei vier fünf sechs sieben acht neun".replace(/\S+/g, `$&und${ten}`)),
]);

export const NUMBERS: Numbers = {
  cardinals: [["null", "0"], ...UNITS, ...TEENS, ...FROM_TWENTY],
  compound(word, valueOf) {
    const match = /^(?:(\w{0,24}?)(tausend))?(?:(\w{0,9}?)(hundert))?(?:und)?(\w{0,20})$/.exec(word);
    if (!match?.[2] && !match?.[4]) return undefined;
    const part = (text = "", ifEmpty: number): number => (text ? Number(text === "ein" ? 1 : valueOf(text)) : ifEmpty);
    const sum =
      (match[2] ? 1000 * part(match[1], 1) : 0) + (match[4] ? 100 * part(match[3], 1) : 0) + part(match[5], 0);
    return Number.isNaN(sum) ? undefined : String(sum);
  },
  ordinals: [
    ...inflected(counting(1, 1, "ers zwei drit vier fünf sechs sieb ach neun"), "te ten ter tem"),
    ...inflected(TEENS, "te ten ter tem"),
    ...inflected(FROM_TWENTY.slice(0, 12), "ste sten ster stem"),
  ],
  magnitudes: valued("hundert=2 tausend=3"),
  repeaters: valued("doppel|zweimal=2 dreimal=3 viermal=4"),
  plurals: valued("nullen=0"),
  months: counting(
    1,
    1,
    "januar|jänner februar märz april mai juni|juno juli|julei august september oktober november dezember",
  ),
  soundAlikes: valued(
    "ein=1 be=b ce|zeh=c de=d ef=f ge=g ha=h jot=j ka=k el=l en=n pe=p ku=q te=t vau=v we=w ix=x ypsilon=y zett=z",
  ),
};
