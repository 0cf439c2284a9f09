import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { hostJson } from "./host-json";
import type { Lifetime } from "./lifetime";
import { bypassProxyForLoopback, LOOPBACK } from "./no-proxy";
import { messageOf } from "./protocol";
import { type Instance, isLive, type TaskHub } from "./task-hub";
import { parseIfJson, type Worker } from "./worker";

type Reply = [status: number, body?: unknown];

/** Serves the requests of `DurableClient`, and returns the binding that points a client here. */
export async function serveClients(hub: TaskHub, worker: Worker, lifetime: Lifetime): Promise<object> {
  bypassProxyForLoopback();
  // Other users of the machine can reach the port, so the path is the key.
  const base = `/${randomUUID()}/`;

  async function answer(request: IncomingMessage): Promise<Reply> {
    const { pathname, searchParams: query } = new URL(request.url ?? "", `http://${LOOPBACK}`);
    if (!pathname.startsWith(base)) return [404];
    const [collection, ...path] = pathname.slice(base.length).split("/").map(decodeURIComponent);
    const body = (await text(request)) || undefined;
    const [first = "", second, third] = path;

    if (collection === "orchestrators") {
      const name = worker.find("orchestrationTrigger", first)?.name;
      const id = second ?? randomUUID().replaceAll("-", "");
      if (!name) return [400, { Message: `The function '${first}' doesn't exist, or is not an orchestrator.` }];
      const started = hub.start({ id, name, input: body, version: query.get("version") ?? undefined });
      return started ? [202, { id }] : [409, `An instance with ID '${id}' already exists.`];
    }
    if (!first) {
      const instances = hub.list().filter((instance) => fits(instance, query));
      return request.method === "DELETE" ? purge(hub, instances) : [200, instances.map(statusOf)];
    }

    const instance = hub.get(first);
    if (!instance) return [404];
    if (request.method === "GET") return [isLive(instance) ? 202 : 200, statusOf(instance)];
    if (request.method === "DELETE") return purge(hub, [instance]);
    if (!isLive(instance)) return [410];
    if (second === "raiseEvent" && third) hub.raiseEvent(first, third, body);
    else if (second === "terminate") hub.terminate(first, query.get("reason") ?? "");
    else return [501, { Message: "The embedded host does not support this operation." }];
    return [202];
  }

  // No idle time-out: the client does not retry a request whose connection is closed under it.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    void answer(request)
      .catch((error: unknown): Reply => [500, { Message: messageOf(error) }])
      .then(([status, body]) => {
        response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
      });
  });
  await once(server.listen(0, LOOPBACK), "listening");
  lifetime.onEnd(() => server.close().closeAllConnections());

  return {
    taskHubName: hostJson.durableTask.hubName,
    creationUrls: {},
    managementUrls: { id: "INSTANCEID" },
    rpcBaseUrl: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}`,
  };
}

function fits({ createdMs, status }: Instance, query: URLSearchParams): boolean {
  const from = query.get("createdTimeFrom");
  const to = query.get("createdTimeTo");
  return (
    (!from || createdMs >= Date.parse(from)) &&
    (!to || createdMs <= Date.parse(to)) &&
    (query.get("runtimeStatus")?.split(",").includes(status) ?? true)
  );
}

function purge(hub: TaskHub, instances: Instance[]): Reply {
  for (const { id } of instances) hub.purge(id);
  return instances.length > 0 ? [200, { instancesDeleted: instances.length }] : [404];
}

const statusOf = (instance: Instance) => ({
  name: instance.name,
  instanceId: instance.id,
  version: instance.version,
  runtimeStatus: instance.status,
  input: parseIfJson(instance.input ?? "null"),
  output: instance.output ?? null,
  customStatus: instance.customStatus ?? null,
  createdTime: new Date(instance.createdMs),
  lastUpdatedTime: new Date(instance.updatedMs),
});
