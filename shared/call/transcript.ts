import { z } from "zod";
import type { Problem } from "./errors";

export const roleSchema = z.enum(["agent", "customer", "unknown"]);
export type Role = z.infer<typeof roleSchema>;

export const kindSchema = z.enum(["audio", "transcript", "chat", "document"]);
export type Kind = z.infer<typeof kindSchema>;

/** A masked stretch of a turn's text, in UTF-16 units. It never holds what was there. */
export const entitySchema = z.object({
  category: z.string(),
  offset: z.int(),
  length: z.int(),
  foundBy: z.array(z.string()),
});
export type Entity = z.infer<typeof entitySchema>;

export const audioSpanSchema = z.object({ channel: z.int(), offsetMs: z.int(), durationMs: z.int() });
export type AudioSpan = z.infer<typeof audioSpanSchema>;

export const turnSchema = z.object({
  id: z.string(),
  participantId: z.string(),
  role: roleSchema,
  channel: z.int().optional(),
  offsetMs: z.int().optional(),
  durationMs: z.int().optional(),
  text: z.string(),
  entities: z.array(entitySchema),
});
export type Turn = z.infer<typeof turnSchema>;

/** What the analyses read. A document is one turn. */
export interface Transcript {
  kind: Kind;
  locale: string;
  durationMs?: number;
  /** Absent while no turn has a role. */
  roleSource?: "given" | "inferred";
  turns: Turn[];
}

export interface TimedWord {
  text: string;
  offsetMs: number;
  durationMs: number;
  /** The recogniser is unsure what the word is, or when it was said. */
  doubtful?: true;
}

/** A turn before redaction. Its ids hold nothing personal. */
export interface RawTurn extends Omit<Turn, "entities"> {
  /** As the recogniser identified it for this phrase, or the input declares it for this turn. */
  locale?: string;
  /** The words of `text` as displayed, in order, when the recogniser timed them. */
  words?: TimedWord[];
  /** The other forms that Azure Speech's batch results give of the same phrase. */
  spoken?: { lexical: string; itn: string; maskedItn: string; words?: TimedWord[] };
}

export const isTimed = ({ words, spoken }: RawTurn): boolean =>
  Boolean(words?.length) || Boolean(spoken?.words?.length);

/** What an input or a transcriber gives. It lives in `work` until publication, and only redaction reads it. */
export interface RawTranscript {
  kind: Kind;
  /** As the input declares it or the recogniser identified it. */
  locale?: string;
  durationMs?: number;
  /** When it began by the file's clock times, in ISO 8601. It ends in Z only if the file names a zone. */
  startedAt?: string;
  /** What the file says of the conversation, such as its queue. These are published as they are. */
  fields?: Record<string, string>;
  turns: RawTurn[];
  /** Speaker labels of the input that were replaced, with the `participantId` that stands for each. */
  labels?: { participantId: string; label: string }[];
  /** Speech that the recogniser returned no text for. */
  unheard?: AudioSpan[];
  /** A small recogniser wrote it, which often mishears names and digits. */
  rough?: true;
  /** One channel was split between speakers by their voices, so any turn may have the wrong one. */
  speakers?: "guessed" | "doubtful";
  /** The turns are messages in WeCom's archive: they have ids and no text. */
  archived?: true;
  warnings?: Problem[];
}

/** A recording's transcript with no word times is a small recogniser's too: the first release stored it with no mark. */
export const isRough = ({ kind, rough, turns }: RawTranscript): boolean =>
  rough ?? (kind === "audio" && !turns.some(isTimed));
