import { setTimeout as sleep } from "node:timers/promises";
import { performTask, redact } from "../../functions/activities/call";
import { dispatchSpeech } from "../../functions/activities/speech";
import { CallError, NotReady } from "../../shared/call/errors";
import { DISPATCHER } from "../../shared/engines/speech/batch/summon";
import { adopt, recording, registerWebhook } from "../speech/rig";
import { chat } from "../support/chat";
import { erase, maskWords } from "../support/review";

export const SPEECH_SETTINGS = {
  SPEECH_KEY: "speech-key",
  SPEECH_MODE: "batch",
  SPEECH_BATCH_WINDOW_SECONDS: "4",
  SPEECH_POLL_SECONDS: "2",
  SPEECH_DEADLINE_HOURS: String(20 / 3600),
  SPEECH_WEBHOOK_SECRET: "webhook-secret",
};

export const SPOKEN = "Hello, my name is Maria Keller and my parcel is late.";

/** The name that is spoken, the files' names, the keys, and any SAS. */
export const PLANTED = /Maria|Keller|private-|speech-key|webhook-secret|AccountKey|sig=/;

let files = 0;
export const newChat = () => [`private-${++files}.json`, chat("How can I help?", SPOKEN, `Ticket ${files} is open.`)];
const newRecording = () => [`private-${++files}.wav`, recording(files)];

const refuse = () => Promise.reject(new CallError("refused", "The service refused the request."));
export const finder = (find) => ({ name: "cloud", find });

/** What the app must do on either host. `current` gives the app and its Speech simulator. */
export function testScenarios(current) {
  let app, speech, engines, jobsBefore;
  const { deadlineHours } = redact;
  beforeEach(() => {
    ({ app, speech } = current());
    engines = { piiFinder: undefined, ...app.services.engines };
    jobsBefore = speech.jobs.length;
    speech.options.jobSeconds = () => 1;
  });
  afterEach(() => {
    Object.assign(app.services.engines, engines);
    redact.deadlineHours = deadlineHours;
    jest.restoreAllMocks();
  });

  const isRunning = (id) => app.services.orchestrations.isRunning(id);
  async function statusesOf(ids) {
    const statuses = [];
    for (const id of ids) statuses.push((await app.result(id)).status);
    return statuses;
  }

  test.each([
    ["the HTTP starter", (file) => app.post(...file)],
    ["an upload event", (file) => app.upload(...file)],
    ["the sweep", (file) => app.upload(...file, { announce: false }).finally(() => app.host.runTimer("sweep"))],
  ])("a call comes in by %s", async (_, send) => {
    const { status, turns } = await app.result(await send(newChat()));
    expect([status, turns[1].text]).toEqual(["succeeded", SPOKEN.replace("Maria Keller", "************")]);
  });

  test("a batch counts its calls, over several windows", async () => {
    const batch = [newChat(), newChat(), ["private-broken.json", "{"]];
    for (const file of batch) await app.upload(...file, { announce: false });
    const body = JSON.stringify({ names: batch.map(([name]) => name) });
    const { id } = await (await app.fetch("/api/batches", { method: "POST", body })).json();
    const view = async () => (await app.fetch(`/api/batches/${id}`)).json();
    await app.clock.runUntil(async () => (await view()).status === "completed");
    expect((await view()).counts).toMatchObject({ succeeded: 2, failed: 1 });
  });

  test("recordings share a Speech job, and duplicate starts transcribe nothing twice", async () => {
    const [first, second] = [newRecording(), newRecording()];
    const [id, other] = await Promise.all([first, second, first, first].map((file) => app.post(...file)));
    await Promise.all([1, 2].map(() => app.services.orchestrations.start("processCall", `${id}-1`, { id, run: 1 })));
    expect(await statusesOf([id, other])).toEqual(["succeeded", "succeeded"]);
    expect(speech.jobs.slice(jobsBefore).map(({ request }) => request.contentUrls.length)).toEqual([2]);
    expect(speech.timesTranscribed(first[1])).toBe(1);
  });

  test("a webhook that comes with the poll collects the job once", async () => {
    await registerWebhook(speech, SPEECH_SETTINGS.SPEECH_WEBHOOK_SECRET);
    speech.options.jobSeconds = () => Number(SPEECH_SETTINGS.SPEECH_POLL_SECONDS);
    const file = newRecording();
    expect((await app.process(...file)).status).toBe("succeeded");
    expect(current().callbacks).toEqual([200, 200]);
    expect(speech.timesTranscribed(file[1])).toBe(1);
  });

  test("recordings that arrive as the dispatcher starts over, or ends, are not lost", async () => {
    const ids = [];
    const moments = new Set(["starts over", "ends"]);
    await app.clock.runUntil(async () => !(await isRunning(DISPATCHER)));
    const transcribe = jest.spyOn(app.services.engines.transcriber, "transcribe");
    const pass = dispatchSpeech.handler;
    jest.spyOn(dispatchSpeech, "handler").mockImplementation(async (...parameters) => {
      const outcome = await pass(...parameters);
      // The pass has read storage, and the orchestrator has yet to act on it.
      if (moments.delete(outcome.waitSeconds === undefined ? "ends" : "starts over")) {
        const id = await app.post(...newRecording());
        while (!transcribe.mock.calls.some(([, { callId }]) => callId === id)) await sleep(20);
        await Promise.allSettled(transcribe.mock.results.map(({ value }) => value));
        ids.push(id);
      }
      return outcome;
    });
    const first = await app.post(...newRecording());
    await app.clock.runUntil(() => ids.length === 2);
    expect(await statusesOf([first, ...ids])).toEqual(["succeeded", "succeeded", "succeeded"]);
    await app.clock.runUntil(async () => !(await isRunning(DISPATCHER)));
  });

  test("a transcription made elsewhere is adopted", async () => {
    speech.addTranscription({ "https://calls.example/private-theirs.wav?sig=theirs": [{ text: SPOKEN }] });
    expect(await adopt(app)).toMatchObject({ status: "completed", files: 1 });
  });

  test.each([
    ["transcription", { transcriber: { name: "cloud", transcribe: refuse } }, "failed"],
    ["redaction", { piiFinder: finder(refuse) }, "failed"],
    ["the summary", { summarizer: () => ({ name: "cloud", summarize: refuse }) }, "partial"],
    ["text analysis", { textAnalyser: { name: "cloud", analyse: refuse } }, "partial"],
  ])("when %s fails, the result says so and a retry mends it", async (step, broken, status) => {
    Object.assign(app.services.engines, broken);
    const result = await app.process(...(step === "transcription" ? newRecording() : newChat()));
    expect([result.status, Boolean(result.turns?.length)]).toEqual([status, status === "partial"]);
    Object.assign(app.services.engines, engines);
    expect((await app.retry(result.id)).status).toBe("succeeded");
  });

  test("when audio redaction fails, the text is published without audio and a retry mends it", async () => {
    const perform = performTask.handler;
    const broken = jest
      .spyOn(performTask, "handler")
      .mockImplementation((services, branch) => (branch.task === "redactAudio" ? refuse() : perform(services, branch)));
    const { id, status, turns, redactedAudio } = await app.process(...newRecording());
    expect([status, turns.length, redactedAudio]).toEqual(["partial", 1, undefined]);
    expect(await app.blobNames("results")).not.toContain(`${id}.wav`);
    broken.mockRestore();
    expect((await app.retry(id)).redactedAudio.spans).not.toEqual([]);
  });

  test("a fault that stays uses up its retries", async () => {
    const analyse = jest.fn(() => Promise.reject(new Error(SPOKEN)));
    app.services.engines.textAnalyser = { name: "cloud", analyse };
    const result = await app.process(...newChat());
    expect([result.status, analyse.mock.calls.length]).toEqual(["partial", 5]);
    expect(JSON.stringify(result.tasks)).toContain("retries-exhausted");
  });

  test("a step that is never ready meets its deadline", async () => {
    redact.deadlineHours = 3 / 3600;
    app.services.engines.piiFinder = finder(() => Promise.reject(new NotReady(1)));
    expect((await app.process(...newChat())).error.code).toBe("timed-out");
  });

  test("a Speech job that is stuck meets its deadline", async () => {
    speech.options.jobSeconds = () => Infinity;
    const { status, error } = await app.process(...newRecording());
    expect([status, error.code]).toEqual(["failed", expect.stringMatching(/time/)]);
  });

  test("a call deleted while it waits for Speech ends and leaves nothing", async () => {
    speech.options.jobSeconds = () => 10;
    const id = await app.post(...newRecording());
    await app.clock.runUntil(() => speech.jobs.length > jobsBefore);
    expect((await app.fetch(`/api/calls/${id}`, { method: "DELETE" })).status).toBe(204);
    await app.clock.runUntil(async () => !(await isRunning(`${id}-1`)) && speech.jobs.at(-1).deleted);
    expect([await app.blobNames("work"), await app.blobNames("results")].join()).not.toContain(id);
  });

  test("a call is corrected, and then erased with its upload", async () => {
    const { id, turns } = await maskWords(app, await app.process(...newChat()), "parcel");
    expect(turns[1].text).toContain("my ****** is late");
    expect((await erase(app, { ids: [id], uploads: true })).counts).toMatchObject({ calls: 1, uploads: 1 });
    expect((await app.blobNames("results")).join()).not.toContain(id);
  });
}
