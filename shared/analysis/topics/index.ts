import { type Labels, labelsOf } from "./labels";
import { learn } from "./learn";
import { assigner, EMPTY_MODEL, type Subject, type TopicModel } from "./model";

/** The topics as they stand. */
export interface Topics extends Labels {
  /** Changes whenever an answer may. */
  version: string;
  /** The id to store with a call: its first class, else the topic that it fits, if any. */
  idOf: (call: Subject) => string | undefined;
}

export const topicsOf = (model: TopicModel, version: string): Topics => ({
  version,
  idOf: assigner(model),
  ...labelsOf(model.topics),
});

const MOST_CALLS = 5000;

/** The topics of some calls, with nothing stored. The same calls give the same topics, in any order. */
export async function findTopics(calls: (Subject & { id: string })[]): Promise<Topics> {
  const sample = calls
    .flatMap(({ id, gist, classes }) => (gist && !classes?.length ? { id, gist } : []))
    // Ids are hashes, so the lowest are a fair sample.
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .slice(0, MOST_CALLS);
  return topicsOf(await learn(EMPTY_MODEL, sample), "found");
}
