import { llmServer } from "../../shared/engines/llm/server";
import { loadSettings } from "../../shared/settings";

const serverAt = (endpoint, key = undefined) =>
  llmServer(loadSettings({ LLM_ENDPOINT: endpoint, LLM_MODEL: "m", LLM_KEY: key }));

test.each([
  ["https://r.openai.azure.com/", "/openai/v1/chat/completions"],
  ["https://r.openai.azure.com/openai", "/openai/v1/chat/completions"],
  ["https://r.services.ai.azure.com/openai/v1/", "/openai/v1/chat/completions"],
  ["https://r.openai.azure.com/openai/deployments/d", "/openai/deployments/d/chat/completions?api-version=2024-10-21"],
  [
    "https://r.cognitiveservices.azure.com/openai/deployments/d/chat/completions?api-version=2025-01-01-preview",
    "/openai/deployments/d/chat/completions?api-version=2025-01-01-preview",
  ],
  ["http://localhost:11434", "/v1/chat/completions"],
  ["http://127.0.0.1:8080/v1/", "/v1/chat/completions"],
  ["http://127.0.0.1:8080/chat/completions", "/chat/completions"],
  ["https://llm.example/v1beta/openai", "/v1beta/openai/chat/completions"],
])("%s is asked at %s", (endpoint, path) => expect(serverAt(endpoint).path).toBe(path));

test.each([
  ["https://r.openai.azure.com", "api-key", true],
  ["https://gateway.azure-api.net/llm", "api-key", true],
  ["https://gateway.example/openai/deployments/d", "api-key", true],
  ["https://llm.example/openai/v1", "Authorization", false],
  ["https://vm.westeurope.cloudapp.azure.com/v1", "Authorization", false],
  ["https://r.openai.azure.com.example/v1", "Authorization", false],
  ["http://localhost:11434/v1", "Authorization", false],
])("%s takes its key in %s; Entra ID without one: %s", (endpoint, header, usesEntra) => {
  expect(serverAt(endpoint, "k").service.key).toEqual({ header, value: header === "api-key" ? "k" : "Bearer k" });
  expect(serverAt(endpoint).service.scope !== undefined).toBe(usesEntra);
});
