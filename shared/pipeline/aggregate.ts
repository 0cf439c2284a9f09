import { customerSentimentOf, judgeCategories, measure, overallSentiment } from "../analysis";
import type { Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { CallRecord } from "../call/record";
import type { Contribution, Result, ResultTurn, Task } from "../call/result";
import type { Engines } from "../engines/select";
import type { Redaction } from "../storage/work";
import { particularsWarnings } from "./particulars";

/** A branch as it came back from the fan-out. */
export interface FinishedTask {
  task: Task;
  contribution?: Contribution;
}

function heading({ id, upload, kind, conversation, fields, start }: CallRecord, options: Options) {
  const name = options.includeSourceName ? upload?.name : undefined;
  return { schemaVersion: 1 as const, id, source: { name, kind, conversation }, fields, ...start };
}

/** The stages before the fan-out that the call has been through or has failed in. */
function stageTasks({ kind, stage }: CallRecord, engines: Engines, error?: Problem): Task[] {
  const stages = [
    ...(kind === "audio" ? [{ name: "transcribe", engine: engines.transcriber.name }] : []),
    { name: "redact", engine: engines.piiFinder?.name ?? "guard" },
  ];
  if (stage === "inspect") return [];
  const failedAt = error ? stages.findIndex(({ name }) => name === stage) : -1;
  return stages
    .slice(0, failedAt < 0 ? undefined : failedAt + 1)
    .map((task, index) =>
      index === failedAt ? { ...task, status: "failed", error } : { ...task, status: "succeeded" },
    );
}

export function failedResult(record: CallRecord, options: Options, engines: Engines, error: Problem): Result {
  return {
    ...heading(record, options),
    status: "failed",
    tasks: stageTasks(record, engines, error),
    warnings: [],
    error,
  };
}

function annotate(turns: ResultTurn[], contributions: Contribution[]): ResultTurn[] {
  const byId = new Map(turns.map((turn) => [turn.id, { ...turn }]));
  for (const { id, sentiment, flags } of contributions.flatMap((contribution) => contribution.turns ?? [])) {
    const turn = byId.get(id);
    if (turn && sentiment) turn.sentiment = sentiment;
    if (turn && flags?.length) turn.flags = flags;
  }
  return [...byId.values()];
}

/** The fan-in: one result from the redacted transcript and what the branches made of it. */
export function aggregate(
  record: CallRecord,
  options: Options,
  engines: Engines,
  { transcript, warnings, corrections }: Redaction,
  finished: FinishedTask[],
): Result {
  const contributions = finished.flatMap(({ contribution }) => contribution ?? []);
  function joined<T>(pick: (contribution: Contribution) => T[] | undefined): T[] | undefined {
    const lists = contributions.map(pick).filter((list) => list !== undefined);
    return lists.length ? lists.flat() : undefined;
  }

  // Metrics and categories read the branches' output, so they are worked out here.
  const turns = annotate(transcript.turns, contributions);
  const metrics = options.analyses.metrics && transcript.kind !== "document" ? measure(transcript, turns) : undefined;
  const judged = judgeCategories(transcript, turns, options);
  const categories = options.categories.length ? judged.matches : undefined;
  const lateTasks = Object.entries({ metrics, categories })
    .filter(([, value]) => value)
    .map(([name]): Task => ({ name, engine: "local", status: "succeeded" }));

  const tasks = [...stageTasks(record, engines), ...finished.map(({ task }) => task), ...lateTasks];
  const allWarnings = [
    ...particularsWarnings(record, options),
    ...warnings,
    ...(joined((each) => each.warnings) ?? []),
    ...judged.warnings,
  ];
  return {
    ...heading(record, options),
    status: tasks.some(({ status }) => status === "failed") ? "partial" : "succeeded",
    locale: transcript.locale,
    durationMs: transcript.durationMs,
    roleSource: transcript.roleSource,
    turns,
    summaries: joined((each) => each.summaries),
    summaryHandles: joined((each) => each.summaryHandles),
    answers: joined((each) => each.answers),
    classes: joined((each) => each.classes),
    classifier: contributions.find((each) => each.classifier)?.classifier,
    keyPhrases: joined((each) => each.keyPhrases),
    sentiment: overallSentiment(turns),
    customerSentiment: customerSentimentOf({ turns, locale: transcript.locale }),
    metrics,
    categories,
    redactedAudio: contributions.find((each) => each.redactedAudio)?.redactedAudio,
    corrections,
    tasks,
    warnings: [...new Map(allWarnings.map((warning) => [warning.code + warning.message, warning])).values()],
  };
}
