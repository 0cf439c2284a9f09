import { isDeepStrictEqual } from "node:util";
import pMap from "p-map";
import { inspectAudio } from "../audio";
import { CallError, type Problem } from "../call/errors";
import { conversationId } from "../call/id";
import { keepingRedaction, mergeOverrides, type Overrides } from "../call/options";
import type { CallRecord, CallRef, Stage, Upload } from "../call/record";
import type { Fields } from "../call/result";
import { correctionsFor, mergeSidecars, type Sidecar, type SidecarCorrection } from "../call/sidecar";
import type { RawTranscript } from "../call/transcript";
import { readConversations } from "../inputs";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { findArrival, type OpenUpload, openUpload } from "../storage/inbox";
import { workOf } from "../storage/work";
import { readAccompanying } from "./accompanying";
import { isNew } from "./admit";
import { settleLegs } from "./legs";
import { leadingCallOf } from "./lookup";
import { particularsOf } from "./particulars";
import { inspectInline, soundOf } from "./recording";
import { type CallInHand, claimRun, optionsOf, type RunSeed, startRun, timestamp } from "./runs";
import { inStage } from "./stage";

/** Finds out what the upload is, and says which stage comes next. A resumed call goes on where it was. */
export const inspect = (services: Services, call: CallRef): Promise<{ next: Stage }> =>
  inStage(services, call, (inHand) => inspectUpload(services, inHand));

const overridesOf = (record: CallRecord, { options }: Sidecar): Overrides =>
  keepingRedaction(record.overrides, mergeOverrides(options, record.requested));

async function inspectUpload(services: Services, inHand: CallInHand): Promise<{ next: Stage }> {
  const { record } = inHand;
  if (record.stage !== "inspect") {
    await inHand.save({ stalls: record.stalls });
    return { next: record.stage };
  }

  const upload = await openUpload(services.account, record.upload);
  const own = await readAccompanying(services.account, upload);
  const { otherLeg, other, warnings } = await settleLegs(services, inHand, upload, overridesOf(record, own));
  const accompanying = mergeSidecars(other, own);
  const given = { overrides: overridesOf(record, accompanying), fields: accompanying.fields, otherLeg };
  try {
    const found = await readContent(
      services,
      { ...record, ...given },
      upload,
      accompanying.corrections ?? [],
      warnings,
    );
    await inHand.save({ ...given, ...found });
    return { next: found.stage };
  } catch (error) {
    // The failed result keeps to the options too: they may say to leave the file's name out.
    if (error instanceof CallError)
      await inHand.save({ ...given, ...particularsOf(services, { ...record, ...given }) });
    throw error;
  }
}

type Found = Pick<
  CallRecord,
  "stage" | "kind" | "overrides" | "conversation" | "fields" | "start" | "askedCorrections"
>;

async function readContent(
  services: Services,
  record: CallRecord,
  opened: OpenUpload,
  corrections: SidecarCorrection[],
  legWarnings: Problem[],
): Promise<Found> {
  const { source } = opened;
  const work = workOf(services.account, record.id);
  const info = await inspectAudio(await soundOf(services, record, opened));
  if (info) {
    await work.write("audio", { ...info, warnings: [...info.warnings, ...legWarnings] });
    return {
      stage: "transcribe",
      kind: "audio",
      ...particularsOf(services, record),
      askedCorrections: correctionsFor(corrections, 1, 1),
    };
  }

  services.weigh?.(source.size);
  const conversations = await readConversations(source, optionsOf(services, record));
  const parts = conversations.map(({ transcript, options, sound }, index) => {
    const found: Found = {
      // A further conversation with sound inspects that for itself.
      stage: sound ? "inspect" : "redact",
      kind: transcript.kind,
      overrides: mergeOverrides(options, record.overrides),
      conversation: conversations.length > 1 ? { number: index + 1, of: conversations.length } : undefined,
      ...particularsOf(services, record, transcript),
      askedCorrections: correctionsFor(corrections, index + 1, conversations.length),
    };
    return { transcript, sound, found };
  });

  const ownNumber = record.conversation?.number ?? 1;
  const own = parts[ownNumber - 1];
  if (!own) throw new CallError("empty-input", "The file holds no conversation. Export it again with at least one.");
  const fileId = ownNumber === 1 ? record.id : await fileLedBy(services, record);
  if (fileId) {
    const { upload, requested } = record;
    await pMap(
      parts.slice(ownNumber),
      ({ transcript, found }, index) =>
        admitConversation(
          services,
          { id: conversationId(fileId, ownNumber + index + 1), upload, requested, ...found },
          transcript,
        ),
      { concurrency: 8 },
    );
  }
  if (own.sound) {
    await work.write("audio", await inspectInline(own.sound));
    return { ...own.found, stage: "transcribe" };
  }
  await work.write("raw", own.transcript);
  return own.found;
}

/** The id of a further conversation's file, if all before it are deleted. It then passes a batch's options on. */
async function fileLedBy(services: Services, { id, upload }: CallRecord): Promise<string | undefined> {
  const fileId = upload && (await findArrival(services.account, upload.blob))?.id;
  return fileId && (await leadingCallOf(services, fileId))?.value.id === id ? fileId : undefined;
}

/** The fields that each of an upload's calls has or would have. An upload that cannot be read is one call. */
export async function fieldsOfEachCall(services: Services, upload: Upload): Promise<(Fields | undefined)[]> {
  const unlessRefused = <T>(reading: Promise<T>): Promise<T | undefined> =>
    reading.catch((error: unknown) => {
      if (error instanceof CallError) return undefined;
      throw error;
    });
  const opened = await unlessRefused(openUpload(services.account, upload));
  const { options, fields } = (opened && (await unlessRefused(readAccompanying(services.account, opened)))) ?? {};
  const call = { upload, fields, overrides: options, createdAt: timestamp(services) };
  const conversations = opened && (await unlessRefused(readConversations(opened.source, optionsOf(services, call))));
  const transcripts = conversations?.length ? conversations.map(({ transcript }) => transcript) : [undefined];
  return transcripts.map((transcript) => particularsOf(services, call, transcript).fields);
}

/** Makes a call of a file's further conversation, with its text in place so that the file is parsed once. */
async function admitConversation(services: Services, seed: RunSeed, transcript: RawTranscript): Promise<void> {
  const row = await callRows(services.account, seed.id).get(seed.id);
  const known = row?.value;
  const hasOtherOptions = known && known.status !== "deleted" && !isDeepStrictEqual(known.requested, seed.requested);
  if (!isNew(known, seed.upload) && !hasOtherOptions) return;

  const work = workOf(services.account, seed.id);
  if (known) await work.erase();
  if (seed.stage === "redact") await work.write("raw", transcript);
  const call = await claimRun(services, row, seed);
  if (call) await startRun(services, call);
}
