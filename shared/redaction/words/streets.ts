import { phrases, words } from "./list";

/** Follow a street's name, and seldom mean anything else. */
export const STREET_TYPES = words(`
  street st str road rd avenue ave av lane ln boulevard blvd crescent cres terrace parkway pkwy highway hwy mews
  turnpike esplanade freeway expressway causeway`);

/** Follow a street's name, and are ordinary words too. */
export const LOOSE_STREET_TYPES = words(`
  drive dr close way place pl court ct square sq circle cir gardens grove park hill rise row walk green view trail loop
  plaza alley parade quay wharf crossing heights ridge point pike path pass run bend cove creek meadow meadows vale
  gate end estate estates manor cottage cottages house farm mansions broadway route junction landing springs valley
  approach croft wynd brae garth`);

/** Come before or after a street's name in other languages. */
export const FOREIGN_STREET_TYPES = words(`
  rue ronda chaussee chemin allee impasse quai via viale vicolo piazza piazzale corso strada calle avenida avda paseo carrer carretera
  camino rua travessa praca estrada alameda ul ulica ulicy aleja alei plac placu osiedle osiedlu utca ut utja u ter rkp krt trg cesta ulice nam namesti
  strasse platz gasse weg vei veien gata gatan vej tee tie jalan marg nagar sokak cad λεωφορος οδος улица ул`);

/** The same, but in English they follow it or are ordinary words. */
export const SHARED_STREET_TYPES = words("avenue boulevard plaza residence colonia");

/** These are ordinary words in French too, unless a number comes before them. */
export const NUMBERED_STREET_TYPES = words("route place cours square voie");

export const ENGLISH_STREET_ENDINGS = /.{4}(?:way|gate|side|croft|dale|fields?|lands)$/;

/** End the one-word street names of other languages. */
export const STREET_ENDINGS = phrases(`
  strasse, gasse, platz, allee, damm, weg, ring, ufer, str, straat, laan, plein, gracht, dreef, hove, vej, gade, vænget, stræde,
  gata, gatan, vagen, veien, vegen, vei, vegur, braut, stræti, katu, tie, kuja, polku, ova`);

/** Come before the number of a dwelling or a box. */
export const DWELLINGS = phrases(`
  apartment|apt|flat|suite|ste number?, po|postal box, p o box, post office box, pobox, psc, postbus, postfach,
  piso, boite, stiege, tur, apartado, appartement, wohnung, mieszkanie|mieszkania`);

/** The same, but only as part of an address. */
export const LOOSE_DWELLINGS = words(
  "unit box floor building block room house number no lot tur portal puerta escalera planta batiment etage escalier lokal",
);

/** Say which flat of a floor. */
export const SIDES = words("izquierda izq derecha dcha bajo atico gauche droite links rechts");

export const MILITARY_POST = words("apo fpo dpo uss usns usnv uscgc");

export const ADDRESS_PARTICLES = words(`
  de del della dei delle des du da do dos das di la le les los las el al van von der den am an im na nad pod sur en y e
  upon bis`);
