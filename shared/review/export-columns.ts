import { customerSentimentOf } from "../analysis";
import { lookReasonsOf, unjudgedIn } from "../call/needs-look";
import { causeOf, type Result } from "../call/result";
import type { Role } from "../call/transcript";
import type { Card } from "./card";
import { FIELD } from "./filter";
import type { Columns } from "./store/duckdb";

/** A result, with what only the index knows of its call. */
export interface ExportedCall extends Pick<Card, "startedAt" | "topic" | "checkedAt"> {
  result: Result;
}

const summary = (aspect: string) => (result: Result) =>
  result.summaries
    ?.filter((each) => each.aspect === aspect)
    .map(({ text }) => text)
    .join("\n") || undefined;

const speaker = ({ metrics }: Result, role: Role) => metrics?.speakers.find((each) => each.role === role);

/** Programs read columns by position too, so a new one goes at the end. */
const COLUMNS: Record<string, (result: Result, call: ExportedCall) => unknown> = {
  id: ({ id }) => id,
  name: ({ source }) => source.name,
  conversation: ({ source }) => source.conversation?.number,
  kind: ({ source }) => source.kind,
  status: ({ status }) => status,
  locale: ({ locale }) => locale,
  durationMs: ({ durationMs }) => durationMs,
  turns: ({ turns }) => turns?.length,
  issue: summary("issue"),
  resolution: summary("resolution"),
  recap: summary("recap"),
  chapters: summary("chapterTitle"),
  actionItems: summary("actionItems"),
  extractiveSummary: summary("extractive"),
  abstractiveSummary: summary("abstractive"),
  sentiment: ({ sentiment }) => sentiment?.label,
  sentimentScore: ({ sentiment }) => sentiment?.score,
  agentSentimentScore: (result) => speaker(result, "agent")?.sentiment?.score,
  customerSentimentScore: (result) => speaker(result, "customer")?.sentiment?.score,
  categories: ({ categories }) => categories?.map(({ name }) => name),
  classes: ({ classes }) => classes?.map(({ category }) => category),
  keyPhrases: ({ keyPhrases }) => keyPhrases,
  answers: ({ answers }) => answers?.map(({ question, answer }) => `${question} ${answer}`),
  flaggedTurns: ({ turns }) => turns?.filter(({ flags }) => flags?.length).length,
  maskedDetails: ({ turns }) => turns?.reduce((sum, { entities }) => sum + entities.length, 0),
  talkMs: ({ metrics }) => metrics?.talkMs,
  agentTalkMs: (result) => speaker(result, "agent")?.talkMs,
  customerTalkMs: (result) => speaker(result, "customer")?.talkMs,
  agentWordsPerMinute: (result) => speaker(result, "agent")?.wordsPerMinute,
  customerWordsPerMinute: (result) => speaker(result, "customer")?.wordsPerMinute,
  silenceMs: ({ metrics }) => metrics?.silenceMs,
  longestHoldMs: ({ metrics }) => metrics?.longestHoldMs,
  interruptions: ({ metrics }) => metrics?.interruptions,
  warnings: ({ warnings }) => [...new Set(warnings.map(({ code }) => code))],
  error: (result) => causeOf(result)?.message,
  fields: ({ fields }) => fields,
  startedAt: (_, { startedAt }) => startedAt,
  topic: (_, { topic }) => topic,
  customerMood: (result) => customerSentimentOf(result)?.ending.label,
  unjudgedCategories: unjudgedIn,
  needsLook: (result) => [...new Set(lookReasonsOf(result).map(({ code }) => code))],
  checkedAt: (_, { checkedAt }) => checkedAt,
};

/** The columns that are not text, for a format that has types. */
const TYPES = {
  BIGINT:
    "conversation durationMs turns flaggedTurns maskedDetails talkMs agentTalkMs customerTalkMs silenceMs longestHoldMs interruptions",
  DOUBLE: "sentimentScore agentSentimentScore customerSentimentScore agentWordsPerMinute customerWordsPerMinute",
  "VARCHAR[]": "categories classes keyPhrases answers warnings unjudgedCategories needsLook",
  TIMESTAMPTZ: "startedAt checkedAt",
};

const typeOf = (name: string): string =>
  Object.entries(TYPES).find(([, names]) => names.split(" ").includes(name))?.[0] ?? "VARCHAR";

/** Every column in its order. Those of the fields come last, as they differ from one export to another. */
export const exportColumns = (fieldNames: string[]): Columns =>
  Object.fromEntries(
    [...Object.keys(COLUMNS), ...fieldNames.map((name) => FIELD + name)].map((name) => [name, typeOf(name)]),
  );

export function cellsOf(call: ExportedCall, fieldNames: string[]): unknown[] {
  const fields = new Map(Object.entries(call.result.fields ?? {}));
  const own = Object.values(COLUMNS).map((valueOf) => valueOf(call.result, call));
  return [...own, ...fieldNames.map((name) => fields.get(name))].map((value) => value ?? null);
}
