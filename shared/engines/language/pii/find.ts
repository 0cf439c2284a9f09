import { z } from "zod";
import { isMasked } from "../../../call/options/redaction";
import type { AudioSpan, RawTranscript } from "../../../call/transcript";
import type { EngineContext, Finding } from "../../../call/engines";
import type { LanguageJob, LanguageJobs } from "../jobs";
import { languageCode } from "../language-code";
import { pack, weightOf } from "../parts";
import { incomplete, listOf } from "../replies";
import { locateDetails } from "./align";
import { categoryName, categoryParameters } from "./categories";
import { modalityOf, type PiiItem, piiItems, TICKS_PER_MS } from "./items";

/** Enough for a question and its answer, or a number given over several turns, to be whole in one window. */
const WINDOW_OVERLAP = 2000;

const itemAnswerSchema = z.object({
  id: z.string(),
  redactedContent: z.object({
    text: z.string().nullish(),
    audioTimings: listOf(z.object({ offset: z.number().nullish(), duration: z.number().nullish() })),
  }),
  entities: z.array(
    z.object({
      text: z.string(),
      category: z.string().transform(categoryName),
      offset: z.int().min(0),
      length: z.int().min(0),
    }),
  ),
});
type ItemAnswer = z.infer<typeof itemAnswerSchema>;

export const piiAnswerSchema = z.object({ conversationItems: z.array(itemAnswerSchema) });

interface Details {
  findings: Finding[];
  audio: AudioSpan[];
}

const combine = (all: Details[]): Details => ({
  findings: all.flatMap(({ findings }) => findings),
  audio: all.flatMap(({ audio }) => audio),
});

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

/** Items and windows overlap, so one detail can be found twice, whole or in part. */
function joinRepeats(findings: Finding[]): Finding[] {
  const joined: Finding[] = [];
  for (const finding of findings.toSorted((a, b) => a.turn - b.turn || a.offset - b.offset)) {
    const last = joined.at(-1);
    if (
      last?.turn === finding.turn &&
      last.category === finding.category &&
      finding.offset <= last.offset + last.length
    ) {
      last.length = Math.max(last.length, finding.offset + finding.length - last.offset);
    } else joined.push({ ...finding });
  }
  return joined;
}

export async function findPii(
  jobs: LanguageJobs,
  windowCharacters: number,
  transcript: RawTranscript,
  context: EngineContext,
): Promise<Details> {
  const { redaction, locale } = context.options;
  const categories = categoryParameters(redaction);
  if (!categories) return combine([]);

  const modality = modalityOf(transcript);
  const language = languageCode(transcript.locale ?? locale);

  function windowJob(items: PiiItem[], index: number): LanguageJob<Details> {
    const conversationItems = items.map(({ sent }) => sent);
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

  const items = piiItems(transcript).map((item) => ({
    ...item,
    weight: weightOf(item.sent, item.characters, windowCharacters),
  }));
  const windows = pack(items, windowCharacters, WINDOW_OVERLAP);
  const { findings, audio } = combine(await jobs.run(windows.map(windowJob), context));
  return {
    findings: joinRepeats(findings.filter(({ category }) => isMasked(category, redaction))),
    audio: [...new Map(audio.map((span) => [JSON.stringify(span), span])).values()],
  };
}
