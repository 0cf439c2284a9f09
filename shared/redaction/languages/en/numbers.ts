import { counting, type Numbers, valued } from "../language";

export const NUMBERS: Numbers = {
  cardinals: [
    ...counting(0, 1, "zero|nought|naught one two three four five six seven eight nine|niner ten"),
    ...counting(11, 1, "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"),
    ...counting(20, 10, "twenty thirty forty|fourty fifty sixty seventy eighty ninety"),
  ],
  ordinals: [
    ...counting(1, 1, "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth"),
    ...counting(14, 1, "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"),
    ["thirtieth", "30"],
  ],
  magnitudes: valued("hundred=2 thousand=3"),
  repeaters: valued("double=2 triple|treble=3 quadruple=4"),
  plurals: counting(0, 1, "zeros|zeroes|noughts|ohs ones twos threes fours fives sixes sevens eights nines"),
  months: counting(
    1,
    1,
    `january|jan february|feb march|mar april|apr may june|jun july|jul august|aug september|sep|sept october|oct
    november|nov december|dec`,
  ),
  soundAlikes: valued(`
    oh|o|ohh|owe|nil=0 won=1 to|too=2 tree|free=3 for|fore=4 fife=5 sex|sicks=6 ate=8 nein=9
    ay=a bee|be=b see|sea=c dee=d ee=e gee=g eye=i jay=j kay=k el|ell=l em=m en=n eff=f aitch|haitch=h ess=s pee|pea=p cue|queue=q are|ar=r tee|tea=t
    you=u ex=x why=y`),
};
