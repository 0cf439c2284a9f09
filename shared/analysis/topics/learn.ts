import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { round } from "../numbers";
import { ALIKE, cluster, pointsOf, settle } from "./cluster";
import { Group, type Point, type SampledCall } from "./group";
import { labelsOf } from "./labels";
import { assigner, type Name, type Topic, type TopicModel } from "./model";
import { nameFrom, phraseFor, sourcesOf } from "./names";
import { wordingOf } from "./terms";
import { strongest, vectorOf, weigh, type Weights } from "./vectors";

/** With fewer calls in all, a single one makes a topic, so that a first trial shows something. */
const HANDFUL = 30;
const FEWEST_CALLS = { handful: 1, first: 3, later: 5 };
const CALLS_PER_LEAST_TOPIC = 500;
const MOST_TOPICS = 200;

/** Either side of `ALIKE`, so that a group near the line is not found and lost by turns. */
const NEW_BELOW = ALIKE - 0.15;
const SAME_ABOVE = ALIKE + 0.15;
/** Every topic has corners of its own. Unless one is recent, it needs this share of the calls to be a topic. */
const LEAST_SHARE = 0.01;
/** In standard deviations. Hundreds of groups are tested every day, so chance must hardly ever reach it. */
const RECENT_BEYOND = 3.5;
/** A call is a misfit if it is less than half as like its topic as the topic's middle call is. */
const MISFIT = 0.5;
/** Misfits always fall into some groups. Only those whose calls are this alike are about one thing. */
const LEAST_COHESION = 0.25;
/** A topic of fewer calls is a guess: it may still be joined to another, and named again. */
const SETTLED_CALLS = 10;

const CORE_CALLS = 15;
const EXAMPLES = 5;
const CENTROID_TERMS = 250;

/** A topic with its share of the sample. */
interface Draft {
  topic: Topic;
  group: Group;
  core: Point[];
}

const isSettled = ({ topic }: Draft): boolean => topic.calls >= SETTLED_CALLS;
const isUsers = ({ givenName, mergedInto }: Topic): boolean => Boolean(givenName ?? mergedInto);
const holdsCore = (group: Group, { core }: Draft): boolean =>
  core.filter((point) => group.points.has(point)).length > core.length / 2;

/** Deals the points out to the topics that are known. */
async function draftsOf(model: TopicModel, points: Point[]): Promise<Draft[]> {
  const drafts = new Map(
    model.topics.map((topic): [string, Draft] => [topic.id, { topic, group: new Group(), core: [] }]),
  );
  const coreOf = new Map(model.topics.flatMap(({ id, core }) => core.map((call) => [call, id] as const)));
  const assign = assigner(model);
  for (const [place, point] of points.entries()) {
    if (place % 200 === 199) await setImmediate();
    const pinnedTo = point.calls.map(({ id }) => coreOf.get(id)).find(Boolean);
    const draft = drafts.get(pinnedTo ?? assign(point.calls[0] ?? {}) ?? "");
    draft?.group.add(point);
    if (pinnedTo) draft?.core.push(point);
  }
  return [...drafts.values()];
}

function move(points: Iterable<Point>, to: Draft, drafts: Draft[]): void {
  for (const point of [...points]) {
    for (const { group } of drafts) group.remove(point);
    to.group.add(point);
  }
}

/** Ends a topic that has turned out to be another. Its id lives on, so that its calls and links follow. */
function absorb(draft: Draft, into: Draft): void {
  move(draft.group.points, into, [draft]);
  draft.topic = { ...draft.topic, mergedInto: into.topic.id };
  draft.core = [];
}

/** Whether a group's calls are newer than the others of the topic that has most of them, by the Mann-Whitney test. */
function isRecent(candidate: Group, drafts: Draft[], sample: SampledCall[]): boolean {
  const shares = drafts.map(({ group }) => [...candidate.points].filter((point) => group.points.has(point)).length);
  const parent = drafts[shares.indexOf(Math.max(1, ...shares))];
  const [own, compared] = [new Set(candidate.calls), new Set(parent?.group.calls ?? sample)];
  let [others, overtaken] = [0, 0];
  for (const call of sample) {
    if (own.has(call)) overtaken += others;
    else if (compared.has(call)) others++;
  }
  const pairs = own.size * others;
  return pairs / 2 - overtaken > RECENT_BEYOND * Math.sqrt((pairs * (own.size + others + 1)) / 12);
}

/** Whether a group matters, and is unlike every topic once its own calls are taken out of them. */
function isNew(candidate: Group, drafts: Draft[], sample: SampledCall[]): boolean {
  const hasSprungUp = isRecent(candidate, drafts, sample);
  if (!hasSprungUp && candidate.calls.length < LEAST_SHARE * sample.length) return false;
  return drafts.every(({ group }) => {
    const shared = [...candidate.points].filter((point) => group.points.has(point));
    for (const point of shared) group.remove(point);
    const resemblance = candidate.resemblance(group);
    for (const point of shared) group.add(point);
    return resemblance < (hasSprungUp ? ALIKE : NEW_BELOW);
  });
}

function misfitsOf(points: Point[], drafts: Draft[]): Point[] {
  const fitting = new Set(
    drafts.flatMap(({ group }) => {
      const fits = [...group.points].map((point) => ({ point, fit: group.fit(point).cosine }));
      const middle = fits.map(({ fit }) => fit).sort((a, b) => a - b)[fits.length >> 1] ?? 0;
      return fits.flatMap(({ point, fit }) => (fit >= MISFIT * middle ? point : []));
    }),
  );
  return points.filter((point) => !fitting.has(point));
}

/** Adds the topics that the sample shows and the drafts lack. */
async function discover(drafts: Draft[], points: Point[], sample: SampledCall[], found: number): Promise<void> {
  const isHandful = sample.length < HANDFUL;
  const isFirst = drafts.every(({ group }) => group.points.size === 0);
  const fewest = FEWEST_CALLS[isHandful ? "handful" : drafts.some(isSettled) ? "later" : "first"];
  let number = found;
  function begin({ points: own, calls }: Group): void {
    if (drafts.filter(({ group }) => group.points.size).length >= MOST_TOPICS) return;
    const id = createHash("md5").update(`${++number} ${calls[0]?.id}`).digest("hex");
    const topic = { id, number, centroid: [], core: [], examples: [], calls: 0 };
    const draft = { topic, group: new Group(), core: [] };
    move(own, draft, drafts);
    drafts.push(draft);
  }

  for (const candidate of await cluster(points, Math.max(fewest, sample.length / CALLS_PER_LEAST_TOPIC))) {
    const heirs = drafts.filter((draft) => holdsCore(candidate, draft)).sort((a, b) => b.topic.calls - a.topic.calls);
    const [heir, ...others] = heirs;
    if (heir) {
      for (const other of others)
        if (!isSettled(other) && !isUsers(other.topic) && !heir.topic.mergedInto) absorb(other, heir);
      if (!isSettled(heir) && others.every(({ core }) => core.length === 0)) move(candidate.points, heir, drafts);
    } else if (isFirst || isNew(candidate, drafts, sample)) begin(candidate);
    await setImmediate();
  }

  // A new problem's first few calls do not stand out among all the others. They fit no topic, or hide in one.
  const findAmong = async (some: Point[], isWanted: (group: Group) => boolean = () => true): Promise<void> => {
    for (const candidate of await cluster(some, FEWEST_CALLS.later)) {
      const isTopic = candidate.cohesion >= LEAST_COHESION && !drafts.some((draft) => holdsCore(candidate, draft));
      if (isTopic && isWanted(candidate) && isNew(candidate, drafts, sample)) begin(candidate);
    }
  };
  await findAmong(misfitsOf(points, drafts));
  for (const { group } of drafts.filter(isSettled)) {
    await findAmong([...group.points], (candidate) => isRecent(candidate, drafts, sample));
  }
}

async function absorbTwins(drafts: Draft[]): Promise<void> {
  for (const [place, draft] of drafts.entries()) {
    if (isUsers(draft.topic)) continue;
    const isTwin = ({ topic, group }: Draft): boolean =>
      !topic.mergedInto && group.resemblance(draft.group) > SAME_ABOVE;
    const elder = drafts.slice(0, place).find(isTwin);
    if (elder) absorb(draft, elder);
    await setImmediate();
  }
}

/** A name stays for as long as calls have its words, unless it was chosen from a few and there are now many more. */
function renewed(name: Name | undefined, own: SampledCall[], witnesses: SampledCall[]): Name | undefined {
  if (!name || (name.calls < SETTLED_CALLS && own.length >= Math.max(2 * name.calls, FEWEST_CALLS.later)))
    return undefined;
  const terms = name.sources.map(({ term }) => term);
  const sources = sourcesOf(terms, witnesses);
  return sources.every(({ calls }) => calls.length) ? { ...name, sources } : undefined;
}

function describe({ topic, group }: Draft, sample: SampledCall[], taken: Set<string>): Topic {
  const ranked = group.ranked();
  const typical = ranked.flatMap(({ calls }) => calls.slice(0, 1));
  const ids = new Set(group.calls.map(({ id }) => id));
  const own = sample.filter(({ id }) => ids.has(id));
  const centroid = strongest(new Group(ranked).sum, CENTROID_TERMS);

  let phrase = renewed(topic.phrase, own, own);
  if (!phrase) {
    const text = phraseFor([...new Set([...typical, ...own])], centroid, taken);
    phrase = text ? nameFrom(text, own, own.length) : undefined;
    if (text) taken.add(text);
  }
  const core = topic.calls < SETTLED_CALLS ? [] : topic.core.filter((id) => ids.has(id));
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
  const isHandful = sample.length < HANDFUL;
  const wordings = new Map<SampledCall, ReturnType<typeof wordingOf>>();
  for (const call of sample) if (wordings.set(call, wordingOf(call.gist)).size % 200 === 0) await setImmediate();
  const weights: Weights = weigh([...wordings.values()], isHandful ? 1 : 2);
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
