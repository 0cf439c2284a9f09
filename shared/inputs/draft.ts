import type { AudioSource } from "../call/byte-source";
import type { Problem } from "../call/errors";
import type { Overrides } from "../call/options";
import type { Kind, RawTranscript, RawTurn } from "../call/transcript";

/** A turn as its file has it. Its id, speaker, name and role may be missing, and may be personal. */
export interface DraftTurn extends Omit<RawTurn, "id" | "participantId" | "role"> {
  id?: string;
  speaker?: string;
  /** The speaker's name, where the file gives both that and an id. */
  name?: string;
  role?: string;
}

/** Someone whom the file names beside the turns, as in a list of participants. */
export interface Person {
  id?: string;
  name?: string;
  role?: string;
}

/** One conversation or document as its file has it. Every format is read into this. */
export interface Draft extends Pick<RawTranscript, "durationMs" | "unheard" | "startedAt"> {
  kind: Kind;
  language?: unknown;
  turns: DraftTurn[];
  people?: Person[];
  warnings?: Problem[];
  /** The objects or rows whose keys may give the conversation's fields, the most telling first. */
  records?: unknown[];
  /** Sound that the file holds in place of turns. */
  recording?: { sound: AudioSource; agentChannel?: number };
}

export const warned = (draft: Draft, code: string, message: string): Draft => ({
  ...draft,
  warnings: [...(draft.warnings ?? []), { code, message }],
});

export interface Conversation {
  transcript: RawTranscript;
  /** What the file itself asks for. */
  options?: Overrides;
  /** What is to be transcribed, where the transcript only describes the call. */
  sound?: AudioSource;
}
