import type { EngineContext } from "../../../call/engines";
import { isMasked } from "../../../call/options/redaction";
import type { RawTranscript } from "../../../call/transcript";
import type { LanguageJobs } from "../jobs";
import { languageCode } from "../language-code";
import { conversationJobs } from "./conversations";
import { combine, type Details, joinRepeats } from "./details";
import { type PiiTask, taskFor } from "./languages";
import { textJobs } from "./texts";

/** Sends each turn to the task that serves its language. */
export async function findPii(
  jobs: LanguageJobs,
  windowCharacters: number,
  transcript: RawTranscript,
  context: EngineContext,
): Promise<Details> {
  const { kind, turns, locale: callLocale = context.options.locale } = transcript;
  const { redaction } = context.options;

  // A turn in a language that is not served goes along in the call's, where a name or a number may still be found.
  const locales = turns.map(({ locale }) => (locale && taskFor(locale, kind) ? locale : callLocale));
  const languagesFor = (task: PiiTask): (string | undefined)[] =>
    locales.map((locale) => (taskFor(locale, kind) === task ? languageCode(locale) : undefined));

  const all = [
    ...conversationJobs(transcript, languagesFor("conversation"), redaction, windowCharacters),
    ...textJobs(transcript, languagesFor("text"), redaction),
  ];
  const { findings, audio } = combine(await jobs.run(all, context));
  return {
    findings: joinRepeats(findings.filter(({ category }) => isMasked(category, redaction))),
    audio: [...new Map(audio.map((span) => [JSON.stringify(span), span])).values()],
  };
}
