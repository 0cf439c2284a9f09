import { MINUTE_MS, SECOND_MS } from "../../shared/clock";
import { recording, useSpeech } from "./rig";

const start = useSpeech();

async function startAdapting(env = {}) {
  const { app, speech } = await start({ jobSeconds: () => 3000, env: { SPEECH_BATCH_WINDOW_SECONDS: "", ...env } });
  let number = 0;
  /** How long a recording that arrives now waits to be submitted. */
  async function secondsWaited() {
    const [sinceMs, jobs] = [app.clock.now(), speech.jobs.length];
    await app.post(`${++number}.wav`, recording(number));
    await app.clock.runUntil(() => speech.jobs.length > jobs);
    return Math.round((app.clock.now() - sinceMs) / SECOND_MS);
  }
  return { app, speech, secondsWaited };
}

test("a burst shares a job, two seconds after it began", async () => {
  const { app, speech, secondsWaited } = await startAdapting();
  await app.post("other.wav", recording(99));
  expect([await secondsWaited(), speech.jobs[0].request.contentUrls.length]).toEqual([2, 2]);
});

test("the window grows as the jobs run out", async () => {
  const { app, secondsWaited } = await startAdapting({ SPEECH_MAX_JOBS: "4" });
  const waits = [];
  for (let n = 0; n < 4; n++) {
    waits.push(await secondsWaited());
    await app.clock.advance(MINUTE_MS);
  }
  expect(waits).toEqual([2, 2, 4, 11]);
});

test("however quickly recordings come, it makes at most twelve jobs a minute", async () => {
  const { speech, secondsWaited } = await startAdapting();
  for (let n = 0; n < 14; n++) await secondsWaited();
  const times = speech.jobs.map(({ createdAtMs }) => createdAtMs);
  expect(Math.min(times[12] - times[0], times[13] - times[1])).toBeGreaterThanOrEqual(MINUTE_MS);
});

test("once Speech has throttled, it is 30 seconds for a while", async () => {
  const { app, speech, secondsWaited } = await startAdapting();
  speech.inject({ kind: "throttle", retryAfter: 5 });
  await secondsWaited();
  expect(await secondsWaited()).toBe(30);
  await app.clock.advance(5 * MINUTE_MS);
  expect(await secondsWaited()).toBe(2);
});
