import { audioForSpeech } from "../../audio";
import type { RawTranscript } from "../../call/transcript";
import { readSpeechResult } from "../../inputs/formats/azure-speech";
import type { Platform } from "../../platform";
import type { EngineContext, Recording, Transcriber } from "../../call/engines";
import type { Trials } from "../http/trial";
import { speechApi } from "./api";
import { leaveQueue, transcribeInBatch } from "./batch/queue";
import { recognitionFor, warningsOf } from "./recognition";
import { namingLocales } from "./refusals";
import { speechTrials } from "./trials";
import { versionOf } from "./versions";

/** Speech numbers the channels that it was sent, which may be a selection of the recording's. */
function onOriginalChannels(heard: RawTranscript, channels: number[]): RawTranscript {
  const original = (channel = 0): number => channels[channel] ?? channel;
  const isStereo = channels.length > 1;
  return {
    ...heard,
    turns: heard.turns.map((turn) => {
      const channel = original(turn.channel);
      return { ...turn, channel, participantId: isStereo ? String(channel + 1) : turn.participantId };
    }),
    unheard: heard.unheard?.map((span) => ({ ...span, channel: original(span.channel) })),
  };
}

/** Speech answers so for a tone or noise, but also for talk that is too short or in another language. */
function noLanguageHeard(durationMs: number): RawTranscript {
  const message =
    "Azure Speech recognised no speech in any language of speech.candidateLocales, so the audio is removed whole. " +
    "If somebody speaks in it, name their language and send it again.";
  const unheard = [{ channel: 0, offsetMs: 0, durationMs }];
  return { kind: "audio", turns: [], unheard, warnings: [{ code: "no-speech", message }] };
}

export function speechEngine(platform: Platform): { transcriber: Transcriber; check(): Promise<void>; trials: Trials } {
  const api = speechApi(platform);
  const mode = platform.settings.SPEECH_MODE ?? (platform.account.isLocal ? "fast" : "batch");

  async function transcribe(recording: Recording, context: EngineContext): Promise<RawTranscript> {
    const { blob, source, info } = recording;
    const { channels, converted } = audioForSpeech(recording);
    const recognition = recognitionFor({ stereo: channels.length > 1, durationMs: info.durationMs }, context.options);
    const audio = {
      contentType: "application/octet-stream",
      size: converted ? undefined : source.size,
      read: () => converted ?? source.read(),
    };

    async function hear(): Promise<RawTranscript> {
      if (mode === "batch") return transcribeInBatch(platform, { blob, converted, recognition }, context);
      const result = await api.transcribeNow(audio, recognition);
      return result === undefined ? noLanguageHeard(info.durationMs) : readSpeechResult(result);
    }

    const heard = await hear().catch((error: unknown) => {
      throw namingLocales(error, recognition.candidateLocales ?? [recognition.locale]);
    });
    return {
      ...onOriginalChannels(heard, channels),
      kind: "audio",
      locale: heard.locale ?? recognition.locale,
      warnings: [...(heard.warnings ?? []), ...warningsOf(recognition, context.options, mode)],
    };
  }

  return {
    transcriber: { name: "azure", transcribe, cancel: ({ callId }) => leaveQueue(platform, callId) },
    trials: speechTrials(platform, mode),
    async check() {
      // This throws where the API's version has no fast transcription.
      if (mode === "fast")
        versionOf(platform.settings).fastDefinition({ locale: "en-US", stereo: false, profanity: "Masked" });
      await api.list({ top: 1 });
    },
  };
}
