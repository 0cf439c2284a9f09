import { z } from "zod";
import type { RedactionOptions } from "../../../call/options/redaction";
import type { RawTranscript } from "../../../call/transcript";
import type { LanguageJob } from "../jobs";
import { type Document, documentJobs, PACKED_CHARACTERS } from "../text/documents";
import { entitySchema, locateDetails } from "./align";
import { NOT_PERSONAL, textCategoryName, textParameters } from "./categories";
import { combine, type Details } from "./details";
import { wellFormed } from "./items";

/** A detail that a cut runs through is whole in the next document. */
const DOCUMENT_OVERLAP = 300;

const answerSchema = z.object({ redactedText: z.string(), entities: z.array(entitySchema(textCategoryName)) });

function readDocument(document: Document, { entities, redactedText }: z.infer<typeof answerSchema>): Details {
  const findings = locateDetails(document.text, { entities, redacted: redactedText }, "*")
    .filter(({ category }) => !NOT_PERSONAL.has(category))
    .flatMap(({ category, start, end }) =>
      document
        .contextsOf({ offset: start, length: end - start })
        .map(({ turnId, offset, length }) => ({ turn: Number(turnId), category, offset, length })),
    );
  return { findings, audio: [] };
}

/** The jobs of the text task for the turns that have a language in `languages`. A document holds one language. */
export function textJobs(
  { turns }: RawTranscript,
  languages: (string | undefined)[],
  redaction: RedactionOptions,
): LanguageJob<Details>[] {
  const categories = textParameters(redaction);
  if (!categories) return [];
  const parameters = { ...categories, stringIndexType: "Utf16CodeUnit" };

  return [...new Set(languages)]
    .filter((language) => language !== undefined)
    .flatMap((language) =>
      documentJobs(
        turns.flatMap(({ text }, index) =>
          languages[index] === language ? { id: String(index), text: wellFormed(text) } : [],
        ),
        language,
        {
          tasks: [{ kind: "PiiEntityRecognition", taskName: "pii", parameters }],
          characters: PACKED_CHARACTERS,
          overlap: DOCUMENT_OVERLAP,
          read: (document, answerFor) => readDocument(document, answerFor("pii", answerSchema)),
        },
      ),
    )
    .map((job) => ({ ...job, read: (answers) => combine(job.read(answers)) }));
}
