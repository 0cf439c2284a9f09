import { counting, inflected, type Numbers, valued } from "../language";

export const NUMBERS: Numbers = {
  cardinals: [
    ...counting(0, 1, "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince"),
    ...counting(16, 1, "dieciséis diecisiete dieciocho diecinueve veinte veintiuno|veintiún veintidós veintitrés"),
    ...counting(24, 1, "veinticuatro veinticinco veintiséis veintisiete veintiocho veintinueve"),
    ...counting(30, 10, "treinta cuarenta cincuenta sesenta setenta ochenta noventa cien|ciento"),
    ...inflected(
      counting(200, 100, "doscient trescient cuatrocient quinient seiscient setecient ochocient novecient"),
      "os as",
    ),
  ],
  ordinals: valued("primero=1 tercero=3 cuarto=4 quinto=5"),
  magnitudes: valued("mil=3"),
  repeaters: valued("doble=2 triple=3"),
  plurals: counting(0, 1, "ceros unos doses treses cuatros cincos seises sietes ochos nueves"),
  months: counting(
    1,
    1,
    "enero febrero marzo abril mayo junio julio agosto septiembre|setiembre octubre noviembre diciembre",
  ),
  soundAlikes: valued(`
    un|una=1 be=b ce=c de=d efe=f ge=g hache=h jota=j ka=k ele=l eme=m ene|eñe=n pe=p cu=q erre|ere=r ese=s te=t uve=v
    equis=x ye=y zeta=z`),
};
