/* eslint-disable @typescript-eslint/no-explicit-any -- requests are JSON as the spec describes it */
import { randomUUID } from "node:crypto";
import { type Clock, DAY_MS, SECOND_MS } from "../../shared/clock";
import { lengthIn, type ModelOptions, MODELS } from "./language-tasks";
import { type SimulatedReply, type SimulatedRequest, type SimulatedServer, startServer } from "./server";

interface LanguageOptions extends ModelOptions {
  clock: Clock;
  /** By default "language-key". */
  key?: string;
  token?: string;
  /** How long a job takes. By default, no time. */
  jobSeconds?(job: SimulatedJob): number;
  /** By default, tier S's 1,000. */
  requestsPerMinute?: number;
  /** As `x-ms-region` names it, with the kinds of task that it does not serve. By default, West Europe and none. */
  region?: { name: string; lacks: string[] };
  /** Documents on a page of results. By default 20. */
  pageSize?: number;
  seed?: number;
}

interface SimulatedJob {
  id: string;
  api: "conversations" | "text";
  body: any;
  /** The kinds of its tasks. */
  kinds: string[];
  createdAtMs: number;
  doneAtMs: number;
  cancelledAtMs?: number;
  trouble?: Trouble;
}

/** What can go wrong with a task. A function edits the reply about the finished job. */
type Trouble =
  | "job-fails"
  | "task-fails"
  /** The job says `succeeded`, with an error in place of its first conversation or document. */
  | "input-error"
  /** The job says `succeeded`, and says nothing of its last item or document. */
  | "input-left-out"
  | "cancelled"
  | "never-ends"
  | "expires"
  | ((state: any) => void);

interface LanguageSimulator extends SimulatedServer {
  /** The settings that point the app at it. */
  settings: { LANGUAGE_ENDPOINT: string; LANGUAGE_KEY: string };
  jobs: SimulatedJob[];
  /** Text records by task kind: each document or conversation, rounded up to 1,000 characters. */
  billedRecords: Record<string, number>;
  /** Troubles the next jobs that have a task of this kind; by default, all of them. Returns a function that ends it. */
  trouble(kind: string, trouble: Trouble, times?: number): () => void;
}

const ROUTE = /^\/language\/analyze-(conversations|text)\/jobs(?:\/([\w-]+)(:cancel)?)?$/;
const RESULT_KINDS = {
  ConversationalPIITask: "conversationalPIIResults",
  ConversationalSummarizationTask: "conversationalSummarizationResults",
};
const ERROR_CODES = {
  401: "Unauthorized",
  403: "Forbidden",
  404: "NotFound",
  409: "Conflict",
  429: "TooManyRequests",
  503: "ServiceUnavailable",
};

const errorOf = (status: number, message: string, inner?: string) => ({
  code: ERROR_CODES[status] ?? (status >= 500 ? "InternalServerError" : "InvalidRequest"),
  message,
  ...(inner && { innererror: { code: inner, message } }),
});
const refuse = (status: number, message: string, inner?: string): SimulatedReply => ({
  status,
  json: { error: errorOf(status, message, inner) },
});

const inputsOf = (body: any): any[] => body.analysisInput.conversations ?? body.analysisInput.documents;
const charactersOf = (input: any): number =>
  (input.conversationItems ?? [input]).reduce((total, { text }) => total + lengthIn(text), 0);
const hasRepeats = (values: unknown[]) => new Set(values).size < values.length;

/** By task kind, where it matters here. The text task's are a few of its 79. */
const LANGUAGES = {
  ConversationalPIITask: ["en", "es", "fr"],
  PiiEntityRecognition: "ar de en es fr hi it ja nl no pl pt ru uk zh-hans zh-hant".split(" "),
};
const isServed = (kind: string, input: any): boolean =>
  [input, ...(input.conversationItems ?? [])].every(
    ({ language }) => !language || (LANGUAGES[kind]?.includes(language) ?? true),
  );

function conversationFault(conversations: any[], kinds: string[]): string | undefined {
  if (conversations.length !== 1) return "A request takes one conversation.";
  const items = conversations[0].conversationItems;
  if (!items.length || items.some(({ text }) => !text.trim())) return "An item is empty.";
  if (hasRepeats(items.map(({ id }) => id))) return "Item ids must be distinct.";
  if (!kinds.includes("ConversationalPIITask")) return undefined;
  const forms = items.flatMap(({ text, lexical = "", itn = "", maskedItn = "" }) => [text, lexical, itn, maskedItn]);
  if (forms.some((form) => lengthIn(form) > 1000)) return "An item is over 1,000 characters.";
  return charactersOf(conversations[0]) > 40_000 ? "The conversation is over 40,000 characters." : undefined;
}

function documentFault(documents: any[]): string | undefined {
  if (documents.length > 25) return "A job takes 25 documents.";
  if (documents.every(({ text }) => !text.trim())) return "Document text is empty.";
  return hasRepeats(documents.map(({ id }) => id)) ? "Document ids must be distinct." : undefined;
}

function refusalOf(api: string, { body, json }: SimulatedRequest): SimulatedReply | undefined {
  if (body.length > 1_000_000) return refuse(413, "The request is over 1 MB.");
  const kinds = json.tasks.map(({ kind }) => kind);
  if (!kinds.length || kinds.some((kind) => !MODELS[kind] || kind in RESULT_KINDS !== (api === "conversations"))) {
    return refuse(400, "The tasks are not valid.", "InvalidRequestBodyFormat");
  }
  if (hasRepeats(json.tasks.map(({ kind, taskName }) => `${kind} ${taskName}`))) {
    return refuse(400, "Tasks of one kind need distinct names.", "InvalidRequestBodyFormat");
  }
  const inputs = inputsOf(json);
  if (inputs.reduce((total, input) => total + charactersOf(input), 0) > 125_000) {
    return refuse(413, "The text is over 125,000 characters.", "InvalidDocumentBatch");
  }
  const fault = api === "text" ? documentFault(inputs) : conversationFault(inputs, kinds);
  return fault ? refuse(400, fault, "InvalidDocumentBatch") : undefined;
}

/** A simulator of Azure Language's two job APIs, written from its spec and documented limits. */
export async function startLanguageSimulator(options: LanguageOptions): Promise<LanguageSimulator> {
  const { clock, key = "language-key", pageSize = 20, region = { name: "West Europe", lacks: [] } } = options;
  const jobs: SimulatedJob[] = [];
  const byId = new Map<string, { job: SimulatedJob; troubledKind?: string }>();
  const billedRecords: Record<string, number> = {};
  const troubles = new Set<{ kind: string; trouble: Trouble; times: number }>();
  const linkTo = ({ api, id }: SimulatedJob) =>
    `${server.url}/language/analyze-${api}/jobs/${id}?api-version=2024-11-01`;

  function submit(api: SimulatedJob["api"], { json: body, atMs }: SimulatedRequest): SimulatedReply {
    const kinds: string[] = body.tasks.map(({ kind }) => kind);
    if (kinds.some((kind) => region.lacks.includes(kind))) {
      return refuse(400, "Feature is not supported in the current region.");
    }
    const rule = [...troubles].find(({ kind, times }) => times > 0 && kinds.includes(kind));
    if (rule) rule.times--;
    const job = { id: randomUUID(), api, body, kinds, createdAtMs: atMs, doneAtMs: atMs, trouble: rule?.trouble };
    job.doneAtMs += job.trouble === "never-ends" ? Infinity : (options.jobSeconds?.(job) ?? 0) * SECOND_MS;
    jobs.push(job);
    byId.set(job.id, { job, troubledKind: rule?.kind });

    const records = inputsOf(body).reduce((total, input) => total + Math.ceil(charactersOf(input) / 1000), 0);
    for (const kind of kinds) billedRecords[kind] = (billedRecords[kind] ?? 0) + records;
    return { status: 202, headers: { "operation-location": linkTo(job) } };
  }

  function taskResult(job: SimulatedJob, { kind, taskName, parameters = {} }: any, inputs: any[], trouble?: Trouble) {
    const all = inputsOf(job.body);
    const failed = trouble === "job-fails" || trouble === "task-fails";
    const refused = inputs.filter((input) => (trouble === "input-error" && input === all[0]) || !isServed(kind, input));
    const answers: any[] = inputs
      .filter((input) => !failed && !refused.includes(input))
      .map((input) => ({ id: input.id, ...MODELS[kind](input, parameters, options), warnings: [] }));
    if (trouble === "input-left-out" && inputs.includes(all.at(-1))) (answers[0].conversationItems ?? answers).pop();

    const { projectName, deploymentName } = parameters;
    return {
      kind: RESULT_KINDS[kind] ?? `${kind}LROResults`,
      taskName,
      lastUpdateDateTime: new Date(job.doneAtMs).toISOString(),
      status: failed ? "failed" : "succeeded",
      results: {
        [job.api === "text" ? "documents" : "conversations"]: answers,
        // The message quotes the input, as the service's may, so that tests notice if it is passed on.
        errors: refused.map((input) => ({
          id: input.id,
          error: errorOf(
            400,
            `Cannot read ${JSON.stringify(input).slice(0, 500)}`,
            isServed(kind, input) ? "InvalidDocument" : "UnsupportedLanguageCode",
          ),
        })),
        ...(projectName ? { projectName, deploymentName } : { modelVersion: "simulated" }),
      },
    };
  }

  function unfinishedStatus(job: SimulatedJob, nowMs: number): string | undefined {
    if (job.cancelledAtMs !== undefined) return nowMs - job.cancelledAtMs < SECOND_MS ? "cancelling" : "cancelled";
    if (nowMs < job.doneAtMs) return nowMs - job.createdAtMs < SECOND_MS ? "notStarted" : "running";
    return job.trouble === "cancelled" ? "cancelled" : undefined;
  }

  function report(job: SimulatedJob, troubledKind: string | undefined, { url, atMs }: SimulatedRequest) {
    const total = job.kinds.length;
    const common = {
      jobId: job.id,
      displayName: job.body.displayName,
      createdDateTime: new Date(job.createdAtMs).toISOString(),
      lastUpdatedDateTime: new Date(Math.min(atMs, job.doneAtMs)).toISOString(),
      expirationDateTime: new Date(job.createdAtMs + DAY_MS).toISOString(),
    };
    const status = unfinishedStatus(job, atMs);
    if (status) return { ...common, status, tasks: { completed: 0, failed: 0, inProgress: total, total, items: [] } };

    const skip = Number(url.searchParams.get("skip") ?? 0);
    const top = Number(url.searchParams.get("top") ?? pageSize);
    const inputs = inputsOf(job.body);
    const items = job.body.tasks.map((task) => {
      const troubled = task.kind === troubledKind || job.trouble === "job-fails";
      return taskResult(job, task, inputs.slice(skip, skip + top), troubled ? job.trouble : undefined);
    });
    const failed = items.filter((item) => item.status === "failed").length;
    const state = {
      ...common,
      status: job.trouble === "job-fails" ? "failed" : failed ? "partiallyCompleted" : "succeeded",
      errors: job.trouble === "job-fails" ? [errorOf(500, "A simulated fault.")] : [],
      tasks: { completed: total - failed, failed, inProgress: 0, total, items },
      nextLink: skip + top < inputs.length ? `${linkTo(job)}&top=${top}&skip=${skip + top}` : undefined,
    };
    if (typeof job.trouble === "function") job.trouble(state);
    return state;
  }

  function handle(request: SimulatedRequest): SimulatedReply {
    const { method, url, atMs } = request;
    const [, api, id, cancel] = ROUTE.exec(url.pathname) ?? [];
    if (!api || url.searchParams.get("api-version") !== "2024-11-01" || method !== (id && !cancel ? "GET" : "POST")) {
      return { status: 404, json: { error: { code: "404", message: "Resource not found" } } };
    }
    if (!id) return refusalOf(api, request) ?? submit(api as SimulatedJob["api"], request);

    const { job, troubledKind } = byId.get(id) ?? {};
    if (job?.api !== api || job.trouble === "expires" || atMs - job.createdAtMs > DAY_MS) {
      return refuse(404, "There is no such job.");
    }
    if (!cancel) return { status: 200, json: JSON.parse(JSON.stringify(report(job, troubledKind, request))) };
    if (atMs >= job.doneAtMs) return refuse(409, "The job has ended.");
    job.cancelledAtMs ??= atMs;
    return { status: 202, headers: { "operation-location": linkTo(job) } };
  }

  const server = await startServer({
    clock,
    key,
    token: options.token,
    seed: options.seed,
    quota: { requests: options.requestsPerMinute ?? 1000, seconds: 60 },
    errorBody: (status, message) => ({ error: errorOf(status, message) }),
    handle(request) {
      const reply = handle(request);
      return { ...reply, headers: { ...reply.headers, "x-ms-region": region.name } };
    },
  });

  return {
    ...server,
    settings: { LANGUAGE_ENDPOINT: server.url, LANGUAGE_KEY: key },
    jobs,
    billedRecords,
    trouble(kind, trouble, times = Infinity) {
      const rule = { kind, trouble, times };
      troubles.add(rule);
      return () => void troubles.delete(rule);
    },
  };
}
