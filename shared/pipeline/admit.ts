import type { Overrides } from "../call/options";
import type { CallRef, StoredCall, Upload } from "../call/record";
import type { Services } from "../services";
import { callRows, readCall } from "../storage/calls";
import { type Arrival, type Delivery, discardCopy, storeUpload } from "../storage/inbox";
import { claimRun, startRun } from "./runs";

/** A deleted call stays deleted until its file is uploaded again. */
export const isNew = (stored: StoredCall | undefined, upload: Upload | undefined): boolean =>
  !stored || (stored.status === "deleted" && stored.etag !== upload?.etag);

/** The one door. Claims an upload's call, or gives undefined if it is known already. */
export async function claim(
  services: Services,
  { id, upload }: { id: string; upload?: Upload },
  requested?: Overrides,
): Promise<CallRef | undefined> {
  const row = await callRows(services.account, id).get(id);
  if (!isNew(row?.value, upload)) return undefined;
  const call = await claimRun(services, row, { id, upload, requested, stage: "inspect" });
  if (call) services.log("info", "call.admitted", { callId: id });
  return call;
}

/** Claims an upload's call and starts it. False if it is known already. */
export async function admit(services: Services, arrival: Arrival): Promise<boolean> {
  const call = await claim(services, arrival);
  if (call) await startRun(services, call);
  return call !== undefined;
}

/** Stores a file in `inbox` and admits it. A file that is there already is not kept twice. */
export async function receive(services: Services, delivery: Delivery): Promise<Arrival> {
  const arrival = await storeUpload(services.account, delivery);
  if (await admit(services, arrival)) return arrival;

  const known = await readCall(services.account, arrival.id);
  if (known?.status === "deleted" || !known?.upload || known.upload.blob === arrival.upload.blob) return arrival;
  if (!(await services.account.containers.inbox.getBlobClient(known.upload.blob).exists())) return arrival;
  await discardCopy(services.account, arrival.upload);
  return { id: arrival.id, upload: known.upload };
}
