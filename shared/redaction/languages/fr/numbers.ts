import { counting, type Numbers, valued, type Values } from "../language";

const UNITS = counting(1, 1, "un deux trois quatre cinq six sept huit neuf");
const TEENS: Values = [
  ...counting(10, 1, "dix onze douze treize quatorze quinze seize"),
  ...UNITS.slice(6).map(([unit, value]): Values[number] => [`dix ${unit}`, `1${value}`]),
];
const TENS = counting(20, 10, "vingt trente quarante cinquante soixante septante huitante|octante nonante");

const after = (lead: string, base: number, rest: Values): Values =>
  rest.map(([phrase, value]) => [`${lead} ${phrase}`, String(base + Number(value))]);

export const NUMBERS: Numbers = {
  cardinals: [
    ["zéro", "0"],
    // "Un" is the article too.
    ...UNITS.slice(1),
    ...TEENS,
    ...TENS,
    ...TENS.map(([ten, value]): Values[number] => [`${ten} et un`, String(Number(value) + 1)]),
    ...after("soixante et?", 60, TEENS),
    ["quatre vingt|vingts", "80"],
    ...after("quatre vingt", 80, [...UNITS, ...TEENS]),
    ...UNITS.slice(1).map(([unit, value]): Values[number] => [`${unit} cent|cents`, `${value}00`]),
  ],
  ordinals: valued("premier|1er=1"),
  magnitudes: valued("cent|cents=2 mille=3"),
  repeaters: valued("double=2 triple=3"),
  plurals: valued("zéros=0"),
  months: counting(1, 1, "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"),
  soundAlikes: valued(
    "un|une=1 bé=b cé=c dé=d effe=f gé=g ache=h ji=j ka=k emme=m enne=n pé=p erre=r esse=s té=t vé=v ixe=x zède=z",
  ),
};
