import type { SampledCall } from "../../analysis/topics/group";
import { callsBehind, type TopicModel } from "../../analysis/topics/model";
import type { Platform } from "../../platform";
import { queryCalls } from "../store/calls";

export interface StoredSample extends SampledCall {
  /** In UTC. */
  day: string;
  topicId?: string;
}

/** The sample has the same size for any store, and so has the time that learning takes. */
export const SAMPLED = { newest: 1000, lastHour: 400, any: 600, withoutTopic: 300, ofEachTopic: 10, anyAtFirst: 3000 };

const SAMPLE = `
  WITH known AS MATERIALIZED (
    SELECT id, createdAt, topicId, hash(id, $seed) AS lot FROM calls
    WHERE status IN ('succeeded', 'partial') AND coalesce(len(classes), 0) = 0
  ), chosen AS (
    SELECT unnest($behind) AS id
    UNION (SELECT id FROM known ORDER BY createdAt DESC, id LIMIT ${SAMPLED.newest})
    UNION (SELECT id FROM known WHERE createdAt > (SELECT max(createdAt) FROM known) - INTERVAL 1 HOUR
           ORDER BY lot LIMIT ${SAMPLED.lastHour})
    UNION (SELECT id FROM known ORDER BY lot LIMIT $any)
    UNION (SELECT id FROM known WHERE topicId IS NULL ORDER BY lot LIMIT ${SAMPLED.withoutTopic})
    UNION (SELECT unnest(min_by(id, lot, ${SAMPLED.ofEachTopic})) FROM known GROUP BY topicId)
  )
  SELECT id, gist, day, topicId FROM calls SEMI JOIN chosen USING (id)
  WHERE gist IS NOT NULL AND coalesce(len(classes), 0) = 0
  ORDER BY startedAt DESC, id`;

/** The calls to learn from, newest first: the latest, some of all time and of each topic, and those behind the model. */
export const sampleCalls = (platform: Platform, { topics }: TopicModel): Promise<StoredSample[]> =>
  queryCalls(platform, SAMPLE, {
    seed: String(platform.clock.now()),
    behind: topics.flatMap(callsBehind),
    any: topics.length ? SAMPLED.any : SAMPLED.anyAtFirst,
  });

export const readGists = (platform: Platform, ids: string[]): Promise<SampledCall[]> =>
  queryCalls(platform, "SELECT id, gist FROM calls WHERE id IN (SELECT unnest($ids)) AND gist IS NOT NULL", { ids });
