import { checked } from "../../checks";
import type { Draft } from "../../draft";
import { withSpeakers } from "../messages";
import { CONTACT_CENTRES } from "./contact-centres";
import { readLayout } from "./layout";
import { RECOGNISERS } from "./recognisers";

const VENDORS = { ...RECOGNISERS, ...CONTACT_CENTRES };
const LAYOUTS = Object.values(VENDORS).flat();
const OF_SPEECH = new Set(Object.values(RECOGNISERS).flat());

export const VENDOR_NAMES = Object.keys(VENDORS);

/** How many events may come before the first message. A stream acknowledges every piece of sound, silent or not. */
export const EVENTS_FIRST = { inCall: 60, inStream: 2000 };

/** The conversations in JSON that has the signature of a vendor's layout, or undefined if it has none. */
export function readVendorJson(value: unknown, within = EVENTS_FIRST.inCall): Draft[] | undefined {
  for (const layout of LAYOUTS) {
    const drafts = readLayout(layout, { value }, within);
    if (!drafts) continue;
    const heard = OF_SPEECH.has(layout) && ({ kind: "transcript" } as const);
    return drafts.map((draft) => trimmed(checked(withSpeakers({ ...draft, ...heard }), { speakers: true })));
  }
  return undefined;
}

/** Last of all, as a space before a word may be what tells it from the rest of the word before. */
const trimmed = (draft: Draft): Draft => ({
  ...draft,
  turns: draft.turns.map((turn) => ({ ...turn, text: turn.text.trim() })),
});
