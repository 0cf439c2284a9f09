import { setImmediate } from "node:timers/promises";
import { round } from "../numbers";
import { pointsOf, settle } from "./cluster";
import { absorbTwins, discover, HANDFUL } from "./discover";
import { type Draft, draftsOf, isSettled } from "./drafts";
import { Group, type SampledCall } from "./group";
import { inTurns } from "./in-turns";
import { labelsOf } from "./labels";
import type { Name, Topic, TopicModel } from "./model";
import { nameFrom, phraseFor, sourcesOf } from "./names";
import { type Wording, wordingOf } from "./terms";
import { strongest, vectorOf, weigh } from "./vectors";

/** A name that was chosen from fewer calls is chosen again once there are twice as many. */
const CALLS_FOR_A_LASTING_NAME = 5;
const CORE_CALLS = 15;
const EXAMPLES = 5;
const CENTROID_TERMS = 250;

/** A name stays for as long as calls have its words. */
function renewed(name: Name | undefined, own: SampledCall[], witnesses: SampledCall[]): Name | undefined {
  if (!name || (name.calls < CALLS_FOR_A_LASTING_NAME && own.length >= 2 * name.calls)) return undefined;
  const terms = name.sources.map(({ term }) => term);
  const sources = sourcesOf(terms, witnesses);
  return sources.every(({ calls }) => calls.length) ? { ...name, sources } : undefined;
}

function describe(draft: Draft, sample: SampledCall[], taken: Set<string>): Topic {
  const { topic, group } = draft;
  const ranked = group.ranked();
  const typical = ranked.flatMap(({ calls }) => calls.slice(0, 1));
  const ids = new Set(group.calls.map(({ id }) => id));
  const own = sample.filter(({ id }) => ids.has(id));
  const centroid = strongest(new Group(ranked).sum, CENTROID_TERMS);

  let phrase = renewed(topic.phrase, own, own);
  if (!phrase) {
    taken.delete(topic.phrase?.text ?? "");
    const text = phraseFor([...new Set([...typical, ...own])], centroid, taken);
    phrase = text ? nameFrom(text, own, own.length) : undefined;
    if (text) taken.add(text);
  }
  const core = isSettled(draft) ? topic.core.filter((id) => ids.has(id)) : [];
  return {
    ...topic,
    centroid: [...centroid].map(([term, weight]) => [term, round(weight, 4)]),
    core: [...new Set([...core, ...typical.map(({ id }) => id)])].slice(0, CORE_CALLS),
    examples: [...new Set([...typical, ...own])].slice(0, EXAMPLES).map(({ id }) => id),
    calls: own.length,
    phrase,
    llmName: renewed(topic.llmName, own, [...new Set([...own, ...sample])]),
  };
}

/** A topic ends with its last call, unless a user named it or it is merged with one that goes on. */
function living(topics: Topic[], foundBefore: number): Topic[] {
  const { labelOf } = labelsOf(topics);
  const alive = new Set(topics.flatMap(({ id, calls, givenName }) => (calls || givenName ? labelOf(id)?.id : [])));
  return topics.filter(({ id, number, calls }) => alive.has(labelOf(id)?.id) && (calls > 0 || number <= foundBefore));
}

/**
 * Brings a model up to date with a sample of calls, newest first, which has the calls behind the model that still exist.
 * Every word of the new model comes from that sample.
 */
export async function learn(model: TopicModel, sample: SampledCall[]): Promise<TopicModel> {
  const wordings = new Map<SampledCall, Wording>();
  await inTurns(sample, (call) => wordings.set(call, wordingOf(call.gist)));
  const weights = weigh([...wordings.values()], sample.length < HANDFUL ? 1 : 2);
  const byId = sample.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const points = await pointsOf(byId, (call) => vectorOf(wordings.get(call) ?? wordingOf(""), weights));

  const drafts = await draftsOf(model, points);
  await discover(drafts, points, sample, model.found);
  const pinned = new Set(drafts.flatMap(({ core, group }) => core.filter((point) => group.points.has(point))));
  await settle(
    drafts.map(({ group }) => group),
    points.filter((point) => !pinned.has(point)),
  );
  await absorbTwins(drafts);

  const taken = new Set(model.topics.flatMap(({ phrase }) => phrase?.text ?? []));
  const topics: Topic[] = [];
  for (const draft of drafts) {
    topics.push(describe(draft, sample, taken));
    await setImmediate();
  }
  return {
    weights: [...weights].map(([term, [rarity, fromAgent]]) => [term, [round(rarity, 3), round(fromAgent, 3)]]),
    topics: living(topics, model.found),
    found: Math.max(model.found, ...topics.map(({ number }) => number)),
  };
}
