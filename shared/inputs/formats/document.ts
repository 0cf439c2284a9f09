import { z } from "zod";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { parseShape, stringLike, tolerantObject } from "../shapes";

/** A document is one turn, so that offsets into it are offsets into its text. */
export const documentDraft = (text: string, id?: string, language?: unknown): Draft => ({
  kind: "document",
  language,
  turns: [{ id, speaker: "1", text }],
});

const documentsSchema = tolerantObject({
  documents: z
    .array(tolerantObject({ id: stringLike.optional(), language: z.unknown().optional(), text: z.string() }))
    .min(1, "expected at least one document"),
});

/** Reads the `documents` of an Azure Language request. */
export function readDocuments(documents: unknown): Draft[] {
  if (Array.isArray(documents)) checkLimit("conversations", documents.length);
  const cure = 'Write each document as {"id": "1", "text": "..."}.';
  const parsed = parseShape(documentsSchema, { documents }, "The list of documents", cure);
  return parsed.documents.map(({ text, id, language }) => documentDraft(text, id, language));
}
