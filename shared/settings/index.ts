import { z } from "zod";
import { languageSettings } from "./language";
import { llmSettings } from "./llm";
import { notifySettings } from "./notify";
import { pipelineSettings } from "./pipeline";
import { speechConflicts, speechSettings } from "./speech";
import { storageSettings } from "./storage";
import { wecomConflicts, wecomSettings } from "./wecom";

export const settingsSchema = z.object({
  ...storageSettings,
  ...pipelineSettings,
  ...speechSettings,
  ...languageSettings,
  ...llmSettings,
  ...wecomSettings,
  ...notifySettings,
});
export type Settings = z.infer<typeof settingsSchema>;

/** Settings that do nothing without another. Ignoring one would run a local engine behind the user's back. */
const NEEDS: [keyof Settings, keyof Settings][] = [
  ["SPEECH_KEY", "SPEECH_ENDPOINT"],
  ["SPEECH_PROJECT_ID", "SPEECH_ENDPOINT"],
  ["LANGUAGE_KEY", "LANGUAGE_ENDPOINT"],
  ["LLM_KEY", "LLM_ENDPOINT"],
  ["LLM_MODEL", "LLM_ENDPOINT"],
  ["LLM_ENDPOINT", "LLM_MODEL"],
  ["NOTIFY_WEBHOOK_URL", "NOTIFY_WEBHOOK_SECRET"],
];

export class SettingsError extends Error {
  override readonly name = "SettingsError";

  constructor(readonly faults: string[]) {
    super(["The settings are not valid:", ...faults].join("\n  "));
  }
}

/** Reads the settings from an environment, and names all that is wrong at once. A blank value counts as unset. */
export function loadSettings(environment: Record<string, string | undefined>): Settings {
  const names = Object.keys(settingsSchema.shape);
  const given = Object.fromEntries(names.map((name) => [name, environment[name]?.trim() || undefined]));
  const { data, error } = settingsSchema.safeParse(given);
  const faults = [
    ...(error?.issues ?? []).map(({ path, message }) => `${path.join(".")}: ${message}`),
    ...NEEDS.filter(([name, other]) => given[name] && !given[other]).map(
      ([name, other]) => `${other}: Needed, as ${name} is set`,
    ),
    ...speechConflicts(given),
    ...wecomConflicts(given),
  ];
  if (!data || faults.length) throw new SettingsError(faults);
  return data;
}
