import type { TokenCredential } from "@azure/core-auth";
import type { Log } from "../../shared/log";
import type { Orchestrations } from "../../shared/orchestrations";
import type { Settings } from "../../shared/settings";
import type { Attempt } from "../durable/activity";

/** What a thread builds its own services from. */
export interface Setup {
  settings: Settings;
  /** A result names the transcriber, and a laptop's stays on the main thread. */
  transcriberName: string;
}

export interface ThreadSide {
  attempt(invocation: number, activity: string, input: object, nowMs: number): Promise<Attempt<unknown>>;
}

/** What only the main thread has. */
export interface MainSide {
  log: Log;
  getToken(scopes: string | string[]): ReturnType<TokenCredential["getToken"]>;
  orchestrate(invocation: number, method: keyof Orchestrations, parameters: unknown[]): Promise<unknown>;
}
