import type { EngineContext } from "../../call/engines";
import { CallError } from "../../call/errors";
import { resolveOptions } from "../../call/options";
import type { Transcript } from "../../call/transcript";
import type { Platform } from "../../platform";
import { serviceClient } from "../http/client";
import { awaitTrial, TRIAL_SECONDS, type Trials } from "../http/trial";
import { summarizeConversation } from "./conversation-summary";
import { jobMaker, type LanguageJob, type LanguageJobs } from "./jobs";
import { findPii } from "./pii/find";
import { checkLanguage, languageService } from "./service";
import { classify } from "./text/classify";
import { abstractSummary, extractSummary } from "./text/document-summary";
import { analyseText } from "./text/sentiment-and-phrases";

const CALL: Transcript = {
  kind: "chat",
  locale: "en-US",
  turns: [
    "Hello, how can I help?",
    "My new kettle leaks from its base. I would like another one.",
    "I am sorry to hear that. I will send a replacement today.",
  ].map((text, index) => {
    const role = index % 2 ? "customer" : "agent";
    return { id: String(index + 1), participantId: role, role, text, entities: [] };
  }),
};

/** The engines' own requests and readers, without the checkpoints and shared limits, which need storage. */
function jobsAtOnce(platform: Platform): LanguageJobs {
  const service = languageService(platform.settings);
  const toJob = jobMaker(service, serviceClient(platform, service));

  async function finish<Result>(given: LanguageJob<Result>): Promise<Result> {
    const job = toJob(given, "doctor");
    const handle = await job.submit();
    const end = await awaitTrial(() => job.poll(handle).then((now) => (now.state === "running" ? undefined : now)));
    if (end?.state === "done") return end.result;
    if (end?.state === "failed") throw end.error;
    const message = `Azure Language took the job, but gave no result in ${TRIAL_SECONDS} s. Try again later.`;
    throw new CallError("language-job-timeout", message);
  }
  return { run: (jobs) => Promise.all(jobs.map(finish)), cancel: () => Promise.resolve() };
}

export function languageTrials(platform: Platform): Trials {
  const { settings } = platform;
  const jobs = jobsAtOnce(platform);
  const { classification } = resolveOptions(settings.AFTERCALL_OPTIONS);
  // Only a job runner reads the rest of a context.
  const context = { options: { ...resolveOptions(), classification } } as EngineContext;

  /** A region that lacks a task does not always say so. */
  const trial = (work: () => Promise<unknown>) => async (): Promise<undefined> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      const region = await checkLanguage(platform).catch(() => undefined);
      if (!region || error.message.includes(region)) throw error;
      throw new CallError(error.code, `${error.message} The resource is in ${region}, which may not serve this task.`);
    }
  };

  return {
    "personal details": trial(() => findPii(jobs, settings.LANGUAGE_PII_WINDOW_CHARACTERS, CALL, context)),
    "conversation summaries": trial(() => summarizeConversation(jobs, CALL, ["issue"], context)),
    "sentiment and key phrases": trial(() => analyseText(jobs, CALL, context)),
    "extractive summaries": trial(() => extractSummary(jobs, CALL, context)),
    "abstractive summaries": trial(() => abstractSummary(jobs, CALL, context)),
    ...(classification?.projectName && { "custom classification": trial(() => classify(jobs, CALL, context)) }),
  };
}
