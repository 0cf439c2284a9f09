import type { BlobClient } from "@azure/storage-blob";
import type { AudioInfo } from "./audio-info";
import type { AudioSource } from "./byte-source";
import type { Summary } from "./findings";
import type { Options } from "./options";
import type { PiiCategory } from "./options/redaction";
import type { ConversationAspect } from "./options/summaries";
import type { Contribution } from "./result";
import type { AudioSpan, Kind, RawTranscript, Transcript } from "./transcript";
import type { Orchestrations } from "../orchestrations";
import type { Redacted } from "./redacted";

/**
 * An engine reads as straight-line code. When it has to wait it throws `NotReady` and is called
 * again from the top, so it notes here whatever must not be done twice. The notes belong to one
 * task of one call, and are erased with the call's raw text.
 */
export interface Checkpoints {
  read<T>(key: string): Promise<T | undefined>;
  write(key: string, value: unknown): Promise<void>;
  remove(key: string): Promise<void>;
  readAll(): Promise<Map<string, unknown>>;
}

export interface EngineContext {
  callId: string;
  options: Options;
  checkpoints: Checkpoints;
  orchestrations: Orchestrations;
}

export interface Engine {
  /** As the result's `tasks` show it. */
  name: string;
  /** Stops whatever the checkpoints show to be under way elsewhere, because the call was deleted. */
  cancel?(context: EngineContext): Promise<void>;
}

export interface Recording {
  source: AudioSource;
  info: AudioInfo;
  /** The upload in `inbox`, for a service that fetches it by link. */
  blob: BlobClient;
}

export interface Transcriber extends Engine {
  transcribe(recording: Recording, context: EngineContext): Promise<RawTranscript>;
}

/** A personal detail: the index of its turn, and where it is in that turn's text, in UTF-16 units. */
export interface Finding {
  turn: number;
  category: string;
  offset: number;
  length: number;
}

export interface PiiFinder extends Engine {
  /** The categories that it can find in a language. A finder that does not say counts for none. */
  looksFor?(locale: string, kind: Kind): readonly PiiCategory[];
  /** `audio` is where the finder itself says that the details are spoken. */
  find(transcript: RawTranscript, context: EngineContext): Promise<{ findings: Finding[]; audio?: AudioSpan[] }>;
}

export interface Summarizer extends Engine {
  summarize(
    transcript: Redacted<Transcript>,
    aspects: ConversationAspect[],
    context: EngineContext,
  ): Promise<Summary[]>;
}

/** One analysis by one engine: a document's summary, sentiment and key phrases, classes, flags or answers. */
export interface Analyser extends Engine {
  analyse(transcript: Redacted<Transcript>, context: EngineContext): Promise<Contribution>;
}
