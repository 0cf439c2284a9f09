import type { Rate } from "./limits";

export const COGNITIVE_SERVICES_SCOPE = "https://cognitiveservices.azure.com/.default";

/** What a client has to know about the service it calls. */
export interface Service {
  /** A short lower-case word, such as "speech". It starts error codes, and names the limit that all workers share. */
  id: string;
  /** As messages name it, such as "Azure Speech". */
  name: string;
  /** Without a closing slash. */
  endpoint: string;
  /** The header that carries the key, with its whole value. */
  key?: { header: string; value: string };
  /** For Entra ID, which is used when there is no key. With neither, requests carry no credentials. */
  scope?: string;
  /** What a message tells the user to check: names of settings, and the role that Entra ID needs. */
  check: { endpoint: string; key: string; role?: string };
  rate?: Rate;
}
