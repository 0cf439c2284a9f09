import { isLive } from "../../local/host/task-hub";
import { isUnfinished } from "../../shared/call/record";
import { scanIndex } from "../../shared/review/call-index";
import { readResult } from "../../shared/storage/results";
import { PII } from "../language/rig";
import { storedText } from "../support/review";
import { NOT_FOR_TRACES, PLANTED } from "./inputs";
import { answersAgree, nothingErasedRemains, wordsStayGone } from "./review-promises";

const outcomeOf = ({ status, error }) => (error ? `${status} (${error.code})` : status);

async function oneOutcome({ app, calls }) {
  const breaches = [];
  const listed = [];
  for await (const { found } of scanIndex(app.account, { pageSize: 1000 }))
    listed.push(...found.map((row) => row.value));

  for (const { id, name, isBad, batches = 0 } of calls.filter(({ erasureId }) => !erasureId)) {
    const [record, result] = await Promise.all([app.record(id), readResult(app.account, id)]);
    const finishes = app.logs.filter(({ event, callId }) => event === "call.finished" && callId === id);
    const shown = listed.filter((entry) => entry.id === id).map(({ status }) => status);

    if (!record || isUnfinished(record)) breaches.push(`${name} is ${record?.status ?? "not admitted"}`);
    else if (result?.status !== record.status)
      breaches.push(`${name} is ${record.status}, its result ${result?.status}`);
    else if (shown.join() !== record.status) breaches.push(`${name} is ${record.status}, but listed as [${shown}]`);
    else if (finishes.length > 1 + batches) breaches.push(`${name} finished ${finishes.length} times`);
    else if (isBad && record.status !== "failed") breaches.push(`${name} is a bad file, but ${record.status}`);
  }
  const strays = (await app.blobNames("results")).filter((blob) => !calls.some(({ id }) => blob.startsWith(id)));
  return [...breaches, ...strays.map((blob) => `results/${blob} belongs to no input`)];
}

function transcribedOnce({ calls, speech }) {
  return calls.flatMap(({ name }) => {
    const isThis = (link) => new URL(link, "http://localhost").pathname.endsWith(`/${name}`);
    // Each job that gave a transcript of it, and did not lose that again.
    const delivered = speech.jobs.filter(
      (job) =>
        !speech.lostJobs.has(job) &&
        job.files.some(({ kind, content }) => kind === "Transcription" && isThis(JSON.parse(content).source)),
    );
    return delivered.length > 1 ? [`${name} was transcribed ${delivered.length} times`] : [];
  });
}

function nothingPlanted({ app, language, lostHistories, stored }) {
  const traces = app.traces() + JSON.stringify(lostHistories);
  const analyses = language.jobs.filter(({ kinds }) => !kinds.includes(PII));
  const places = { "histories and logs": traces, "requests for analyses": JSON.stringify(analyses), ...stored };

  const leaks = Object.keys(places).filter((place) => !place.startsWith("inbox/") && PLANTED.test(places[place]));
  const secret = NOT_FOR_TRACES.exec(traces);
  return [
    ...leaks.map((place) => `a detail is in ${place}`),
    ...(secret ? [`"${secret}" is in histories or logs`] : []),
  ];
}

const workEmpty = async ({ app }) => (await app.blobNames("work")).map((blob) => `work/${blob} is left`);

const nothingRunning = ({ app }) =>
  app.host
    .instances()
    .filter(isLive)
    .map(({ name, id }) => `${name} ${id} is running`);

/** Each gives its breaches. */
export const PROMISES = {
  "every input has exactly one outcome": oneOutcome,
  "no recording is transcribed twice unless Speech failed it": transcribedOnce,
  "no planted detail is outside inbox": nothingPlanted,
  "work ends empty": workEmpty,
  "no instance is left running": nothingRunning,
  "corrected words never come back": wordsStayGone,
  "nothing of an erased call remains": nothingErasedRemains,
  "the list, search, report and export agree with the results": answersAgree,
};

export async function checkPromises(round) {
  const breaches: { promise: string; detail: string }[] = [];
  const stored = await storedText(round.app);
  for (const [promise, check] of Object.entries(PROMISES)) {
    for (const detail of await check({ ...round, stored })) breaches.push({ promise, detail });
  }
  const records = await Promise.all(round.calls.map(({ id }) => round.app.record(id)));
  const outcomes = records.map((record) => (!record ? "not admitted" : record.erasures ? "erased" : outcomeOf(record)));
  return { breaches, outcomes, corrected: round.calls.filter(({ isCorrected }) => isCorrected).length };
}
