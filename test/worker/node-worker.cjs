// Loads the package in the working directory as Azure's Node worker does, and takes invocations through the
// Functions library's own server and invocation model. It stands in for the host's gRPC messages, and nothing else.
const { subscribe } = require("node:diagnostics_channel");
const Module = require("node:module");
const { resolve } = require("node:path");

const functions = new Map();
let model;
const core = {
  log() {},
  setProgrammingModel: (given) => (model = given),
  registerFunction: (metadata, handler) => functions.set(metadata.name, { metadata, handler }),
};
const load = Module._load;
Module._load = (request, ...rest) => (request === "@azure/functions-core" ? core : load(request, ...rest));
require(resolve(require(resolve("package.json")).main));

const counts = { storageRequests: 0, invocations: 0, threads: 0 };
const replies = new Set();
subscribe("worker_threads", () => counts.threads++);
subscribe("http.client.request.start", () => counts.storageRequests++);

async function invoke(invocationId, { name, params = {}, headers = {}, input }) {
  const { metadata, handler } = functions.get(name);
  const [trigger] = Object.keys(metadata.bindings);
  const triggerMetadata = { Headers: { json: JSON.stringify(headers) } };
  for (const [key, string] of Object.entries(params)) triggerMetadata[key] = { string };
  const request = { inputData: [{ name: trigger, data: { json: JSON.stringify(input) } }], triggerMetadata };
  const invocation = model.getInvocationModel({ invocationId, metadata, request, log() {} });
  const { context, inputs } = await invocation.getArguments();
  return invocation.getResponse(context, await invocation.invokeFunction(context, inputs, handler));
}

subscribe("http.server.request.start", ({ request: { headers }, response }) => {
  replies.add(response.once("close", () => replies.delete(response)));
  counts.invocations++;
  invoke(headers["x-ms-invocation-id"], JSON.parse(headers["x-invocation"]))
    .catch((error) => console.error(`Invocation failed: ${error.message}`))
    .finally(() => counts.invocations--);
});

// Timers of many minutes, so that a test can see how long they are and have them fire.
const longTimers = new Map();
const { setTimeout: set, clearTimeout: clear } = globalThis;
globalThis.setTimeout = (callback, ms, ...rest) => {
  const timer = set(callback, ms, ...rest);
  if (ms > 600_000) longTimers.set(timer, { callback, ms });
  return timer;
};
globalThis.clearTimeout = (timer) => void (longTimers.delete(timer), clear(timer));

const answers = {
  state: () => ({
    ...counts,
    heldBytes: Math.max(0, ...Array.from(replies, ({ writableLength }) => writableLength)),
    peakBytes: process.resourceUsage().maxRSS * 1024,
  }),
  pass: (passedMs) => longTimers.forEach(({ callback, ms }) => ms <= passedMs && callback()),
  activity: async (name, input) => JSON.parse((await invoke("activity", { name, input })).returnValue.json),
};
process.on("message", async ([name, ...given]) => process.send({ answer: await answers[name](...given) }));
process.on("disconnect", () => process.exit());
model.getCapabilities({}).then(({ HttpUri }) => process.send(new URL(HttpUri).port));
