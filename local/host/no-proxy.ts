export const LOOPBACK = "127.0.0.1";

/** The Durable client and the Storage SDK send even loopback requests to HTTP_PROXY, unless told otherwise. */
export function bypassProxyForLoopback(): void {
  const { env } = process;
  const shared = env.no_proxy ?? env.NO_PROXY;
  const names = ["NO_PROXY", "no_proxy", ...(env.npm_config_no_proxy ? ["npm_config_no_proxy"] : [])];
  for (const name of names) {
    const hosts = (env[name] ?? shared ?? "").split(",").filter(Boolean);
    // A lone star means every host to one client, and would stop meaning that in a list. The other ignores it.
    const meansAll = hosts.join() === "*" && name !== "NO_PROXY";
    env[name] = (meansAll || hosts.includes(LOOPBACK) ? hosts : [...hosts, LOOPBACK]).join();
  }
}
