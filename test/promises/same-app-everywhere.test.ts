import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { appFunctions } from "../../functions/app";
import { useApp } from "../support/app";
import { chat } from "../support/chat";

const startApp = useApp();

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

test("a laptop runs the very functions that Azure registers", async () => {
  const env = { AzureWebJobsStorage: "UseDevelopmentStorage=true" };
  const loaded = execFileSync(process.execPath, ["-e", LOAD_AS_AZURE], { cwd: join(__dirname, "..", ".."), env });
  const { names, laptopFiles } = JSON.parse(String(loaded));
  expect(names).toEqual(appFunctions.map(({ name }) => name));
  expect(laptopFiles).toEqual([]);

  const app = await startApp();
  await app.process("chat.json", chat("Hello.", "My bill is wrong."));
  const ran = new Set(app.host.instances().map(({ name }) => name));
  expect([...ran]).toEqual(["processCall", "processTask"]);
  expect(names).toEqual(expect.arrayContaining([...ran]));
});
