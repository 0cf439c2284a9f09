export type WecomAnalysis = "sentiment" | "spam" | "summary";

/** WeCom's number for each analysis, and what a company may ask of it in a day. */
export const ANALYSES = {
  sentiment: { task: 1, perDay: 100_000, unit: "messages" },
  spam: { task: 2, perDay: 100_000, unit: "messages" },
  summary: { task: 3, perDay: 1000, unit: "jobs" },
} as const;
