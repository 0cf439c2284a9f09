import type { Overrides } from "../call/options";
import type { CallRef, StoredCall, Upload } from "../call/record";
import type { Services } from "../services";
import { callRows, readCall } from "../storage/calls";
import { type Arrival, type Delivery, discardCopy, findArrival, storeUpload } from "../storage/inbox";
import { joinedCallOf } from "./lookup";
import { claimRun, startRun } from "./runs";

/** A deleted call stays deleted until its file is uploaded again. */
export const isNew = (stored: StoredCall | undefined, upload: Upload | undefined): boolean =>
  !stored || (stored.status === "deleted" && upload !== undefined && !stored.deletedEtags.includes(upload.etag));

/** The one door. Claims an upload's call, or gives undefined if it is known already. */
export async function claim(
  services: Services,
  { id, upload }: { id: string; upload?: Upload },
  requested?: Overrides,
): Promise<CallRef | undefined> {
  const row = await callRows(services.account, id).get(id);
  if (!isNew(row?.value, upload) || (await joinedCallOf(services, row?.value))) return undefined;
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
  const { account } = services;
  const arrival = await storeUpload(account, delivery);
  if (await admit(services, arrival)) return arrival;

  // A copy that no record names would bring its call back once that is deleted.
  const known = await readCall(account, arrival.id);
  const joined = await joinedCallOf(services, known);
  const kept = known?.status === "deleted" ? joined?.otherLeg?.upload : known?.upload;
  if (!kept || kept.blob === arrival.upload.blob) return arrival;
  if ((await findArrival(account, kept.blob))?.id === arrival.id) {
    await discardCopy(account, arrival.upload);
    return { id: arrival.id, upload: kept };
  }

  // The call's upload is gone or overwritten, so a retry goes on from this one.
  const { id } = joined ?? arrival;
  await callRows(account, id).update(id, (stored) =>
    stored && stored.status !== "deleted"
      ? { ...stored, ...(joined ? { otherLeg: arrival } : { upload: arrival.upload }) }
      : undefined,
  );
  return arrival;
}
