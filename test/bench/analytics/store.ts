import { DAY_MS } from "../../../shared/clock";
import { unindexCall } from "../../../shared/review/call-index";
import { writeDayFile } from "../../../shared/review/store/day-files";
import { withDatabase } from "../../../shared/review/store/duckdb";
import { ROW_COLUMNS, utcDayOf } from "../../../shared/review/store/row";
import type { Account } from "../../../shared/storage/account";

export const DAYS = 50;
export const dayAt = (index: number) => utcDayOf(Date.parse("2026-01-05") + index * DAY_MS);

/** What the nth call is. The files are made by the same arithmetic, in SQL, and the right answers by this. */
export const isUnhappy = (n: number) => n % 7 === 0;
export const agentOf = (n: number) => `agent-${n % 211}`;
export const topicOf = (n: number) => `topic ${n % 31}`;
export const saysRareWord = (n: number) => n % 9973 === 5;
/** Deleted since the files were written, so that every answer has changes to lay over them. */
export const isDeleted = (n: number, calls: number) => n % (calls / 200) === 5;

const idOf = (n: number) => n.toString(16).padStart(8, "0").repeat(4);

/** Runs of 30 words, of which a few are common and most are rare. A call's words are five of them. */
const PHRASES = `
  CREATE TEMP TABLE phrases AS
  SELECT n // 30 AS number, string_agg(word, '') AS phrase
  FROM range(600000) AS _(n)
  JOIN (SELECT rank, ' ' || translate(left(md5(rank::VARCHAR), 3 + rank % 6), '0123456789', 'ghilmnorst') AS word
        FROM range(20000) AS _(rank)) ON rank = floor(pow(20000, hash(n) % 100000 / 100000))::BIGINT
  GROUP BY number`;
const PARTS = [0, 1, 2, 3, 4];

const CALLS = `
  FROM no_calls UNION ALL BY NAME
  SELECT id, startedAt, startedAt AS createdAt, startedAt AS updatedAt, 'succeeded' AS status, 'done' AS stage,
         'call-' || n || '.wav' AS name, 'audio' AS kind, 60000 + n * 7919 % 600000 AS durationMs, n * 104729 % 60000 AS silenceMs,
         (10 + n % 80)::INTEGER AS turns, p0.phrase[:90] AS issue, 'class:topic ' || n % 31 AS topicId,
         ['topic ' || n % 31] AS classes, ['topic ' || n % 31] AS reasons, {label: 'neutral', score: n % 100 / 100} AS sentiment,
         if(n % 7 = 0, 'negative', 'positive') AS mood,
         list_where(['skipped', 'cancel', 'hold'], [n % 11 = 0, n % 13 = 0, n % 17 = 0]) AS categories,
         MAP {'agent': 'agent-' || n % 211, 'queue': 'queue-' || n % 9, 'customerId': 'C' || hash(n) % 500000} AS fields,
         p1.phrase AS gist,
         ' ' || id || ${PARTS.map((at) => `p${at}.phrase`).join(" || ")} || if(n % 9973 = 5, ' zanzibar', '') AS words
  FROM (SELECT n, repeat(printf('%08x', n), 4) AS id, to_timestamp($startSeconds + (n - $first) * 86400 // $perDay) AS startedAt
        FROM range($first, $first + $perDay) AS _(n))
  ${PARTS.map((at) => `JOIN phrases p${at} ON p${at}.number = (hash(n * 5 + ${at}) % 20000)::BIGINT`).join(" ")}`;

/** Writes the daily files as the app does, from rows that DuckDB makes up: a million calls through the pipeline take half a day. */
export async function fillStore(account: Account, calls: number): Promise<void> {
  const perDay = calls / DAYS;
  await withDatabase(async (database) => {
    await database.query(PHRASES);
    await database.load("no_calls", ROW_COLUMNS, []);
    for (let index = 0; index < DAYS; index++) {
      const parameters = { first: index * perDay, perDay, startSeconds: Date.parse(dayAt(index)) / 1000 };
      await writeDayFile(
        account,
        database,
        { day: dayAt(index) },
        { sql: CALLS.replace(/\$\w+/g, "$&::BIGINT"), parameters },
      );
    }
  });
  for (let n = 0; n < calls; n++) {
    if (!isDeleted(n, calls)) continue;
    const timeMs = Date.parse(dayAt(Math.floor(n / perDay))) + Math.floor(((n % perDay) * 86_400) / perDay) * 1000;
    await unindexCall(account, { id: idOf(n), run: 1, createdAt: new Date(timeMs).toISOString() });
  }
}
