import { z } from "zod";
import type { Context } from "../../../call/findings";
import type { Transcript, Turn } from "../../../call/transcript";
import type { EngineContext } from "../../../call/engines";
import type { LanguageJob, LanguageJobs, LanguageTask } from "../jobs";
import { languageCode } from "../language-code";
import { JOB_CHARACTERS, pack, type Span, splitText } from "../parts";
import { incomplete } from "../replies";

const JOB_DOCUMENTS = 25;
/** The size at which a job reaches its limits on documents and on characters together. */
export const PACKED_CHARACTERS = JOB_CHARACTERS / JOB_DOCUMENTS;

export const stretchSchema = z.object({ offset: z.int(), length: z.int() });

type Passage = Pick<Turn, "id" | "text">;

/** A run of turns, or a part of a long one, as analyze-text reads it. */
export interface Document {
  id: string;
  text: string;
  /** The parts of turns that a stretch of this document covers. */
  contextsOf(stretch: z.infer<typeof stretchSchema>): Context[];
}

/** What a task said of one document. */
type AnswerFor = <T>(taskName: string, schema: z.ZodType<T>) => T;

const ENDS_SENTENCE = /[.!?。！？]["'”’)]*\s*$/;

/** The service reads a sentence across a line break, so a turn that lacks a full stop gets one before the next. */
function joinTurns(turns: Passage[]): { text: string; places: (Span & { turnId: string })[] } {
  let text = "";
  let separator = "";
  const places = turns
    .filter((turn) => turn.text.trim())
    .map((turn) => {
      text += separator + turn.text;
      separator = ENDS_SENTENCE.test(turn.text.trimEnd().slice(-8)) ? "\n" : ".\n";
      return { turnId: turn.id, start: text.length - turn.text.length, end: text.length };
    });
  return { text, places };
}

function toDocuments(turns: Passage[], characters: number, overlap?: number): Document[] {
  const { text, places } = joinTurns(turns);
  return splitText(text, characters, overlap).map((document, index) => {
    const inside = places.filter(({ start, end }) => start < document.end && end > document.start);
    return {
      id: String(index + 1),
      text: text.slice(document.start, document.end),
      contextsOf: ({ offset, length }) =>
        inside.flatMap(({ turnId, ...turn }) => {
          const start = Math.max(turn.start, document.start + offset);
          const end = Math.min(turn.end, document.end, document.start + offset + length);
          return start < end ? [{ turnId, offset: start - turn.start, length: end - start }] : [];
        }),
    };
  });
}

interface TextWork<Result> {
  tasks: LanguageTask[];
  /** The most that one document holds. */
  characters: number;
  /** How much of a document the next one repeats. */
  overlap?: number;
  read(document: Document, answerFor: AnswerFor): Result;
}

/** The jobs that run tasks on some turns, as many as the limits need. Each gives a result for each of its documents. */
export function documentJobs<Result>(
  turns: Passage[],
  language: string,
  work: TextWork<Result>,
): LanguageJob<Result[]>[] {
  const toJob = (documents: Document[]): LanguageJob<Result[]> => ({
    input: { documents: documents.map(({ id, text }) => ({ id, language, text })) },
    tasks: work.tasks,
    read: (answers) =>
      documents.map((document) =>
        work.read(document, (taskName, schema) => {
          const ids = answers(taskName, z.object({ id: z.string() })).map(({ id }) => id);
          const answer = answers(taskName, schema)[ids.indexOf(document.id)];
          if (answer === undefined) throw incomplete(`left a document out of the task "${taskName}"`);
          return answer;
        }),
      ),
  });

  const documents = toDocuments(turns, work.characters, work.overlap).map((document) => ({
    ...document,
    weight: Math.max(document.text.length, PACKED_CHARACTERS),
  }));
  return pack(documents, JOB_CHARACTERS).map(toJob);
}

/** Runs tasks on a whole transcript. Gives a result for each document, in order. */
export async function analyseDocuments<Result>(
  jobs: LanguageJobs,
  { turns, locale }: Transcript,
  context: EngineContext,
  work: TextWork<Result>,
): Promise<Result[]> {
  return (await jobs.run(documentJobs(turns, languageCode(locale), work), context)).flat();
}
