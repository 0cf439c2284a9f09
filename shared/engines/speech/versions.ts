import { CallError } from "../../call/errors";
import type { Settings } from "../../settings";
import type { Recognition } from "./recognition";

/** Marks the app's own jobs: the dispatcher lists by it, and adoption passes over them. */
export const OWN_JOB_DESCRIPTION = "Submitted by Aftercall";

/** Jobs are deleted once collected. This clears those that could not be. */
const TIME_TO_LIVE_HOURS = 48;

export interface Submission {
  name: string;
  links: string[];
  recognition: Recognition;
}

/** All that differs between the versions of the API. */
export interface Version {
  /** The path and query of a route such as `/transcriptions`. */
  address(route: string, query?: URLSearchParams): string;
  submitRoute: string;
  submitBody(submission: Submission): unknown;
  fastDefinition(recognition: Recognition): unknown;
}

const wrongVersion = (message: string): CallError => new CallError("speech-wrong-version", message);

export function versionOf(settings: Settings): Version {
  const { SPEECH_ENDPOINT: endpoint = "", SPEECH_API_VERSION: version, SPEECH_PROJECT_ID: project } = settings;
  const isV3 = version.startsWith("v3");

  function address(route: string, query?: URLSearchParams): string {
    if (route.startsWith("/projects/") && version === "2024-11-15") {
      throw wrongVersion("Speech API 2024-11-15 has no projects. Unset SPEECH_API_VERSION or SPEECH_PROJECT_ID.");
    }
    const search = new URLSearchParams(query);
    if (!isV3) search.set("api-version", version);
    return `/speechtotext${isV3 ? `/${version}` : ""}${route}${search.size ? `?${search.toString()}` : ""}`;
  }

  const reference = (route: string): { self: string } => ({ self: endpoint + address(route) });

  function versionedProperties({ maxSpeakers }: Recognition): object {
    if (!isV3) {
      return {
        timeToLiveHours: TIME_TO_LIVE_HOURS,
        diarization: maxSpeakers && { enabled: true, maxSpeakers },
      };
    }
    return {
      timeToLive: `PT${TIME_TO_LIVE_HOURS}H`,
      diarizationEnabled: maxSpeakers !== undefined,
      diarization: maxSpeakers && { speakers: { minCount: 1, maxCount: maxSpeakers } },
    };
  }

  return {
    address,
    submitRoute: isV3 ? "/transcriptions" : "/transcriptions:submit",

    submitBody({ name, links, recognition }) {
      const { locale, candidateLocales } = recognition;
      const model = recognition.model && reference(`/models/${recognition.model}`);
      return {
        displayName: name,
        description: OWN_JOB_DESCRIPTION,
        locale,
        contentUrls: links,
        model,
        project: project && reference(`/projects/${project}`),
        properties: {
          channels: recognition.stereo ? [0, 1] : [0],
          wordLevelTimestampsEnabled: true,
          displayFormWordLevelTimestampsEnabled: true,
          profanityFilterMode: recognition.profanity,
          languageIdentification: candidateLocales && {
            candidateLocales,
            speechModelMapping: model && { [locale]: model },
          },
          ...versionedProperties(recognition),
        },
      };
    },

    fastDefinition({ locale, candidateLocales, stereo, maxSpeakers, model, profanity }) {
      if (isV3) {
        throw wrongVersion(
          `Speech API ${version} has no fast transcription. Unset SPEECH_API_VERSION, or set SPEECH_MODE to batch.`,
        );
      }
      if (model && version !== "2024-11-15") {
        throw wrongVersion(
          `Fast transcription in Speech API ${version} takes no custom model. ` +
            "Set SPEECH_MODE to batch, or SPEECH_API_VERSION to 2024-11-15.",
        );
      }
      return {
        locales: candidateLocales ?? [locale],
        // Without this, stereo is mixed down.
        channels: stereo ? [0, 1] : undefined,
        diarization: maxSpeakers && { enabled: true, maxSpeakers },
        models: model && { [locale]: reference(`/models/${model}`).self },
        profanityFilterMode: profanity,
      };
    },
  };
}
