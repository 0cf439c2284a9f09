import { counting, inflected, type Numbers, valued } from "../language";

const ORDINAL_STEMS = [
  ...counting(1, 1, "pierwsz drug|drugi trzec|trzeci czwart piąt szóst siódm ósm dziewiąt dziesiąt jedenast dwunast"),
  ...counting(13, 1, "trzynast czternast piętnast szesnast siedemnast osiemnast dziewiętnast"),
  ...counting(20, 10, "dwudziest trzydziest czterdziest pięćdziesiąt sześćdziesiąt siedemdziesiąt osiemdziesiąt"),
  ...valued("dziewięćdziesiąt=90 dwutysięczn=2000"),
];

export const NUMBERS: Numbers = {
  cardinals: [
    ...counting(0, 1, "zero jeden|jedynka dwa|dwie|dwójka trzy|trójka cztery|czwórka pięć|piątka sześć|szóstka"),
    ...counting(7, 1, "siedem|siódemka osiem|ósemka dziewięć|dziewiątka dziesięć jedenaście dwanaście trzynaście"),
    ...counting(14, 1, "czternaście piętnaście szesnaście siedemnaście osiemnaście dziewiętnaście"),
    ...counting(20, 10, "dwadzieścia trzydzieści czterdzieści pięćdziesiąt sześćdziesiąt siedemdziesiąt"),
    ...counting(80, 10, "osiemdziesiąt dziewięćdziesiąt"),
    ...counting(100, 100, "sto dwieście trzysta czterysta pięćset sześćset siedemset osiemset dziewięćset"),
  ],
  ordinals: inflected(ORDINAL_STEMS, "y i ego ym im"),
  magnitudes: valued("tysiąc|tysiące|tysięcy=3"),
  repeaters: valued("podwójne|podwójna=2 potrójne|potrójna=3"),
  plurals: valued(
    "zera|zer=0 jedynki=1 dwójki=2 trójki=3 czwórki=4 piątki=5 szóstki=6 siódemki=7 ósemki=8 dziewiątki=9",
  ),
  months: counting(
    1,
    1,
    `styczeń|stycznia|styczniu luty|lutego|lutym marzec|marca|marcu kwiecień|kwietnia|kwietniu maj|maja|maju
    czerwiec|czerwca|czerwcu lipiec|lipca|lipcu sierpień|sierpnia|sierpniu wrzesień|września|wrześniu
    październik|października|październiku listopad|listopada|listopadzie grudzień|grudnia|grudniu`,
  ),
  soundAlikes: valued(
    "be=b ce=c de=d ef=f gie=g ha=h jot=j ka=k el=l en=n pe=p ku=q er=r es=s te=t wu=w iks=x igrek=y zet=z",
  ),
};
