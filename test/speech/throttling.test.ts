import { HOUR_MS, MINUTE_MS } from "../../shared/clock";
import { recording, untilSubmitted, useSpeech } from "./rig";

const start = useSpeech();
const throttle = (speech, when = undefined) =>
  speech.inject({ kind: "throttle", retryAfter: 300 }, { times: Infinity, when });

test.each([
  ["fast", "every request", undefined],
  ["batch", "every request", undefined],
  ["batch", "every submission", ({ method }) => method === "POST"],
])("in %s mode, a call fails within the hour when %s is throttled, and can be retried", async (mode, _what, when) => {
  const { app, speech } = await start({ env: { SPEECH_MODE: mode } });
  const mend = throttle(speech, when);
  const id = await app.post("call.wav", recording(1));
  expect((await app.result(id, { limitMs: HOUR_MS })).error.code).toBe("speech-throttled");
  mend();
  expect((await app.retry(id)).status).toBe("succeeded");
});

test.each([
  ["every request", undefined],
  ["the job's files", ({ url }) => url.pathname.endsWith("/files")],
])("a job that is paid for outlasts an hour in which %s is throttled", async (_what, when) => {
  const { app, speech } = await start({ env: { SPEECH_POLL_SECONDS: "600" } });
  const id = await app.post("call.wav", recording(1));
  await untilSubmitted(app, speech);
  const mend = throttle(speech, when);
  await app.clock.advance(60 * MINUTE_MS);
  mend();
  expect((await app.result(id)).status).toBe("succeeded");
  expect(speech.jobs).toHaveLength(1);
});
