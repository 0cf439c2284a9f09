import { unescape } from "node:querystring";
import pMap from "p-map";
import { type AdoptionRequest, type AdoptionView, adoptionViewSchema } from "../call/adoption";
import { CallError, type Problem } from "../call/errors";
import { hashId } from "../call/id";
import { localeSchema } from "../call/options/speech";
import { speechApi } from "../engines/speech/api";
import { type JobFile, sourceSchema, type Transcription } from "../engines/speech/replies";
import { OWN_JOB_DESCRIPTION } from "../engines/speech/versions";
import type { Services } from "../services";
import type { Account } from "../storage/account";
import { type Rows, rowsIn } from "../storage/rows";
import { claim, receive } from "./admit";
import { publishFailure } from "./publish";

export const ADOPT_TRANSCRIPTIONS = "adoptTranscriptions";

/** One activity ends after about this many files, and the next goes on. */
const FILES_AT_A_TIME = 500;

export interface AdoptionRef {
  adoptionId: string;
}

/** A filter may hold names, so it stays here and out of the history. */
const adoptions = ({ tables }: Account): Rows<AdoptionView & AdoptionRequest & { cursor?: string }> =>
  rowsIn(tables.state, "adoptions");

/** How far each job has been adopted, by its id. A job that is done is never read again. */
const adoptedJobs = ({ tables }: Account): Rows<{ cursor?: string; done: boolean }> =>
  rowsIn(tables.state, "adopted-jobs");

/** The same request is the same adoption: while it runs, asking again adds nothing. */
export async function startAdoption(
  { account, settings, orchestrations }: Services,
  request: AdoptionRequest,
): Promise<string> {
  if (!settings.SPEECH_ENDPOINT) throw new CallError("no-engine", "Adoption needs Azure Speech. Set SPEECH_ENDPOINT.");
  const id = hashId("adoption", request.projectId, request.filter);
  if (await orchestrations.isRunning(`adoption-${id}`)) return id;
  await adoptions(account).put(id, { ...request, id, status: "running", files: 0 });
  await orchestrations.start(ADOPT_TRANSCRIPTIONS, `adoption-${id}`, { adoptionId: id });
  return id;
}

async function readAdoption(account: Account, id: string) {
  const row = await adoptions(account).get(id);
  if (!row) throw new CallError("not-found", "No adoption has this id.");
  return row.value;
}

export const viewAdoption = async ({ account }: Services, id: string): Promise<AdoptionView> =>
  adoptionViewSchema.parse(await readAdoption(account, id));

async function adoptFile(services: Services, job: Transcription, file: JobFile): Promise<void> {
  const variant = hashId(job.id, file.name);
  const result = await speechApi(services).download(file);
  const source = sourceSchema.safeParse(result).data?.source;
  if (source === undefined) {
    const message = "A transcription's file could not be downloaded or read. Save it from Azure Speech, and upload it.";
    const call = await claim(services, { id: variant });
    if (call) await publishFailure(services, { ...call, error: { code: "speech-result-missing", message } });
    return;
  }

  // The recording's link holds its SAS, so only the path is kept.
  const name = unescape(source.replace(/\?.*/s, "").replace(/^[a-z]+:\/\/[^/]*\//i, "")).slice(-1024) || variant;
  const locale = localeSchema.safeParse(job.locale).data;
  const content = [Buffer.from(JSON.stringify({ ...(result as object), source: name }))];
  await receive(services, { name, content, variant, sidecar: locale ? { options: { locale } } : undefined });
}

/** Adopts the next page of a job's files, and says how many those were. Undefined if the job is done. */
async function adoptPage(services: Services, job: Transcription): Promise<number | undefined> {
  const jobs = adoptedJobs(services.account);
  const progress = (await jobs.get(job.id))?.value;
  if (progress?.done) return undefined;

  const page = await speechApi(services).files(job.id, progress?.cursor);
  const files = page?.values.filter(({ kind }) => kind === "Transcription") ?? [];
  await pMap(files, (file) => adoptFile(services, job, file), { concurrency: 8 });
  await jobs.put(job.id, { cursor: page?.next, done: !page?.next });
  return files.length;
}

/** Makes calls of the files of one page of other people's finished transcriptions. Their jobs are left as they are. */
export async function adoptSome(services: Services, { adoptionId }: AdoptionRef): Promise<{ more: boolean }> {
  const rows = adoptions(services.account);
  const adoption = await readAdoption(services.account, adoptionId);
  if (adoption.status !== "running") return { more: false };

  // Speech documents no brackets, so the user's filter goes as it is, and unfinished jobs are passed over below.
  const filter = adoption.filter ?? "status eq 'Succeeded'";
  const listing = await speechApi(services).list({ project: adoption.projectId, filter, cursor: adoption.cursor });
  const enough = adoption.files + FILES_AT_A_TIME;
  for (const job of listing.values.filter(
    ({ finished, description }) => finished && description !== OWN_JOB_DESCRIPTION,
  )) {
    for (let files; (files = await adoptPage(services, job)) !== undefined;) {
      adoption.files += files;
      await rows.put(adoptionId, adoption);
      if (adoption.files >= enough) return { more: true };
    }
  }
  await rows.put(adoptionId, { ...adoption, cursor: listing.next, status: listing.next ? "running" : "completed" });
  return { more: listing.next !== undefined };
}

export async function failAdoption(
  { account }: Services,
  { adoptionId, error }: AdoptionRef & { error: Problem },
): Promise<null> {
  await adoptions(account).update(adoptionId, (adoption) => adoption && { ...adoption, status: "failed", error });
  return null;
}
