import { z } from "zod";

/** A field that the app can do without. */
const text = z.string().optional().catch(undefined);

const ID_IN_LINK = /\/([\w-]+)\/?(?:\?.*)?$/;

/**
 * The id at the end of a `self` link. Requests are built from ids and never sent to the link itself:
 * it may name a regional host, which refuses Entra ID and must get no credentials.
 */
const idInLink = z
  .string()
  .regex(ID_IN_LINK)
  .transform((link) => ID_IN_LINK.exec(link)?.[1] ?? "");

export const transcriptionSchema = z
  .object({
    self: idInLink,
    displayName: text,
    description: text,
    locale: text,
    status: text,
    properties: z
      .object({ error: z.object({ code: text, message: text }).optional() })
      .optional()
      .catch(undefined),
  })
  .transform(({ self, status = "", properties, ...rest }) => ({
    ...rest,
    id: self,
    /** A status that is not known counts as running. */
    finished: /^(succeeded|failed)$/i.test(status),
    error: properties?.error,
  }));
export type Transcription = z.infer<typeof transcriptionSchema>;

export const fileSchema = z
  .object({ name: text, kind: text, links: z.object({ contentUrl: text }).optional().catch(undefined) })
  .transform(({ name, kind, links }) => ({ name, kind, link: links?.contentUrl }));
export type JobFile = z.infer<typeof fileSchema>;

export const listSchema = z.object({ values: z.array(z.unknown()).default([]), "@nextLink": text });

/** All that is needed to tell whose result a file is. */
export const sourceSchema = z.object({ source: z.string() });

export const reportSchema = z.object({
  details: z.array(
    z
      .object({ source: text, sourceUrl: text, status: text, errorKind: text, errorMessage: text })
      .transform(({ source, sourceUrl, status = "", errorKind, errorMessage }) => ({
        source: source ?? sourceUrl ?? "",
        failure: /^failed$/i.test(status) ? { code: errorKind, message: errorMessage } : undefined,
      })),
  ),
});
