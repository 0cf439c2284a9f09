import type { Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { Contribution } from "../call/result";
import type { Transcript } from "../call/transcript";
import type { Analyser, Summarizer } from "../call/engines";
import { examplesClassifier, type ReadConfig } from "./classifier/classify";
import { flagTurns } from "./flags";
import { keyPhrasesOf } from "./key-phrases";
import { sentimentOf } from "./sentiment";
import { summarizeConversation } from "./summaries/conversation";
import { summarizeDocument } from "./summaries/document";
import { isEnglish } from "./text/language";

interface LocalEngines {
  summarizer: Summarizer;
  extractiveSummarizer: Analyser;
  textAnalyser: Analyser;
  classifier: Analyser;
  flagger: Analyser;
}

const name = "local";

const NOT_ENGLISH: Problem = {
  code: "analysis-language",
  message:
    "The text is not English, and the local analyses know no other language: they give no sentiment, infer no roles, " +
    "flag only your own terms, and pick summaries and key phrases by word counts alone. " +
    "Set up Azure Language or the LLM engine for more.",
};

const analyser = (analyse: (transcript: Transcript, options: Options) => Promise<Contribution>): Analyser => ({
  name,
  analyse: (transcript, { options }) => analyse(transcript, options),
});

function analyseText(transcript: Transcript, { analyses }: Options): Contribution {
  const english = isEnglish(transcript);
  const contribution: Contribution = english ? {} : { warnings: [NOT_ENGLISH] };
  if (analyses.keyPhrases) contribution.keyPhrases = keyPhrasesOf(transcript);
  if (analyses.sentiment && english) {
    contribution.turns = transcript.turns.map((turn) => ({ id: turn.id, sentiment: sentimentOf(turn) }));
  }
  return contribution;
}

async function flag(transcript: Transcript, options: Options): Promise<Contribution> {
  const english = isEnglish(transcript);
  return { turns: await flagTurns(transcript, options, english), ...(!english && { warnings: [NOT_ENGLISH] }) };
}

/** The engines that need no service. `readConfig` reads a file of the user's by its name in the options. */
export const localEngines = ({ readConfig }: { readConfig: ReadConfig }): LocalEngines => ({
  summarizer: { name, summarize: (transcript, aspects) => Promise.resolve(summarizeConversation(transcript, aspects)) },
  extractiveSummarizer: analyser((transcript, options) =>
    Promise.resolve({ summaries: summarizeDocument(transcript, options) }),
  ),
  textAnalyser: analyser((transcript, options) => Promise.resolve(analyseText(transcript, options))),
  classifier: analyser(examplesClassifier(readConfig)),
  flagger: analyser(flag),
});
