import { words } from "./list";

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
  nottingham oxford sheffield barcelona delhi frankfurt milan mumbai munich venice`);

/** Postal codes of US, Canadian and Australian regions. */
export const REGION_CODES = words(`
  al ak az ar ca co ct de dc fl ga hi id il in ia ks ky la me md ma mi mn ms mo mt ne nv nh nj nm ny nc nd oh ok or pa
  pr ri sc sd tn tx ut vt va wa wv wi wy aa ae ap nsw vic qld tas`);
