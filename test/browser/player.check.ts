import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { startAzurite } from "../../local/azurite";
import { listenOnLoopback } from "../../local/cli/http-server";
import { audioBlob, writeResult } from "../../shared/storage/results";
import { startTestApp } from "../support/app";
import { eventually } from "../support/command";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";
import { longTone } from "../worker/rig";

const KEY = "function-key";
const HOUR_SECONDS = 3600;
let azurite, app, server, browser, id, wavBytes, needsKey;
let sent;

/** The app behind a check of the function key, as on Azure. It counts the bytes of audio that it sends. */
async function respond(request) {
  const { pathname } = new URL(request.url);
  sent.addresses.push(request.url);
  if (pathname.startsWith("/api/review/")) return built.fetch(request);
  if (needsKey && request.headers.get("x-functions-key") !== KEY) return new Response(null, { status: 401 });
  const response = await app.host.fetch(request);
  if (!pathname.endsWith("/audio")) return response;
  const counter = new TransformStream({
    transform(chunk, controller) {
      sent.audioBytes += chunk.length;
      controller.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter), response);
}

/** The page's files are found beside the built route, and not beside its source. */
const built = {
  async fetch({ url }) {
    const { getPage } = jest.requireActual("../../dist/functions/triggers/page.js");
    const { headers, body } = await getPage.respond({}, { params: { file: new URL(url).pathname.split("/")[3] } });
    return new Response(body, { headers });
  },
};

beforeAll(async () => {
  azurite = await startAzurite({});
  const transcriber = scriptedTranscriber("How can I help?", "My parcel is late.");
  app = await startTestApp({ connectionString: azurite.connectionString, engines: { transcriber } });
  const result = await app.process("call.wav", toneWav());
  id = result.id;
  const wav = longTone(HOUR_SECONDS, 1);
  wavBytes = wav.length;
  await audioBlob(app.account, id).uploadData(wav);
  await writeResult(app.account, { ...result, durationMs: HOUR_SECONDS * 1000 });

  server = await listenOnLoopback(0, respond);
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  browser = await chromium.launch({ executablePath });
});
afterAll(async () => {
  await browser?.close();
  server.close();
  await app.stop();
  await azurite.stop();
});

async function openCall(withKey, options = {}) {
  [needsKey, sent] = [withKey, { audioBytes: 0, addresses: [] }];
  const page = await (await browser.newContext(options)).newPage();
  page.setDefaultTimeout(60_000);
  await page.goto(`${server.origin}/api/review/#/calls/${id}`);
  if (withKey) {
    await page.getByLabel("Function key").fill(KEY);
    await page.keyboard.press("Enter");
  }
  return page;
}

/** Clicks the waveform at a share of the hour, and waits until the sound has played on from there. */
async function playFrom(page, share) {
  const waveform = page.locator(".player svg");
  await waveform.click({ position: { x: (await waveform.boundingBox()).width * share, y: 10 } });
  const secondsIn = () => page.locator("audio").evaluate(({ currentTime }) => currentTime);
  const from = await secondsIn();
  expect(from / HOUR_SECONDS).toBeCloseTo(share, 1);
  await eventually(async () => (await secondsIn()) > from + 0.3);
}

test.each([false, true])("an hour's call plays and seeks on a part of its audio (with a key: %s)", async (withKey) => {
  const page = await openCall(withKey);
  await playFrom(page, 0.01);
  await playFrom(page, 0.9);
  await page.locator(".player path").waitFor({ state: "attached" });
  expect(sent.audioBytes).toBeLessThan(wavBytes / 3);
  expect(sent.addresses.join()).not.toContain(KEY);
  await page.close();
});

test("with a key, it plays on from one piece into the next, and after a reload that passes the worker by", async () => {
  const page = await openCall(true);
  await playFrom(page, 0.5);
  const devTools = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent("load"), devTools.send("Page.reload", { ignoreCache: true })]);
  await playFrom(page, 0.001);

  // A piece is 131 seconds of this sound.
  await page.locator("audio").evaluate((audio) => void (audio.playbackRate = 16));
  await eventually(() => page.locator("audio").evaluate(({ currentTime }) => currentTime > 140));
  expect(sent.audioBytes).toBeLessThan(wavBytes / 3);
  await page.close();
});

test("a browser without service workers loads it whole", async () => {
  const page = await openCall(true, { serviceWorkers: "block" });
  await playFrom(page, 0.5);
  expect(sent.audioBytes).toBe(wavBytes);
  await page.close();
});
