import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { LOOPBACK } from "../host/no-proxy";

export const ACCOUNT_NAME = "devstoreaccount1";
export const SERVICES = ["Blob", "Queue", "Table"] as const;
export type Service = (typeof SERVICES)[number];

/** How clients reach the account. Port 0 stands for any free one. */
export interface Access {
  key: string;
  ports: Record<Service, number>;
}

const fileIn = (directory: string) => join(directory, "access.json");

/** The directory's earlier key and ports, so that a connection string that the user has noted goes on working. */
export async function chooseAccess(directory: string | undefined): Promise<Access> {
  if (!directory || !existsSync(fileIn(directory))) {
    // Azurite's usual key is public, and would open the recordings to every user of the machine.
    return { key: randomBytes(64).toString("base64"), ports: { Blob: 0, Queue: 0, Table: 0 } };
  }
  const access = JSON.parse(readFileSync(fileIn(directory), "utf8")) as Access;
  for (const service of SERVICES) {
    if (!(await isFree(access.ports[service]))) access.ports[service] = 0;
  }
  return access;
}

export function saveAccess(directory: string, access: Access): void {
  const draft = `${fileIn(directory)}~`;
  writeFileSync(draft, JSON.stringify(access), { mode: 0o600 });
  renameSync(draft, fileIn(directory));
}

export function connectionStringFor({ key, ports }: Access): string {
  const endpoints = SERVICES.map((name) => `${name}Endpoint=http://${LOOPBACK}:${ports[name]}/${ACCOUNT_NAME}`);
  return ["DefaultEndpointsProtocol=http", `AccountName=${ACCOUNT_NAME}`, `AccountKey=${key}`, ...endpoints].join(";");
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer().once("error", () => resolve(false));
    probe.listen(port, LOOPBACK, () => probe.close(() => resolve(true)));
  });
}
