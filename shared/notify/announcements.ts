import { createHmac } from "node:crypto";
import { z } from "zod";
import { NotReady } from "../call/errors";
import { type CallRecord, instanceIdOf, type Tombstone } from "../call/record";
import { outcomeSchema } from "../call/result";
import { DAY_MS, SECOND_MS } from "../clock";
import { describeError } from "../log";
import type { Services } from "../services";
import type { Account } from "../storage/account";
import { type Rows, rowsIn } from "../storage/rows";
import { unlessMissing } from "../storage/status";

export const ANNOUNCE_CALL = "announceCall";

export const announcementSchema = z.object({
  type: z.enum(["call.finished", "call.corrected", "call.erased"]),
  timestamp: z.iso.datetime(),
  data: z.object({ id: z.string(), status: z.enum([...outcomeSchema.options, "deleted"]) }),
});
type Announcement = z.infer<typeof announcementSchema>;

/** One announcement to one receiver. `messageId` stays the same over its attempts, so a receiver can drop repeats. */
export interface Errand {
  messageId: string;
  to: "queue" | "webhook";
  announcement: Announcement;
}

/** Errands stay here until they are done, so the sweep can take up those that a crash cut short. */
const errands = ({ tables }: Account): Rows<Errand> => rowsIn(tables.state, "announcements");
const keyOf = ({ to, messageId }: Errand): string => `${to}-${messageId}`;
const send = ({ orchestrations }: Services, errand: Errand): Promise<void> =>
  orchestrations.start(ANNOUNCE_CALL, keyOf(errand), errand);

export function announce(services: Services, record: CallRecord): Promise<void> {
  const data = { id: record.id, status: outcomeSchema.parse(record.status) };
  const type = record.fromResult ? "call.corrected" : "call.finished";
  return tellAll(services, instanceIdOf(record), { type, timestamp: record.updatedAt, data });
}

export function announceErasure(services: Services, tombstone: Tombstone): Promise<void> {
  const timestamp = new Date(services.clock.now()).toISOString();
  const data = { id: tombstone.id, status: tombstone.status };
  return tellAll(services, `${instanceIdOf(tombstone)}-erased`, { type: "call.erased", timestamp, data });
}

async function tellAll(services: Services, messageId: string, announcement: Announcement): Promise<void> {
  const { NOTIFY_QUEUE, NOTIFY_WEBHOOK_URL } = services.settings;
  const addresses = { queue: NOTIFY_QUEUE, webhook: NOTIFY_WEBHOOK_URL };
  for (const to of ["queue", "webhook"] as const) {
    if (!addresses[to]) continue;
    const errand = { messageId, to, announcement };
    await errands(services.account).put(keyOf(errand), errand);
    await send(services, errand);
  }
}

export async function resumeAnnouncements(services: Services, limit: number): Promise<void> {
  for (const { key, value } of await errands(services.account).list({ limit })) {
    if (!(await services.orchestrations.isRunning(key))) await send(services, value);
  }
}

async function toQueue({ account, settings }: Services, { announcement }: Errand): Promise<void> {
  if (!settings.NOTIFY_QUEUE) return;
  const queue = account.queue(settings.NOTIFY_QUEUE);
  // Base64 is what a queue trigger expects.
  const message = Buffer.from(JSON.stringify(announcement)).toString("base64");
  if (await unlessMissing(queue.sendMessage(message))) return;
  await queue.createIfNotExists();
  await queue.sendMessage(message);
}

async function toWebhook({ settings, clock }: Services, { messageId, announcement }: Errand): Promise<void> {
  const { NOTIFY_WEBHOOK_URL: url, NOTIFY_WEBHOOK_SECRET: secret } = settings;
  if (!url || !secret) return;
  const body = JSON.stringify(announcement);
  const seconds = String(Math.floor(clock.now() / SECOND_MS));
  const key = Buffer.from(secret.replace(/^whsec_/, ""), "base64");
  const signature = createHmac("sha256", key).update(`${messageId}.${seconds}.${body}`).digest("base64");

  const response = await fetch(url, {
    method: "POST",
    headers: {
      "content-type": "application/json",
      "webhook-id": messageId,
      "webhook-timestamp": seconds,
      "webhook-signature": `v1,${signature}`,
    },
    body,
    redirect: "manual",
    signal: AbortSignal.timeout(15 * SECOND_MS),
  });
  await response.body?.cancel();
  if (!response.ok) throw Object.assign(new Error("The webhook refused."), { statusCode: response.status });
}

/** Tries for a day. Each pause is as long as all before it, from five seconds up to an hour. */
export async function deliver(services: Services, errand: Errand): Promise<null> {
  const { account, clock, log } = services;
  try {
    await (errand.to === "queue" ? toQueue : toWebhook)(services, errand);
  } catch (error) {
    const ageMs = clock.now() - Date.parse(errand.announcement.timestamp);
    const fields = { callId: errand.announcement.data.id, to: errand.to, error: describeError(error).error };
    if (ageMs < DAY_MS) {
      log("warn", "announcement.refused", fields);
      throw new NotReady(Math.min(Math.max(5, ageMs / SECOND_MS), 3600));
    }
    log("error", "announcement.abandoned", fields);
  }
  await errands(account).remove(keyOf(errand));
  return null;
}
