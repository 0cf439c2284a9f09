import { z } from "zod";
import type { Options } from "../../call/options";
import type { Contribution } from "../../call/result";
import type { Transcript } from "../../call/transcript";
import type { Platform } from "../../platform";
import type { Redacted } from "../../call/redacted";
import type { Analyser, EngineContext, Summarizer } from "../../call/engines";
import { answerQuestions } from "./answers";
import { chatWith } from "./chat";
import { classify } from "./classes";
import { type Reader, readerOf } from "./reader";
import { llmServer } from "./server";
import { sessions } from "./session";
import { summarizeConversation, summarizeDocument } from "./summaries";
import { type TopicNamer, topicNamer } from "./topic-name";

interface LlmEngines {
  summarizer: Summarizer;
  abstractiveSummarizer: Analyser;
  classifier: Analyser;
  answerer: Analyser;
  topicNamer: TopicNamer;
  /** Proves the settings with one small request. */
  check(): Promise<void>;
}

const name = "llm";

/** A listing of models would prove neither the deployment nor structured output. This costs a few tokens. */
const CHECK = {
  name: "check",
  instructions: "Reply with JSON.",
  data: 'Set "ok" to true.',
  schema: z.strictObject({ ok: z.boolean() }),
};

/** Throws a `CallError` unless the settings name an endpoint and a model. */
export function llmEngines(platform: Platform): LlmEngines {
  const server = llmServer(platform.settings);
  const chat = chatWith(platform, server);
  const openSession = sessions(platform, server, chat);

  /** Undefined where there is no text: asked about nothing, a model makes something up. */
  function open(transcript: Redacted<Transcript>, context: EngineContext): Reader | undefined {
    const reader = readerOf(transcript, server.contextTokens, openSession(context));
    return reader.lines.length ? reader : undefined;
  }

  const analyser = (analyse: (reader: Reader, options: Options) => Promise<Contribution>): Analyser => ({
    name,
    async analyse(transcript, context) {
      const reader = open(transcript, context);
      if (reader) return analyse(reader, context.options);
      return { warnings: [{ code: "llm-no-text", message: "The input has no text, so the LLM was not asked." }] };
    },
  });

  return {
    summarizer: {
      name,
      async summarize(transcript, aspects, context) {
        const reader = open(transcript, context);
        return reader ? summarizeConversation(reader, aspects) : [];
      },
    },
    abstractiveSummarizer: analyser(async (reader, { summaries }) => ({
      summaries: [await summarizeDocument(reader, summaries.length)],
    })),
    classifier: analyser(async (reader, { classification }) => ({ classes: await classify(reader, classification) })),
    answerer: analyser(async (reader, { analyses }) => ({
      answers: await answerQuestions(reader, analyses.questions),
    })),
    topicNamer: topicNamer(chat),
    async check() {
      await chat(CHECK);
    },
  };
}
