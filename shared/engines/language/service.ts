import { randomUUID } from "node:crypto";
import type { Platform } from "../../platform";
import { type Settings, SettingsError } from "../../settings";
import { regionOf, serviceClient } from "../http/client";
import { errorCodes, refusal } from "../http/failures";
import { COGNITIVE_SERVICES_SCOPE, type Service } from "../http/service";
import { jobPageSchema } from "./replies";

/** The newest generally available version that has conversations. */
export const API_VERSION = { "api-version": "2024-11-01" };

export function languageService({ LANGUAGE_ENDPOINT: endpoint, LANGUAGE_KEY: key }: Settings): Service {
  if (!endpoint) throw new SettingsError(["LANGUAGE_ENDPOINT: Needed for Azure Language"]);
  return {
    id: "language",
    name: "Azure Language",
    endpoint,
    key: key ? { header: "Ocp-Apim-Subscription-Key", value: key } : undefined,
    scope: COGNITIVE_SERVICES_SCOPE,
    check: { endpoint: "LANGUAGE_ENDPOINT", key: "LANGUAGE_KEY", role: "Cognitive Services Language Reader" },
  };
}

/**
 * Asks for a job that does not exist, and gives the resource's region. That bills nothing, and only an accepted
 * credential is told "not found".
 */
export async function checkLanguage(platform: Platform): Promise<string | undefined> {
  const service = languageService(platform.settings);
  const reply = await serviceClient(platform, service).send(
    "GET",
    `/language/analyze-conversations/jobs/${randomUUID()}`,
    {
      query: API_VERSION,
      accept: [404, 429],
      timeoutSeconds: 15,
    },
  );

  // The gateway's 404 for a wrong path has only its status for a code. The service's own has a name.
  if (reply.status === 404 && !errorCodes(reply.json).length) throw refusal(service, 404, reply.json);
  if (reply.status < 300) reply.parse(jobPageSchema);
  return regionOf(reply);
}
