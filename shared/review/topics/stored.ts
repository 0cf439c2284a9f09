import { buffer } from "node:stream/consumers";
import { stringify } from "csv-stringify/sync";
import { type Topics, topicsOf } from "../../analysis/topics";
import { labelsOf } from "../../analysis/topics/labels";
import { callsBehind, EMPTY_MODEL, type TopicModel, withoutCalls } from "../../analysis/topics/model";
import type { Account } from "../../storage/account";
import { unlessMissing, unlessStatus } from "../../storage/status";

export interface StoredModel extends TopicModel {
  /** How the calls stood when it last learned from them. */
  learnedFrom?: string;
  pausedUntilMs?: number;
  /** Days whose calls have yet to be put up for another look, because a topic was found. */
  staleDays?: string[];
}

export interface Stored {
  model: StoredModel;
  /** Absent until there is a model. */
  etag?: string;
}

const MODEL = "topic-model.json";
/** For readers of the daily files, which have each call's topic by id. */
const NAMES = "topics.csv";
const MOST_CONFLICTS = 25;

const cache = new WeakMap<Account, Stored & { topics?: Topics }>();

export async function readModel(account: Account): Promise<Stored & { topics?: Topics }> {
  const blob = account.containers.analytics.getBlobClient(MODEL);
  const etag = (await unlessMissing(blob.getProperties()))?.etag;
  const known = cache.get(account);
  if (known && known.etag === etag) return known;

  const reply = etag ? await unlessMissing(blob.download()) : undefined;
  const stored: Stored = reply?.readableStreamBody
    ? { model: JSON.parse((await buffer(reply.readableStreamBody)).toString()) as StoredModel, etag: reply.etag }
    : { model: EMPTY_MODEL };
  cache.set(account, stored);
  return stored;
}

export async function readTopics(account: Account): Promise<Topics> {
  const stored = await readModel(account);
  return (stored.topics ??= topicsOf(stored.model, stored.etag ?? "none"));
}

async function writeNames({ containers }: Account, { topics }: TopicModel): Promise<void> {
  const rows = labelsOf(topics)
    .all()
    .map(({ id, label }) => [id, label.name]);
  // Where the list separator is a semicolon, one in a bare cell would begin a new cell, and so could a formula.
  const csv = stringify([["topicId", "topic"], ...rows], { bom: true, escape_formulas: true, quoted_match: ";" });
  await containers.analytics
    .getBlockBlobClient(NAMES)
    .uploadData(Buffer.from(csv), { blobHTTPHeaders: { blobContentType: "text/csv; charset=utf-8" } });
}

/** Applies `change` to the newest model until the write goes through. False if it returns undefined. */
export async function updateModel(
  account: Account,
  change: (stored: Stored) => StoredModel | undefined,
): Promise<boolean> {
  for (let conflicts = 0; conflicts < MOST_CONFLICTS; conflicts++) {
    const stored = await readModel(account);
    const model = change(stored);
    // The names go first, so that whoever repeats a change that was cut short writes them too.
    if (model || conflicts) await writeNames(account, model ?? stored.model);
    if (!model) return false;

    const written = account.containers.analytics
      .getBlockBlobClient(MODEL)
      .uploadData(Buffer.from(JSON.stringify(model)), {
        conditions: stored.etag ? { ifMatch: stored.etag } : { ifNoneMatch: "*" },
        blobHTTPHeaders: { blobContentType: "application/json; charset=utf-8" },
      });
    if (await unlessStatus([409, 412], written)) return true;
  }
  throw Object.assign(new Error("The topic model kept changing."), { code: "TopicContention" });
}

/** Drops calls that were corrected or erased from the examples, and every name that has a word which only they had. */
export async function forgetCalls(account: Account, ids: string[]): Promise<void> {
  const gone = new Set(ids);
  await updateModel(account, ({ model }) =>
    model.topics.flatMap(callsBehind).some((id) => gone.has(id))
      ? { ...model, topics: model.topics.map((topic) => withoutCalls(topic, gone)) }
      : undefined,
  );
}
