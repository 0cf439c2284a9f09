import { z } from "zod";
import { CallError } from "../../call/errors";
import type { Context, Summary } from "../../call/findings";
import type { ConversationAspect } from "../../call/options/summaries";
import type { Transcript, Turn } from "../../call/transcript";
import type { EngineContext } from "../../call/engines";
import type { LanguageJob, LanguageJobs } from "./jobs";
import { languageCode } from "./language-code";
import { ITEM_CHARACTERS, JOB_CHARACTERS, pack, splitText, weightOf } from "./parts";
import { listOf } from "./replies";

export const summaryAnswerSchema = z.object({
  summaries: z.array(
    z.object({
      aspect: z.string(),
      text: z.string(),
      contexts: listOf(z.object({ conversationItemId: z.string(), offset: z.int(), length: z.int() })),
    }),
  ),
});
type ReportedSummary = z.infer<typeof summaryAnswerSchema>["summaries"][number];

interface Item {
  sent: { id: string; participantId: string; role: string; text: string };
  turnId: string;
  start: number;
  weight: number;
}

/** Narratives call people by their `participantId`, so it is a word that reads well. */
const SPEAKER_NAMES = { agent: "Agent", customer: "Customer", unknown: undefined };

function summaryItems({ turns }: Transcript): Item[] {
  // Issue and resolution need every item to have one of the two roles. Whoever speaks first has answered the call.
  const hasAgent = turns.some(({ role }) => role === "agent");
  const assumedAgent = hasAgent ? undefined : turns.find(({ role }) => role === "unknown")?.participantId;
  const roleOf = ({ role, participantId }: Turn): string => {
    if (role !== "unknown") return role;
    return participantId === assumedAgent ? "agent" : "customer";
  };

  return turns
    .flatMap((turn) => splitText(turn.text, ITEM_CHARACTERS).map((span) => ({ turn, ...span })))
    .map(({ turn, start, end }, index) => {
      const participantId = SPEAKER_NAMES[turn.role] ?? `Speaker ${turn.participantId}`;
      const sent = { id: String(index + 1), participantId, role: roleOf(turn), text: turn.text.slice(start, end) };
      return { sent, turnId: turn.id, start, weight: weightOf(sent, end - start, JOB_CHARACTERS) };
    });
}

/** Parts of about the same size: a last part of a few turns would get an issue and a resolution of its own. */
function evenParts(items: Item[]): Item[][] {
  const total = items.reduce((sum, { weight }) => sum + weight, 0);
  const count = pack(items, JOB_CHARACTERS).length;
  return pack(items, Math.min(total / count + ITEM_CHARACTERS, JOB_CHARACTERS));
}

function toSummary(reported: ReportedSummary, asked: string, items: Map<string, Item>): Summary {
  const contexts = reported.contexts.flatMap(({ conversationItemId, offset, length }): Context[] => {
    const item = items.get(conversationItemId);
    const available = item && offset >= 0 ? Math.min(length, item.sent.text.length - offset) : 0;
    return item && available > 0 ? [{ turnId: item.turnId, offset: item.start + offset, length: available }] : [];
  });
  const aspect = reported.aspect.toLowerCase() === asked.toLowerCase() ? asked : reported.aspect;
  return { aspect, text: reported.text, ...(contexts.length > 0 && { contexts }) };
}

export async function summarizeConversation(
  jobs: LanguageJobs,
  transcript: Transcript,
  aspects: ConversationAspect[],
  context: EngineContext,
): Promise<Summary[]> {
  if (aspects.includes("actionItems")) {
    throw new CallError("needs-llm", "Azure Language gives no action items. Set LLM_ENDPOINT, or drop that aspect.");
  }
  if (!aspects.length) return [];

  // Which aspects may share a task is not documented, so each has its own.
  const tasks = [...new Set(aspects)].map((aspect) => ({
    kind: "ConversationalSummarizationTask",
    taskName: aspect,
    parameters: { summaryAspects: [aspect], stringIndexType: "Utf16CodeUnit" },
  }));
  const language = languageCode(transcript.locale);

  function partJob(items: Item[], index: number): LanguageJob<Summary[]> {
    const conversationItems = items.map(({ sent }) => sent);
    return {
      input: { conversations: [{ id: `part-${index + 1}`, language, modality: "text", conversationItems }] },
      tasks,
      read(answers) {
        const byId = new Map(items.map((item) => [item.sent.id, item]));
        return tasks.flatMap(({ taskName }) =>
          answers(taskName, summaryAnswerSchema)
            .flatMap(({ summaries }) => summaries)
            .filter(({ text }) => text.trim())
            .map((summary) => toSummary(summary, taskName, byId)),
        );
      },
    };
  }

  const parts = await jobs.run(evenParts(summaryItems(transcript)).map(partJob), context);
  return parts.flat();
}
