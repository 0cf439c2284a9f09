import { CallError } from "../../call/errors";
import type { Settings } from "../../settings";
import { isLoopback } from "../../settings/endpoint";
import { COGNITIVE_SERVICES_SCOPE, type Service } from "../http/service";

/** What the settings say about the server. */
export interface LlmServer {
  service: Service;
  /** Of chat completions, with its query. */
  path: string;
  model: string;
  contextTokens: number;
  concurrency: number;
}

const AZURE_HOST =
  /\.((openai|cognitiveservices|services\.ai)\.azure\.(com|us|cn)|api\.cognitive\.microsoft\.com|azure-api\.net)$/;
const DEPLOYMENT_PATH = "/openai/deployments/";
/** The first stable version of the deployment route that has structured output. */
const DEPLOYMENT_API_VERSION = "2024-10-21";

/** Ollama's smallest default window is 4,096 tokens, and it cuts a longer prompt without saying so. */
const LOOPBACK_DEFAULTS = { contextTokens: 4096, concurrency: 4 };
const REMOTE_DEFAULTS = { contextTokens: 32_000, concurrency: 32 };

/** Other vendors serve `/openai/v1` too, and must never be sent an Entra ID token. */
const isAzure = ({ hostname, pathname }: URL): boolean =>
  AZURE_HOST.test(hostname) ||
  pathname.includes(DEPLOYMENT_PATH) ||
  (isLoopback(hostname) && /^\/openai(\/|$)/.test(pathname));

/** People paste a bare host, a base address or the whole address of a request. */
function completionsPath(endpoint: URL): string {
  let base = endpoint.pathname.replace(/(\/chat\/completions)?\/*$/, "");
  if (isAzure(endpoint) && ["", "/openai"].includes(base)) base = "/openai/v1";
  else if (endpoint.pathname === "/") base = "/v1";

  const query = new URLSearchParams(endpoint.search);
  if (base.includes(DEPLOYMENT_PATH) && !query.has("api-version")) query.set("api-version", DEPLOYMENT_API_VERSION);
  return `${base}/chat/completions${query.size ? `?${query.toString()}` : ""}`;
}

function credentials(endpoint: URL, key: string | undefined): Pick<Service, "key" | "scope"> {
  if (!isAzure(endpoint)) return key ? { key: { header: "Authorization", value: `Bearer ${key}` } } : {};
  return key ? { key: { header: "api-key", value: key } } : { scope: COGNITIVE_SERVICES_SCOPE };
}

export function llmServer(settings: Settings): LlmServer {
  if (!settings.LLM_ENDPOINT || !settings.LLM_MODEL) {
    throw new CallError("llm-not-set-up", "This task needs the LLM engine. Set LLM_ENDPOINT and LLM_MODEL.");
  }
  const endpoint = new URL(settings.LLM_ENDPOINT);
  const defaults = isLoopback(endpoint.hostname) ? LOOPBACK_DEFAULTS : REMOTE_DEFAULTS;
  return {
    service: {
      id: "llm",
      name: "The LLM server",
      endpoint: endpoint.origin,
      ...credentials(endpoint, settings.LLM_KEY),
      check: { endpoint: "LLM_ENDPOINT", key: "LLM_KEY", role: "Cognitive Services OpenAI User" },
    },
    path: completionsPath(endpoint),
    model: settings.LLM_MODEL,
    contextTokens: settings.LLM_CONTEXT_TOKENS ?? defaults.contextTokens,
    concurrency: settings.LLM_CONCURRENCY ?? defaults.concurrency,
  };
}
