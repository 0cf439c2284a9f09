import { type Dialogue, followDialogue } from "./dialogue";
import type { Note, Reading, Skimmed } from "./reading";
import { findAddresses } from "./recognizers/addresses";
import { findBirthDates } from "./recognizers/dates";
import { findSpokenEmails } from "./recognizers/emails";
import { findForeignDigits } from "./recognizers/foreign-digits";
import type { Hit } from "./recognizers/hit";
import { withoutLabels } from "./recognizers/labels";
import { findMentions } from "./recognizers/mentions";
import { withSpelling } from "./recognizers/names/runs";
import { findNames } from "./recognizers/names";
import { findShapes } from "./recognizers/shapes";
import { withoutOutranked } from "./spans";
import { findDatesAfterNames } from "./suspicion/after-names";
import { findEchoes } from "./suspicion/echoes";
import { suspectExchanges } from "./suspicion/exchanges";
import { findFringes } from "./suspicion/fringes";
import { suspectLetters } from "./suspicion/letters";
import { suspectNumbers } from "./suspicion/numbers";
import { suspectSecrets } from "./suspicion/secrets";
import { suspectWords } from "./suspicion/words";
import { dictationsIn } from "./text/dictation";
import type { Token } from "./text/tokens";

/** These show that something is a detail. */
const RECOGNIZERS = [findShapes, findForeignDigits, findSpokenEmails, findBirthDates, findAddresses, findNames];
/** These mask whatever nothing explains. */
const SUSPICIONS = [suspectNumbers, suspectLetters];

/** These go by the masks so far, each with those of the one before. */
const BY_NEIGHBOURS = [findDatesAfterNames, suspectExchanges, findEchoes, findFringes];

export interface Recognition {
  reading: Reading;
  hits: Hit[];
  openTopics: Dialogue["openTopics"];
}

export const ignore: Note = () => undefined;

export const skim = (tokens: readonly Token[]): Skimmed => ({
  tokens,
  mentions: findMentions(tokens),
  dictations: dictationsIn(tokens),
  note: ignore,
});

const isJoined = (token: Token | undefined): boolean =>
  !!token && !token.opensTurn && /^[_!#$%&*+]$/.test(token.before);

/** Takes in what a sign joins to a detail: "marco_b94", "Otter!2209". */
function withJoined(tokens: readonly Token[], hit: Hit): Hit {
  let { from, to } = hit;
  while (from > hit.from - 4 && isJoined(tokens[from])) from--;
  while (to < hit.to + 4 && isJoined(tokens[to])) to++;
  return from < hit.from || to > hit.to ? { ...hit, from, to } : hit;
}

/** Runs every rule once over a window's tokens. */
export function recognize(tokens: readonly Token[], note: Note): Recognition {
  const skimmed = skim(tokens);
  const { hits: answers, openTopics, sceneAt } = followDialogue(tokens, skimmed.mentions, note);
  const reading = { ...skimmed, sceneAt, note };

  const hits: Hit[] = [];
  const categories = new Array<Hit["category"] | undefined>(tokens.length);
  function add(found: Hit[]): void {
    for (const hit of withoutLabels(found, reading)) {
      hits.push(hit);
      for (let at = hit.from; at < hit.to; at++) categories[at] ??= hit.category;
    }
  }
  const isMasked = (at: number): boolean => categories[at] !== undefined || tokens[at]?.lexeme.kind === "mask";

  add([answers, ...[...RECOGNIZERS, ...SUSPICIONS].map((find) => find(reading))].flat());
  // The rest go by what stands beside the masks so far.
  add([...suspectWords(reading, isMasked), ...suspectSecrets(reading, isMasked)]);
  for (const find of BY_NEIGHBOURS) add(find(reading, (at) => categories[at]));
  return {
    reading,
    hits: withoutOutranked(hits, tokens.length).map((hit) => withJoined(tokens, withSpelling(tokens, hit))),
    openTopics,
  };
}
