import type { Options } from "../call/options";
import type { CallRef } from "../call/record";
import type { Contribution } from "../call/result";
import type { Transcript } from "../call/transcript";
import type { Analyser, Engine, EngineContext, Summarizer } from "../call/engines";
import { readArchivedMessages } from "../inputs/formats/wecom";
import { restoreRedacted } from "../redaction";
import type { Redacted } from "../call/redacted";
import type { Services } from "../services";
import { openUpload } from "../storage/inbox";
import type { Redaction } from "../storage/work";
import type { Recorded } from "./recording";
import { redactAudio } from "./redact-audio";

type Subject = CallRef & Recorded;

/** One branch of the fan-out. */
interface PlannedTask {
  name: string;
  engine: Engine;
  perform(context: EngineContext): Promise<Contribution>;
}

/** The branches that a call has, given what it is and its options. */
export function planTasks(services: Services, record: Subject, options: Options, redaction: Redaction): PlannedTask[] {
  if (redaction.archived) return archiveTasks(services, record, options);

  const transcript = restoreRedacted(redaction.transcript);
  const { audio, silenced } = redaction;
  const hasText = transcript.turns.some(({ text }) => text.trim());
  return [
    ...(hasText
      ? [...summaryTasks(services, transcript, options), ...analysisTasks(services, transcript, options)]
      : []),
    ...(audio
      ? [
          {
            name: "redactAudio",
            engine: { name: "local" },
            perform: () => redactAudio(services, record, options, audio, silenced),
          },
        ]
      : []),
  ];
}

const analysis = (name: string, engine: Analyser, transcript: Redacted<Transcript>): PlannedTask => ({
  name,
  engine,
  perform: (context) => engine.analyse(transcript, context),
});

function summaryTasks({ engines }: Services, transcript: Redacted<Transcript>, { summaries }: Options): PlannedTask[] {
  if (transcript.kind === "document") {
    return [...new Set(summaries.document)].map((kind) =>
      analysis(`${kind}Summary`, engines.documentSummarizer(kind, summaries.engine), transcript),
    );
  }

  const summarize = (name: string, engine: Summarizer, aspects: typeof summaries.aspects): PlannedTask[] =>
    aspects.length === 0
      ? []
      : [
          {
            name,
            engine,
            perform: async (context) => ({ summaries: await engine.summarize(transcript, aspects, context) }),
          },
        ];

  // Only the LLM lists action items, so with another summarizer they are a task of their own.
  const [chosen, llm] = [engines.summarizer(summaries.engine), engines.summarizer("llm")];
  const aspects = [...new Set(summaries.aspects)];
  const apart = aspects.filter((aspect) => aspect === "actionItems" && chosen.name !== llm.name);
  const together = aspects.filter((aspect) => !apart.includes(aspect));
  return [...summarize("summarize", chosen, together), ...summarize("actionItems", llm, apart)];
}

function analysisTasks({ engines }: Services, transcript: Redacted<Transcript>, options: Options): PlannedTask[] {
  const { analyses, classification } = options;
  return [
    (analyses.sentiment || analyses.keyPhrases) && analysis("analyseText", engines.textAnalyser, transcript),
    classification && analysis("classify", engines.classifier(classification), transcript),
    analyses.questions.length > 0 && analysis("answer", engines.answerer, transcript),
    analyses.flags && analysis("flag", engines.flagger, transcript),
  ].filter((task) => typeof task === "object");
}

/** The messages' keys are read from the upload each time, so that they are stored nowhere else. */
function archiveTasks(
  { engines, account }: Services,
  record: Subject,
  { analyses, summaries }: Options,
): PlannedTask[] {
  const branches = [
    { name: "analyseText", kind: "sentiment", isWanted: analyses.sentiment },
    { name: "flag", kind: "spam", isWanted: analyses.flags },
    { name: "summarize", kind: "summary", isWanted: summaries.aspects.length > 0 },
  ] as const;
  return branches
    .filter(({ isWanted }) => isWanted)
    .map(({ name, kind }) => ({
      name,
      engine: engines.archiveAnalyser,
      async perform(context) {
        const { source } = await openUpload(account, record.upload);
        return engines.archiveAnalyser.analyse(await readArchivedMessages(source), kind, context);
      },
    }));
}
