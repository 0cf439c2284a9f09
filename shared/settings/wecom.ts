import { z } from "zod";

export const wecomSettings = {
  WECOM_CORP_ID: z.string().optional().describe("Selects WeCom's analysis of archived messages."),
};
