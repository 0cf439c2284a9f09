import { giveRoles, inferRoles } from "../analysis";
import { planRemovals } from "../audio";
import { CallError, type Problem } from "../call/errors";
import type { CallRecord, CallRef } from "../call/record";
import type { RawTranscript } from "../call/transcript";
import { redactTranscript } from "../redaction";
import type { Services } from "../services";
import { type Redaction, workLost } from "../storage/work";
import { readRedaction, withAskedCorrections, withCorrections, workNameOf } from "./corrected";
import { planTasks } from "./plan";
import type { CallInHand } from "./runs";
import { inStage } from "./stage";
import { keepWordTimes } from "./word-times";

/** Redacts the call, unless an earlier run has, and names the tasks that are still to do. */
export const redact = (services: Services, call: CallRef): Promise<{ tasks: string[] }> =>
  inStage(services, call, (inHand) => redactOnce(services, inHand));

async function redactOnce(services: Services, inHand: CallInHand): Promise<{ tasks: string[] }> {
  const { options, work } = inHand;
  const isDone = inHand.record.stage === "analyse";
  const { record, redaction } = await (isDone ? redactedBefore : redactAfresh)(services, inHand);

  const finished = isDone ? await work.finishedTasks() : [];
  const planned = planTasks(services, record, options, redaction).map(({ name }) => name);
  return { tasks: planned.filter((name) => !finished.includes(workNameOf(record, name))) };
}

interface RedactedCall {
  record: CallRecord;
  redaction: Redaction;
}

async function redactedBefore(services: Services, { record, options, work }: CallInHand): Promise<RedactedCall> {
  const redaction = await readRedaction(services, record, options);
  if (!redaction) throw workLost();
  // A partial call keeps this for hours, and corrected words may not stay in it.
  const kept = record.corrections && (await work.read("redacted"));
  if (kept) await work.write("redacted", withCorrections(kept, record, options));
  return { record, redaction };
}

async function redactAfresh(services: Services, inHand: CallInHand): Promise<RedactedCall> {
  const { options, work } = inHand;
  const found = await redactCall(services, inHand);
  const record = {
    ...inHand.record,
    corrections: await withAskedCorrections(services, inHand.record, found.transcript),
  };
  const redaction = withCorrections(found, record, options);
  await work.write("redacted", redaction);
  await inHand.save({ stage: "analyse", corrections: record.corrections, askedCorrections: undefined });
  return { record, redaction };
}

async function redactCall({ account, engines }: Services, inHand: CallInHand): Promise<Redaction> {
  const { record, options, work } = inHand;
  const stored = await work.read("raw");
  const info = record.kind === "audio" ? await work.read("audio") : undefined;
  if (!stored || (record.kind === "audio" && !info)) throw workLost();

  const raw = giveRoles({ ...stored, durationMs: info?.durationMs ?? stored.durationMs }, options);
  const hasText = raw.turns.some(({ text }) => text.trim());
  const found = await redactTranscript(raw, hasText ? engines.piiFinder : undefined, inHand.contextFor("redact"));

  const redaction: Redaction = {
    // A role on the wrong speaker would be worse than none.
    transcript: raw.speakers === "doubtful" ? found.transcript : inferRoles(found.transcript, options),
    warnings: [...(info?.warnings ?? []), ...(raw.warnings ?? []), ...noSpeech(raw), ...found.warnings],
    archived: raw.archived,
    unanswered: found.unanswered,
  };
  if (!info) return redaction;

  await keepWordTimes(account, record.id, raw);
  // The words are raw, so what to remove is worked out now. A failure here costs the audio, not the text.
  try {
    const spans = planRemovals({
      raw,
      redacted: found.transcript,
      finderSpans: found.audio,
      sensitiveTurns: found.sensitiveTurns,
      info,
    });
    return { ...redaction, audio: { info, spans } };
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    return { ...redaction, audio: { error: error.problem } };
  }
}

function noSpeech({ kind, turns, warnings = [] }: RawTranscript): Problem[] {
  const isSilent = kind === "audio" && turns.length === 0 && !warnings.some(({ code }) => code === "no-speech");
  return isSilent ? [{ code: "no-speech", message: "No speech was recognised in the recording." }] : [];
}
