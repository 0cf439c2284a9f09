import { z } from "zod";
import { CallError, type Problem } from "../../call/errors";
import type { SummaryHandle } from "../../call/findings";
import type { Contribution, ResultTurn } from "../../call/result";
import type { ArchivedMessage } from "../../inputs/formats/wecom";
import type { WecomAnalysis } from "./analyses";

export const itemSchema = z.object({
  msgid: z.string(),
  errcode: z.int().default(0),
  sentiment_result: z.int().optional(),
  spam_result: z.int().optional(),
});
type Item = z.infer<typeof itemSchema>;

export const resultSchema = z.object({
  status: z.literal([0, 1, 2]),
  analyze_result: z.unknown().optional(),
  analyze_result_list: z.array(itemSchema).nullish(),
});

const batchResultSchema = z.object({
  result_id: z.string().min(1),
  service_encrypt_info: z.object({ encrypted_secret_key: z.string(), public_key_ver: z.int() }),
});

/** A turn that was not analysed. The code is 0 where WeCom gave neither an error nor a result that it documents. */
export interface Failure {
  turnId: string;
  errcode: number;
}

/** What one job came to. It is saved, so it names turns and never messages or keys. */
export interface Outcome {
  turns: NonNullable<Contribution["turns"]>;
  handles: SummaryHandle[];
  failures: Failure[];
}

type Verdict = Pick<ResultTurn, "sentiment" | "flags">;

/** By WeCom's result code. It gives no scores, so each label takes its end of the scale. */
const VERDICTS: Record<"sentiment" | "spam", Verdict[]> = {
  sentiment: [
    { sentiment: { label: "neutral", score: 0 } },
    { sentiment: { label: "positive", score: 1 } },
    { sentiment: { label: "negative", score: -1 } },
  ],
  spam: [{ flags: [] }, { flags: ["spam", "political"] }, { flags: ["spam", "pornographic"] }],
};

export function failuresIn(items: Item[], messages: ArchivedMessage[]): Failure[] {
  const errcodes = new Map(items.map(({ msgid, errcode }) => [msgid, errcode]));
  return messages.flatMap(({ msgid, turnId }) => {
    const errcode = errcodes.get(msgid);
    return errcode ? { turnId, errcode } : [];
  });
}

function verdictsIn(items: Item[], analysis: keyof typeof VERDICTS, messages: ArchivedMessage[]): Outcome["turns"] {
  const codes = new Map(items.filter((item) => !item.errcode).map((item) => [item.msgid, item[`${analysis}_result`]]));
  return messages.flatMap(({ msgid, turnId }) => {
    const code = codes.get(msgid);
    const verdict = code === undefined ? undefined : VERDICTS[analysis][code];
    return verdict ? { id: turnId, ...verdict } : [];
  });
}

function handlesIn(batchResult: unknown, turnIds: string[]): SummaryHandle[] {
  const { data } = batchResultSchema.safeParse(batchResult);
  if (!data || !turnIds.length) return [];
  const { encrypted_secret_key: encryptedSecretKey, public_key_ver: publicKeyVersion } = data.service_encrypt_info;
  return [{ resultId: data.result_id, encryptedSecretKey, publicKeyVersion, turnIds }];
}

/** Accounts for every turn: it has a verdict, is in a summary, or is a failure. */
export function readOutcome(
  reply: z.infer<typeof resultSchema>,
  analysis: WecomAnalysis,
  messages: ArchivedMessage[],
  refusedWhenAdded: Failure[],
): Outcome {
  const items = reply.analyze_result_list ?? [];
  const reported = [...failuresIn(items, messages), ...refusedWhenAdded];
  const errcodes = new Map(reported.map(({ turnId, errcode }) => [turnId, errcode]));
  const turnIds = messages.map(({ turnId }) => turnId);

  const accepted = turnIds.filter((id) => !errcodes.has(id));
  const handles = analysis === "summary" ? handlesIn(reply.analyze_result, accepted) : [];
  const turns = analysis === "summary" ? [] : verdictsIn(items, analysis, messages);

  const analysed = new Set([...turns.map(({ id }) => id), ...handles.flatMap((handle) => handle.turnIds)]);
  const failed = turnIds.filter((id) => !analysed.has(id));
  return { turns, handles, failures: failed.map((turnId) => ({ turnId, errcode: errcodes.get(turnId) ?? 0 })) };
}

const MESSAGE_CURE = "It reads text messages only. Check each msgid and secret_key.";

const reasonOf = (errcode: number): string => (errcode ? `errcode ${errcode}` : "no known result");

/** It names every turn, as nothing else tells one that was skipped from one that is no spam. */
function skippedWith(errcode: number, failures: Failure[], analysis: WecomAnalysis): Problem {
  const ids = failures.filter((failure) => failure.errcode === errcode).map(({ turnId }) => turnId);
  const turns = `${ids.length === 1 ? "turn" : "turns"} ${ids.join(", ")}`;
  return {
    code: "wecom-messages-skipped",
    message: `WeCom's ${analysis} analysis left out ${turns} (${reasonOf(errcode)}). ${MESSAGE_CURE}`,
  };
}

const SUMMARY_LIMIT: Problem = {
  code: "wecom-summary-limit",
  message:
    "WeCom reads only 10,000 characters of text for a summary, and does not say when it ignores the rest. " +
    "Split a longer chat into several files.",
};

/** Throws if no message at all was analysed. */
export function toContribution(outcomes: Outcome[], analysis: WecomAnalysis): Contribution {
  const turns = outcomes.flatMap((outcome) => outcome.turns);
  const summaryHandles = outcomes.flatMap((outcome) => outcome.handles);
  const failures = outcomes.flatMap((outcome) => outcome.failures);
  const errcodes = [...new Set(failures.map(({ errcode }) => errcode))];
  if (!turns.length && !summaryHandles.length) {
    const cause = `WeCom analysed none of the messages (${errcodes.map(reasonOf).join(", ")}).`;
    throw new CallError("wecom-nothing-analysed", `${cause} ${MESSAGE_CURE}`);
  }

  const warnings = errcodes.map((errcode) => skippedWith(errcode, failures, analysis));
  return analysis === "summary" ? { summaryHandles, warnings: [...warnings, SUMMARY_LIMIT] } : { turns, warnings };
}
