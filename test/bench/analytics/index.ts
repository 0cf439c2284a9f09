import { execFile } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual, promisify } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { startAzurite } from "../../../local/azurite";
import { dayBlob } from "../../../shared/review/store/day-files";
import { loadSettings } from "../../../shared/settings";
import { createLayout, openAccount } from "../../../shared/storage/account";
import type { Finding } from "../finding";
import { inScratch, median, secondsFor } from "../measure";
import { agentOf, dayAt, DAYS, fillStore, isDeleted, isUnhappy, saysRareWord, topicOf } from "./store";

const [FEW, MANY] = [100_000, 1_000_000];
const MOST_BYTES = 1e9;

function tally(values: string[]) {
  const counts = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

/** The second half of the days against the first, so that a report reads every file. */
const reportBy = (by: string, valueOf: (n: number, calls: number) => string, column: string) => ({
  name: `Report by ${by}`,
  mostSeconds: 2,
  path: `report?by=${by}&from=${dayAt(DAYS / 2)}&to=${dayAt(DAYS - 1)}`,
  bare: `SELECT ${column}, startedAt >= '${dayAt(DAYS / 2)}', categories, count(*), count_if(mood = 'negative'), avg(durationMs), avg(silenceMs) FROM calls GROUP BY ALL`,
  given: ({ rows, total }) => [
    Object.fromEntries(rows.map(({ value, calls }) => [value, calls])),
    total.previousCalls,
    total.unhappyCalls,
  ],
  right(numbers: number[], calls: number) {
    const now = numbers.filter((n) => n >= calls / 2);
    return [tally(now.map((n) => valueOf(n, calls))), numbers.length - now.length, now.filter(isUnhappy).length];
  },
});

const listOf = (name: string, mostSeconds: number, query: string, where: string, passes: (n: number) => boolean) => ({
  name,
  mostSeconds,
  path: `calls?${query}`,
  bare: `SELECT id, count(*) OVER () FROM calls WHERE ${where} ORDER BY createdAt DESC LIMIT 50`,
  given: ({ total, calls }) => [total, calls.map(({ name }) => name)],
  right(numbers: number[]) {
    const found = numbers.filter(passes).reverse();
    return [found.length, found.slice(0, 50).map((n) => `call-${n}.wav`)];
  },
});

const QUESTIONS = [
  reportBy("topic", topicOf, "topicId"),
  reportBy("field.agent", agentOf, "fields['agent']"),
  reportBy("day", (n, calls) => dayAt(Math.floor((n * DAYS) / calls)), "epoch_ms(startedAt) // 86400000"),
  listOf(
    "Filtered list",
    1,
    "field.agent=agent-7&mood=negative",
    "fields['agent'] = 'agent-7' AND mood = 'negative'",
    (n) => agentOf(n) === "agent-7" && isUnhappy(n),
  ),
  listOf("Search for a rare word", 5, "q=zanzibar", "contains(words, ' zanzibar')", saysRareWord),
];

/** Each question gets a process of its own, so its first time is cold: DuckDB is loaded and every file downloaded. */
async function ask(connectionString: string, path: string) {
  const env = { ...process.env, AzureWebJobsStorage: connectionString };
  const { stdout } = await promisify(execFile)(process.execPath, [join(__dirname, "ask.cjs"), path], { env });
  const { seconds, answer, peakBytes } = JSON.parse(stdout);
  return { cold: seconds[0], warm: median(seconds.slice(1)), answer, peakBytes };
}

async function bareSeconds(paths: string[], sql: string) {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  await connection.run(`CREATE VIEW calls AS FROM read_parquet(${JSON.stringify(paths).replaceAll('"', "'")})`);
  const seconds = [];
  for (let round = 0; round < 6; round++) seconds.push(await secondsFor(() => connection.runAndReadAll(sql)));
  connection.closeSync();
  instance.closeSync();
  return median(seconds.slice(1));
}

const measure = (calls: number) =>
  inScratch(async (folder) => {
    const { connectionString, stop } = await startAzurite({ directory: folder });
    try {
      const account = openAccount(loadSettings({ AzureWebJobsStorage: connectionString }), undefined);
      await createLayout(account);
      await fillStore(account, calls);
      const paths = Array.from({ length: DAYS }, (_, index) => join(folder, `${index}.parquet`));
      for (const [index, path] of paths.entries()) await dayBlob(account, dayAt(index)).downloadToFile(path);

      const numbers = [...Array(calls).keys()].filter((n) => !isDeleted(n, calls));
      const answers = [];
      for (const { path, bare, given, right } of QUESTIONS) {
        const { answer, ...figures } = await ask(connectionString, path);
        const isExact = isDeepStrictEqual(given(answer), right(numbers, calls));
        answers.push({ ...figures, isExact, bare: await bareSeconds(paths, bare) });
      }
      return { answers, bytes: paths.reduce((sum, path) => sum + statSync(path).size, 0) };
    } finally {
      await stop();
    }
  });

export async function measureAnalytics(): Promise<Finding[]> {
  const [few, many] = [await measure(FEW), await measure(MANY)];
  return QUESTIONS.map(({ name, mostSeconds }, index) => {
    const [small, { warm, cold, bare, peakBytes, isExact }] = [few.answers[index], many.answers[index]];
    const [ratio, areExact] = [warm / small.warm, isExact && small.isExact];
    return {
      measure: `${name}, 1,000,000 calls`,
      target: `${mostSeconds} s; 11 times 100,000's; 1 GB; exact`,
      measured: `${warm.toFixed(2)} s; ${ratio.toFixed(1)} times; ${(peakBytes / 1e6).toFixed(0)} MB; ${areExact ? "exact" : "WRONG"}`,
      met: warm <= mostSeconds && ratio <= 11 && peakBytes <= MOST_BYTES && areExact,
      notes: [
        ...(index === 0 ? [`The daily files of 1,000,000 calls take ${(many.bytes / 1e6).toFixed(0)} MB.`] : []),
        `${name}: ${cold.toFixed(1)} s cold, ${bare.toFixed(2)} s on bare DuckDB, and ${small.warm.toFixed(2)} s on 100,000 calls.`,
      ],
    };
  });
}
