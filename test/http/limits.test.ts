import { NotReady } from "../../shared/call/errors";
import { jobSlots, rateLimit } from "../../shared/engines/http/limits";
import { workbench } from "./workbench";

test.each([1, 4, 16])("%i workers drain 1,000 requests within the rate, in few wake-ups and writes", async (count) => {
  const bench = workbench();
  const workers = Array.from({ length: count }, () =>
    rateLimit(bench.platform(), "demo", { requests: 100, seconds: 10 }),
  );
  const sentAtMs = [];
  const runs = await bench.finishAll(
    Array.from({ length: 1000 }, (_, index) => async () => {
      await workers[index % count]();
      sentAtMs.push(bench.clock.now());
    }),
  );

  const hundredApartMs = sentAtMs.slice(100).map((atMs, index) => atMs - sentAtMs[index]);
  expect(Math.min(...hundredApartMs)).toBeGreaterThanOrEqual(10_000);
  // At the full rate it would take 100 s.
  expect(sentAtMs.at(-1) - sentAtMs[0]).toBeLessThan(170_000);
  expect(runs.reduce((total, { wakeUps }) => total + wakeUps, 0)).toBeLessThan(2500);
});

test("steady traffic below the rate is never refused, and seldom touches storage", async () => {
  const bench = workbench();
  const admit = rateLimit(bench.platform(), "demo", { requests: 1000, seconds: 60 });
  for (let request = 0; request < 2000; request++) {
    await admit();
    bench.pass(0.2);
  }
  expect(bench.table.operations).toBeLessThan(100);
});

describe("job slots", () => {
  const twoWorkers = (bench, count) =>
    [1, 2].map(() => jobSlots(bench.platform(), "demo", { count, holdSeconds: 60, usualSeconds: 10 }));

  test("are shared, renewed by their holder, and freed by any worker or by time", async () => {
    const bench = workbench();
    const [one, other] = twoWorkers(bench, 2);
    await one.take("a");
    await other.take("b");
    await expect(one.take("c")).rejects.toBeInstanceOf(NotReady);
    await other.take("a");
    await one.release("b");
    await one.take("c");
    await expect(other.take("d")).rejects.toBeInstanceOf(NotReady);
    bench.pass(61);
    await other.take("d");
  });

  test("a crowd gets exactly the slots there are, in a few storage operations", async () => {
    const bench = workbench();
    const workers = twoWorkers(bench, 50);
    const outcomes = await Promise.allSettled(Array.from({ length: 500 }, (_, id) => workers[id % 2].take(String(id))));
    const waits = outcomes.flatMap(({ reason }) => (reason ? [reason.waitSeconds] : []));
    expect(waits).toHaveLength(450);
    expect(new Set(waits).size).toBeGreaterThanOrEqual(225);
    expect(bench.table.operations).toBeLessThan(10);
  });
});
