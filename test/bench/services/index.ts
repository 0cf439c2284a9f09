import { startAzurite } from "../../../local/azurite";
import type { Finding } from "../finding";
import { runAftercall, type Setup } from "./aftercall";
import { runIngestionModel } from "./ingestion-model";
import type { Figures } from "./stage";
import { drawWorkload, halfInMono } from "./workload";

const CALLS = 1000;
const SEED = 1;
const WINDOWS_SECONDS = [undefined, 30, 120, 300];
const COMPARED_WINDOW_SECONDS = 120;

const seconds = ({ addedSeconds }: Figures) => `${addedSeconds.toFixed(0)} s`;

function addedDelay(model: Figures, polling: Figures, webhook: Figures): Finding {
  const [byPolling, byWebhook] = [polling, webhook].map(({ addedSeconds }) => model.addedSeconds / addedSeconds);
  return {
    measure: "Delay that the pipeline adds to the services' own time, mean",
    target: "5 times lower than the baseline by polling, 10 times with the webhook",
    measured:
      `${byPolling.toFixed(1)} and ${byWebhook.toFixed(1)} times lower ` +
      `(${seconds(polling)} and ${seconds(webhook)} against ${seconds(model)})`,
    met: byPolling >= 5 && byWebhook >= 10,
    notes: [
      "The baseline is a model of the Ingestion Client's schedule. Both sides run on simulated services.",
      `Requests that were throttled: ${polling.throttled} by polling, ${webhook.throttled} with the webhook.`,
    ],
  };
}

const fewer = (measure: string, times: number, baseline: number, ours: number): Finding => ({
  measure,
  target: `${times} times fewer`,
  measured: `${(baseline / ours).toFixed(1)} times fewer (${ours.toFixed(1)} against ${baseline.toFixed(1)})`,
  met: baseline / ours >= times,
});

const languageUse = (model: Figures, ours: Figures): Finding[] => [
  fewer("Language requests a call", 2.5, model.languageRequests, ours.languageRequests),
  fewer("Billed sentiment records a call", 5, model.sentimentRecords, ours.sentimentRecords),
];

function speechRequests(model: Figures, byWindow: Map<number, Figures>): Finding {
  const ours = byWindow.get(COMPARED_WINDOW_SECONDS).speechRequests;
  return {
    measure: "Speech requests a call",
    target: "with a 2-minute window, no more than the baseline",
    measured: `${ours.toFixed(3)} against ${model.speechRequests.toFixed(3)}`,
    met: ours <= model.speechRequests,
    notes: Array.from(
      byWindow,
      ([window, figures]) =>
        `${window ? `Window of ${window} s` : "Default window"}, by polling: ${figures.speechJobs} jobs, ` +
        `${figures.speechRequests.toFixed(3)} Speech requests a call, ${seconds(figures)} added up to the transcript.`,
    ),
  };
}

const SPEECH_QUOTA_A_MINUTE = 600;

/** The default window, on an even mix of mono and stereo, which never share a job. */
export async function measureWindow(): Promise<Finding[]> {
  const workload = halfInMono(drawWorkload(CALLS, SEED), SEED + 1);
  const azurite = await startAzurite();
  const ours = await runAftercall(azurite.connectionString, workload, { webhook: true }).finally(azurite.stop);
  const model = await runIngestionModel(drawWorkload(CALLS, SEED));
  const share = ours.speechRate / SPEECH_QUOTA_A_MINUTE;
  return [
    {
      measure: "Added delay with the webhook, half mono and half stereo",
      target: "at most 22 s, within 10% of Speech's quota",
      measured: `${ours.addedSeconds.toFixed(1)} s, ${(100 * share).toFixed(1)}% in the busiest ten minutes`,
      met: ours.addedSeconds <= 22 && share <= 0.1 && ours.throttled === 0,
      notes: [`That mix: ${ours.speechJobs} jobs, ${ours.speechRequests.toFixed(2)} Speech requests a call.`],
    },
    ...languageUse(model, ours).map((finding) => ({ ...finding, measure: `${finding.measure}, on that mix` })),
  ];
}

/** Delay, requests and billed records: the app's orchestrations against a model of Microsoft's Ingestion Client. */
export async function measureServices(): Promise<Finding[]> {
  const workload = drawWorkload(CALLS, SEED);
  const azurite = await startAzurite();
  const run = (setup: Setup) => runAftercall(azurite.connectionString, workload, setup);
  try {
    const model = await runIngestionModel(workload);
    const polling = await run({});
    const webhook = await run({ webhook: true });
    const byWindow = new Map<number, Figures>();
    for (const windowSeconds of WINDOWS_SECONDS) {
      byWindow.set(windowSeconds, await run({ windowSeconds, speechOnly: true }));
    }
    return [addedDelay(model, polling, webhook), ...languageUse(model, polling), speechRequests(model, byWindow)];
  } finally {
    await azurite.stop();
  }
}
