import { CONTACT_CENTRES } from "./contact-centres";
import { COMMON, MEETINGS } from "./meetings";
import { RECOGNISERS, WITHOUT_SPEAKERS } from "./recognisers";
import { STREAMS } from "./streams";

/** Every text format, as a function from a call to its file. They follow the vendors' documents; no vendor made them. */
export const WRITERS = { ...RECOGNISERS, ...STREAMS, ...WITHOUT_SPEAKERS, ...CONTACT_CENTRES, ...MEETINGS, ...COMMON };
