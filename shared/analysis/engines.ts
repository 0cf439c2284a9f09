import { CallError } from "../call/errors";
import type { Analyser, Summarizer } from "../engines/engines";
import { DONE, PLANNED, REASON } from "./cues";
import { contextOf, quote, sentencesOf } from "./text/sentences";

interface LocalEngines {
  summarizer: Summarizer;
  extractiveSummarizer: Analyser;
  textAnalyser: Analyser;
  classifier: Analyser;
  flagger: Analyser;
}

export function localEngines(_config: { readConfig(name: string): Promise<Uint8Array | undefined> }): LocalEngines {
  const name = "local";
  const empty: Analyser = { name, analyse: () => Promise.resolve({}) };
  return {
    summarizer: {
      name,
      summarize(transcript, aspects) {
        const sentences = [...sentencesOf(transcript.turns)];
        const issue = sentences.find(({ turn, text }) => turn.role !== "agent" && REASON.test(text));
        const resolution = sentences.findLast(({ text }) => DONE.test(text) || PLANNED.test(text));
        return Promise.resolve(
          aspects.flatMap((aspect) => {
            const sentence = aspect === "issue" ? issue : aspect === "resolution" ? resolution : undefined;
            return sentence ? [{ aspect, text: quote(sentence), contexts: [contextOf(sentence)] }] : [];
          }),
        );
      },
    },
    extractiveSummarizer: empty,
    textAnalyser: empty,
    flagger: empty,
    classifier: { name, analyse: () => Promise.reject(new CallError("unsupported", "No local classifier.")) },
  };
}
