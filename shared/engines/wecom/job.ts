import { createHash } from "node:crypto";
import { z } from "zod";
import { CallError, NotReady } from "../../call/errors";
import type { Clock } from "../../clock";
import type { Checkpoints } from "../../call/engines";
import type { Job, Progress } from "../http/jobs";
import type { ArchivedMessage } from "../../inputs/formats/wecom";
import { ANALYSES, type WecomAnalysis } from "./analyses";
import { REJECTED, type WecomApi } from "./api";
import { type Failure, failuresIn, itemSchema, type Outcome, readOutcome, resultSchema } from "./outcome";
import { type DailyQuota, dayInChina, nextMidnightInChina } from "./quota";

interface JobSetting {
  api: WecomApi;
  quota: DailyQuota;
  clock: Clock;
  checkpoints: Checkpoints;
  analysis: WecomAnalysis;
}

/** A job that WeCom has the messages of. This is the handle that is polled. */
interface Added {
  jobid: string;
  failures: Failure[];
}

/** How far a submission has come. It takes three steps, and none may be repeated. */
interface Draft {
  countedOnDay: number;
  throttledSeconds: number;
  added?: Added;
}

/** WeCom has one code for a minute's limit and a day's. Only waiting tells them apart. */
const LONGEST_THROTTLE_MINUTES = 15;
const STATUS = { running: 0, failed: 2 };

// `fail_list` repeats the secret keys. Parsing drops them.
const addedSchema = z.object({ jobid: z.string().min(1), fail_list: z.array(itemSchema).nullish() });

const isRejection = (error: unknown): error is CallError => error instanceof CallError && error.code === REJECTED;

const rateLimited = (clock: Clock): CallError =>
  new CallError(
    "wecom-rate-limited",
    `WeCom's rate limit held a job back for ${LONGEST_THROTTLE_MINUTES} minutes. Another app may have used up ` +
      `the company's daily quota. Retry the call in an hour, or after ${nextMidnightInChina(clock)}.`,
  );

export function analysisJob(messages: ArchivedMessage[], setting: JobSetting): Job<Outcome> {
  const { api, quota, clock, checkpoints, analysis } = setting;
  const identity = JSON.stringify([analysis, messages.map(({ msgid }) => msgid)]);
  const key = createHash("sha256").update(identity).digest("hex").slice(0, 20);
  const draftKey = `draft-${key}`;

  async function openDraft(): Promise<Draft> {
    const earlier = await checkpoints.read<Draft>(draftKey);
    if (earlier && earlier.countedOnDay >= dayInChina(clock)) return earlier;
    const draft = { ...earlier, countedOnDay: await quota.take(messages.length), throttledSeconds: 0 };
    await checkpoints.write(draftKey, draft);
    return draft;
  }

  async function add(): Promise<Added> {
    const list = messages.map(({ msgid, secretKey }) => ({ msgid, encrypt_info: { secret_key: secretKey } }));
    const reply = await api.call("add", { analyze_task: ANALYSES[analysis].task, msg_list: list }, addedSchema);
    return { jobid: reply.jobid, failures: failuresIn(reply.fail_list ?? [], messages) };
  }

  async function addAndSubmit(draft: Draft): Promise<Added> {
    const isRepeat = draft.added !== undefined;
    if (!draft.added) {
      draft.added = await add();
      await checkpoints.write(draftKey, draft);
    }
    try {
      await api.call("submit", { jobid: draft.added.jobid }, z.object({}));
    } catch (error) {
      // An earlier attempt may have got through and lost its reply. Polling finds out.
      if (!isRepeat || !isRejection(error)) throw error;
    }
    return draft.added;
  }

  async function abandon(draft: Draft, reason: CallError): Promise<never> {
    await checkpoints.remove(draftKey);
    await quota.giveBack(messages.length, draft.countedOnDay);
    throw reason;
  }

  async function submit(): Promise<string> {
    const draft = await openDraft();
    try {
      const added = await addAndSubmit(draft);
      await checkpoints.remove(draftKey);
      return JSON.stringify(added);
    } catch (error) {
      if (error instanceof CallError) return abandon(draft, error);
      if (error instanceof NotReady) {
        if (draft.throttledSeconds >= LONGEST_THROTTLE_MINUTES * 60) return abandon(draft, rateLimited(clock));
        await checkpoints.write(draftKey, { ...draft, throttledSeconds: draft.throttledSeconds + error.waitSeconds });
      }
      throw error;
    }
  }

  async function poll(handle: string): Promise<Progress<Outcome>> {
    const { jobid, failures } = JSON.parse(handle) as Added;
    try {
      const reply = await api.call("result", { jobid }, resultSchema);
      if (reply.status === STATUS.running) return { state: "running" };
      if (reply.status === STATUS.failed) {
        const message = "WeCom failed a job and gave no reason. Check the messages' ids and keys, and retry the call.";
        return { state: "failed", error: new CallError("wecom-job-failed", message) };
      }
      return { state: "done", result: readOutcome(reply, analysis, messages, failures) };
    } catch (error) {
      // As a wait of the job's own, it counts towards the job's deadline.
      if (error instanceof NotReady) return { state: "running", retryAfterSeconds: error.waitSeconds };
      if (isRejection(error)) return { state: "failed", error };
      throw error;
    }
  }

  return { key, submit, poll };
}
