import { CallError } from "../call/errors";
import { type Options, resolveOptions } from "../call/options";
import { type CallRecord, type CallRef, instanceIdOf, isUnfinished, type StoredCall } from "../call/record";
import type { EngineContext } from "../call/engines";
import { indexCall } from "../review/call-index";
import type { Services } from "../services";
import { callRows, openRuns } from "../storage/calls";
import type { Row } from "../storage/rows";
import { type Work, workOf } from "../storage/work";

export const PROCESS_CALL = "processCall";

export const timestamp = ({ clock }: Services): string => new Date(clock.now()).toISOString();

export const optionsOf = ({ settings }: Services, { overrides }: Pick<CallRecord, "overrides">): Options =>
  resolveOptions(settings.AFTERCALL_OPTIONS, overrides);

/** Puts a run on the books, where the sweep finds it if nothing else finishes it. */
export const openRun = ({ account, clock }: Services, { id, run }: CallRef): Promise<void> =>
  openRuns(account).put(instanceIdOf({ id, run }), { id, run, sinceMs: clock.now() });

export type RunSeed = Omit<CallRecord, "run" | "status" | "createdAt" | "updatedAt" | "deletedEtags">;

/**
 * Claims a call's next run with a conditional write. `row` is the call's row as it was read, if it
 * had one. Undefined if somebody else got there first.
 */
export async function claimRun(
  services: Services,
  row: Row<StoredCall> | undefined,
  seed: RunSeed,
): Promise<CallRef | undefined> {
  const { account } = services;
  const known = row?.value;
  const call = { id: seed.id, run: (known?.run ?? 0) + 1 };
  const now = timestamp(services);
  const earlier = known?.status === "deleted" ? undefined : known;
  const fromResult = seed.stage === "analyse" ? seed.fromResult : undefined;
  const record: CallRecord = {
    ...seed,
    ...call,
    status: "queued",
    // The index keeps a call under this time, so it must not change.
    createdAt: earlier?.createdAt ?? now,
    updatedAt: now,
    deletedEtags: known?.deletedEtags,
    error: undefined,
    // Corrections belong to the call, whoever begins the run. A check holds only for the text that was checked.
    corrections: seed.corrections ?? earlier?.corrections,
    fromResult,
    checkedAt: fromResult && seed.checkedAt,
  };

  await openRun(services, call);
  const rows = callRows(account, call.id);
  if (!(await (row ? rows.replace(row, record) : rows.insert(call.id, record)))) return undefined;
  await indexCall(account, record);
  return call;
}

/** If this fails, the sweep finds the claim and starts the call. */
export const startRun = ({ orchestrations }: Services, call: CallRef): Promise<void> =>
  orchestrations.start(PROCESS_CALL, instanceIdOf(call), call);

/** A call as one of its stages sees it. */
export interface CallInHand {
  record: CallRecord;
  options: Options;
  work: Work;
  contextFor(task: string): EngineContext;
  /** Writes to the record, unless the call has been deleted or taken over since it was read. */
  save(changes: Partial<CallRecord>): Promise<void>;
}

export function engineContext(services: Services, callId: string, options: Options, task: string): EngineContext {
  const { account, orchestrations } = services;
  return { callId, options, orchestrations, checkpoints: workOf(account, callId).checkpoints(task) };
}

export const isCurrent = (stored: StoredCall | undefined, { run }: CallRef): stored is CallRecord =>
  stored?.run === run && isUnfinished(stored);

/** A record is written when its stage begins, so this takes in the waiting too. */
export function logStageTime({ clock, log }: Services, { id, stage, updatedAt }: CallRecord): void {
  log("info", "stage.done", { callId: id, stage, durationMs: clock.now() - Date.parse(updatedAt) });
}

export const superseded = (): CallError =>
  new CallError("superseded", "The call was deleted, or a later run has taken it over.");

/** Every stage begins here, so a run that was deleted or taken over goes no further. */
export async function takeCall(services: Services, call: CallRef): Promise<CallInHand> {
  const rows = callRows(services.account, call.id);
  const row = await rows.get(call.id);
  const record = row?.value;
  if (!row || !isCurrent(record, call)) throw superseded();

  const options = optionsOf(services, record);
  return {
    record,
    options,
    work: workOf(services.account, call.id, services.weigh),
    contextFor: (task) => engineContext(services, call.id, options, task),
    async save(changes) {
      const saved = {
        ...record,
        status: "running" as const,
        stalls: undefined,
        ...changes,
        updatedAt: timestamp(services),
      };
      // A conflict is a second copy of this activity, or a deletion: the next attempt sees which.
      if (!(await rows.replace(row, saved)))
        throw Object.assign(new Error("The call's row changed."), { code: "RowChanged" });
      if (saved.stage !== record.stage) logStageTime(services, record);
    },
  };
}
