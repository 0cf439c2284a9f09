import { createHash } from "node:crypto";
import { topicsOf } from "../../analysis/topics";
import { learn } from "../../analysis/topics/learn";
import { callsBehind, type TopicModel } from "../../analysis/topics/model";
import { MINUTE_MS } from "../../clock";
import type { Platform } from "../../platform";
import type { AppServices } from "../../services";
import type { Account } from "../../storage/account";
import { changes } from "../store/changes";
import { type DayFile, listDayFiles } from "../store/day-files";
import { markDays } from "../store/filing";
import { nameByLlm } from "./llm-names";
import { readGists, SAMPLED, sampleCalls, type StoredSample } from "./sample";
import { forgetCalls, readModel, type StoredModel, updateModel } from "./stored";

/** A small store learns at every tick. A large one takes seconds, and its topics are slow to change. */
const PAUSE_OF_A_LARGE_STORE_MS = 4.5 * MINUTE_MS;

/** A new topic is looked for this far back, which covers a month and the month before. */
const DAYS_LOOKED_BACK = 62;

const NO_CALLS = "none";

/** Differs once a call has come, changed or gone. */
async function stateOfCalls(account: Account, files: DayFile[]): Promise<string> {
  const unfiled = await changes(account).list({ limit: SAMPLED.newest });
  const etags = [...files, ...unfiled].map(({ etag }) => etag);
  return etags.length ? createHash("md5").update(etags.join()).digest("hex") : NO_CALLS;
}

const idsInUse = ({ topics }: TopicModel): string =>
  topics.flatMap(({ id, centroid }) => (centroid.length ? id : [])).join();

/** The days whose files give some calls a topic that they should no longer have. */
function staleDaysOf(before: TopicModel, after: TopicModel, sample: StoredSample[], files: DayFile[]): string[] {
  const { idOf, labelOf } = topicsOf(after, "");
  const lost = sample.filter((call) => !labelOf(call.topicId ?? "") && idOf(call) !== call.topicId);
  const days = idsInUse(before) === idsInUse(after) ? [] : files.slice(idsInUse(before) ? -DAYS_LOOKED_BACK : 0);
  return [...new Set([...lost, ...days].map(({ day }) => day))];
}

/** A call that was corrected or erased while the model learned from it was not yet there to be forgotten. */
async function forgetOvertaken(platform: Platform, { topics }: TopicModel, sample: StoredSample[]): Promise<void> {
  const behind = new Set(topics.flatMap(callsBehind));
  const now = new Map((await readGists(platform, [...behind])).map(({ id, gist }) => [id, gist]));
  const overtaken = sample.flatMap(({ id, gist }) => (behind.has(id) && now.get(id) !== gist ? id : []));
  await forgetCalls(platform.account, overtaken);
}

async function learnOnce(platform: Platform): Promise<void> {
  const { account, clock, log } = platform;
  const { model, etag } = await readModel(account);
  if (clock.now() < (model.pausedUntilMs ?? 0)) return;
  const files = await listDayFiles(account);
  const state = await stateOfCalls(account, files);
  if (state === (model.learnedFrom ?? NO_CALLS)) return;

  const sample = await sampleCalls(platform, model);
  const learned = await learn(model, sample);
  const next: StoredModel = {
    ...learned,
    learnedFrom: state,
    pausedUntilMs: sample.length > SAMPLED.newest ? clock.now() + PAUSE_OF_A_LARGE_STORE_MS : undefined,
    staleDays: [...(model.staleDays ?? []), ...staleDaysOf(model, learned, sample, files)],
  };
  // If a user has renamed a topic meanwhile, or a call was forgotten, the next tick learns again.
  if (!(await updateModel(account, (stored) => (stored.etag === etag ? next : undefined)))) return;
  if (sample.length === 0) return;
  log("info", "topics.learned", { calls: sample.length, found: learned.found - model.found });
  await forgetOvertaken(platform, learned, sample);
}

/** The days are noted with the model that outdates them, so that none is missed if the worker stops in between. */
async function markStaleDays(account: Account): Promise<void> {
  const { staleDays = [] } = (await readModel(account)).model;
  if (staleDays.length === 0) return;
  await markDays(account, staleDays);
  await updateModel(account, ({ model }) => ({ ...model, staleDays: undefined }));
}

/** The timer's work. */
export async function learnTopics(services: AppServices): Promise<void> {
  await learnOnce(services);
  await markStaleDays(services.account);
  await nameByLlm(services);
}
