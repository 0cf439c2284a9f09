import { type Correction, correctionNoteSchema, type CorrectionRequest } from "../call/correction";
import { CallError, type Problem } from "../call/errors";
import { unjudgedIn } from "../call/needs-look";
import type { Options } from "../call/options";
import type { CallRecord } from "../call/record";
import type { Result } from "../call/result";
import { withRequestIds } from "../call/sidecar";
import { type Transcript, turnSchema } from "../call/transcript";
import { applyCorrections, takeDown, withCorrectedRoles } from "../redaction/corrections";
import type { Services } from "../services";
import { readResult } from "../storage/results";
import { type Redaction, workOf } from "../storage/work";
import { timestamp } from "./runs";
import { timeOfTurn, wordClock } from "./word-times";

/** They are kept in the call's row, which holds 1 MB of UTF-16. */
const MOST_CHARACTERS = 200_000;

export const transcriptOf = ({ source, locale = "und", durationMs, roleSource, turns = [] }: Result): Transcript => ({
  kind: source.kind ?? "transcript",
  locale,
  durationMs,
  roleSource,
  turns: turns.map((turn) => turnSchema.parse(turn)),
});

/** The call's corrections with those of one more request, unless they are among them already. */
export async function takeDownFrom(
  services: Services,
  { id: callId, corrections: known = [] }: Pick<CallRecord, "id" | "corrections">,
  transcript: Transcript,
  request: CorrectionRequest,
  requestId: string,
): Promise<Correction[]> {
  if (known.some(({ id }) => id.startsWith(requestId))) return known;
  const timeOf = transcript.kind === "audio" ? await wordClock(services.account, callId, transcript) : undefined;
  const added = await takeDown(request, { ...transcript, callId, timeOf }, { id: requestId, at: timestamp(services) });
  const corrections = [...known, ...added];
  if (JSON.stringify(corrections).length > MOST_CHARACTERS) {
    throw new CallError(
      "too-large",
      "The call cannot hold so many corrections. Mask less at a time, or delete the call.",
    );
  }
  return corrections;
}

/** The call's corrections with those that its sidecar asks for. Each is taken down once, as a reviewer's is. */
export async function withAskedCorrections(
  services: Services,
  { id, corrections: known, askedCorrections }: CallRecord,
  transcript: Transcript,
): Promise<Correction[] | undefined> {
  let corrections = known;
  for (const [requestId, request] of withRequestIds(askedCorrections)) {
    const seen = { ...transcript, turns: withCorrectedRoles(transcript.turns, corrections ?? []) };
    corrections = await takeDownFrom(services, { id, corrections }, seen, request, requestId);
  }
  return corrections;
}

/** Applies those of the call's corrections that a redaction does not have yet. It is given back as it is if none. */
export function withCorrections(
  redaction: Redaction,
  record: Pick<CallRecord, "id" | "corrections">,
  options: Options,
): Redaction {
  const { corrections: applied = [], silenced = [] } = redaction;
  const pending = record.corrections?.filter(({ id }) => !applied.some((note) => note.id === id)) ?? [];
  if (pending.length === 0) return redaction;

  const { transcript, unplaced } = applyCorrections(
    redaction.transcript,
    pending,
    record.id,
    options.redaction.maskCharacter,
  );
  const places = pending.flatMap((correction) => (correction.kind === "mask" ? correction.places : []));
  return {
    ...redaction,
    transcript,
    corrections: [...applied, ...pending.map((correction) => correctionNoteSchema.parse(correction))],
    silenced: [
      ...silenced,
      ...places.flatMap(({ heard }) => (heard ? { start: heard.start, end: heard.end } : [])),
      ...unplaced.map((turn) => timeOfTurn(turn, transcript)),
    ],
  };
}

/** A published result as a redaction. Where it has no audio, `kept` may still say what to remove from the upload. */
function fromResult(published: Result, kept: Redaction | undefined, { categories }: Options): Redaction {
  const { redactedAudio, tasks, corrections } = published;
  const isJudgedAgain = (warning: Problem): boolean =>
    unjudgedIn({ warnings: [warning] }).some((unjudged) => categories.some(({ name }) => name === unjudged));
  const warnings = published.warnings.filter((warning) => !isJudgedAgain(warning));
  const redaction = { transcript: transcriptOf(published), warnings, corrections };
  if (redactedAudio) return { ...redaction, audio: redactedAudio };
  if (kept?.audio) return { ...redaction, audio: kept.audio, silenced: kept.silenced };
  const error = tasks.find(({ name }) => name === "redactAudio")?.error;
  return { ...redaction, audio: error && { error } };
}

/**
 * What a run analyses and publishes: the redaction with every correction. It is worked out anew at each reading, so
 * that nothing which an earlier run writes late can bring a word back. `published` is the result that it comes from.
 */
export async function readRedaction(
  { account, weigh }: Services,
  record: Pick<CallRecord, "id" | "corrections" | "fromResult">,
  options: Options,
): Promise<(Redaction & { published?: Result }) | undefined> {
  const kept = await workOf(account, record.id, weigh).read("redacted");
  if (!record.fromResult) return kept && withCorrections(kept, record, options);
  const published = await readResult(account, record.id, weigh);
  return published?.turns && { ...withCorrections(fromResult(published, kept, options), record, options), published };
}

/** What a task's output and checkpoints are kept under. Those from before a correction are of no use after it. */
export const workNameOf = ({ corrections }: Pick<CallRecord, "corrections">, task: string): string =>
  corrections?.length ? `${task}@${corrections.length}` : task;

export const isCurrentWork = (record: Pick<CallRecord, "corrections">, workName: string): boolean =>
  workNameOf(record, workName.replace(/@.*/, "")) === workName;
