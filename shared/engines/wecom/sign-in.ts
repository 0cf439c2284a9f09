import { readFile } from "node:fs/promises";
import { isAbsolute } from "node:path";
import { z } from "zod";
import { CallError } from "../../call/errors";
import { decodeText } from "../../decode-text";
import type { Platform } from "../../platform";
import { type WecomWay, wecomWays } from "../../settings/wecom";
import { readBlob } from "../../storage/blobs";
import type { RequestOptions } from "../http/client";

export type Ask = <T>(
  method: "GET" | "POST",
  path: string,
  options: RequestOptions,
  schema: z.ZodType<T>,
) => Promise<T>;

interface SignIn {
  /** The setting to name when nothing more is known. */
  setting: string;
  /** The company's access token, and for how long to use it. */
  token(ask: Ask): Promise<{ value: string; seconds: number }>;
  /** By errcode. */
  cures: Partial<Record<number, string>>;
}

const MARGIN_SECONDS = 120;
const REREAD_SECONDS = 60;

const tokenSchema = z
  .object({ access_token: z.string().min(1), expires_in: z.number() })
  .transform(({ access_token, expires_in }) => ({ value: access_token, seconds: expires_in - MARGIN_SECONDS }));
const suiteTokenSchema = z.object({ suite_access_token: z.string().min(1) });

export const STALE_TOKEN = [40001, 40014, 42001];
const forStaleToken = (cure: string): SignIn["cures"] => Object.fromEntries(STALE_TOKEN.map((code) => [code, cure]));

/** A value that lasts minutes or hours cannot be an app setting, as changing one restarts the app. */
async function readRenewed(
  { account, settings }: Platform,
  setting: "WECOM_SUITE_TICKET_FILE" | "WECOM_ACCESS_TOKEN_FILE",
): Promise<string> {
  const place = settings[setting] ?? "";
  const bytes = await (isAbsolute(place)
    ? readFile(place).catch(() => undefined)
    : readBlob(account.containers.config, place));
  const value = bytes && decodeText(bytes).trim();
  if (value) return value;
  throw new CallError(
    "wecom-unauthorized",
    `What ${setting} names is missing, unreadable or empty. It is an absolute path, or a blob in the container config.`,
  );
}

const WAYS: Record<WecomWay, (platform: Platform) => SignIn> = {
  provider: (platform) => ({
    setting: "WECOM_SUITE_SECRET",
    // The suite's token is needed once in two hours, which is as long as it lasts, so it is not kept.
    async token(ask) {
      const { settings } = platform;
      const suite = {
        suite_id: settings.WECOM_SUITE_ID,
        suite_secret: settings.WECOM_SUITE_SECRET,
        suite_ticket: await readRenewed(platform, "WECOM_SUITE_TICKET_FILE"),
      };
      const query = await ask("POST", "/service/get_suite_token", { json: suite }, suiteTokenSchema);
      const json = { auth_corpid: settings.WECOM_CORP_ID, permanent_code: settings.WECOM_PERMANENT_CODE };
      return ask("POST", "/service/get_corp_token", { query, json }, tokenSchema);
    },
    cures: {
      ...forStaleToken("It refused a new access token. Check WECOM_SUITE_SECRET, then retry the call."),
      40080: "Check that WECOM_SUITE_SECRET belongs to WECOM_SUITE_ID.",
      40082: "It refused a new suite token. Retry the call.",
      42009: "It refused a new suite token. Retry the call.",
      40083: "Check WECOM_SUITE_ID.",
      40084: "Check WECOM_PERMANENT_CODE. The company may have withdrawn its authorisation.",
      40085: "The ticket in WECOM_SUITE_TICKET_FILE is wrong, or over 30 minutes old. Write each new one there.",
    },
  }),

  token: ({ settings }) => ({
    setting: "WECOM_ACCESS_TOKEN",
    token: () => Promise.resolve({ value: settings.WECOM_ACCESS_TOKEN ?? "", seconds: Infinity }),
    cures: forStaleToken("Renew the token in WECOM_ACCESS_TOKEN, then retry the call."),
  }),

  tokenFile: (platform) => ({
    setting: "WECOM_ACCESS_TOKEN_FILE",
    token: async () => ({ value: await readRenewed(platform, "WECOM_ACCESS_TOKEN_FILE"), seconds: REREAD_SECONDS }),
    cures: forStaleToken("Renew the token in WECOM_ACCESS_TOKEN_FILE, then retry the call."),
  }),

  secret: ({ settings: { WECOM_CORP_ID: corpid, WECOM_SECRET: corpsecret } }) => ({
    setting: "WECOM_SECRET",
    token: (ask) => ask("GET", "/gettoken", { query: { corpid, corpsecret } }, tokenSchema),
    cures: {
      ...forStaleToken("Check that WECOM_SECRET belongs to WECOM_CORP_ID."),
      48002:
        "A self-built app may not use chat analysis (会话统计分析). " +
        "Sign in as a service provider, with WECOM_SUITE_ID or WECOM_ACCESS_TOKEN_FILE.",
    },
  }),
};

export function signInFor(platform: Platform): SignIn {
  const [way] = wecomWays(platform.settings);
  if (!way) throw new CallError("wecom-not-set-up", "Only WeCom can read its archive. Set the WECOM_ settings.");
  return WAYS[way](platform);
}
