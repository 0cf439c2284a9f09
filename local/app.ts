// The host comes first: it stands in for the runtime, which the Functions library looks for as it loads.
import { type Host, startHost } from "./host";
import { registerApp } from "../functions/app";
import { orchestrationsOf } from "../functions/durable/client";
import { createServices, type Ingredients, type Services } from "../shared/services";
import { createLayout } from "../shared/storage/account";

export interface LocalApp {
  host: Host;
  services: Services;
}

type HostOptions = Omit<Parameters<typeof startHost>[0], "register" | "account" | "log">;

/** Runs the app's own functions on the embedded host, on the storage that the settings name. */
export async function startApp(ingredients: Ingredients, hostOptions: HostOptions = {}): Promise<LocalApp> {
  const services = createServices(ingredients);
  const { account, log } = services;
  await createLayout(account);
  const host = await startHost({ register: () => registerApp(services), account, log, ...hostOptions });
  return { host, services: { ...services, orchestrations: orchestrationsOf(() => host.client) } };
}
