import { CallError } from "../../../call/errors";
import { readSpeechResult } from "../../../inputs/formats/azure-speech";
import type { Row } from "../../../storage/rows";
import { withoutNames } from "../refusals";
import { type JobFile, reportSchema, sourceSchema } from "../replies";
import type { Entry, Job } from "./ledger";
import { fail, forget, holdOrFailJob, loseJob, nextReminder, retryOrFail, spend, succeed } from "./outcomes";
import { advance, forAll, type Pass, recordingsOf } from "./pass";
import { sourceMatcher } from "./sources";

type Matcher = (source: string) => Row<Entry> | undefined;

const noResult = (): CallError =>
  new CallError(
    "speech-result-missing",
    "Azure Speech finished, but gave no result for the recording that could be downloaded and read. " +
      "A Speech resource that keeps results in storage of your own is not supported. Otherwise, retry the call.",
  );

async function takeResult(pass: Pass, json: unknown, entryOf: Matcher): Promise<void> {
  const entry = entryOf(sourceSchema.safeParse(json).data?.source ?? "");
  if (!entry) return;
  try {
    await succeed(pass, entry, readSpeechResult(json));
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    await fail(pass, entry, noResult());
  }
}

async function takeReport(pass: Pass, json: unknown, entryOf: Matcher): Promise<void> {
  await forAll(reportSchema.safeParse(json).data?.details ?? [], async ({ source, failure }) => {
    const entry = entryOf(source);
    if (entry && failure) await retryOrFail(pass, entry, withoutNames(failure, [entry.value.blob.name]));
  });
}

/** Speech bills what it transcribes, so a recording is submitted again only where nothing suggests that it did. */
async function settleTheRest(pass: Pass, job: Row<Job>): Promise<void> {
  const { hasResults, failure = hasResults ? undefined : { code: "Internal" } } = job.value;
  await forAll(await recordingsOf(pass, job), (entry) =>
    failure ? retryOrFail(pass, entry, failure) : fail(pass, entry, noResult()),
  );
  await spend(pass, job);
}

/** The report is read whether the job succeeded or failed: either may hold files of both kinds. */
async function collectPages(pass: Pass, first: Row<Job>): Promise<void> {
  const { api, platform } = pass;
  if (pass.allowance <= 0) return;
  let job = await pass.jobs.change(first, nextReminder(pass));
  while (job && pass.allowance > 0) {
    const recordings = await recordingsOf(pass, job);
    if (!recordings.length) return spend(pass, job);
    const page = await api.files(job.value.id ?? "", job.value.cursor);
    if (!page) return loseJob(pass, job);
    pass.allowance -= Math.max(page.values.length, 1);

    const entryOf = sourceMatcher(platform.account, recordings);
    const ofKind = (kind: string): JobFile[] => page.values.filter((file) => file.kind === kind);
    const results = ofKind("Transcription");
    const reports = ofKind("TranscriptionReport");
    await forAll(reports, async (file) => takeReport(pass, await api.download(file), entryOf));
    await forAll(results, async (file) => takeResult(pass, await api.download(file), entryOf));

    const hasResults: boolean = job.value.hasResults === true || results.length + reports.length > 0;
    if (!page.next) return settleTheRest(pass, { ...job, value: { ...job.value, hasResults } });
    job = await pass.jobs.change(job, { cursor: page.next, hasResults, setbacks: 0 });
  }
}

async function remove(pass: Pass, job: Row<Job>): Promise<void> {
  const removed = await pass.api.remove(job.value.id ?? "");
  // Speech may refuse while a job runs. One that has lost its calls is watched on, and deleted when it ends.
  if (!removed && job.value.stage === "open") await pass.jobs.change(job, { deleteRefused: true });
  else await leave(pass, job, removed);
}

async function leave(pass: Pass, job: Row<Job>, removed: boolean): Promise<void> {
  if (!removed) pass.platform.log("warn", "speech-job-not-deleted", { job: job.key });
  await forget(pass, job);
}

/** Hands out the results of finished jobs, then deletes in Speech the jobs that no call needs. */
export async function collect(pass: Pass): Promise<void> {
  const due = (stage: Job["stage"]): Row<Job>[] =>
    pass.jobs.where((job) => job.stage === stage && job.notBeforeMs <= pass.platform.clock.now());
  const removeAll = async (jobs: Row<Job>[]): Promise<void> => {
    const giveUp = (_: Pass, job: Row<Job>): Promise<void> => leave(pass, job, false);
    for (const job of jobs) await advance(pass, job, () => remove(pass, job), giveUp);
  };

  await removeAll(due("spent"));
  for (const job of due("finished")) {
    await advance(pass, job, () => collectPages(pass, job), holdOrFailJob);
    await removeAll(due("spent"));
  }

  const isUnwanted = async (job: Row<Job> | undefined): Promise<boolean> =>
    job?.value.stage === "open" && !job.value.deleteRefused && !(await recordingsOf(pass, job)).length;
  for (const { key } of await pass.ledger.deserted.list()) {
    const job = due("open").find((open) => open.key === key);
    if (job && (await isUnwanted(job))) await removeAll([job]);
    const left = pass.jobs.get(key);
    if (left?.value.stage !== "unsent" && !(await isUnwanted(left))) await pass.ledger.deserted.remove(key);
  }
}
