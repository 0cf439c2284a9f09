import { admit } from "../../../shared/pipeline/admit";
import { PROCESS_CALL } from "../../../shared/pipeline/runs";
import { findArrival } from "../../../shared/storage/inbox";
import { registerWebhook } from "../../speech/rig";
import { keepInMemory } from "../../simulators/storage";
import { startTestApp } from "../../support/app";
import { type Figures, setStage, SPEECH_KEY } from "./stage";
import { type Call, RECORDINGS, type Workload } from "./workload";

export interface Setup {
  webhook?: boolean;
  /** By default, the app's own. */
  windowSeconds?: number;
  /** Ends each call at its transcript, for figures of Speech alone. */
  speechOnly?: boolean;
}

const WEBHOOK_SECRET = "webhook-secret";

/** Stands for the activities that follow transcription. */
const SKIPPED = {
  redact: { state: "done", value: { tasks: [] } },
  publish: { state: "done", value: { status: "succeeded" } },
};

/** Takes the workload through the app's own orchestrations, on the embedded host. */
export async function runAftercall(connectionString: string, workload: Workload, setup: Setup): Promise<Figures> {
  const byId = new Map<string, Call>();
  const stage = await setStage(workload, {
    callOf: (displayName) => byId.get(displayName.split(" ").at(-1)),
    callBack: (request) => app.host.fetch(request),
  });
  const skipped = setup.speechOnly ? SKIPPED : {};
  const app = await startTestApp({
    connectionString,
    clock: stage.clock,
    env: {
      ...stage.language.settings,
      SPEECH_ENDPOINT: stage.speech.url,
      SPEECH_KEY,
      SPEECH_MODE: "batch",
      SPEECH_BATCH_WINDOW_SECONDS: setup.windowSeconds?.toString(),
      SPEECH_WEBHOOK_SECRET: setup.webhook ? WEBHOOK_SECRET : undefined,
    },
    host: {
      queues: false,
      keepHistories: false,
      intercept: { activity: async ({ name }, run) => skipped[name] ?? run() },
    },
  });
  const storage = await keepInMemory(app.account, stage.clock);

  let unsuccessful = 0;
  app.host.onFinished(({ name, input, output }) => {
    if (name !== PROCESS_CALL) return;
    if (output?.value?.status !== "succeeded") unsuccessful++;
    stage.finish(byId.get(JSON.parse(input).id));
  });

  async function upload(call: Call) {
    byId.set(await app.upload(call.name, RECORDINGS[call.channels], { announce: false }), call);
    await admit(app.services, await findArrival(app.account, call.name));
  }

  try {
    if (setup.webhook) await registerWebhook(stage.speech, WEBHOOK_SECRET);
    const figures = await stage.play(upload);
    if (unsuccessful) throw new Error(`${unsuccessful} calls did not succeed.`);
    return figures;
  } finally {
    await app.stop();
    await Promise.all([stage.close(), storage.close()]);
  }
}
