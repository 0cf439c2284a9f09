import { z } from "zod";
import { CallError, NotReady } from "../../call/errors";
import { SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import { type Reply, serviceClient } from "../http/client";
import { passingFailure } from "../http/failures";
import type { Service } from "../http/service";

export interface WecomApi {
  service: Service;
  /** Fetches an access token unless it has one. */
  signIn(): Promise<unknown>;
  call<T>(action: "add" | "submit" | "result", body: object, schema: z.ZodType<T>): Promise<T>;
}

/** The code of a refusal that concerns the request, and not who sent it. */
export const REJECTED = "wecom-rejected";

const BUSY = -1;
const STALE_TOKEN = [40001, 40014, 42001];
/** Too many calls, and too many at once. WeCom does not say how long to wait. */
const WAIT_SECONDS: Partial<Record<number, number>> = { 45009: 60, 45033: 5 };
const CURES: Partial<Record<number, string>> = {
  40001: "Check that WECOM_SECRET belongs to WECOM_CORP_ID.",
  40013: "Check WECOM_CORP_ID.",
  40014: "It refused a new access token. Check WECOM_CORP_ID and WECOM_SECRET.",
  42001: "It refused a new access token. Retry the call.",
  48002: "Have the company grant the chat archive's permission for chat analysis (会话统计分析).",
  60020: "Add the app's outbound IP address to the trusted addresses in WeCom's console.",
};
const TOKEN_MARGIN_SECONDS = 120;

const errcodeOf = (reply: Reply): number => reply.parse(z.object({ errcode: z.int().default(0) })).errcode;
const tokenSchema = z.object({ access_token: z.string().min(1), expires_in: z.number() });

/** WeCom fails under HTTP 200. Its `errmsg` is never read, as it may repeat what was sent. */
function settle<T>(reply: Reply, schema: z.ZodType<T>, service: Service): T {
  const errcode = errcodeOf(reply);
  if (errcode === 0) return reply.parse(schema);
  if (errcode === BUSY) throw passingFailure(service, "Busy");

  const waitSeconds = WAIT_SECONDS[errcode];
  if (waitSeconds) throw new NotReady(waitSeconds * (1 + Math.random() / 4));
  const cure = CURES[errcode];
  const answered = `WeCom answered errcode ${errcode}.`;
  if (cure) throw new CallError("wecom-unauthorized", `${answered} ${cure}`);
  throw new CallError(REJECTED, `${answered} Look it up in WeCom's list of global error codes.`);
}

/** The token stays in this worker's memory. WeCom gives every worker the same one while it is valid. */
export function wecomApi(platform: Platform): WecomApi {
  const { clock, settings } = platform;
  const service: Service = {
    id: "wecom",
    name: "WeCom",
    endpoint: settings.WECOM_ENDPOINT,
    check: { endpoint: "WECOM_ENDPOINT", key: "WECOM_SECRET" },
  };
  const client = serviceClient(platform, service);
  let token: { value: string; untilMs: number } | undefined;
  let fetching: Promise<string> | undefined;

  async function fetchToken(): Promise<string> {
    const { WECOM_CORP_ID: corpid, WECOM_SECRET: corpsecret } = settings;
    if (!corpid || !corpsecret) {
      throw new CallError("wecom-not-set-up", "Only WeCom can read its archive. Set WECOM_CORP_ID and WECOM_SECRET.");
    }
    const reply = await client.send("GET", "/cgi-bin/gettoken", { query: { corpid, corpsecret } });
    const { access_token: value, expires_in: seconds } = settle(reply, tokenSchema, service);
    token = { value, untilMs: clock.now() + (seconds - TOKEN_MARGIN_SECONDS) * SECOND_MS };
    return value;
  }

  async function signIn(refused?: string): Promise<string> {
    if (token && token.value !== refused && token.untilMs > clock.now()) return token.value;
    return (fetching ??= fetchToken().finally(() => (fetching = undefined)));
  }

  return {
    service,
    signIn,
    async call(action, json, schema) {
      const send = (accessToken: string): Promise<Reply> =>
        client.send("POST", `/cgi-bin/chatdata/analyze_task_${action}`, {
          query: { access_token: accessToken },
          json,
          idempotent: action === "result",
        });

      const first = await signIn();
      const reply = await send(first);
      // WeCom may end a token before its time.
      const isStale = STALE_TOKEN.includes(errcodeOf(reply));
      return settle(isStale ? await send(await signIn(first)) : reply, schema, service);
    },
  };
}
