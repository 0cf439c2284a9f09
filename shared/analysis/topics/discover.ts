import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { ALIKE, cluster } from "./cluster";
import { absorb, type Draft, holdsCore, isFixed, isSettled, move } from "./drafts";
import { Group, type Point, type SampledCall } from "./group";

/** With fewer calls in all, a single one makes a topic, so that a first trial shows something. */
export const HANDFUL = 30;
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

/** A group that holds the founding calls of known topics is nothing new, but it corrects those that were guesses. */
function inherit(candidate: Group, heir: Draft, others: Draft[], drafts: Draft[]): void {
  const guesses = heir.topic.mergedInto ? [] : others.filter((other) => !isSettled(other) && !isFixed(other.topic));
  for (const guess of guesses) absorb(guess, heir);
  if (!isSettled(heir) && guesses.length === others.length) move(candidate.points, heir, drafts);
}

/** Adds the topics that the sample shows and the drafts lack. */
export async function discover(drafts: Draft[], points: Point[], sample: SampledCall[], found: number): Promise<void> {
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
    const [heir, ...others] = drafts
      .filter((draft) => holdsCore(candidate, draft))
      .sort((a, b) => b.topic.calls - a.topic.calls);
    if (heir) inherit(candidate, heir, others, drafts);
    else if (isFirst || isNew(candidate, drafts, sample)) begin(candidate);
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

/** Of two topics that have grown alike, the older goes on. */
export async function absorbTwins(drafts: Draft[]): Promise<void> {
  for (const [place, draft] of drafts.entries()) {
    if (isFixed(draft.topic)) continue;
    const isTwin = ({ topic, group }: Draft): boolean =>
      !topic.mergedInto && group.resemblance(draft.group) > SAME_ABOVE;
    const elder = drafts.slice(0, place).find(isTwin);
    if (elder) absorb(draft, elder);
    await setImmediate();
  }
}
