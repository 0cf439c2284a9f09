import { systemClock } from "../../shared/clock";
import { SUMMARY, transcriptOf, useLanguage } from "../language/rig";
import { startLanguageSimulator } from "../simulators/language";
import { useSpeech } from "../speech/rig";
import { failureOf } from "../http/workbench";
import { runCommand } from "../support/command";

const startLanguage = useLanguage();
const startSpeech = useSpeech();
const SWEDEN = { name: "Sweden Central", lacks: [SUMMARY, "AbstractiveSummarization"] };

test("doctor runs one small job of each kind, and names the region where one is not served", async () => {
  const language = await startLanguageSimulator({ clock: systemClock, region: SWEDEN });
  language.trouble("ExtractiveSummarization", "task-fails");
  const AFTERCALL_OPTIONS = JSON.stringify({ classification: { projectName: "p", deploymentName: "d" } });
  const env = { ...language.settings, AFTERCALL_OPTIONS };
  const { code, stdout } = await runCommand(["doctor"], { env }).finally(language.close);

  expect(code).toBe(1);
  expect(stdout).toMatch(/ok +Azure Language: personal details/);
  expect(stdout.match(/FAIL +Azure Language: \w+(?=.*\n.*Sweden Central)/g)).toHaveLength(3);
  expect(language.billedRecords).toEqual({
    ConversationalPIITask: 1,
    SentimentAnalysis: 1,
    KeyPhraseExtraction: 1,
    ExtractiveSummarization: 1,
    CustomSingleLabelClassification: 1,
  });
});

test("a call's task names the region too", async () => {
  const { summarize } = await startLanguage({ region: SWEDEN });
  const { message } = await failureOf(summarize(transcriptOf(["Hello.", "My kettle leaks."]), ["issue"]));
  expect(message).toMatch(/not serve this .* Sweden Central\..*LANGUAGE_ENDPOINT/);
});

describe.each(["fast", "batch"])("the trial of %s transcription", (mode) => {
  async function start(options = {}) {
    const rig = await startSpeech({ env: { SPEECH_MODE: mode }, jobSeconds: () => 0, ...options });
    return { ...rig, trial: rig.app.services.engines.trials["Azure Speech"][`${mode} transcription`] };
  }

  test("sends a second of sound, and leaves nothing behind", async () => {
    const transcribe = jest.fn(() => []);
    const { app, speech, trial } = await start({ transcribe });
    await trial();
    expect(transcribe.mock.calls).toMatchObject([[{ durationMs: 1000 }, {}]]);
    expect([speech.jobs.filter(({ deleted }) => !deleted), await app.blobNames("work")]).toEqual([[], []]);
  });

  test("names the region that does not serve it", async () => {
    const { speech, trial } = await start();
    const json = { code: "InvalidRequest", message: "This API is not supported in this region." };
    speech.inject({ kind: "reply", reply: { status: 400, headers: { "x-ms-region": "UK West" }, json } });
    expect((await failureOf(trial())).message).toContain("UK West");
  });
});

test("the trial of batch transcription shows that Speech cannot read storage", async () => {
  const failJob = () => ({ code: "InvalidUri", message: "The recordings URI is invalid." });
  const { app } = await startSpeech({ jobSeconds: () => 0, failJob });
  const { message } = await failureOf(app.services.engines.trials["Azure Speech"]["batch transcription"]());
  expect(message).toContain("reach the storage account");
});
