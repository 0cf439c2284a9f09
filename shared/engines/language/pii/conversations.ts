import { z } from "zod";
import type { RedactionOptions } from "../../../call/options/redaction";
import type { RawTranscript } from "../../../call/transcript";
import type { LanguageJob } from "../jobs";
import { pack, weightOf } from "../parts";
import { incomplete, listOf } from "../replies";
import { entitySchema, locateDetails } from "./align";
import { categoryName, conversationParameters } from "./categories";
import { combine, type Details } from "./details";
import { modalityOf, type PiiItem, piiItems, TICKS_PER_MS } from "./items";

/** Enough for a question and its answer, or a number given over several turns, to be whole in one window. */
const WINDOW_OVERLAP = 2000;

const itemAnswerSchema = z.object({
  id: z.string(),
  redactedContent: z.object({
    text: z.string().nullish(),
    audioTimings: listOf(z.object({ offset: z.number().nullish(), duration: z.number().nullish() })),
  }),
  entities: z.array(entitySchema(categoryName)),
});
type ItemAnswer = z.infer<typeof itemAnswerSchema>;

export const piiAnswerSchema = z.object({ conversationItems: z.array(itemAnswerSchema) });

/** Only places and categories leave here: `entities[].text` is the detail itself. */
function readItem(item: PiiItem, { entities, redactedContent }: ItemAnswer, mask: string): Details {
  const located = locateDetails(item.sent.text, { entities, redacted: redactedContent.text ?? undefined }, mask);
  return {
    findings: located.map(({ category, start, end }) => ({
      turn: item.turn,
      category,
      offset: item.start + start,
      length: end - start,
    })),
    audio: redactedContent.audioTimings.flatMap(({ offset, duration }) => {
      if (!duration || duration < 0) return [];
      const offsetMs = Math.floor((offset ?? 0) / TICKS_PER_MS);
      const endMs = Math.ceil(((offset ?? 0) + duration) / TICKS_PER_MS);
      return [{ channel: item.channel, offsetMs, durationMs: endMs - offsetMs }];
    }),
  };
}

function readWindow(items: PiiItem[], answers: ItemAnswer[], mask: string): Details {
  const unanswered = new Set(items);
  const byId = new Map(items.map((item) => [item.sent.id, item]));
  const details = answers.flatMap((answer) => {
    const item = byId.get(answer.id);
    if (!item) return [];
    unanswered.delete(item);
    return [readItem(item, answer, mask)];
  });
  if (unanswered.size) throw incomplete(`left ${unanswered.size} of ${items.length} items out of its redaction`);
  return combine(details);
}

/** The jobs of the conversation task for the turns that have a language in `languages`. */
export function conversationJobs(
  transcript: RawTranscript,
  languages: (string | undefined)[],
  redaction: RedactionOptions,
  windowCharacters: number,
): LanguageJob<Details>[] {
  const categories = conversationParameters(redaction);
  if (!categories) return [];
  const modality = modalityOf(transcript);

  function windowJob(items: PiiItem[], index: number): LanguageJob<Details> {
    const conversationItems = items.map(({ sent }) => sent);
    const language = conversationItems[0]?.language;
    const timed = conversationItems.every(({ wordLevelTimings }) => wordLevelTimings);
    const parameters = {
      ...categories,
      redactionCharacter: redaction.maskCharacter,
      // The displayed text is what gets published, so offsets must refer to it.
      ...(modality === "transcript" && { redactionSource: "text", redactAudioTiming: timed }),
    };
    return {
      input: { conversations: [{ id: `window-${index + 1}`, language, modality, conversationItems }] },
      tasks: [{ kind: "ConversationalPIITask", taskName: "pii", parameters }],
      read(answers) {
        const answered = answers("pii", piiAnswerSchema).flatMap((answer) => answer.conversationItems);
        return readWindow(items, answered, redaction.maskCharacter);
      },
    };
  }

  const items = piiItems(transcript, languages).map((item) => ({
    ...item,
    weight: weightOf(item.sent, item.characters, windowCharacters),
  }));
  return pack(items, windowCharacters, WINDOW_OVERLAP).map(windowJob);
}
