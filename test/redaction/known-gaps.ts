/** Cases that the guard gets wrong today, by test name. Each is held to differ from its right value, so one that is mended has to leave this list. */
export const KNOWN_GAPS = [
  "birth dates d.o.b. [3.4.85]",
  "with speakers a card in groups, across the agent's assent",
  "with speakers a correction and a read-back",
  "with speakers the end of a known number",
  "with speakers questions about other things",
  "with no speakers a card in groups, across the agent's assent",
  "with no speakers a correction and a read-back",
  "with no speakers the end of a known number",
  "with no speakers a refusal",
  "with no speakers questions about other things",
];
