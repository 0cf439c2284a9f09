import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CallError, NotReady } from "../../shared/call/errors";
import type { Trials } from "../../shared/engines/http/trial";
import { describeError } from "../../shared/log";
import { createServices } from "../../shared/services";
import { loadSettings, type Settings } from "../../shared/settings";
import { type Account, createLayout } from "../../shared/storage/account";
import { QUEUES } from "../../shared/storage/layout";
import { rowsIn } from "../../shared/storage/rows";
import { startAzurite } from "../azurite";

/** Resolves to what is wrong and how to mend it, or to undefined. */
type Check = () => Promise<string | undefined>;

function storageCheck(what: string, role: string, request: () => Promise<unknown>): Check {
  const cures: Record<number, string> = {
    401: "The credential was refused. Sign in with `az login`, or check AzureWebJobsStorage.",
    403: `Access is denied. Check the account's key and firewall, or grant the role ${role}.`,
    404: "It does not exist. Run `azd provision`, or `aftercall doctor --create`.",
  };
  return () =>
    request().then(
      () => undefined,
      (error: unknown) => {
        const cure = cures[(error as { statusCode?: number }).statusCode ?? 0];
        return `${what}: ${cure ?? `No answer (${describeError(error).error}). Check the AzureWebJobsStorage settings and your sign-in.`}`;
      },
    );
}

function checkStorage(account: Account): Check {
  const checks = [
    ...Object.entries(account.containers).map(([name, container]) =>
      storageCheck(`Container ${name}`, "Storage Blob Data Contributor", () =>
        container.listBlobsFlat().byPage({ maxPageSize: 1 }).next(),
      ),
    ),
    ...Object.entries(account.tables).map(([name, table]) =>
      storageCheck(`Table ${name}`, "Storage Table Data Contributor", () => rowsIn(table, "doctor").list({ limit: 1 })),
    ),
    ...QUEUES.map((name) =>
      storageCheck(`Queue ${name}`, "Storage Queue Data Contributor", () => account.queue(name).getProperties()),
    ),
  ];
  return async () => (await Promise.all(checks.map((check) => check()))).filter(Boolean).join("\n       ") || undefined;
}

const serviceCheck =
  (request: () => Promise<unknown>): Check =>
  () =>
    request().then(
      () => undefined,
      (error: unknown) => {
        if (error instanceof CallError) return error.message;
        if (error instanceof NotReady)
          return `It is limiting requests. Try again in ${Math.ceil(error.waitSeconds)} s.`;
        return `No answer (${describeError(error).error}). Check its endpoint setting and the network.`;
      },
    );

const namesStorage = (settings: Settings): boolean =>
  Object.entries(settings).some(([name, value]) => name.startsWith("AzureWebJobsStorage") && value);

async function passes(name: string, check: Check): Promise<boolean> {
  const fault = await check();
  console.log(fault ? `FAIL   ${name}\n       ${fault}` : `ok     ${name}`);
  return !fault;
}

/** The jobs run side by side, and are reported in order. */
async function passTrials(service: string, trials: Trials = {}): Promise<boolean[]> {
  const started = Object.entries(trials).map(([kind, trial]) => {
    const outcome = trial();
    return { kind, fault: serviceCheck(() => outcome)(), remark: outcome.catch(() => undefined) };
  });
  const verdicts: boolean[] = [];
  for (const { kind, fault, remark } of started) {
    verdicts.push(await passes(`${service}: ${kind}`, () => fault));
    const said = await remark;
    if (said) console.log(`       ${said}`);
  }
  return verdicts;
}

/** Checks the storage account that the settings name, or else a local one, as `run` and `serve` would start. */
export async function doctor({ create }: { create?: boolean }): Promise<number> {
  const given = loadSettings(process.env);
  console.log("ok     Settings");
  const azurite = namesStorage(given)
    ? undefined
    : await startAzurite({ directory: join(tmpdir(), `aftercall-${randomUUID()}`) });
  try {
    const settings = azurite ? { ...given, AzureWebJobsStorage: azurite.connectionString } : given;
    const { account, engines } = createServices({ settings, log: () => undefined });
    if (azurite || create) await createLayout(account);

    const verdicts = [await passes(azurite ? "Storage (local)" : "Storage", checkStorage(account))];
    for (const [name, request] of Object.entries(engines.checks)) {
      if (!request) console.log(`-      ${name} is not set up`);
      else if (await passes(name, serviceCheck(request)))
        verdicts.push(...(await passTrials(name, engines.trials[name])));
      else verdicts.push(false);
    }
    return verdicts.every(Boolean) ? 0 : 1;
  } finally {
    await azurite?.stop();
  }
}
