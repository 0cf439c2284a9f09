import { localEngines } from "../analysis";
import { CallError } from "../call/errors";
import type { Options } from "../call/options";
import type { ClassificationOptions } from "../call/options/analyses";
import type { Platform } from "../platform";
import { wecomWays } from "../settings/wecom";
import { readBlob } from "../storage/blobs";
import type { Analyser, PiiFinder, Summarizer, Transcriber } from "../call/engines";
import type { Trials } from "./http/trial";
import { languageEngines } from "./language";
import { llmEngines } from "./llm";
import type { TopicNamer } from "./llm/topic-name";
import { speechEngine } from "./speech";
import { wecomEngine } from "./wecom";

type Choice = Options["summaries"]["engine"];

/** Who does each kind of work. The settings and options decide, and a failing engine is never swapped for another. */
export interface Engines {
  transcriber: Transcriber;
  /** Runs beside the guard. */
  piiFinder?: PiiFinder;
  summarizer(choice: Choice): Summarizer;
  documentSummarizer(kind: "extractive" | "abstractive", choice: Choice): Analyser;
  textAnalyser: Analyser;
  classifier(options: ClassificationOptions): Analyser;
  answerer: Analyser;
  flagger: Analyser;
  topicNamer?: TopicNamer;
  archiveAnalyser: Pick<ReturnType<typeof wecomEngine>, "analyse"> & { name: string };
  /** For each service that is set up, by name: the cheapest request that proves it. */
  checks: Record<string, (() => Promise<unknown>) | undefined>;
  /** By the same names: what a credential alone does not prove. */
  trials: Record<string, Trials | undefined>;
}

/** Stands where no engine is set up, so that this task alone fails and says why. */
function absent(message: string) {
  const refuse = (): Promise<never> => Promise.reject(new CallError("no-engine", message));
  return { name: "none", transcribe: refuse, summarize: refuse, analyse: refuse };
}

const NO_SPEECH = absent(
  "Audio needs Azure Speech here, as on-device speech is not deployed. Set SPEECH_ENDPOINT, then retry the call.",
);
const NO_LANGUAGE = absent("This task needs Azure Language. Set LANGUAGE_ENDPOINT, then retry the call.");
const NO_LLM = absent("This task needs the LLM engine. Set LLM_ENDPOINT and LLM_MODEL, then retry the call.");
const NO_WECOM = absent("Archived WeCom messages need WeCom's analysis. Set the WECOM_ settings, then retry the call.");

export function selectEngines(platform: Platform, deviceTranscriber: Transcriber | undefined): Engines {
  const { settings, account } = platform;
  const speech = settings.SPEECH_ENDPOINT ? speechEngine(platform) : undefined;
  const azure = settings.LANGUAGE_ENDPOINT ? languageEngines(platform) : undefined;
  const llm = settings.LLM_ENDPOINT ? llmEngines(platform) : undefined;
  const wecom = wecomWays(settings).length ? wecomEngine(platform) : undefined;
  const local = localEngines({ readConfig: (name) => readBlob(account.containers.config, name) });
  const preferred = azure ? "azure" : llm ? "llm" : "local";

  return {
    transcriber: speech?.transcriber ?? deviceTranscriber ?? NO_SPEECH,
    piiFinder: azure?.piiFinder,
    summarizer: (choice = preferred) =>
      ({ azure: azure?.summarizer ?? NO_LANGUAGE, llm: llm?.summarizer ?? NO_LLM, local: local.summarizer })[choice],
    documentSummarizer(kind, choice = preferred) {
      if (choice === "azure") return azure?.[`${kind}Summarizer`] ?? NO_LANGUAGE;
      return kind === "extractive" ? local.extractiveSummarizer : (llm?.abstractiveSummarizer ?? NO_LLM);
    },
    textAnalyser: (azure ?? local).textAnalyser,
    classifier({ projectName, labels }) {
      if (projectName) return azure?.classifier ?? NO_LANGUAGE;
      return labels ? (llm?.classifier ?? NO_LLM) : local.classifier;
    },
    answerer: llm?.answerer ?? NO_LLM,
    flagger: local.flagger,
    topicNamer: llm?.topicNamer,
    archiveAnalyser: wecom ?? NO_WECOM,
    checks: {
      "Azure Speech": speech && (() => speech.check()),
      "Azure Language": azure && (() => azure.check()),
      LLM: llm && (() => llm.check()),
      WeCom: wecom && (() => wecom.check()),
    },
    trials: {
      "Azure Speech": speech?.trials,
      "Azure Language": azure?.trials,
      WeCom: wecom && { "chat analysis": () => wecom.checkPermission().then(() => undefined) },
    },
  };
}
