import { createHash } from "node:crypto";
import pMap from "p-map";
import { CallError, NotReady } from "../../call/errors";
import { type Clock, SECOND_MS } from "../../clock";
import type { EngineContext } from "../../call/engines";
import type { Slots } from "./limits";
import type { Service } from "./service";

export type Progress<Result> =
  | { state: "running"; retryAfterSeconds?: number }
  | { state: "done"; result: Result }
  | { state: "failed"; error: CallError }
  /** The service has expired the job, or does not know it. */
  | { state: "lost" };

/** One piece of work for a service. Its handle and its result are saved as JSON, so they hold nothing personal. */
export interface Job<Result> {
  /** The same on every attempt, and different for different work. Only a hash of it is saved. */
  key: string;
  /** Returns the handle by which the service knows the job. */
  submit(): Promise<string>;
  poll(handle: string): Promise<Progress<Result>>;
}

interface JobRules {
  service: Pick<Service, "id" | "name">;
  /** The wait before the next poll of a job that is `ageSeconds` old; 0 when it has just been submitted. */
  pollSeconds(ageSeconds: number): number;
  deadlineSeconds: number;
  slots?: Slots;
  cancel?(handle: string): Promise<void>;
}

interface JobRunner {
  /** Takes every job one step further. Returns their results in order once all are done; until then, throws `NotReady`. */
  run<Result>(jobs: Job<Result>[], context: EngineContext): Promise<Result[]>;
  /** Cancels the jobs that the checkpoints show to be under way. */
  cancel(context: EngineContext): Promise<void>;
}

interface Submitted {
  handle: string;
  submittedAtMs: number;
  submissions: number;
}
type Note<Result> = Submitted | { result: Result };

/** What one step of one job came to. */
type Step<Result> = { result: Result } | { pollSeconds: number } | { error: unknown };

const KEY_PREFIX = "job-";
const JOBS_AT_ONCE = 8;
const MOST_SUBMISSIONS = 2;

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 20);
const slotOf = (key: string, { callId }: EngineContext): string => digest(callId + key);

/** The one way in which engines submit, poll and collect. A job that fails is forgotten, so a retry submits it afresh. */
export function jobRunner(clock: Clock, rules: JobRules): JobRunner {
  const { service, slots } = rules;

  // A slot frees itself in time, so failing to release it must not hide the outcome of its job.
  const release = async (key: string, context: EngineContext): Promise<void> =>
    slots?.release(slotOf(key, context)).catch(() => undefined);

  async function forget(key: string, context: EngineContext): Promise<void> {
    await Promise.all([context.checkpoints.remove(key), release(key, context)]);
  }

  async function advance<Result>(job: Job<Result>, context: EngineContext): Promise<Step<Result>> {
    const key = KEY_PREFIX + digest(job.key);

    async function submit(submissions: number): Promise<Step<Result>> {
      await slots?.take(slotOf(key, context));
      const handle = await job.submit().catch(async (error: unknown) => {
        await release(key, context);
        throw error;
      });
      await context.checkpoints.write(key, { handle, submittedAtMs: clock.now(), submissions } satisfies Submitted);
      return { pollSeconds: rules.pollSeconds(0) };
    }

    async function fail(error: CallError): Promise<never> {
      await forget(key, context);
      throw error;
    }

    const note = await context.checkpoints.read<Note<Result>>(key);
    if (!note) return submit(1);
    if (!("handle" in note)) return note;

    const progress = await job.poll(note.handle);
    switch (progress.state) {
      case "done":
        await Promise.all([context.checkpoints.write(key, { result: progress.result }), release(key, context)]);
        return { result: progress.result };
      case "failed":
        return fail(progress.error);
      case "lost":
        if (note.submissions < MOST_SUBMISSIONS) return submit(note.submissions + 1);
        return fail(new CallError(`${service.id}-job-expired`, `${service.name} lost a job twice. Retry the call.`));
      case "running": {
        const ageSeconds = (clock.now() - note.submittedAtMs) / SECOND_MS;
        if (ageSeconds < rules.deadlineSeconds) {
          return { pollSeconds: Math.max(rules.pollSeconds(ageSeconds), progress.retryAfterSeconds ?? 0) };
        }
        await rules.cancel?.(note.handle).catch(() => undefined);
        const minutes = Math.round(rules.deadlineSeconds / 60);
        const message = `${service.name} did not finish a job within ${minutes} minutes. Retry the call.`;
        return fail(new CallError(`${service.id}-job-timeout`, message));
      }
    }
  }

  return {
    async run<Result>(jobs: Job<Result>[], context: EngineContext) {
      // Every step ends before anything is thrown, so that no submitted job goes unnoted.
      const steps = await pMap(
        jobs,
        (job) => advance(job, context).catch((error: unknown): Step<Result> => ({ error })),
        { concurrency: JOBS_AT_ONCE },
      );
      const results = steps.flatMap((step) => ("result" in step ? [step.result] : []));
      if (results.length === jobs.length) return results;

      const errors = steps.flatMap((step) => ("error" in step ? [step.error as Error] : []));
      const failure =
        errors.find((error) => error instanceof CallError) ?? errors.find((e) => !(e instanceof NotReady));
      if (failure) throw failure;

      // All jobs are visited at the next wake-up, so it comes after the last wait that was asked for.
      const waits = [
        ...errors.filter((error) => error instanceof NotReady).map(({ waitSeconds }) => waitSeconds),
        ...steps.flatMap((step) => ("pollSeconds" in step ? [step.pollSeconds] : [])),
      ];
      throw new NotReady(Math.max(...waits));
    },

    async cancel(context) {
      const notes = [...(await context.checkpoints.readAll())].filter(([key]) => key.startsWith(KEY_PREFIX));
      await pMap(
        notes as [string, Note<unknown>][],
        async ([key, note]) => {
          if (!("handle" in note)) return;
          await rules.cancel?.(note.handle);
          await forget(key, context);
        },
        { concurrency: JOBS_AT_ONCE, stopOnError: false },
      );
    },
  };
}
