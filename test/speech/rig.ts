import { useApp } from "../support/app";
import { toneWav } from "../support/scripted-speech";
import { virtualClock } from "../support/virtual-clock";
import { startSpeechSimulator } from "../simulators/speech";

export const PROJECT = "5f2b6c1e-7a3d-4e8f-9b10-2c4d6e8f0a1b";

/** A second of sound, different for each number. */
export const recording = (number, channels = 1) => toneWav(200 + number, { channels, seconds: 1 });

const SHORT_TALK = (_audio, { channels }) => [
  { text: "How can I help?", channel: channels?.[0], speaker: 1, offsetMs: 0, durationMs: 400 },
  { text: "My parcel is late.", channel: channels?.at(-1), speaker: 2, offsetMs: 500, durationMs: 400 },
];

/** Gives a function that starts the app, in batch mode with a fixed window, on a simulator of Azure Speech. */
export function useSpeech() {
  const startApp = useApp();
  const simulators = [];
  afterEach(() => Promise.all(simulators.splice(0).map((simulator) => simulator.close())));

  return async ({ env = {}, host = {}, ...options } = {}) => {
    const clock = virtualClock();
    const speech = await startSpeechSimulator({
      clock,
      key: "speech-key",
      token: "test-token",
      projects: [PROJECT],
      transcribe: SHORT_TALK,
      at: (timeMs, action) => clock.at(timeMs, () => action().finally(clock.hold())),
      callBack: (url, init) => app.host.fetch(new Request(url, init)),
      ...options,
    });
    simulators.push(speech);
    const app = await startApp({
      clock,
      host,
      env: {
        SPEECH_ENDPOINT: speech.url,
        SPEECH_KEY: "speech-key",
        SPEECH_MODE: "batch",
        SPEECH_BATCH_WINDOW_SECONDS: "30",
        ...env,
      },
    });
    const requests = (method, path) =>
      speech.log.filter(({ request }) => request.method === method && path.test(request.url.pathname));
    return { app, speech, requests };
  };
}

/** Lets time pass until Speech has its first job. */
export const untilSubmitted = ({ clock }, speech) => clock.runUntil(() => speech.jobs.length > 0);

export async function adopt(app, request = {}) {
  const { id } = await (await app.fetch("/api/adoptions", { method: "POST", body: JSON.stringify(request) })).json();
  await app.clock.runUntil(async () => !(await app.services.orchestrations.isRunning(`adoption-${id}`)));
  return (await app.fetch(`/api/adoptions/${id}`)).json();
}

export const registerWebhook = (speech, secret) =>
  fetch(`${speech.url}/speechtotext/webhooks?api-version=2025-10-15`, {
    method: "POST",
    headers: { "ocp-apim-subscription-key": "speech-key", "content-type": "application/json" },
    body: JSON.stringify({
      displayName: "Aftercall",
      webUrl: "http://localhost/api/speech/webhook",
      events: { transcriptionCompletion: true },
      properties: { secret },
    }),
  }).then((response) => response.json());
