import { z } from "zod";
import { CallError } from "../../call/errors";
import { SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import { type Reply, serviceClient } from "../http/client";
import { passingFailure } from "../http/failures";
import type { Service } from "../http/service";
import { throttled } from "../http/throttling";
import { type Ask, signInFor, STALE_TOKEN } from "./sign-in";

export interface WecomApi {
  service: Service;
  /** Fetches an access token unless it has one. */
  signIn(): Promise<unknown>;
  call<T>(action: "add" | "submit" | "result", body: object, schema: z.ZodType<T>): Promise<T>;
}

/** The code of a refusal that concerns the request, and not who sent it. */
export const REJECTED = "wecom-rejected";

const BUSY = -1;
/** Too many calls, and too many at once. WeCom does not say how long to wait. */
const WAIT_SECONDS: Partial<Record<number, number>> = { 45009: 60, 45033: 5 };
const CURES: Partial<Record<number, string>> = {
  40013: "Check WECOM_CORP_ID.",
  48002: "Have the company grant the chat archive's permission for chat analysis (会话统计分析).",
  60020: "Add the app's outbound IP address to the trusted addresses in WeCom's console.",
};

const errcodeOf = (reply: Reply): number => reply.parse(z.object({ errcode: z.int().default(0) })).errcode;

/** The token stays in this worker's memory. WeCom gives every worker the same one while it is valid. */
export function wecomApi(platform: Platform): WecomApi {
  const { clock, settings } = platform;
  const way = signInFor(platform);
  const service: Service = {
    id: "wecom",
    name: "WeCom",
    endpoint: settings.WECOM_ENDPOINT,
    check: { endpoint: "WECOM_ENDPOINT", key: way.setting },
  };
  const client = serviceClient(platform, service);
  let token: { value: string; untilMs: number } | undefined;
  let fetching: Promise<string> | undefined;

  /** WeCom fails under HTTP 200. Its `errmsg` is never read, as it may repeat what was sent. */
  function settle<T>(reply: Reply, schema: z.ZodType<T>): T {
    const errcode = errcodeOf(reply);
    if (errcode === 0) return reply.parse(schema);
    if (errcode === BUSY) throw passingFailure(service, "Busy");

    const waitSeconds = WAIT_SECONDS[errcode];
    if (waitSeconds) throw throttled(platform, service, waitSeconds);
    const cure = way.cures[errcode] ?? CURES[errcode];
    const answered = `WeCom answered errcode ${errcode}.`;
    if (cure) throw new CallError("wecom-unauthorized", `${answered} ${cure}`);
    throw new CallError(REJECTED, `${answered} Look it up in WeCom's list of global error codes.`);
  }

  const ask: Ask = async (method, path, options, schema) =>
    settle(await client.send(method, `/cgi-bin${path}`, { ...options, idempotent: true }), schema);

  async function fetchToken(): Promise<string> {
    const { value, seconds } = await way.token(ask);
    token = { value, untilMs: clock.now() + seconds * SECOND_MS };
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
      return settle(isStale ? await send(await signIn(first)) : reply, schema);
    },
  };
}
