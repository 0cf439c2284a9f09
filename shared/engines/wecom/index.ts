import { z } from "zod";
import { CallError } from "../../call/errors";
import type { Contribution } from "../../call/result";
import type { Platform } from "../../platform";
import type { EngineContext } from "../../call/engines";
import { jobRunner } from "../http/jobs";
import type { ArchivedMessage } from "../../inputs/formats/wecom";
import type { WecomAnalysis } from "./analyses";
import { REJECTED, wecomApi } from "./api";
import { analysisJob } from "./job";
import { toContribution } from "./outcome";
import { dailyQuota } from "./quota";

interface WecomEngine {
  name: "wecom";
  /** Each message is listed once. They are passed anew on every attempt, because their keys are never saved. */
  analyse(messages: ArchivedMessage[], analysis: WecomAnalysis, context: EngineContext): Promise<Contribution>;
  /** Gets an access token. */
  check(): Promise<void>;
  /** Proves that the token may use the analysis. */
  checkPermission(): Promise<void>;
}

const MESSAGES_PER_JOB = 1000;
const DEADLINE_SECONDS = 3600;

function inJobs(messages: ArchivedMessage[]): ArchivedMessage[][] {
  return Array.from({ length: Math.ceil(messages.length / MESSAGES_PER_JOB) }, (_, index) =>
    messages.slice(index * MESSAGES_PER_JOB, (index + 1) * MESSAGES_PER_JOB),
  );
}

export function wecomEngine(platform: Platform): WecomEngine {
  const { clock } = platform;
  const api = wecomApi(platform);
  const quotas = {
    sentiment: dailyQuota(platform, "sentiment"),
    spam: dailyQuota(platform, "spam"),
    summary: dailyQuota(platform, "summary"),
  };
  const runner = jobRunner(clock, {
    service: api.service,
    pollSeconds: (ageSeconds) => Math.min(2 + ageSeconds / 2, 60),
    deadlineSeconds: DEADLINE_SECONDS,
  });

  return {
    name: "wecom",
    async analyse(messages, analysis, context) {
      const { checkpoints } = context;
      const setting = { api, quota: quotas[analysis], clock, checkpoints, analysis };
      const jobs = inJobs(messages).map((lot) => analysisJob(lot, setting));
      const outcomes = await runner.run(jobs, context);
      try {
        return toContribution(outcomes, analysis);
      } catch (error) {
        // A retry must ask WeCom again, not find the same empty results.
        for (const key of (await checkpoints.readAll()).keys()) await checkpoints.remove(key);
        throw error;
      }
    },
    async check() {
      await api.signIn();
    },
    // A job needs real messages. Asked for one that does not exist, WeCom refuses either the caller or the job.
    async checkPermission() {
      await api.call("result", { jobid: "aftercall-doctor" }, z.unknown()).catch((error: unknown) => {
        if (!(error instanceof CallError && error.code === REJECTED)) throw error;
      });
    },
  };
}
