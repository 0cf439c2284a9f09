import { isDeepStrictEqual } from "node:util";
import pMap from "p-map";
import { inspectAudio } from "../audio";
import { CallError } from "../call/errors";
import { conversationId } from "../call/id";
import { mergeOverrides } from "../call/options";
import type { CallRecord, CallRef, Stage } from "../call/record";
import type { RawTranscript } from "../call/transcript";
import { readConversations } from "../inputs";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { type OpenUpload, openUpload } from "../storage/inbox";
import { workOf } from "../storage/work";
import { readAccompanying } from "./accompanying";
import { isNew } from "./admit";
import { particularsOf } from "./particulars";
import { type CallInHand, claimRun, optionsOf, type RunSeed, startRun } from "./runs";
import { inStage } from "./stage";

/** Finds out what the upload is, and says which stage comes next. A resumed call goes on where it was. */
export const inspect = (services: Services, call: CallRef): Promise<{ next: Stage }> =>
  inStage(services, call, (inHand) => inspectUpload(services, inHand));

async function inspectUpload(services: Services, inHand: CallInHand): Promise<{ next: Stage }> {
  const { record } = inHand;
  if (record.stage !== "inspect") {
    await inHand.save({ stalls: record.stalls });
    return { next: record.stage };
  }

  const upload = await openUpload(services.account, record.upload);
  const { options, fields } = await readAccompanying(services.account, upload);
  const given = { overrides: mergeOverrides(options, record.requested), fields };
  try {
    const found = await readContent(services, { ...record, ...given }, upload);
    await inHand.save({ ...given, ...found });
    return { next: found.stage };
  } catch (error) {
    // The failed result keeps to the options too: they may say to leave the file's name out.
    if (error instanceof CallError)
      await inHand.save({ ...given, ...particularsOf(services, { ...record, ...given }) });
    throw error;
  }
}

type Found = Pick<CallRecord, "stage" | "kind" | "overrides" | "conversation" | "fields" | "start">;

async function readContent(services: Services, record: CallRecord, { source }: OpenUpload): Promise<Found> {
  const work = workOf(services.account, record.id);
  const info = await inspectAudio(source);
  if (info) {
    await work.write("audio", info);
    return { stage: "transcribe", kind: "audio", ...particularsOf(services, record) };
  }

  services.weigh?.(source.size);
  const conversations = await readConversations(source, optionsOf(services, record));
  const parts = conversations.map(({ transcript, options }, index) => {
    const found: Found = {
      stage: "redact",
      kind: transcript.kind,
      overrides: mergeOverrides(options, record.overrides),
      conversation: conversations.length > 1 ? { number: index + 1, of: conversations.length } : undefined,
      ...particularsOf(services, record, transcript),
    };
    return { transcript, found };
  });

  const ownNumber = record.conversation?.number ?? 1;
  const own = parts[ownNumber - 1];
  if (!own) throw new CallError("empty-input", "The file holds no conversation. Export it again with at least one.");
  if (ownNumber === 1) {
    const { id, upload, requested } = record;
    await pMap(
      parts.slice(1),
      ({ transcript, found }, index) =>
        admitConversation(services, { id: conversationId(id, index + 2), upload, requested, ...found }, transcript),
      { concurrency: 8 },
    );
  }
  await work.write("raw", own.transcript);
  return own.found;
}

/** Makes a call of a file's further conversation, with its text in place so that the file is parsed once. */
async function admitConversation(services: Services, seed: RunSeed, transcript: RawTranscript): Promise<void> {
  const row = await callRows(services.account, seed.id).get(seed.id);
  const known = row?.value;
  const hasOtherOptions = known && known.status !== "deleted" && !isDeepStrictEqual(known.requested, seed.requested);
  if (!isNew(known, seed.upload) && !hasOtherOptions) return;

  const work = workOf(services.account, seed.id);
  if (known) await work.erase();
  await work.write("raw", transcript);
  const call = await claimRun(services, row, seed);
  if (call) await startRun(services, call);
}
