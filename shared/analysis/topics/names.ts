import { sum } from "../numbers";
import { UNSPACED } from "../text/words";
import { customersLines } from "./gist";
import type { SampledCall } from "./group";
import type { Name } from "./model";
import { PROMINENCE, spaced, type Term, type Token, tokensOf } from "./terms";
import type { Vector } from "./vectors";

const CALLS_TO_READ = 150;
const LINES_TO_READ = 4;
const LONGEST = { words: 7, terms: 4 };
/** A word that weighs less in the topic only makes its name longer, unless most calls have the whole phrase. */
const COST_OF_A_WORD = 0.04;
const SOURCES_KEPT = 8;

/** Where a phrase cannot go on: punctuation, a masked detail, or the next clause. */
const BREAK = /[,.;:!?()"]|\b(?:and|but|or|so|because|if|when|that|which|please|i|i'm|i've|i'd|we|you|it)\b(?!')/i;
/** A hotel or a street is part of one call, and the next call has another. */
const PROPER_NAME = /(?<=\p{Ll} )\p{Lu}\p{Ll}+/gu;
/** "My card payment was declined" is named "card payment declined". */
const UNSAID = /^(?:my|our|your|the|this|some|is|are|was|were|has|have|had|been|being|just|still|yet|be)$/;
/** What any request begins with. */
const OPENER = /^(?:need|want|like|help|try|trying|tried|know|tell|wonder|think|look|possible|able)(?:s|ed|ing)?$/;
/** Words that say little alone, and begin a name well: "someone using card", "wrong size". */
const NAMES_BY_ITSELF = /^(?:someone|somebody|wrong)$/;

interface Candidate {
  terms: Term[];
  /** Below 1 where it reads as a scrap of a sentence, and above where it tells more than a subject. */
  wholeness: number;
  calls: Set<string>;
  /** How often it is said in each way. */
  wordings: Map<string, number>;
}

function spell(tokens: Token[]): string {
  const words = tokens
    .map(({ word, prominence }) =>
      prominence === PROMINENCE.grammar ? word.replace(/^(?:is|are|was|has|have)n'?t$/, "not") : spaced(word),
    )
    .filter((word) => !UNSAID.test(word));
  return words.join(words.every((word) => UNSPACED.test(word)) ? "" : " ");
}

/** The stretches of a clause that begin and end with a word that tells something. */
function* stretchesOf(tokens: Token[]): Generator<Token[]> {
  for (const [start, first] of tokens.entries()) {
    const canBegin = first.prominence >= PROMINENCE.vague || NAMES_BY_ITSELF.test(first.word);
    if (!canBegin || OPENER.test(first.word)) continue;
    for (let end = start + 1; end <= Math.min(tokens.length, start + LONGEST.words); end++) {
      const last = tokens[end - 1] ?? first;
      if (OPENER.test(last.word)) break;
      if (last.prominence >= PROMINENCE.vague) yield tokens.slice(start, end);
    }
  }
}

/** What a name's score is multiplied by, for each way in which it may read. */
const READINGS = {
  /** "Card" */
  oneWord: 0.25,
  /** "Using card" */
  startsVaguely: 0.45,
  /** "Refunds take", "replacement for damaged" */
  breaksOff: 0.35,
  /** "Contactless not working", where "contactless payments" says only what it is about. */
  saysWhatIsWrong: 1.3,
};

const LACKS_ITS_NOUN =
  /\b(?:an?|the|my|your|for|of|about|with) (?:\w{2,}[^e]ed|broken|stolen|lost|missing|faulty|new)$/;

function wholenessOf(stretch: Token[]): number {
  const telling = stretch.filter(({ prominence }) => prominence);
  const isSubject = (token: Token | undefined): boolean => token?.prominence === PROMINENCE.subject;
  const isDenial = (token: Token | undefined): boolean => token?.prominence === PROMINENCE.grammar;
  const said = stretch.map(({ word }) => word).join(" ");
  const reads: Record<keyof typeof READINGS, boolean> = {
    oneWord: telling.length === 1,
    startsVaguely: !isSubject(stretch[0]) && !NAMES_BY_ITSELF.test(stretch[0]?.word ?? ""),
    breaksOff: (!isSubject(telling.at(-1)) && !isDenial(telling.at(-2))) || LACKS_ITS_NOUN.test(said),
    saysWhatIsWrong: telling.some(isDenial),
  };
  return Object.entries(READINGS).reduce(
    (score, [reading, factor]) => (reads[reading as keyof typeof READINGS] ? score * factor : score),
    1,
  );
}

function candidatesIn(calls: SampledCall[]): Candidate[] {
  const candidates = new Map<string, Candidate>();
  for (const { id, gist } of calls) {
    const clauses = customersLines(gist)
      .slice(0, LINES_TO_READ)
      .flatMap((line) => line.replace(PROPER_NAME, ",").split(BREAK));
    for (const stretch of clauses.flatMap((clause) => [...stretchesOf(tokensOf(clause))])) {
      const terms = stretch.flatMap(({ term, prominence }) => (prominence ? term : []));
      if (terms.length > LONGEST.terms || new Set(terms).size < terms.length) continue;
      // "Blocked PIN" and "PIN is blocked" vote together.
      const wholeness = wholenessOf(stretch);
      const key = [wholeness, ...terms.toSorted((a, b) => a - b)].join();
      const candidate = candidates.get(key) ?? {
        terms,
        wholeness,
        calls: new Set(),
        wordings: new Map<string, number>(),
      };
      candidates.set(key, candidate);
      candidate.calls.add(id);
      const text = spell(stretch);
      candidate.wordings.set(text, (candidate.wordings.get(text) ?? 0) + 1);
    }
  }
  return [...candidates.values()];
}

/**
 * The phrase of the customers' own that holds most of what the topic is about and that many of them say.
 * `calls` are the topic's, the most typical first.
 */
export function phraseFor(calls: SampledCall[], centroid: Vector, taken: ReadonlySet<string>): string | undefined {
  const read = calls.slice(0, CALLS_TO_READ);
  const scored = candidatesIn(read).map(({ terms, wholeness, calls: saying, wordings }) => {
    const [[text] = [""]] = [...wordings].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length);
    const cost = saying.size > Math.max(1, read.length / 2) ? 0 : COST_OF_A_WORD;
    const weight = sum(terms.map((term) => (centroid.get(term) ?? 0) - cost));
    // What one caller alone says may be peculiar to them.
    return { text, score: weight * wholeness * (saying.size - 0.9) ** 0.25 };
  });
  return scored.sort((a, b) => b.score - a.score).find(({ text }) => !taken.has(text))?.text;
}

/** Which of some calls have each of some terms. Earlier calls are preferred. */
export function sourcesOf(terms: Term[], calls: SampledCall[]): Name["sources"] {
  const sources = [...new Set(terms)].map((term): Name["sources"][number] => ({ term, calls: [] }));
  for (const { id, gist } of calls) {
    const wanting = sources.filter((source) => source.calls.length < SOURCES_KEPT);
    if (wanting.length === 0) break;
    const said = new Set(tokensOf(gist).map(({ term }) => term));
    for (const source of wanting) if (said.has(source.term)) source.calls.push(id);
  }
  return sources;
}

/** Ties a name to the calls that it was made from. Words that none of them has are the namer's own. */
export function nameFrom(text: string, calls: SampledCall[], topicsCalls: number): Name {
  const terms = tokensOf(text).map(({ term }) => term);
  return { text, sources: sourcesOf(terms, calls).filter((source) => source.calls.length), calls: topicsCalls };
}
