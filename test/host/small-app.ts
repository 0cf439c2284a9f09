import { startAzurite } from "../../local/azurite";
import { type HostOptions, startHost } from "../../local/host";
import { loadSettings } from "../../shared/settings";
import { createLayout, openAccount } from "../../shared/storage/account";
import { virtualClock } from "../support/virtual-clock";

export const accountAt = (connectionString: string) =>
  openAccount(loadSettings({ AzureWebJobsStorage: connectionString }), { getToken: () => Promise.resolve(null) });

/** Starts hosts for a few functions written in a test, and stops them after it. */
export function useHosts({ storage = false } = {}) {
  let account;
  let azurite;
  const hosts = [];
  beforeAll(async () => {
    if (!storage) return;
    azurite = await startAzurite();
    account = accountAt(azurite.connectionString);
    await createLayout(account);
  });
  afterEach(() => Promise.all(hosts.splice(0).map((host) => host.stop())));
  afterAll(() => azurite?.stop());

  return async (register: () => void, options: Partial<HostOptions> = {}) => {
    const clock = virtualClock();
    const logs = [];
    const host = await startHost({ register, account, clock, log: (...line) => logs.push(line), ...options });
    hosts.push(host);
    return { host, clock, account, logs };
  };
}
