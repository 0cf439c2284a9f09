import type { HttpMethods } from "@azure/core-rest-pipeline";
import type { z } from "zod";
import type { Platform } from "../../platform";
import { multipartBody, type Upload } from "../http/body";
import { type Reply, type RequestOptions, serviceClient } from "../http/client";
import { COGNITIVE_SERVICES_SCOPE } from "../http/service";
import type { Recognition } from "./recognition";
import { isNoLanguage, refusalIn, REFUSALS } from "./refusals";
import { fileSchema, type JobFile, listSchema, type Transcription, transcriptionSchema } from "./replies";
import { type Submission, versionOf } from "./versions";

export interface Page<T> {
  values: T[];
  /** Gives the next page when passed as `cursor`. It holds no link. */
  next?: string;
  retryAfterSeconds?: number;
}

export interface Listing {
  /** By default, SPEECH_PROJECT_ID; without one, the whole resource. */
  project?: string;
  filter?: string;
  top?: number;
  cursor?: string;
}

export interface SpeechApi {
  submit(submission: Submission): Promise<Transcription>;
  list(listing: Listing): Promise<Page<Transcription>>;
  /** Undefined, here and in `files`, if Speech no longer has the job. */
  get(id: string): Promise<Transcription | undefined>;
  files(id: string, cursor?: string): Promise<Page<JobFile> | undefined>;
  /** The file's JSON. Undefined if storage refuses the link, or the file is not JSON. */
  download(file: JobFile): Promise<unknown>;
  /** False if Speech refuses, as it may while the job runs. */
  remove(id: string): Promise<boolean>;
  /** Undefined if Speech identified no language in it. */
  transcribeNow(audio: Upload, recognition: Recognition): Promise<unknown>;
}

/** Within the host's `functionTimeout`. */
const FAST_TIMEOUT_SECONDS = 25 * 60;

/**
 * Only the paging parameters of `@nextLink` are taken. The documented link of a project's listing
 * leaves the project out, and that of a job's files leaves the filter out.
 */
function cursorIn(nextLink: string | undefined): string | undefined {
  const query = new URLSearchParams(nextLink?.replace(/^[^?]*/, ""));
  for (const name of ["api-version", "filter"]) query.delete(name);
  return query.toString() || undefined;
}

function pageIn<T>(reply: Reply, schema: z.ZodType<T>, cursor: string | undefined): Page<T> {
  const list = reply.parse(listSchema);
  const next = cursorIn(list["@nextLink"]);
  return {
    values: list.values.flatMap((value) => schema.safeParse(value).data ?? []),
    next: next === cursor ? undefined : next,
    retryAfterSeconds: reply.retryAfterSeconds,
  };
}

function connect(platform: Platform): SpeechApi {
  const { SPEECH_ENDPOINT: endpoint = "", SPEECH_KEY: key, SPEECH_PROJECT_ID } = platform.settings;
  const version = versionOf(platform.settings);
  const client = serviceClient(platform, {
    id: "speech",
    name: "Azure Speech",
    endpoint,
    key: key === undefined ? undefined : { header: "Ocp-Apim-Subscription-Key", value: key },
    scope: COGNITIVE_SERVICES_SCOPE,
    check: { endpoint: "SPEECH_ENDPOINT", key: "SPEECH_KEY", role: "Cognitive Services Speech User" },
    // The quota is 100, and requests do not arrive as evenly as they are sent.
    rate: { requests: 90, seconds: 10 },
  });

  async function send(method: HttpMethods, address: string, options: RequestOptions = {}): Promise<Reply> {
    const { accept = [] } = options;
    const reply = await client.send(method, address, { ...options, accept: [...accept, ...REFUSALS] });
    if (REFUSALS.includes(reply.status) && !accept.includes(reply.status)) throw refusalIn(reply);
    return reply;
  }

  async function find(address: string): Promise<Reply | undefined> {
    const reply = await send("GET", address, { accept: [404] });
    return reply.status === 404 ? undefined : reply;
  }

  return {
    async submit(submission) {
      const reply = await send("POST", version.address(version.submitRoute), { json: version.submitBody(submission) });
      const located = transcriptionSchema.safeParse({ self: reply.header("location"), ...Object(reply.json) });
      return located.data ?? reply.parse(transcriptionSchema);
    },

    async list({ project = SPEECH_PROJECT_ID, filter, top, cursor }) {
      const query = new URLSearchParams(cursor);
      if (filter) query.set("filter", filter);
      if (top) query.set("top", String(top));
      const route = project ? `/projects/${project}/transcriptions` : "/transcriptions";
      return pageIn(await send("GET", version.address(route, query)), transcriptionSchema, cursor);
    },

    async get(id) {
      return (await find(version.address(`/transcriptions/${id}`)))?.parse(transcriptionSchema);
    },

    async files(id, cursor) {
      const reply = await find(version.address(`/transcriptions/${id}/files`, new URLSearchParams(cursor)));
      return reply && pageIn(reply, fileSchema, cursor);
    },

    async download({ link }) {
      const reply = link ? await client.download(link, { accept: [401, 403, 404, 409] }) : undefined;
      return reply && reply.status < 300 ? reply.json : undefined;
    },

    async remove(id) {
      const accept = [400, 401, 403, 404, 405, 409];
      const { status } = await send("DELETE", version.address(`/transcriptions/${id}`), { accept });
      return status < 300 || status === 404;
    },

    async transcribeNow(audio, recognition) {
      const body = multipartBody({ definition: JSON.stringify(version.fastDefinition(recognition)), audio });
      const address = version.address("/transcriptions:transcribe");
      const reply = await send("POST", address, { body, timeoutSeconds: FAST_TIMEOUT_SECONDS, accept: [422] });
      if (reply.status !== 422) return reply.json ?? null;
      if (!isNoLanguage(reply)) throw refusalIn(reply);
      return undefined;
    },
  };
}

const connections = new WeakMap<Platform["account"], SpeechApi>();

/** The engine, the dispatcher and adoption share one client, which holds the token and this worker's part of the rate. */
export function speechApi(platform: Platform): SpeechApi {
  const api = connections.get(platform.account) ?? connect(platform);
  connections.set(platform.account, api);
  return api;
}
