import { Group, type Point } from "./group";
import { inTurns } from "./in-turns";
import { assigner, type Topic, type TopicModel } from "./model";

/** A topic of fewer calls is a guess, and may yet turn out to be part of another. */
const SETTLED_CALLS = 10;

/** A topic with its share of the sample. */
export interface Draft {
  topic: Topic;
  group: Group;
  /** The points of its founding calls, which stay with it. */
  core: Point[];
}

export const isSettled = ({ topic }: Draft): boolean => topic.calls >= SETTLED_CALLS;
/** A user has had a say in it, or it is merged already. */
export const isFixed = ({ givenName, mergedInto }: Topic): boolean => Boolean(givenName ?? mergedInto);
export const holdsCore = (group: Group, { core }: Draft): boolean =>
  core.filter((point) => group.points.has(point)).length > core.length / 2;

/** Deals the points out to the topics that are known. */
export async function draftsOf(model: TopicModel, points: Point[]): Promise<Draft[]> {
  const drafts = new Map(
    model.topics.map((topic): [string, Draft] => [topic.id, { topic, group: new Group(), core: [] }]),
  );
  const coreOf = new Map(model.topics.flatMap(({ id, core }) => core.map((call) => [call, id] as const)));
  const assign = assigner(model);
  await inTurns(points, (point) => {
    const pinnedTo = point.calls.map(({ id }) => coreOf.get(id)).find(Boolean);
    const draft = drafts.get(pinnedTo ?? assign(point.calls[0] ?? {}) ?? "");
    draft?.group.add(point);
    if (pinnedTo) draft?.core.push(point);
  });
  return [...drafts.values()];
}

export function move(points: Iterable<Point>, to: Draft, drafts: Draft[]): void {
  for (const point of [...points]) {
    for (const { group } of drafts) group.remove(point);
    to.group.add(point);
  }
}

/** Ends a topic that has turned out to be another. Its id lives on, so that its calls and links follow. */
export function absorb(draft: Draft, into: Draft): void {
  move(draft.group.points, into, [draft]);
  draft.topic = { ...draft.topic, mergedInto: into.topic.id };
  draft.core = [];
}
