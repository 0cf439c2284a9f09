import type { Term } from "./terms";
import { wordingOf } from "./terms";
import { highestPlaces, VectorIndex, vectorOf, type Weights } from "./vectors";

/** A name that was made from calls. It is dropped when a word that it took from them is left in none. */
export interface Name {
  text: string;
  /** Some of the calls that have each such word. */
  sources: { term: Term; calls: string[] }[];
  /** How many calls the topic had when it was named. */
  calls: number;
}

export interface Topic {
  id: string;
  /** Counts topics in the order that they were found. */
  number: number;
  /** Empty once it has no calls of its own. */
  centroid: [Term, number][];
  /** Typical calls from when it was found. Wherever they are, there is the topic. */
  core: string[];
  examples: string[];
  /** How many calls of the last sample it had. */
  calls: number;
  phrase?: Name;
  llmName?: Name;
  /** When the LLM may be asked for a name again, after it failed to give one. */
  askAgainAtMs?: number;
  givenName?: string;
  /** The topic or class that its calls are counted under. */
  mergedInto?: string;
}

/** All that is known of topics, as JSON. Its only words are the names. */
export interface TopicModel {
  weights: [Term, NonNullable<ReturnType<Weights["get"]>>][];
  topics: Topic[];
  /** How many topics have ever been found. */
  found: number;
}

export const EMPTY_MODEL: TopicModel = { weights: [], topics: [], found: 0 };

/** What decides a call's topic. */
export interface Subject {
  classes?: readonly string[] | null;
  gist?: string | null;
  /** The topic that it has had so far. */
  topicId?: string | null;
}

export const CLASS_PREFIX = "class:";

/** A call that is less like every topic has none. */
const LEAST_FIT = 0.05;
/** A call stays in its topic while that fits nearly as well as the best, so that past counts do not flicker. */
const LOYALTY = 0.8;

/** Gives the function that says which topic a call is in, before any merge. */
export function assigner({ weights, topics }: TopicModel): (call: Subject) => string | undefined {
  const known: Weights = new Map(weights);
  const index = new VectorIndex(topics.map(({ centroid }) => new Map(centroid)));
  const places = new Map(topics.map(({ id }, place) => [id, place]));

  return ({ classes, gist, topicId }) => {
    if (classes?.[0]) return CLASS_PREFIX + classes[0];
    if (!gist || topics.length === 0) return undefined;
    const fits = index.products(vectorOf(wordingOf(gist), known));
    const [best] = highestPlaces(fits, 1, LEAST_FIT);
    const previous = places.get(topicId ?? "");
    const stays = previous !== undefined && (fits[previous] ?? 0) >= LOYALTY * (fits[best ?? previous] ?? 0);
    return topics[(stays ? previous : best) ?? -1]?.id;
  };
}

/** The calls that a model rests on. Each sample includes those of them that still exist. */
export const callsBehind = ({ core, examples, phrase, llmName }: Topic): string[] => [
  ...core,
  ...examples,
  ...[phrase, llmName].flatMap((name) => name?.sources.flatMap(({ calls }) => calls) ?? []),
];

/** A topic as it is without some calls, which were corrected or erased. */
export function withoutCalls(topic: Topic, ids: ReadonlySet<string>): Topic {
  const rest = (calls: string[]): string[] => calls.filter((id) => !ids.has(id));
  function kept(name: Name | undefined): Name | undefined {
    const sources = name?.sources.map(({ term, calls }) => ({ term, calls: rest(calls) }));
    return name && sources?.every(({ calls }) => calls.length) ? { ...name, sources } : undefined;
  }
  const { core, examples, phrase, llmName } = topic;
  return { ...topic, core: rest(core), examples: rest(examples), phrase: kept(phrase), llmName: kept(llmName) };
}
