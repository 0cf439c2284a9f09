import type { Platform } from "../../platform";
import type { Analyser, Engine, PiiFinder, Summarizer } from "../../call/engines";
import type { Trials } from "../http/trial";
import { summarizeConversation } from "./conversation-summary";
import { languageJobs } from "./jobs";
import { findPii } from "./pii/find";
import { looksFor } from "./pii/languages";
import { checkLanguage } from "./service";
import { classify } from "./text/classify";
import { abstractSummary, extractSummary } from "./text/document-summary";
import { analyseText } from "./text/sentiment-and-phrases";
import { languageTrials } from "./trials";

interface LanguageEngines {
  piiFinder: PiiFinder;
  summarizer: Summarizer;
  extractiveSummarizer: Analyser;
  abstractiveSummarizer: Analyser;
  /** Sentiment and key phrases, as `options.analyses` asks. */
  textAnalyser: Analyser;
  classifier: Analyser;
  /** Proves the endpoint and the credential, or throws a `CallError` that says what to fix. */
  check(): Promise<unknown>;
  trials: Trials;
}

/** Needs `LANGUAGE_ENDPOINT`. Build them once and keep them: they hold this worker's share of the rate. */
export function languageEngines(platform: Platform): LanguageEngines {
  const jobs = languageJobs(platform);
  const windowCharacters = platform.settings.LANGUAGE_PII_WINDOW_CHARACTERS;
  const engine: Engine = { name: "azure", cancel: (context) => jobs.cancel(context) };
  const analyser = (analyse: typeof analyseText): Analyser => ({
    ...engine,
    analyse: (transcript, context) => analyse(jobs, transcript, context),
  });

  return {
    piiFinder: {
      ...engine,
      looksFor,
      find: (transcript, context) => findPii(jobs, windowCharacters, transcript, context),
    },
    summarizer: {
      ...engine,
      summarize: (transcript, aspects, context) => summarizeConversation(jobs, transcript, aspects, context),
    },
    extractiveSummarizer: analyser(extractSummary),
    abstractiveSummarizer: analyser(abstractSummary),
    textAnalyser: analyser(analyseText),
    classifier: analyser(classify),
    check: () => checkLanguage(platform),
    trials: languageTrials(platform),
  };
}
