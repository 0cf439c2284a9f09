import { phrases, words } from "./list";

/** Regions and cities beyond the countries, languages and time-zone cities that `Intl` knows. */
export const PLACES = words(`
  africa america asia europe britain england scotland wales holland american british scottish european african asian
  indian canadian australian mexican
  alabama alaska arizona arkansas california carolina colorado connecticut dakota delaware florida hampshire hawaii
  idaho
  illinois indiana iowa kansas kentucky louisiana maine maryland massachusetts michigan minnesota mississippi missouri
  montana nebraska nevada ohio oklahoma oregon pennsylvania tennessee texas utah vermont washington wisconsin wyoming
  alberta ontario quebec queensland yorkshire essex cornwall
  atlanta baltimore boston dallas diego francisco houston miami orlando philadelphia portland seattle vegas
  birmingham brighton bristol cambridge cardiff edinburgh glasgow leeds leicester liverpool manchester newcastle
  nottingham oxford sheffield barcelona delhi frankfurt milan mumbai munich venice
  aberdeen bedford belfast blackpool bournemouth bradford canterbury carlisle chelmsford chester colchester coventry crewe
  croydon derby doncaster dundee durham ely exeter gatwick gloucester heathrow inverness ipswich kent lancaster luton
  norfolk northampton norwich peterborough plymouth portsmouth preston southampton stansted suffolk sunderland surrey
  sussex swansea swindon watford wolverhampton worcester york
  albuquerque broadway brooklyn cincinnati cleveland columbus indianapolis manhattan memphis milwaukee minneapolis nashville newark
  oakland omaha pittsburgh raleigh richmond sacramento tampa tucson calgary montreal ottawa bangalore chennai hyderabad pune
  valencia sevilla bilbao zaragoza malaga lyon marseille toulouse bordeaux lille nantes hamburg koln munchen stuttgart
  dresden leipzig warszawa krakow gdansk wroclaw poznan lodz`);

/** Postal codes of US, Canadian and Australian regions. */
export const REGION_CODES = words(`
  al ak az ar ca co ct de dc fl ga hi id il in ia ks ky la me md ma mi mn ms mo mt ne nv nh nj nm ny nc nd oh ok or pa
  pr ri sc sd tn tx ut vt va wa wv wi wy aa ae ap nsw vic qld tas`);

/** Places whose names are people's. */
export const PLACES_OF_PEOPLE = phrases(`
  milton keynes, kings lynn, king is lynn, ann arbor, corpus christi, el paso, baton rouge, virginia beach, hong kong,
  los angeles, las vegas, sri lanka, costa rica, puerto rico, buenos aires, abu dhabi, tel aviv, kuala lumpur, palo alto, jersey city`);

/** Begin the name of a place whose next word is a person's. */
export const PLACE_OPENERS = words("san santa sao st saint los las fort port lake mount new kings bishops");

/** End the names of towns. */
export const PLACE_ENDINGS =
  /(?:ville|town|borough|burgh?|bury|bourne?|bridge|chester|field|ford|mouth|pool|port|shire|wich|stadt|dorf|heim)$/;
