import { engineContext } from "../http/workbench";
import { seededRandom } from "../simulators/server";
import { smallTalk, transcriptOf, useLanguage } from "./rig";

const start = useLanguage();
const ASPECTS = ["issue", "resolution", "chapterTitle", "narrative", "recap"];

test("with jobs of 1 to 16 s, a call of 100 phrases takes under 8 requests and 20 sentiment records", async () => {
  const calls = 31;
  let seconds = 1;
  const { find, summarize, analyse, simulator, bench } = await start({ jobSeconds: () => seconds });
  const transcript = transcriptOf(smallTalk(100));
  const startMs = bench.clock.now();
  for (; seconds <= 16; seconds += 0.5) {
    await find(transcript);
    await summarize(transcript, ASPECTS);
    await analyse("textAnalyser", transcript);
  }

  const workMs = simulator.jobs.reduce((total, job) => total + job.doneAtMs - job.createdAtMs, 0);
  expect(simulator.jobs).toHaveLength(3 * calls);
  expect(simulator.log.length / calls).toBeLessThanOrEqual(8);
  expect(simulator.billedRecords.SentimentAnalysis / calls).toBeLessThanOrEqual(20);
  expect((bench.clock.now() - startMs - workMs) / simulator.jobs.length).toBeLessThan(4000);
});

test("a burst of 1,000 calls on four workers keeps to the quota and to the jobs in flight", async () => {
  const random = seededRandom(7);
  const { newWorker, simulator, bench } = await start({ jobSeconds: () => 1 + 15 * random() });
  const workers = Array.from({ length: 4 }, newWorker);
  const runs = await bench.finishAll(
    Array.from({ length: 1000 }, (_, index) => {
      const context = engineContext();
      return () => workers[index % 4].piiFinder.find(transcriptOf(["I am Maria Lopez"]), context);
    }),
  );

  const runningAt = (atMs) => simulator.jobs.filter((job) => job.createdAtMs <= atMs && atMs < job.doneAtMs).length;
  expect(runs.every(({ value }) => value.findings.length === 1)).toBe(true);
  expect(simulator.jobs).toHaveLength(1000);
  expect(simulator.log.filter(({ reply }) => reply.status === 429)).toEqual([]);
  expect(Math.max(...simulator.jobs.map(({ createdAtMs }) => runningAt(createdAtMs)))).toBeLessThanOrEqual(200);
  expect(runs.reduce((total, { wakeUps }) => total + wakeUps, 0)).toBeLessThan(4000);
});
