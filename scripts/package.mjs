// Gathers what Azure runs into .cache/deploy: no Azurite, on-device speech or tests. Azure installs its dependencies.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const target = join(root, ".cache", "deploy");

rmSync(target, { recursive: true, force: true });
for (const path of [
  "dist/functions",
  "dist/shared",
  "dist/web",
  "host.json",
  "package-lock.json",
  ".npmrc",
  "LICENSE",
]) {
  cpSync(join(root, path), join(target, path), { recursive: true, filter: (name) => !/\.(map|d\.ts)$/.test(name) });
}

// The scale controller reads the back end from this file, and takes no override from app settings.
if (/^(true|t|1)$/i.test(process.env.USE_SCHEDULER ?? "")) {
  const host = JSON.parse(readFileSync(join(target, "host.json"), "utf8"));
  host.extensions.durableTask.storageProvider = {
    type: "azureManaged",
    connectionStringName: "DURABLE_TASK_SCHEDULER",
  };
  writeFileSync(join(target, "host.json"), JSON.stringify(host, null, 2));
}

const codeIn = (folder) =>
  readdirSync(join(root, "dist", folder), { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(join(root, "dist", folder, name), "utf8"))
    .join("\n");
const [deployed, laptop] = [codeIn("functions") + codeIn("shared"), codeIn("local")];
const names = (code, name) => code.includes(`"${name}"`) || code.includes(`"${name}/`);
// A package whose name is put together at run time shows in neither, and stays.
const isUsed = ([name]) => names(deployed, name) || !names(laptop, name);

const { name, version, license, type, main, dependencies } = JSON.parse(
  readFileSync(join(root, "package.json"), "utf8"),
);
const used = Object.fromEntries(Object.entries(dependencies).filter(isUsed));
const manifest = { name, version, license, private: true, type, main, dependencies: used };
writeFileSync(join(target, "package.json"), JSON.stringify(manifest, null, 2));

// This drops the other packages from the lock file, and keeps the versions that were tested.
const prune = [process.env.npm_execpath, "install", "--package-lock-only", "--ignore-scripts", "--prefer-offline"];
execFileSync(process.execPath, prune, { cwd: target, stdio: "inherit" });
