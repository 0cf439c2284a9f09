import { createHash, randomUUID } from "node:crypto";
import { CallError, NotReady } from "../../call/errors";
import type { Options } from "../../call/options";
import { HOUR_MS, SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import { redactText } from "../../redaction";
import type { Checkpoints, EngineContext } from "../../call/engines";
import { jobSlots } from "../http/limits";
import { Throttled } from "../http/throttling";
import { type Chat, type Prompt, requestBody } from "./chat";
import { refused } from "./errors";
import type { Response } from "./prompts";
import type { LlmServer } from "./server";

/** Returns findings that the guard has read. The same prompt is paid for once in a task. */
export type Ask = <T>(prompt: Prompt<Response<T>>) => Promise<T>;

/** An activity starts no request after this long. The next one goes on from the checkpoints. */
const ACTIVITY_SECONDS = 60;
const RESUME_SECONDS = 1;

/** A limit in tokens can refuse one long prompt for ever while it lets shorter ones through. */
const LONGEST_HOLD_HOURS = 6;

/** Findings are in the third person, so one that opens like this is the model speaking for itself. */
const REFUSAL =
  /^((I['’]m |I am )?sorry|I apologi[sz]e|unfortunately|as an AI[^,]*)?[,. ]*(but )?I( can(no|['’])t| won['’]t| will not|(['’]m| am) (unable|not able) to) (help|assist|comply|fulfil|provide|summari[sz]e|do that)/i;

function vetText(text: string, options: Options): string {
  if (REFUSAL.test(text)) throw refused();
  if (!text) throw new CallError("llm-empty-reply", "The model left a finding empty. Retry, or use a larger model.");
  return redactText(text, options);
}

export function vet<T>({ status, findings }: Response<T>, options: Options): T {
  if (status === "declined") throw refused();
  const vetField = (key: string, value: unknown): unknown =>
    key === "text" && typeof value === "string" ? vetText(value, options) : value;
  return JSON.parse(JSON.stringify(findings), vetField) as T;
}

/** Returns a function that gives each run of an activity its `Ask`. */
export function sessions(platform: Platform, server: LlmServer, chat: Chat): (context: EngineContext) => Ask {
  const { clock, settings } = platform;
  // A local server queues what it cannot serve, and a long queue would outlast the timeout.
  const slots = jobSlots(platform, "llm", {
    count: server.concurrency,
    holdSeconds: settings.LLM_TIMEOUT_SECONDS,
    usualSeconds: 2,
  });

  async function chatInTurn<T>(prompt: Prompt<T>): Promise<T> {
    const slot = randomUUID().slice(0, 8);
    await slots.take(slot);
    try {
      return await chat(prompt);
    } finally {
      // A slot frees itself in time, so failing to release it must not cost the reply.
      await slots.release(slot).catch(() => undefined);
    }
  }

  async function giveUpIfHeld(checkpoints: Checkpoints, key: string): Promise<void> {
    const sinceMs = await checkpoints.read<number>(key);
    if (sinceMs === undefined) return checkpoints.write(key, clock.now());
    if (clock.now() - sinceMs < LONGEST_HOLD_HOURS * HOUR_MS) return;
    await checkpoints.remove(key);
    throw new CallError(
      "llm-throttled",
      `The LLM server has throttled one request for ${LONGEST_HOLD_HOURS} hours. ` +
        "Raise its quota of tokens a minute, or lower LLM_CONTEXT_TOKENS, then retry the call.",
    );
  }

  return ({ checkpoints, options }) => {
    let firstRequestAtMs: number | undefined;
    let saved: Promise<Map<string, unknown>> | undefined;

    return async <T>(prompt: Prompt<Response<T>>) => {
      const request = JSON.stringify(requestBody(prompt, server.model));
      const key = `reply-${createHash("sha256").update(request).digest("hex").slice(0, 32)}`;
      const known = (await (saved ??= checkpoints.readAll())).get(key);
      if (known) return known as T;

      firstRequestAtMs ??= clock.now();
      if (clock.now() - firstRequestAtMs >= ACTIVITY_SECONDS * SECOND_MS) throw new NotReady(RESUME_SECONDS);
      const response = await chatInTurn(prompt).catch(async (error: unknown) => {
        const heldKey = `held-${key}`;
        if (error instanceof Throttled) await giveUpIfHeld(checkpoints, heldKey);
        // A retry starts the count afresh.
        else if (error instanceof CallError) await checkpoints.remove(heldKey);
        throw error;
      });
      const findings = vet(response, options);
      await checkpoints.write(key, findings);
      return findings;
    };
  };
}
