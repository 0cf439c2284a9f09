// A call's id comes from its blob's MD5 or ETag. Setting metadata or headers changes the ETag, and can clear or set
// the MD5, with no new upload. So each blob has a note of what it was when uploaded, and keeps that identity.
import { createHash } from "node:crypto";
import type { BlobClient, Metadata } from "@azure/storage-blob";
import { callIdOf, hashId } from "../call/id";
import type { Upload } from "../call/record";
import type { Account } from "./account";
import { blobSource } from "./blobs";
import { type Rows, rowsIn } from "./rows";
import { unlessMissing, unlessStatus } from "./status";
import { earlierIdentity, type Identity } from "./unnoted-uploads";

/** An upload, and the id of the call that it is. */
export interface Arrival {
  id: string;
  upload: Upload;
}

export interface BlobFacts {
  etag?: string;
  contentMD5?: Uint8Array;
  contentLength?: number;
  createdOn?: Date;
  lastModified?: Date;
  metadata?: Metadata;
}

/** Storage raises an event for an upload, and none for a change of metadata or headers. */
export interface UploadEvent {
  etag?: string;
  atMs?: number;
}

/** It holds no name, so it may outlive a deleted call, which it keeps deleted. */
interface Note {
  identity: Identity;
  /** When the blob had last changed, as this upload was first seen. */
  sinceMs?: number;
  /** The blob as it was last seen. It has a sample where it has no MD5. */
  seen: { etag: string; bytes?: number; createdMs?: number; md5?: string; sample?: string };
}

/** A blob of up to their product is read whole. */
const SAMPLES = 4;
const SAMPLE_BYTES = 256 * 1024;
/** An event's time is a little after its blob's, which is in whole seconds. */
const EVENT_LAG_MS = 5000;
const MOST_CONFLICTS = 5;

const keyOf = (blob: string): string => hashId("blob", blob);
const notesOf = ({ tables }: Account, blob: string): Rows<Note> =>
  rowsIn(tables.state, `uploads-${keyOf(blob).slice(0, 2)}`);

/** A listing gives the ETag bare, and a header gives it in quotes. */
const etagOf = ({ etag = "" }: { etag?: string }): string => etag.replaceAll('"', "");
const md5Of = ({ contentMD5 }: BlobFacts): string | undefined =>
  contentMD5?.length ? Buffer.from(contentMD5).toString("hex") : undefined;

/** The blob as a new upload. */
export function toArrival(blob: string, facts: BlobFacts): Arrival {
  const { aftercall_name: postedName, aftercall_variant: variant } = facts.metadata ?? {};
  const name = postedName ? Buffer.from(postedName, "base64url").toString() : blob;
  const etag = etagOf(facts);
  const version = md5Of(facts) ?? etag;
  return { id: callIdOf(name, version, variant), upload: { blob, name, version, etag } };
}

/** An MD5 of a few stretches from the first byte to the last, or of all. Undefined if it cannot be read, as in the Archive tier. */
function digest(client: BlobClient, facts: BlobFacts, of: "sample" | "all"): Promise<string | undefined> {
  const source = blobSource(client, facts.contentLength ?? 0, facts.etag);
  const gap = (source.size - SAMPLE_BYTES) / (SAMPLES - 1);
  const stretches =
    of === "all" || gap <= SAMPLE_BYTES
      ? [source.read()]
      : Array.from({ length: SAMPLES }, (_, index) => source.read(Math.round(index * gap), SAMPLE_BYTES));

  async function read(): Promise<string> {
    const hash = createHash("md5");
    for (const stretch of stretches) for await (const chunk of stretch) hash.update(chunk);
    return hash.digest("hex");
  }
  return unlessStatus([400, 409], read());
}

async function look(client: BlobClient, facts: BlobFacts): Promise<Note["seen"]> {
  const md5 = md5Of(facts);
  const sample = md5 ? undefined : await digest(client, facts, "sample");
  return { etag: etagOf(facts), bytes: facts.contentLength, createdMs: facts.createdOn?.getTime(), md5, sample };
}

/** An overwrite may keep the time of creation, so the content is compared too. */
async function isUnchanged(client: BlobClient, facts: BlobFacts, before: Note["seen"]): Promise<boolean> {
  const agree = <T>(a: T | undefined, b: T | undefined): boolean => a === undefined || b === undefined || a === b;
  if (!agree(before.bytes, facts.contentLength) || !agree(before.createdMs, facts.createdOn?.getTime())) return false;
  if (before.md5) return agree(before.md5, md5Of(facts) ?? (await digest(client, facts, "all")));
  return agree(before.sample, await digest(client, facts, "sample"));
}

/** An event may come twice, and late. It tells of a further upload if it made the blob as it is, or is the later. */
function tellsOfAnother(event: UploadEvent | undefined, facts: BlobFacts, { identity, sinceMs }: Note): boolean {
  if (!event || etagOf(event) === identity.etag) return false;
  return etagOf(event) === etagOf(facts) || (event.atMs ?? 0) > (sinceMs ?? Infinity) + EVENT_LAG_MS;
}

/** The blob as the upload that it is, whatever has been set on it since. Undefined if it has gone meanwhile. */
export async function recognise(
  account: Account,
  blob: string,
  known: BlobFacts,
  event?: UploadEvent,
): Promise<Arrival | undefined> {
  const client = account.containers.inbox.getBlobClient(blob);
  const notes = notesOf(account, blob);

  async function noteOf(facts: BlobFacts, last: Note | undefined): Promise<Note> {
    const seen = await look(client, facts);
    if (last && !tellsOfAnother(event, facts, last) && (await isUnchanged(client, facts, last.seen))) {
      return { ...last, seen };
    }
    const fresh = toArrival(blob, facts);
    const earlier = last || event ? undefined : await earlierIdentity(account, fresh, facts);
    const identity = earlier ?? { id: fresh.id, version: fresh.upload.version, etag: fresh.upload.etag };
    return { identity, sinceMs: facts.lastModified?.getTime(), seen };
  }

  function asNoted(facts: BlobFacts, { identity: { id, ...version } }: Note): Arrival {
    return { id, upload: { ...toArrival(blob, facts).upload, ...version } };
  }

  for (let conflicts = 0; conflicts < MOST_CONFLICTS; conflicts++) {
    const row = await notes.get(keyOf(blob));
    const last = row?.value;
    if (last?.seen.etag === etagOf(known) && !tellsOfAnother(event, known, last)) return asNoted(known, last);

    // What is known may be older than the note.
    const facts = row || conflicts ? await unlessMissing(client.getProperties()) : known;
    if (!facts) return undefined;
    const note = await unlessStatus([404, 412], noteOf(facts, last));
    if (note && (await (row ? notes.replace(row, note) : notes.insert(keyOf(blob), note)))) return asNoted(facts, note);
  }
  // It is still being written. Its event, or a later sweep, finds it at rest.
  if (!event) return undefined;
  throw Object.assign(new Error("A blob kept changing."), { code: "BlobContention" });
}

/** For a blob that has been deleted. */
export const forgetUpload = (account: Account, blob: string): Promise<void> =>
  notesOf(account, blob).remove(keyOf(blob));
