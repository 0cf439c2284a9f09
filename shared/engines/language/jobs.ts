import { CallError } from "../../call/errors";
import type { Platform } from "../../platform";
import type { EngineContext } from "../../call/engines";
import { type ServiceClient, serviceClient } from "../http/client";
import { unexpectedReply } from "../http/failures";
import { type Job, jobRunner, type Progress } from "../http/jobs";
import { jobSlots } from "../http/limits";
import type { Service } from "../http/service";
import { type Answers, type JobPage, jobPageSchema, readAnswers } from "./replies";
import { API_VERSION, languageService } from "./service";

export interface LanguageTask {
  kind: string;
  taskName: string;
  parameters: Record<string, unknown>;
}

export interface LanguageJob<Result> {
  input: { conversations: unknown[] } | { documents: unknown[] };
  tasks: LanguageTask[];
  /** Keeps what may be saved of the reply. A `CallError` from here fails the job. */
  read(answers: Answers): Result;
}

export interface LanguageJobs {
  run<Result>(jobs: LanguageJob<Result>[], context: EngineContext): Promise<Result[]>;
  cancel(context: EngineContext): Promise<void>;
}

/** Any other status, known (`notStarted`, `running`, `cancelling`) or not, is waited on until the deadline. */
const FINAL_STATUSES = ["succeeded", "partiallycompleted", "failed", "cancelled"];
const DEADLINE_SECONDS = 3600;
const MOST_PAGES = 100;

/** Small jobs take 1 to 16 s. After a first poll at 9 s, this puts the second just past the slowest of them. */
const WAIT_PER_AGE = 0.8;
const LONGEST_WAIT_SECONDS = 60;
const REQUESTS_A_JOB = 3;

type JobMaker = <Result>(job: LanguageJob<Result>, callId: string) => Job<Result>;

/** How a job of either API is submitted and polled. */
export function jobMaker(service: Service, client: ServiceClient): JobMaker {
  /** Links are rebuilt on the configured endpoint. Behind a gateway, they name a host that must not get the key. */
  async function submit(jobsPath: string, json: unknown): Promise<string> {
    const reply = await client.send("POST", jobsPath, { query: API_VERSION, json });
    const id = /\/jobs\/([\w-]+)\/?(?:\?|$)/.exec(reply.header("operation-location") ?? "")?.[1];
    if (!id) throw unexpectedReply(service, "names no job in Operation-Location");
    return `${jobsPath}/${id}`;
  }

  async function poll<Result>(path: string, job: LanguageJob<Result>): Promise<Progress<Result>> {
    const pages: JobPage[] = [];
    // A set visits what is added to it while it is read, and a link that comes twice only once.
    const queries = new Set([""]);
    for (const query of queries) {
      const reply = await client.send("GET", `${path}?${query}`, { query: API_VERSION, accept: [404, 410] });
      if (reply.status >= 400) return { state: "lost" };
      const page = jobPageSchema.safeParse(reply.json).data;
      if (!page) return { state: "failed", error: unexpectedReply(service, "is not the state of a job") };
      if (!FINAL_STATUSES.includes(page.status))
        return { state: "running", retryAfterSeconds: reply.retryAfterSeconds };
      if (pages.push(page) > MOST_PAGES)
        return { state: "failed", error: unexpectedReply(service, "has no last page") };
      if (page.nextLink) queries.add(page.nextLink.split("?")[1] ?? "");
    }

    try {
      const taskNames = job.tasks.map(({ taskName }) => taskName);
      return { state: "done", result: job.read(readAnswers(pages, taskNames)) };
    } catch (error) {
      if (error instanceof CallError) return { state: "failed", error };
      throw error;
    }
  }

  return (job, callId) => {
    const api = "conversations" in job.input ? "analyze-conversations" : "analyze-text";
    const body = {
      displayName: `aftercall ${callId}`,
      analysisInput: job.input,
      tasks: job.tasks.map((task) => ({ ...task, parameters: { ...task.parameters, loggingOptOut: true } })),
    };
    return {
      key: JSON.stringify(body),
      submit: () => submit(`/language/${api}/jobs`, body),
      poll: (path) => poll(path, job),
    };
  };
}

/** Runs jobs of both Language APIs, within the limits that all workers share. */
export function languageJobs(platform: Platform): LanguageJobs {
  const {
    LANGUAGE_POLL_SECONDS: firstPollSeconds,
    LANGUAGE_REQUESTS_PER_MINUTE: requests,
    LANGUAGE_JOBS_IN_FLIGHT: count,
  } = platform.settings;
  const service = languageService(platform.settings);
  const client = serviceClient(platform, { ...service, rate: { requests, seconds: 60 } });
  // A deletion cannot wait in line for the rate.
  const urgentClient = serviceClient(platform, service);
  // In a burst it is the rate, and not the service, that decides how long a job keeps its slot.
  const usualSeconds = Math.max(firstPollSeconds, (count * REQUESTS_A_JOB * 60) / requests);

  const runner = jobRunner(platform.clock, {
    service,
    deadlineSeconds: DEADLINE_SECONDS,
    pollSeconds: (age) => Math.min(Math.max(firstPollSeconds - age, age * WAIT_PER_AGE), LONGEST_WAIT_SECONDS),
    slots: jobSlots(platform, service.id, { count, usualSeconds, holdSeconds: usualSeconds + 300 }),
    async cancel(path) {
      // A job that has ended or expired refuses to be cancelled.
      await urgentClient.send("POST", `${path}:cancel`, {
        query: API_VERSION,
        accept: [400, 404, 409],
        idempotent: true,
      });
    },
  });
  const toJob = jobMaker(service, client);

  return {
    run: (jobs, context) =>
      runner.run(
        jobs.map((job) => toJob(job, context.callId)),
        context,
      ),
    cancel: (context) => runner.cancel(context),
  };
}
