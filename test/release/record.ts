// Records what this commit stores and offers: npx tsx test/release/record.ts VERSION
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startAzurite } from "../../local/azurite";
import { CallError, NotReady } from "../../shared/call/errors";
import { claim } from "../../shared/pipeline/admit";
import { findArrival } from "../../shared/storage/inbox";
import { startTestApp } from "../support/app";
import { chat } from "../support/chat";
import { toneWav } from "../support/scripted-speech";
import { dumpStorage } from "./storage";
import { publicSurface } from "./surface";
import { transcriber } from "./talk";

const talkOf = (thing) =>
  chat("What is your name?", `My name is Priya Raman, and my ${thing} is broken.`, "I have sent you a new one.");
const recording = (hertz) => toneWav(hertz, { seconds: 0.25 });

const throwing = (error) => {
  const work = () => Promise.reject(error);
  return { name: "scripted", transcribe: work, find: work, summarize: work };
};
const failing = throwing(new CallError("service-refused", "The service refused."));
const waiting = throwing(new NotReady(3600));

async function makeCalls(app) {
  const calls = {};
  const { engines } = app.services;
  const usual = { ...engines };
  async function make(state, name, content, replaced = {}, metadata = undefined) {
    Object.assign(engines, usual, { piiFinder: undefined }, replaced);
    calls[state] = await app.upload(name, content, { metadata });
    await app.clock.advance(1000);
  }
  async function startBatch(prefix) {
    const reply = await app.fetch("/api/batches", { method: "POST", body: JSON.stringify({ prefix }) });
    await app.clock.advance(1000);
    return (await reply.json()).id;
  }

  await make("succeeded", "done/kettle.json", talkOf("kettle"), {}, { field_customerId: "C1" });
  await make("succeeded recording", "done/router.wav", recording(440));
  calls["succeeded post"] = (await app.process("lamp.json", talkOf("lamp"), { redaction: { terms: ["new"] } })).id;
  await make("partial", "toaster.json", talkOf("toaster"), { summarizer: () => failing });
  await make("failed", "heater.json", talkOf("heater"), { piiFinder: failing });
  await make("deleted", "camera.json", talkOf("camera"));
  await app.fetch(`/api/calls/${calls["deleted"]}`, { method: "DELETE" });
  const batches = { completed: await startBatch("done/") };

  await make("in flight at transcribe", "waiting.wav", recording(660), { transcriber: waiting });
  await make("in flight at redact", "printer.json", talkOf("printer"), { piiFinder: waiting });
  await make("in flight at analyse", "open/fridge.json", talkOf("fridge"), { summarizer: () => waiting });
  batches["running"] = await startBatch("open/");
  calls["in flight at inspect"] = await app.upload("boiler.json", talkOf("boiler"), { announce: false });
  await claim(app.services, await findArrival(app.account, "boiler.json"));
  return { calls, batches };
}

async function record(version) {
  if (!version) throw new Error("Name the version.");
  const azurite = await startAzurite({});
  const app = await startTestApp({ connectionString: azurite.connectionString, engines: { transcriber } });
  const made = await makeCalls(app);
  const get = async (path) => Buffer.from(await (await app.fetch(`/api/${path}`)).arrayBuffer()).toString();
  const json = (value) => `${JSON.stringify(value, null, 1)}\n`;
  const files = {
    "ids.json": json(made),
    "storage.json": json(await dumpStorage(app.account)),
    "list.json": json(JSON.parse(await get("calls"))),
    "export.csv": await get("export"),
    "surface.txt": `${publicSurface().join("\n")}\n`,
  };
  await app.stop();
  await azurite.stop();

  const folder = join(__dirname, "fixtures", version);
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { flag: "wx" });
}

void record(process.argv[2]);
