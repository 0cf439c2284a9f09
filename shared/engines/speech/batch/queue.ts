import type { BlobClient } from "@azure/storage-blob";
import { CallError, NotReady } from "../../../call/errors";
import type { RawTranscript } from "../../../call/transcript";
import { HOUR_MS, SECOND_MS } from "../../../clock";
import type { Platform } from "../../../platform";
import { writeStream } from "../../../storage/blobs";
import type { EngineContext } from "../../../call/engines";
import type { Recognition } from "../recognition";
import { type Entry, ledgerIn, TRANSCRIPT } from "./ledger";
import { MOST_SUBMISSIONS } from "./outcomes";
import { summonDispatcher } from "./summon";
import { issueTicket, ticketKey } from "./tickets";

interface Order {
  blob: BlobClient;
  /** Sent in place of the blob. */
  converted?: AsyncIterable<Uint8Array>;
  recognition: Recognition;
}

async function joinQueue({ account, clock, settings }: Platform, order: Order, callId: string): Promise<Entry> {
  let { blob } = order;
  if (order.converted) {
    const copy = account.containers.work.getBlockBlobClient(`${callId}/for-speech.wav`);
    await writeStream(copy, order.converted, { contentType: "audio/wav" });
    blob = copy;
  }
  const entry: Entry = {
    stage: "waiting",
    blob: { container: blob.containerName, name: blob.name },
    recognition: order.recognition,
    sinceMs: clock.now(),
    giveUpAtMs: clock.now() + MOST_SUBMISSIONS * (settings.SPEECH_DEADLINE_HOURS + 1) * HOUR_MS,
    submissions: 0,
  };
  const { entries } = ledgerIn(account);
  // Another copy of this activity may have come first.
  return ((await entries.insert(callId, entry)) ?? (await entries.get(callId)))?.value ?? entry;
}

/** For a call that stops waiting before its outcome is there. */
export async function leaveQueue({ account }: Platform, callId: string): Promise<void> {
  const { entries, tickets, deserted } = ledgerIn(account);
  const entry = await entries.get(callId);
  if (!entry) return;
  await entries.remove(callId);
  const { job } = entry.value;
  await (job === undefined ? tickets.remove(ticketKey(entry)) : deserted.put(job, true));
}

/** A call's side of batch transcription: it joins the dispatcher's queue, and waits to be woken for the outcome. */
export async function transcribeInBatch(
  platform: Platform,
  order: Order,
  context: EngineContext,
): Promise<RawTranscript> {
  const { callId, checkpoints, orchestrations } = context;
  const ledger = ledgerIn(platform.account);
  let entry = (await ledger.entries.get(callId))?.value;

  if (!entry || entry.stage === "done") {
    const transcript = await checkpoints.read<RawTranscript>(TRANSCRIPT);
    if (entry) await ledger.entries.remove(callId);
    if (transcript) return transcript;
    if (entry?.problem) throw new CallError(entry.problem.code, entry.problem.message);
    entry = await joinQueue(platform, order, callId);
  }

  const secondsLeft = (entry.giveUpAtMs - platform.clock.now()) / SECOND_MS;
  if (secondsLeft <= 0) {
    await leaveQueue(platform, callId);
    throw new CallError(
      "speech-timeout",
      "The recording waited too long for Azure Speech. Raise SPEECH_MAX_JOBS, then retry the call.",
    );
  }
  if (entry.stage === "waiting") await issueTicket(ledger, { key: callId, value: entry });
  throw (await summonDispatcher(platform, orchestrations)) ? new NotReady(secondsLeft, true) : new NotReady(1);
}
