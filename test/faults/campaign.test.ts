import { ledgerIn } from "../../shared/engines/speech/batch/ledger";
import { indexCall } from "../../shared/review/call-index";
import { writeJson } from "../../shared/storage/blobs";
import { callRows, readCall } from "../../shared/storage/calls";
import { audioBlob, readResult } from "../../shared/storage/results";
import { workOf } from "../../shared/storage/work";
import { runCampaign } from "./campaign";
import { seededDice } from "./dice";
import type { Sabotage } from "./round";

test("twenty calls keep every promise under faults", async () => {
  const { breaches, struck, outcomes, corrected } = await runCampaign({ seed: "1", calls: 20 });

  expect(breaches).toEqual([]);
  expect(struck.size).toBeGreaterThan(10);
  expect(outcomes.get("succeeded")).toBeGreaterThan(10);
  expect([outcomes.get("erased"), corrected > 1]).toEqual([2, true]);
});

/** Does something once the named activity has run. */
const following =
  (activity, act): Sabotage =>
  async (call, run, app) => {
    const outcome = await run();
    if (call.name === activity) await act(app.account, call.input.id);
    return outcome;
  };

const failOnRecord = following("publish", (account, id) =>
  callRows(account, id).update(id, (record) => ({ ...record, status: "failed" })),
);

const leaveWork = following("publish", (account, id) => writeJson(account.containers.work, `${id}/left.json`, {}));

const putRawTextInHistory: Sabotage = async ({ name, input }, run, { account }) => {
  const outcome = (await run()) as object;
  return name === "redact" ? { ...outcome, raw: await workOf(account, input.id).read("raw") } : outcome;
};

const neverEndDispatcher: Sabotage = async ({ name }, run, { account }) => {
  const outcome = await run();
  const isIdle = name === "dispatchSpeech" && (await ledgerIn(account).entries.list()).length === 0;
  return isIdle ? { state: "done", value: { waitSeconds: 86_400 } } : outcome;
};

function forgetFirstTranscript(): Sabotage {
  let hasForgotten = false;
  return async ({ name, input }, run, { account }) => {
    if (name === "transcribe" && !hasForgotten) {
      const entry = await ledgerIn(account).entries.get(input.id);
      hasForgotten = entry?.value.stage === "done";
      if (hasForgotten) await workOf(account, input.id).checkpoints("transcribe").remove("speech-transcript");
    }
    return run();
  };
}

/** Puts back, after each later publication, the audio of the first. */
function bringBackAudio(): Sabotage {
  let first;
  return following("publish", async (account, id) => {
    first ??= await audioBlob(account, id).downloadToBuffer();
    await audioBlob(account, id).uploadData(first);
  });
}

const leaveSidecar = following("eraseSome", (account) =>
  writeJson(account.containers.inbox, "private-file-7.json.aftercall.json", {}),
);

const indexOnAnotherDay = following("publish", async (account, id) =>
  indexCall(account, await readCall(account, id), {
    ...(await readResult(account, id)),
    startedAt: "2020-01-01T00:00:00.000Z",
  }),
);

test.each([
  ["every input has exactly one outcome", failOnRecord, 0],
  ["no recording is transcribed twice unless Speech failed it", forgetFirstTranscript(), 0],
  ["no planted detail is outside inbox", putRawTextInHistory, 0],
  ["work ends empty", leaveWork, 0],
  ["no instance is left running", neverEndDispatcher, 0],
  ["corrected words never come back", bringBackAudio(), 5],
  ["nothing of an erased call remains", leaveSidecar, 7],
  ["the list, search, report and export agree with the results", indexOnAnotherDay, 2],
])("the campaign notices when this alone is broken: %s", async (promise, sabotage, from) => {
  const { breaches } = await runCampaign({ seed: "1", calls: 1, from, faults: [], sabotage });

  const noticed = new Set(breaches.map((breach) => `${breach.promise} (${breach.replay})`));
  expect(noticed).toEqual(new Set([`${promise} (FAULT_SEED=1 FAULT_FROM=${from} FAULT_CALLS=1)`]));
});

test("a seed strikes the same subjects in whatever order they come, and another seed strikes others", () => {
  const subjects = Array.from({ length: 200 }, (_, number) => `call ${number}`);
  function struckWith(seed, order) {
    const dice = seededDice(seed, new Map());
    return order.filter((subject) => dice.strikes("wake event lost", subject)).sort();
  }

  expect(struckWith("1", subjects.toReversed())).toEqual(struckWith("1", subjects));
  expect(struckWith("2", subjects)).not.toEqual(struckWith("1", subjects));
});
