import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Clock } from "../../shared/clock";
import { type SimulatedReply, type SimulatedRequest, type SimulatedServer, startServer } from "./server";

/** What WeCom holds of a message, and will find in it. */
export interface ArchivedMessage {
  msgid: string;
  secretKey: string;
  sentiment?: number;
  spam?: number;
  /** The code with which it appears in `fail_list`. */
  refusedWith?: number;
}

interface Listed {
  msgid: string;
  encrypt_info: { secret_key: string };
}

interface Job {
  task: number;
  messages: Listed[];
  submittedAtMs?: number;
}

export interface WecomOptions {
  clock: Clock;
  archive: ArchivedMessage[];
  /** How long a job runs. */
  jobSeconds?: number;
}

export interface WecomSimulator extends SimulatedServer {
  /** A service provider's, whose ticket file is kept current. */
  settings: Record<string, string>;
  /** A self-built app's, which signs in and may not analyse. */
  selfBuiltSettings: Record<string, string>;
  /** The company's access token, as the provider's own systems would get it. */
  issueToken(): string;
  jobs: Map<string, Job>;
  /** Every access token that was given out. */
  tokens: string[];
  revokeToken(): void;
  /** Answers the requests whose path ends with `action` with an error under HTTP 200. Returns a function that ends it. */
  refuse(action: string, errcode: number, times?: number): () => void;
}

const CORP_ID = "ww-simulated";
const SECRET = "corp+secret/of=the&simulator";
const SUITE = { suite_id: "ww-suite", suite_secret: "suite-secret", suite_ticket: "suite-ticket" };
const PERMANENT_CODE = "permanent-code";
const SELF_BUILT_TOKEN = "token-of-a-self-built-app";
const SUITE_TOKEN = "token-of-the-suite";
const TOKEN_SECONDS = 7200;
/** WeCom documents no codes for a bad job or list, so the simulator uses its general one for a bad parameter. */
const BAD_PARAMETER = 40058;
const BAD_MESSAGE = 710601;

const ok = (fields: object = {}): SimulatedReply => ({ status: 200, json: { errcode: 0, errmsg: "ok", ...fields } });
const error = (errcode: number, errmsg = "simulated"): SimulatedReply => ({ status: 200, json: { errcode, errmsg } });

/** Access tokens, and adding, submitting and polling analysis jobs, as WeCom documents them. */
export async function startWecom({ clock, archive, jobSeconds = 10 }: WecomOptions): Promise<WecomSimulator> {
  const byId = new Map(archive.map((message) => [message.msgid, message]));
  const jobs = new Map<string, Job>();
  const tokens: string[] = [];
  let validUntilMs = 0;

  function getToken(query: URLSearchParams) {
    if (query.get("corpid") !== CORP_ID) return error(40013);
    if (query.get("corpsecret") !== SECRET) return error(40001, `invalid credential ${query.get("corpsecret")}`);
    return ok({ access_token: SELF_BUILT_TOKEN, expires_in: TOKEN_SECONDS });
  }

  function issueToken() {
    if (validUntilMs <= clock.now()) tokens.push(`token-${randomUUID()}`);
    validUntilMs = clock.now() + TOKEN_SECONDS * 1000;
    return tokens.at(-1);
  }

  // These two leave `errcode` out when they succeed.
  function getSuiteToken({ suite_id, suite_secret, suite_ticket }: typeof SUITE) {
    if (suite_id !== SUITE.suite_id) return error(40083);
    if (suite_secret !== SUITE.suite_secret) return error(40080, `invalid ${suite_secret}`);
    if (suite_ticket !== SUITE.suite_ticket) return error(40085);
    return { status: 200, json: { suite_access_token: SUITE_TOKEN, expires_in: TOKEN_SECONDS } };
  }

  function getCorpToken(query: URLSearchParams, { auth_corpid, permanent_code }: Record<string, string>) {
    if (query.get("suite_access_token") !== SUITE_TOKEN) return error(40082);
    if (auth_corpid !== CORP_ID) return error(40013);
    if (permanent_code !== PERMANENT_CODE) return error(40084);
    return { status: 200, json: { access_token: issueToken(), expires_in: TOKEN_SECONDS } };
  }

  function add({ analyze_task: task, msg_list: list }: { analyze_task: number; msg_list: Listed[] }) {
    if (![1, 2, 3].includes(task) || !list.length || list.length > 1000) return error(BAD_PARAMETER);
    const job: Job = { task, messages: [] };
    const seen = new Set<string>();
    const failList = [];
    for (const listed of list) {
      const errcode = seen.has(listed.msgid) ? BAD_MESSAGE : byId.get(listed.msgid)?.refusedWith;
      if (errcode) failList.push({ errcode, errmsg: "simulated", ...listed });
      else job.messages.push(listed);
      seen.add(listed.msgid);
    }
    const jobid = randomUUID();
    jobs.set(jobid, job);
    return ok({ jobid, fail_list: failList });
  }

  function submit(job: Job | undefined) {
    if (!job || job.submittedAtMs !== undefined) return error(BAD_PARAMETER);
    job.submittedAtMs = clock.now();
    return ok();
  }

  function result(job: Job | undefined) {
    if (job?.submittedAtMs === undefined) return error(BAD_PARAMETER);
    const isDone = clock.now() >= job.submittedAtMs + jobSeconds * 1000;
    const items = job.messages.map(({ msgid, encrypt_info }) => {
      const message = byId.get(msgid);
      if (message?.secretKey !== encrypt_info.secret_key) {
        return { errcode: BAD_MESSAGE, errmsg: `cannot decrypt with ${encrypt_info.secret_key}`, msgid };
      }
      const verdict =
        job.task === 1 ? { sentiment_result: message.sentiment ?? 0 } : { spam_result: message.spam ?? 0 };
      return { errcode: 0, errmsg: "ok", msgid, ...(isDone && verdict) };
    });
    if (job.task !== 3) return ok({ status: Number(isDone), analyze_result_list: items });

    const summary = {
      result_id: `result-of-${job.messages.length}`,
      service_encrypt_info: { encrypted_secret_key: "encrypted-for-the-provider", public_key_ver: 1 },
    };
    const failed = items.filter(({ errcode }) => errcode);
    return ok({ status: Number(isDone), analyze_result: isDone ? summary : undefined, analyze_result_list: failed });
  }

  function handle({ method, url, json }: SimulatedRequest) {
    const route = `${method} ${url.pathname}`;
    if (route === "GET /cgi-bin/gettoken") return getToken(url.searchParams);
    if (route === "POST /cgi-bin/service/get_suite_token") return getSuiteToken(json);
    if (route === "POST /cgi-bin/service/get_corp_token") return getCorpToken(url.searchParams, json);

    const token = url.searchParams.get("access_token") ?? "";
    if (token === SELF_BUILT_TOKEN) return error(48002);
    if (!tokens.includes(token)) return error(40014);
    if (token !== tokens.at(-1) || validUntilMs <= clock.now()) return error(42001, `${token} expired`);
    if (route === "POST /cgi-bin/chatdata/analyze_task_add") return add(json);
    if (route === "POST /cgi-bin/chatdata/analyze_task_submit") return submit(jobs.get(json.jobid));
    if (route === "POST /cgi-bin/chatdata/analyze_task_result") return result(jobs.get(json.jobid));
    return { status: 404 };
  }

  const server = await startServer({ clock, handle });
  const folder = mkdtempSync(join(tmpdir(), "aftercall-test-"));
  writeFileSync(join(folder, "ticket"), `${SUITE.suite_ticket}\n`);
  const company = { WECOM_ENDPOINT: server.url, WECOM_CORP_ID: CORP_ID };
  return {
    ...server,
    settings: {
      ...company,
      WECOM_SUITE_ID: SUITE.suite_id,
      WECOM_SUITE_SECRET: SUITE.suite_secret,
      WECOM_SUITE_TICKET_FILE: join(folder, "ticket"),
      WECOM_PERMANENT_CODE: PERMANENT_CODE,
    },
    selfBuiltSettings: { ...company, WECOM_SECRET: SECRET },
    issueToken,
    close: () => server.close().finally(() => rmSync(folder, { recursive: true, force: true })),
    jobs,
    tokens,
    revokeToken: () => void (validUntilMs = 0),
    refuse: (action, errcode, times = 1) =>
      server.inject(
        { kind: "reply", reply: error(errcode) },
        { times, when: ({ url }) => url.pathname.endsWith(action) },
      ),
  };
}
