import type { Reading } from "../../reading";
import { all, any, type Case, firstCase, not } from "../../rule";
import { adjoins, is, isPlainWord, rarityOf } from "../../text/tokens";
import { Evidence, type Hit } from "../hit";
import {
  borne,
  type Candidate,
  candidateAt,
  capitalised,
  foreignLetters,
  longerThan,
  marked,
  month,
  ofKind,
  oneWord,
  strange,
  type Trait,
  withUncommonWord,
} from "./candidate";
import { brandEnd, KNOWN_BRAND, OTHER_THINGS, STRANGE_WORDS } from "./other-things";
import { SIGNS, SURE_SIGNS } from "./people";
import { isLikelySurname } from "./runs";

/** A dictionary that comes from subtitles has names among its words, and a capital is all that shows them. */
const rareProperNoun: Trait = all(
  marked,
  ofKind("word"),
  not(month),
  ({ first }) => first.language.code !== "en" && rarityOf(first) > 3000 && !first.lexeme.lists.size,
);
const suspect: Trait = all(capitalised, longerThan(2), any(all(strange, not(withUncommonWord)), rareProperNoun));

export const LAST_RESORTS: Case<Candidate>[] = [
  { name: "capitalised word that nothing explains", example: "and [Vrelkin] never came", when: suspect },
  {
    name: "unknown word with foreign letters",
    example: "and [gelencsér] never came",
    when: [strange, longerThan(3), foreignLetters],
  },
];

/** The first rule that applies decides. A run to which none applies is ordinary talk. */
const TABLES: { rules: Case<Candidate>[]; isName: boolean; onlyFor?: Trait }[] = [
  { rules: [KNOWN_BRAND], isName: false },
  { rules: SURE_SIGNS, isName: true },
  { rules: OTHER_THINGS, isName: false },
  { rules: SIGNS, isName: true },
  { rules: STRANGE_WORDS, isName: false, onlyFor: suspect },
  { rules: LAST_RESORTS, isName: true },
];

function judge(run: Candidate): { rule: Case<Candidate>; isName: boolean } | undefined {
  for (const { rules, isName, onlyFor } of TABLES) {
    const rule = onlyFor?.(run) === false ? undefined : firstCase(rules, run);
    if (rule) return { rule, isName };
  }
  return undefined;
}

/** In lower case, a rare word that people bear is the surname after a first name that is introduced, or ends a clause with it. */
function surnameEnd({ tokens, from, to, first, next, cued }: Candidate): number {
  // Spanish has two surnames.
  const hasRoom = to - from <= (first.language.code === "es" ? 2 : 1);
  const isSurname =
    hasRoom &&
    !is(next, "personalVerb") &&
    !first.capitalised &&
    isPlainWord(next) &&
    (isLikelySurname(next) || (to > from + 1 && next.lexeme.borne));
  return isSurname && (cued || !adjoins(tokens[to + 1])) ? to + 1 : to;
}

/** An ordinary word before a name is no part of what explains the name, nor explained by it. */
const leadsIn: Trait = all(ofKind("word", "thing"), not(borne), not(marked));
const needsNoExplaining: Trait = all(oneWord, any(ofKind("word"), all(ofKind("either"), not(capitalised))));

/** Finds names by the word lists, by capitals and by the words on either side. */
export function findNames({ tokens, note }: Pick<Reading, "tokens" | "note">): Hit[] {
  const hits: Hit[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const run = candidateAt(tokens, at);
    const verdict = run && judge(run);
    if (!run || !verdict || (!verdict.isName && leadsIn(run))) continue;
    const { rule, isName } = verdict;
    const to = isName ? surnameEnd(run) : Math.min(run.to, brandEnd(tokens, at) ?? run.to);
    if (isName) hits.push({ from: run.start, to, category: "Person", evidence: Evidence.guess, rule });
    else note(rule, { from: at, to }, needsNoExplaining(run) ? "followed" : "kept");
    at = to - 1;
  }
  return hits;
}
