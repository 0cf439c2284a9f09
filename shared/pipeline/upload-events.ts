import { z } from "zod";
import { hashId } from "../call/id";
import type { Services } from "../services";
import { readBlob } from "../storage/blobs";
import { type Arrival, findArrival } from "../storage/inbox";
import { admit, claim } from "./admit";
import { publishFailure } from "./publish";

const INBOX_SUBJECT = "/blobServices/default/containers/inbox/blobs/";

/** The subject has the blob's name as it is; the event's `url` has it encoded in ways that vary. */
const eventSchema = z.object({
  subject: z.string(),
  eventTime: z.string().optional(),
  data: z.object({ api: z.string().optional(), eTag: z.string().optional() }).optional(),
});

/** Data Lake and SFTP announce a file when it is opened and as it grows, and again when it is complete. */
const UNFINISHED_APIS = ["CreateFile", "SftpCreate", "SftpWrite"];

async function arrivalOf({ account }: Services, event: z.infer<typeof eventSchema>): Promise<Arrival | undefined> {
  const { subject, eventTime, data } = event;
  const blob = subject.startsWith(INBOX_SUBJECT) && subject.slice(INBOX_SUBJECT.length);
  if (!blob || UNFINISHED_APIS.includes(data?.api ?? "")) return undefined;
  return findArrival(account, blob, { etag: data?.eTag, atMs: eventTime ? Date.parse(eventTime) : undefined });
}

/** Admits the blob that an Event Grid message names. Its content is not read here. */
export async function admitAnnounced(services: Services, message: unknown): Promise<void> {
  const arrival = await arrivalOf(services, eventSchema.parse(message));
  if (arrival) await admit(services, arrival);
}

function eventsIn(letter: string): unknown[] {
  try {
    return [JSON.parse(letter.replace(/^\uFEFF/, ""))].flat();
  } catch {
    return [letter];
  }
}

/** Admits the blobs that one of Event Grid's dead letters names, and only then removes it. */
export async function admitDeadLetter(services: Services, name: string): Promise<void> {
  const { account, log } = services;
  const letter = await readBlob(account.deadLetters, name);
  if (!letter) return;
  for (const event of eventsIn(letter.toString())) {
    if (eventSchema.safeParse(event).success) await admitAnnounced(services, event);
    else log("warn", "dead-letter.unreadable");
  }
  await account.deadLetters.getBlobClient(name).deleteIfExists();
}

/** Turns a message that kept failing into a failed call, which people see and can retry. */
export async function failAnnounced(services: Services, message: unknown): Promise<void> {
  const { data: event } = eventSchema.safeParse(message);
  const arrival = event ? await arrivalOf(services, event) : { id: hashId("message", message) };
  const call = arrival && (await claim(services, arrival));
  if (!call) return;

  const explanation = event
    ? "The upload's event could not be handled, time after time. Check that the app can reach its storage, then retry the call."
    : "A message in the uploads queue is not a storage event. Let only Event Grid write to that queue.";
  await publishFailure(services, { ...call, error: { code: "event-failed", message: explanation } });
}
