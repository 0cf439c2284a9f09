import type { TokenCredential } from "@azure/core-auth";
import type { Clock } from "./clock";
import type { Log } from "./log";
import type { Settings } from "./settings";
import type { Account } from "./storage/account";

/** What engines are built from. Tests inject the clock and the credential. */
export interface Platform {
  settings: Settings;
  clock: Clock;
  log: Log;
  credential: TokenCredential;
  account: Account;
}
