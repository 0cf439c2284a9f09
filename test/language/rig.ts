import { languageEngines } from "../../shared/engines/language";
import { engineContext, workbench } from "../http/workbench";
import { startLanguageSimulator } from "../simulators/language";

export const PII = "ConversationalPIITask";
export const TEXT_PII = "PiiEntityRecognition";
export const SUMMARY = "ConversationalSummarizationTask";

/** The agent speaks first, and they take turns. A turn is its text, or its own fields. */
export const transcriptOf = (turns, fields = {}) => ({
  kind: "chat",
  locale: "en-US",
  turns: turns.map((turn, index) => ({
    id: `t${index}`,
    participantId: String(index % 2),
    role: index % 2 ? "customer" : "agent",
    entities: [],
    ...(typeof turn === "string" ? { text: turn } : turn),
  })),
  ...fields,
});

export const documentOf = (text) => transcriptOf([text], { kind: "document" });

export const smallTalk = (count) =>
  Array.from(
    { length: count },
    () => "We went over the delivery dates again, and nothing had changed since last week.",
  );

/** A phrase as batch transcription gives it, with a word every half second. */
export const spokenTurn = (text, lexical, channel = 0) => ({
  text,
  channel,
  spoken: {
    lexical,
    itn: lexical,
    maskedItn: "",
    words: lexical.split(" ").map((word, index) => ({ text: word, offsetMs: index * 500, durationMs: 400 })),
  },
});

/** Gives a function that starts the simulator with the Language engines pointed at it. */
export function useLanguage() {
  const simulators = [];
  afterEach(() => Promise.all(simulators.splice(0).map((simulator) => simulator.close())));

  return async ({ env = {}, ...options } = {}) => {
    const bench = workbench();
    const simulator = await startLanguageSimulator({ clock: bench.clock, names: ["Maria Lopez"], ...options });
    simulators.push(simulator);
    const newWorker = () => languageEngines(bench.platform({ ...simulator.settings, ...env }));
    const engines = newWorker();
    return {
      bench,
      simulator,
      engines,
      newWorker,
      find: (transcript, context = engineContext()) => bench.finish(() => engines.piiFinder.find(transcript, context)),
      summarize: (transcript, aspects, context = engineContext()) =>
        bench.finish(() => engines.summarizer.summarize(transcript, aspects, context)),
      analyse(engine, transcript, overrides = {}) {
        const context = engineContext(overrides);
        return bench.finish(() => engines[engine].analyse(transcript, context));
      },
    };
  };
}
