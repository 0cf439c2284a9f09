import { execFileSync } from "node:child_process";

/** Loads the package's main file as the Functions worker does, and prints what registers. */
const LOAD_AS_AZURE = `
  const Module = require("node:module");
  const names = [];
  const core = { setProgrammingModel() {}, log() {}, registerFunction: ({ name }) => names.push(name) };
  const load = Module._load;
  Module._load = (request, ...rest) => (request === "@azure/functions-core" ? core : load(request, ...rest));
  require("./" + require("./package.json").main);
  const laptopFiles = Object.keys(require.cache).filter((path) => /dist.local|azurite|sherpa/.test(path));
  console.log(JSON.stringify({ names, laptopFiles }));
`;

export function loadAsAzure(cwd) {
  const env = { AzureWebJobsStorage: "UseDevelopmentStorage=true" };
  return JSON.parse(execFileSync(process.execPath, ["-e", LOAD_AS_AZURE], { cwd, env, encoding: "utf8" }));
}
