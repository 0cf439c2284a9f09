import { createHash, createHmac, randomUUID } from "node:crypto";
import pMap from "p-map";
import type { Clock } from "../../../shared/clock";
import { type SimulatedReply, type SimulatedRequest, startServer } from "../server";
import { type Audio, describeAudio, downloadAudio } from "./audio";
import {
  type Api,
  demand,
  errorBody,
  found,
  page,
  readAddress,
  readDefinition,
  readSubmission,
  Refusal,
} from "./protocol";
import { type Asked, batchResult, fastResult, type Phrase } from "./results";

export type { Audio, Phrase };

/** A file that Speech fails. It retries well after `InvalidUri`, `Internal`, `Timeout` and `Transient`. */
export interface Failure {
  errorKind: string;
  errorMessage?: string;
}

/** Read at each request, so a test may change them through the simulator's `options`. */
interface SpeechOptions {
  clock: Clock;
  key?: string;
  token?: string;
  seed?: number;
  /** What a recording says. By default, a greeting and its answer. */
  transcribe?(audio: Audio, asked: Asked): Phrase[] | Failure;
  /** How long a job takes: 90 by default, and `Infinity` for one that is stuck. */
  jobSeconds?(job: { number: number; files: number }): number;
  /** Fails a whole job, with no files and no report. */
  failJob?(job: { number: number; files: number }): { code: string; message: string } | undefined;
  /** Leaves word times out of batch results, which makes them a tenth of the size. */
  withoutWordTimes?: boolean;
  pageSize?: number;
  /** Sent with every listing of transcriptions. */
  retryAfter?: number;
  projects?: string[];
  /** How `source` gives a link back. By default, unchanged. */
  echo?(link: string): string;
  /** The host that `self` and `@nextLink` name, as a regional one differs from a custom subdomain. */
  linkOrigin?: string;
  /** Runs `action` at a time of the clock. Without it, webhooks get their challenge and no events. */
  at?(timeMs: number, action: () => Promise<void>): void;
  /** Carries a callback to the app. By default, `fetch`. */
  callBack?(url: string, init: { method: string; headers: Record<string, string>; body: string }): Promise<Response>;
}

export interface Job {
  id: string;
  /** The body that created it. */
  request: Record<string, unknown> & { displayName: string; locale: string };
  project?: string;
  createdAtMs: number;
  finishAtMs: number;
  expiresAtMs: number;
  error?: { code: string; message: string };
  files: { id: string; name: string; kind: string; content: string }[];
  deleted: boolean;
}

const HOUR_MS = 3_600_000;
const JOB_FILTERS = ["displayName", "description", "createdDateTime", "lastActionDateTime", "status", "locale"];
const ASKED_BY_OTHERS = {
  channels: [0, 1],
  diarization: true,
  identifyLanguage: false,
  words: true,
  displayWords: false,
};

const iso = (ms: number) => new Date(ms).toISOString().replace(/\.\d+/, "");
const digest = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

const greeting = (_audio: Audio, { channels }: Asked): Phrase[] => [
  { text: "Thank you for calling, how can I help?", channel: channels?.[0], speaker: 1 },
  { text: "My parcel has not arrived.", channel: channels?.at(-1), speaker: 2 },
];

/** The limits that the service applies only once it has the file. */
function faultOf(audio: Audio, asked: Asked): Failure | undefined {
  if (asked.diarization && (audio.channels ?? 1) > 1 && asked.channels) {
    return { errorKind: "InvalidData", errorMessage: "Diarization is only supported for mono audio." };
  }
  if (audio.bytes.length > 2 ** 30 || (asked.diarization && (audio.durationMs ?? 0) > 4 * HOUR_MS)) {
    return { errorKind: "LimitExceeded", errorMessage: "The audio is too long." };
  }
  return undefined;
}

/** A stand-in for Azure Speech, written from its OpenAPI files. Results are served from a second origin, `storage`. */
export async function startSpeechSimulator(options: SpeechOptions) {
  const { clock, key, token, seed } = options;
  const jobs: Job[] = [];
  const hooks: { webUrl: string; events: Record<string, boolean>; secret?: string }[] = [];
  /** Every recording that was worked on, and so paid for. */
  const heard: { path: string; sha256: string; failed: boolean }[] = [];

  const isFinished = (job: Job) => job.finishAtMs <= clock.now();
  const liveJobs = () => jobs.filter((job) => !job.deleted && job.expiresAtMs > clock.now());
  const jobWith = (id: string) => liveJobs().find((job) => job.id === id);
  const addressOf = (url: URL) => readAddress(url, options.linkOrigin ?? server.url);

  function hear(audio: Audio, asked: Asked): Phrase[] | Failure {
    const outcome = faultOf(audio, asked) ?? (options.transcribe ?? greeting)(audio, asked);
    heard.push({ path: audio.path, sha256: digest(audio.bytes), failed: !Array.isArray(outcome) });
    return outcome;
  }

  function finish(job: Job, outcomes: { source: string; outcome: Phrase[] | Failure }[], asked: Asked, isOld = false) {
    const file = (name, kind, content) => ({ id: randomUUID(), name, kind, content: JSON.stringify(content) });
    const results = outcomes.flatMap(({ source, outcome }, index) => {
      if (!Array.isArray(outcome)) return [];
      const result = batchResult(outcome, asked, { source, timestamp: iso(job.createdAtMs), milliseconds: !isOld });
      return [file(`contenturl_${index}.json`, "Transcription", result)];
    });
    const report = file("report.json", "TranscriptionReport", {
      successfulTranscriptionsCount: results.length,
      failedTranscriptionsCount: outcomes.length - results.length,
      details: outcomes.map(({ source, outcome }) =>
        Array.isArray(outcome) ? { source, status: "Succeeded" } : { source, status: "Failed", ...outcome },
      ),
    });
    // The service promises no order.
    job.files = [...results, report].sort((a, b) => a.id.localeCompare(b.id));
    if (!results.length) job.error = { code: "InvalidData", message: "All of the recordings failed." };
  }

  function show(job: Job, api: Api) {
    const { displayName, description, locale } = job.request;
    const final = job.error ? "Failed" : "Succeeded";
    const underWay = clock.now() > job.createdAtMs ? "Running" : "NotStarted";
    return {
      self: api.link(`/transcriptions/${job.id}`),
      displayName,
      description,
      locale,
      createdDateTime: iso(job.createdAtMs),
      lastActionDateTime: iso(isFinished(job) ? job.finishAtMs : job.createdAtMs),
      status: isFinished(job) ? final : underWay,
      links: { files: api.link(`/transcriptions/${job.id}/files`) },
      ...(job.project && api.hasProjects && { project: { self: api.link(`/projects/${job.project}`) } }),
      properties: { ...(!api.isOld && { timeToLiveHours: 48 }), ...(isFinished(job) && { error: job.error }) },
    };
  }

  async function callBack(hook: (typeof hooks)[number], event: string, self: string, url = hook.webUrl) {
    const body = JSON.stringify({ self, invocationId: randomUUID() });
    const headers = { "content-type": "application/json", "x-microsoftspeechservices-event": event };
    if (hook.secret) {
      headers["x-microsoftspeechservices-signature"] = createHmac("sha256", hook.secret).update(body).digest("base64");
    }
    return (options.callBack ?? fetch)(url, { method: "POST", headers, body });
  }

  async function announce(job: Job, api: Api) {
    if (job.deleted) return;
    for (const hook of hooks.filter(({ events }) => events.transcriptionCompletion)) {
      await callBack(hook, "TranscriptionCompletion", api.link(`/transcriptions/${job.id}`));
    }
  }

  async function submit({ json }: SimulatedRequest, api: Api): Promise<SimulatedReply> {
    const asked = {
      ...readSubmission(json, api),
      ...(options.withoutWordTimes && { words: false, displayWords: false }),
    };
    const project = api.hasProjects ? /\/projects\/([^/?]+)/.exec(json.project?.self)?.[1] : undefined;
    demand(!project || options.projects?.includes(project), "InvalidProject", "The project does not exist.");

    const about = { number: jobs.length + 1, files: json.contentUrls.length };
    const finishAtMs = clock.now() + 1000 * (options.jobSeconds?.(about) ?? 90);
    const job: Job = {
      id: randomUUID(),
      request: json,
      project,
      createdAtMs: clock.now(),
      finishAtMs: Infinity,
      expiresAtMs: finishAtMs + HOUR_MS * (json.properties?.timeToLiveHours ?? Infinity),
      error: options.failJob?.(about),
      files: [],
      deleted: false,
    };
    jobs.push(job);

    async function work(link: string) {
      // The service may fetch a file at any time up to the job's end.
      const expired = Number.isFinite(finishAtMs) && Date.parse(new URL(link).searchParams.get("se")) < finishAtMs;
      const audio = expired ? undefined : await downloadAudio(link);
      const refused = { errorKind: "InvalidUri", errorMessage: `Error when downloading the recording URI ${link}.` };
      return { source: options.echo?.(link) ?? link, outcome: audio ? hear(audio, asked) : refused };
    }
    if (!job.error) finish(job, await pMap(json.contentUrls, work, { concurrency: 8 }), asked, api.isOld);
    job.finishAtMs = finishAtMs;
    if (Number.isFinite(finishAtMs)) options.at?.(finishAtMs, () => announce(job, api));

    const shown = show(job, api);
    return { status: 201, headers: { location: shown.self }, json: shown };
  }

  function list(api: Api, project?: string): SimulatedReply {
    const shown = liveJobs()
      .filter((job) => !project || job.project === project)
      .map((job) => show(job, api));
    // As in the documented example, the next link of a project's listing leaves the project out.
    const json = page(api, "/transcriptions", shown, JOB_FILTERS, options.pageSize ?? 100);
    return { status: 200, headers: options.retryAfter ? { "retry-after": `${options.retryAfter}` } : {}, json };
  }

  function listFiles(job: Job, api: Api): SimulatedReply {
    const path = `/transcriptions/${job.id}/files`;
    const shown = (isFinished(job) ? job.files : []).map(({ id, name, kind, content }) => ({
      self: api.link(`${path}/${id}`),
      name,
      kind,
      links: { contentUrl: `${storage.url}/${job.id}/${id}?sv=2021-08-06&sp=r&sig=${randomUUID()}` },
      properties: { size: Buffer.byteLength(content) },
      createdDateTime: iso(job.finishAtMs),
    }));
    return { status: 200, json: page(api, path, shown, ["name", "kind", "createdDateTime"], options.pageSize ?? 100) };
  }

  function remove(job: Job | undefined): SimulatedReply {
    demand(!job || isFinished(job), "DeleteNotAllowed", "A transcription that is running cannot be deleted.");
    if (job) job.deleted = true;
    return { status: 204 };
  }

  async function transcribeNow({ body, headers }: SimulatedRequest, api: Api): Promise<SimulatedReply> {
    const form = await new Response(body, { headers: { "content-type": headers["content-type"] } }).formData();
    const asked = readDefinition(JSON.parse((form.get("definition") as string) ?? "{}"), api);
    const audio = describeAudio("", Buffer.from(await (form.get("audio") as Blob).arrayBuffer()));
    demand(audio.bytes.length, "EmptyAudioFile", "The audio file is empty.");
    const mostHours = api.version === "2024-11-15" ? 2 : 5;
    demand((audio.durationMs ?? 0) < mostHours * HOUR_MS, "AudioLengthLimitExceeded", "The audio is too long.");
    const outcome = hear(audio, asked);
    if (!Array.isArray(outcome)) throw new Refusal(400, outcome.errorMessage ?? "Invalid.", "InvalidAudioFormat");
    if (asked.identifyLanguage && !outcome.length)
      throw new Refusal(422, "No language was identified.", "NoLanguageIdentified");
    return { status: 200, json: fastResult(outcome, asked) };
  }

  async function register({ json }: SimulatedRequest, api: Api): Promise<SimulatedReply> {
    demand(json?.displayName && json.events && URL.canParse(json.webUrl), "InvalidCallbackUri", "Invalid web hook.");
    const hook = { webUrl: json.webUrl, events: json.events, secret: json.properties?.secret };
    const self = api.link(`/webhooks/${randomUUID()}`);
    const challenge = new URL(json.webUrl);
    const validationToken = randomUUID();
    challenge.searchParams.set("validationToken", validationToken);
    const answer = await callBack(hook, "Challenge", self, challenge.href);
    const passed =
      answer.status === 200 &&
      answer.headers.get("content-type")?.startsWith("text/plain") &&
      (await answer.text()) === validationToken;
    if (passed) hooks.push(hook);
    const { displayName, webUrl, events } = json;
    const status = passed ? "Succeeded" : "Failed";
    return { status: 201, headers: { location: self }, json: { self, displayName, webUrl, events, status } };
  }

  function route(request: SimulatedRequest) {
    const api = addressOf(request.url);
    const id = /[\da-f-]{36}/.exec(api.route)?.[0];
    const routes = {
      [api.isOld ? "POST /transcriptions" : "POST /transcriptions:submit"]: () => submit(request, api),
      "POST /transcriptions:transcribe": () => found(!api.isOld) && transcribeNow(request, api),
      "GET /transcriptions": () => list(api),
      "GET /transcriptions/{id}": () => ({ status: 200, json: show(found(jobWith(id)), api) }),
      "GET /transcriptions/{id}/files": () => listFiles(found(jobWith(id)), api),
      "DELETE /transcriptions/{id}": () => remove(jobWith(id)),
      "GET /projects/{id}/transcriptions": () =>
        found(api.hasProjects && options.projects?.includes(id)) && list(api, id),
      "POST /webhooks": () => register(request, api),
    };
    return found(routes[`${request.method} ${api.route.replace(id, "{id}")}`])();
  }

  const server = await startServer({
    clock,
    key,
    token,
    seed,
    errorBody,
    quota: { requests: 100, seconds: 10 },
    async handle(request) {
      try {
        return await route(request);
      } catch (error) {
        if (error instanceof Refusal) return error.reply;
        throw error;
      }
    },
  });

  const storage = await startServer({
    clock,
    seed,
    handle({ url }) {
      const [, jobId, fileId] = url.pathname.split("/");
      const file = jobWith(jobId)?.files.find(({ id }) => id === fileId);
      return file ? { status: 200, body: file.content } : { status: 404 };
    },
  });

  return {
    ...server,
    storage,
    options,
    /** Every job there has been, deleted ones too. Setting `deleted` makes the service lose one. */
    jobs,
    heard,

    /** How often a recording was worked on: by the end of its blob's path, or by its bytes. */
    timesTranscribed(recording: string | Uint8Array) {
      const sha256 = typeof recording === "string" ? undefined : digest(recording);
      return heard.filter((each) => (sha256 ? each.sha256 === sha256 : each.path.endsWith(`/${recording}`))).length;
    },

    /** Adds a transcription that somebody else made. `files` has what was heard in each, by its link. */
    addTranscription(
      files: Record<string, Phrase[] | Failure>,
      { displayName = "Made elsewhere", locale = "en-US", project = undefined as string | undefined, seconds = 0 } = {},
    ) {
      const job: Job = {
        id: randomUUID(),
        request: { displayName, locale },
        project,
        createdAtMs: clock.now(),
        finishAtMs: clock.now() + 1000 * seconds,
        expiresAtMs: Infinity,
        files: [],
        deleted: false,
      };
      const outcomes = Object.entries(files).map(([source, outcome]) => ({ source, outcome }));
      finish(job, outcomes, { ...ASKED_BY_OTHERS, locale });
      jobs.push(job);
      return job;
    },

    async close() {
      await Promise.all([server.close(), storage.close()]);
    },
  };
}
