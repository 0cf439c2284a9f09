import { z } from "zod";
import { endpointSchema } from "./endpoint";

const text = (description: string) => z.string().optional().describe(description);
const FILE = "An absolute path, or the name of a blob in `config`.";

export const wecomSettings = {
  WECOM_CORP_ID: text("The company whose archived messages WeCom analyses."),
  WECOM_SUITE_ID: text("Selects WeCom's analysis, signing in as a service provider."),
  WECOM_SUITE_SECRET: text("The secret of the provider's suite."),
  WECOM_SUITE_TICKET_FILE: text(`Where the provider keeps the newest \`suite_ticket\`. ${FILE}`),
  WECOM_PERMANENT_CODE: text("What the provider got when the company authorised it."),
  WECOM_ACCESS_TOKEN: text("Selects WeCom's analysis, with the company's access token as it is."),
  WECOM_ACCESS_TOKEN_FILE: text(`The same, from where you renew it. ${FILE}`),
  WECOM_SECRET: text("Selects WeCom's analysis, signing in at `gettoken`. WeCom refuses it to self-built apps."),
  WECOM_ENDPOINT: endpointSchema
    .default("https://qyapi.weixin.qq.com")
    .describe("WeCom's API, or a proxy in front of it."),
};

type Name = keyof typeof wecomSettings;
type Given = Partial<Record<Name, string>>;

/** The ways to sign in, each with the settings that are its own. */
const WAYS = {
  provider: ["WECOM_SUITE_ID", "WECOM_SUITE_SECRET", "WECOM_SUITE_TICKET_FILE", "WECOM_PERMANENT_CODE"],
  token: ["WECOM_ACCESS_TOKEN"],
  tokenFile: ["WECOM_ACCESS_TOKEN_FILE"],
  secret: ["WECOM_SECRET"],
} satisfies Record<string, Name[]>;
export type WecomWay = keyof typeof WAYS;

export const wecomWays = (given: Given): WecomWay[] =>
  (Object.keys(WAYS) as WecomWay[]).filter((way) => WAYS[way].some((name) => given[name]));

export function wecomConflicts(given: Given): string[] {
  const ways = wecomWays(given);
  const named = ways.flatMap((way) => WAYS[way].find((name) => given[name]) ?? []).join(", ");
  const [way] = ways;
  if (ways.length > 1) return [`${named}: WeCom takes one way to sign in`];
  if (!way) {
    return given.WECOM_CORP_ID
      ? ["WECOM_SECRET: Needed, as WECOM_CORP_ID is set, or else WECOM_SUITE_ID or WECOM_ACCESS_TOKEN_FILE"]
      : [];
  }
  const needed: Name[] = way === "provider" || way === "secret" ? ["WECOM_CORP_ID", ...WAYS[way]] : [];
  return needed.filter((name) => !given[name]).map((name) => `${name}: Needed, as ${named} is set`);
}
