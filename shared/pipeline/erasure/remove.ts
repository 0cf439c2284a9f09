import pMap from "p-map";
import type { KeptUpload } from "../../call/erasure";
import { instanceIdOf, type StoredCall } from "../../call/record";
import { ledgerIn } from "../../engines/speech/batch/ledger";
import { announceErasure } from "../../notify/announcements";
import type { Services } from "../../services";
import { readCall } from "../../storage/calls";
import { awaitedBy, type ErasureRecord, type Findings } from "../../storage/erasures";
import { findArrival } from "../../storage/inbox";
import { SIDECAR_SUFFIX } from "../../storage/litter";
import { forgetUpload } from "../../storage/upload-identity";
import { removeCall } from "../delete";
import { tidyUp } from "../tidy-up";

const AT_ONCE = { concurrency: 8 };

/** Storage's codes for a blob that its owner has put beyond deletion. */
const PROTECTED = /^(BlobImmutableDueTo|LeaseIdMissing)/;

const UPLOAD_PROTECTED = {
  code: "upload-protected",
  message:
    "Storage refuses to delete the upload: it has a lease, a legal hold or a retention policy. Lift that, and erase again.",
};

const codeOf = (error: unknown): string => {
  const { code, details } = error as { code?: string; details?: { errorCode?: string } };
  return details?.errorCode ?? code ?? "";
};

/** False if storage will not let it go. */
async function removeFromInbox({ account }: Services, name: string): Promise<boolean> {
  const blob = account.containers.inbox.getBlobClient(name);
  try {
    await blob.deleteIfExists({ deleteSnapshots: "include" });
    return true;
  } catch (error) {
    if (PROTECTED.test(codeOf(error))) return false;
    throw error;
  }
}

/** No listing leads to the sidecar of an upload that its owner has removed. Only the call's record does. */
async function removeLoneSidecar(services: Services, stored: StoredCall | undefined): Promise<void> {
  const blob = stored?.status === "deleted" ? undefined : stored?.upload?.blob;
  if (blob === undefined || (await services.account.containers.inbox.getBlobClient(blob).exists())) return;
  await removeFromInbox(services, blob + SIDECAR_SUFFIX);
  await forgetUpload(services.account, blob);
}

async function eraseCall(
  services: Services,
  erasure: ErasureRecord,
  { id, upload }: Findings["calls"][number],
): Promise<void> {
  const { account, orchestrations } = services;
  const awaited = awaitedBy(account, erasure.id);
  const stored = await readCall(account, id);
  if (erasure.uploads) await removeLoneSidecar(services, stored);
  const job = (await ledgerIn(account).entries.get(id))?.value.job;
  if (job) await awaited.put(job, { job });

  const tombstone = await removeCall(services, id, stored, { erasureId: erasure.id, upload });
  const run = { id, run: tombstone.run };
  if (await orchestrations.isRunning(instanceIdOf(run))) await awaited.put(instanceIdOf(run), { run });
  else await tidyUp(services, run, tombstone);
  await announceErasure(services, tombstone);
}

/** False if it has to stay. */
async function removeUpload(services: Services, { blob, fileId }: Findings["uploads"][number]): Promise<boolean> {
  const now = await findArrival(services.account, blob);
  // It has been overwritten by another call's file, whose sidecar this may be too.
  if (now && now.id !== fileId) return true;
  if (!(await removeFromInbox(services, blob))) return false;
  await forgetUpload(services.account, blob);
  return removeFromInbox(services, blob + SIDECAR_SUFFIX);
}

/** Removes what was found, however often it is asked to, and gives the uploads that had to stay. */
export async function removeFindings(
  services: Services,
  erasure: ErasureRecord,
  { calls, uploads }: Findings,
): Promise<KeptUpload[]> {
  await pMap(calls, (call) => eraseCall(services, erasure, call), AT_ONCE);
  const areGone = await pMap(uploads, (upload) => removeUpload(services, upload), AT_ONCE);
  return uploads.filter((_, index) => !areGone[index]).map(({ callId }) => ({ callId, ...UPLOAD_PROTECTED }));
}
