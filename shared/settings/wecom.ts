import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const wecomSettings = {
  WECOM_CORP_ID: z.string().optional().describe("Selects WeCom's analysis of archived messages."),
  WECOM_SECRET: z.string().optional().describe("The secret that WeCom exchanges for an access token."),
  WECOM_ENDPOINT: endpointSchema
    .default("https://qyapi.weixin.qq.com")
    .describe("WeCom's API, or a proxy in front of it."),
};
