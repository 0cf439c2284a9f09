import { CallError } from "../../call/errors";
import type { Reply } from "../http/client";
import { errorCodes } from "../http/failures";

/** Speech's own account of why it failed a file or a job. */
export interface Failure {
  code?: string;
  message?: string;
}

const CURES: [codes: RegExp, cure: string][] = [
  [/Subscription|Sku/, "Check that SPEECH_KEY and SPEECH_ENDPOINT belong to one Speech resource of tier S0."],
  [/Project/, "Check SPEECH_PROJECT_ID."],
  [/Model/, "Check the option speech.model."],
  [/Locale|Language/, "Check the options locale and speech.candidateLocales."],
  [/Filter/, "Check the filter against the syntax in docs/speech.md."],
  [/Uri|Storage/, "Check that Azure Speech can reach the storage account, or set SPEECH_MODE to fast."],
  [/Length|LimitExceeded|413/, "Split the recording into shorter files."],
  [/Data|Audio|Channel|Media/, "Save the recording as PCM WAV and upload it again."],
  [/404/, "Check SPEECH_ENDPOINT, SPEECH_API_VERSION and SPEECH_PROJECT_ID."],
];

const cureFor = (codes: string): string | undefined => CURES.find(([pattern]) => pattern.test(codes))?.[1];

/** The statuses for which a cure can be more exact than that of any service. */
export const REFUSALS = [400, 404, 413, 415, 422];

export function refusalIn({ status, json }: Reply): CallError {
  const codes = errorCodes(json).slice(0, 4).join(", ");
  const answer = `${status}${codes && ` (${codes})`}`;
  const cure = cureFor(answer) ?? "Check the call's options against what Speech supports.";
  return new CallError(
    status === 404 ? "speech-not-found" : "speech-rejected",
    `Azure Speech answered ${answer}. ${cure}`,
  );
}

export const isNoLanguage = ({ json }: Reply): boolean => errorCodes(json).includes("NoLanguageIdentified");

/** Speech serves fewer locales in fast mode, and in some regions. Its refusal does not say which it lacks. */
export function namingLocales(error: unknown, locales: string[]): unknown {
  const isAboutLocale = error instanceof CallError && /\(.*(InvalidLocale|UnsupportedLanguage).*\)/.test(error.message);
  return isAboutLocale ? new CallError(error.code, `${error.message} It was asked for ${locales.join(", ")}.`) : error;
}

/** Whether the fault lies in the way to Speech, such as a key, a role or an outage, and not in a job. */
export const isOutOfReach = ({ code }: CallError): boolean =>
  ["speech-unauthorized", "speech-forbidden", "speech-not-found", "speech-unavailable", "speech-throttled"].includes(
    code,
  );

/** The kinds that Microsoft's own client submits again, and the service's codes for a fault of its own. */
export const isPassing = ({ code }: Failure): boolean =>
  /^(InvalidUri|Internal\w*|Timeout|Transient|UnexpectedError|ServiceUnavailable)$/i.test(code ?? "");

const LONGEST_REASON = 300;

/** Speech quotes the recording's link in some messages, with its name and its SAS. */
export function withoutNames({ code, message }: Failure, blobNames: string[]): Failure {
  const spellings = blobNames
    .flatMap((name) => [name, name.slice(name.lastIndexOf("/") + 1)])
    .flatMap((name) => [name, encodeURIComponent(name)])
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const nameless = spellings.reduce((rest, name) => rest?.replaceAll(name, "(file)"), message);
  const words = nameless?.split(/\s+/).map((word) => (/[/\\]\S*[/\\]|%[\da-f]{2}|sig=/i.test(word) ? "(link)" : word));
  return { code: errorCodes({ code })[0], message: words?.join(" ").slice(0, LONGEST_REASON) };
}

/** `failure` must have been through `withoutNames`. */
export function transcriptionFailed(
  { code = "no reason given", message }: Failure,
  { submissions = 1, cure = cureFor(code) ?? "Retry the call." }: { submissions?: number; cure?: string },
): CallError {
  const tries = submissions > 1 ? ` in ${submissions} tries` : "";
  const reason = message ? `${code}: ${message}` : code;
  return new CallError(
    "transcription-failed",
    `Azure Speech could not transcribe the recording${tries} (${reason}). ${cure}`,
  );
}
