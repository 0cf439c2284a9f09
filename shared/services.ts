import type { TokenCredential } from "@azure/core-auth";
import { systemClock } from "./clock";
import type { Transcriber } from "./call/engines";
import { type Engines, selectEngines } from "./engines/select";
import type { Orchestrations } from "./orchestrations";
import type { Platform } from "./platform";
import { openAccount } from "./storage/account";

/** Built once for a worker. */
export interface AppServices extends Platform {
  engines: Engines;
  startedAtMs: number;
  /** From a host that knows all its files: how long the leg of this name waits for the other, whatever its options say. */
  legWaitMinutes?: (name: string) => number;
}

/** What a function works with. The durable client comes with each invocation. */
export interface Services extends AppServices {
  orchestrations: Orchestrations;
  /** To be told how much an activity is about to parse. It throws `NotReady` if that is too much for this thread. */
  weigh?: (bytes: number) => void;
}

/** Loads `@azure/identity`, which is slow to load, only if a token is ever needed. */
function defaultCredential(): TokenCredential {
  let credential: Promise<TokenCredential> | undefined;
  return {
    async getToken(scopes, options) {
      credential ??= import("@azure/identity").then(({ DefaultAzureCredential }) => new DefaultAzureCredential());
      return (await credential).getToken(scopes, options);
    },
  };
}

export interface Ingredients
  extends Pick<Platform, "settings" | "log">, Partial<Pick<AppServices, "clock" | "credential" | "legWaitMinutes">> {
  /** Only a laptop has one. */
  deviceTranscriber?: Transcriber;
}

export function createServices({
  settings,
  log,
  clock = systemClock,
  credential = defaultCredential(),
  deviceTranscriber,
  legWaitMinutes,
}: Ingredients): AppServices {
  const platform = { settings, log, clock, credential, account: openAccount(settings, credential) };
  return { ...platform, engines: selectEngines(platform, deviceTranscriber), startedAtMs: clock.now(), legWaitMinutes };
}
