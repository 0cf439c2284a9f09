import { startAzurite } from "../../../local/azurite";
import { runAftercall } from "./aftercall";
import { runIngestionModel } from "./ingestion-model";
import { drawWorkload } from "./workload";

/** One call, 10 s into the hour, so that both schedules can be worked out by hand. */
const [drawn] = drawWorkload(1, 1).calls;
const languageSeconds = { ConversationalPIITask: 5, ConversationalSummarizationTask: 12, SentimentAnalysis: 2 };
const WORKLOAD = { calls: [{ ...drawn, arrivesAtMs: 10_000, languageSeconds }], speechSeconds: () => 250 };
const OWN_SECONDS = 250 + 12;

test("the model keeps to the Ingestion Client's schedule", async () => {
  expect(await runIngestionModel(WORKLOAD)).toMatchObject({
    addedSeconds: 110 + 8 * 60 + 60 - OWN_SECONDS,
    speechRequests: 1 + 3 + 2,
    languageRequests: 8 + 4 * 3,
    sentimentRecords: 100,
  });
});

test.each([
  [{}, 300, 5],
  [{ webhook: true }, 250, 5 + 1],
])("the app with %j is counted in the same way", async (setup, noticedAfterSeconds, otherSpeechRequests) => {
  const azurite = await startAzurite();
  const figures = await runAftercall(azurite.connectionString, WORKLOAD, setup).finally(azurite.stop);
  expect(figures.addedSeconds).toBeCloseTo(2 + noticedAfterSeconds + 9 + 16.2 - OWN_SECONDS, 1);
  expect(figures).toMatchObject({ speechRequests: 3 + otherSpeechRequests, languageRequests: 3 + 4 });
});
