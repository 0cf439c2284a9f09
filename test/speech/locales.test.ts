import { inspectAudio } from "../../shared/audio";
import { speechEngine } from "../../shared/engines/speech";
import { workOf } from "../../shared/storage/work";
import { engineContext, failureOf, workbench } from "../http/workbench";
import { startSpeechSimulator } from "../simulators/speech";
import { PROJECT, recording, useSpeech } from "./rig";

const start = useSpeech();
const CANDIDATES = { speech: { candidateLocales: ["en-US", "es-ES"] } };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function transcribeFast(options) {
  const bench = workbench();
  const speech = await startSpeechSimulator({
    clock: bench.clock,
    key: "key",
    transcribe: (_, { locale }) => [{ text: locale }],
  });
  const env = { SPEECH_ENDPOINT: speech.url, SPEECH_KEY: "key", SPEECH_MODE: "fast" };
  const bytes = recording(1);
  const source = {
    size: bytes.length,
    async *read(offset = 0, length = bytes.length) {
      yield bytes.subarray(offset, offset + length);
    },
  };
  return speechEngine(bench.platform(env))
    .transcriber.transcribe({ source, info: await inspectAudio(source) }, engineContext(options))
    .finally(speech.close);
}

const REPLACED = ["locale-replaced"];
test.each([
  ["en", "en-US", []],
  ["en-gb", "en-GB", []],
  ["en-UK", "en-GB", []],
  ["no-NO", "nb-NO", []],
  ["nn", "nb-NO", []],
  ["iw", "he-IL", []],
  ["tl", "fil-PH", []],
  ["zh-Hans-CN", "zh-CN", []],
  ["zh-Hant", "zh-TW", []],
  ["cmn-Hans-CN", "zh-CN", []],
  ["yue-Hant-HK", "zh-HK", []],
  ["zh-cn-sichuan", "zh-CN-sichuan", []],
  ["sr-Latn", "sr-RS", []],
  ["de-AT-1996", "de-AT", []],
  ["es-419", "es-MX", REPLACED],
  ["en-DE", "en-US", REPLACED],
  ["ar-001", "ar-EG", REPLACED],
  ["zh-SG", "zh-CN", REPLACED],
])("%s is heard as %s", async (locale, listed, warnings) => {
  const heard = await transcribeFast({ locale });
  expect([heard.turns[0].text, codesOf(heard)]).toEqual([listed, warnings]);
});

test("candidates are mapped too, and two names of one language are one candidate", async () => {
  const heard = await transcribeFast({ locale: "no", speech: { candidateLocales: ["no-NO", "nb"] } });
  expect(heard.locale).toBe("nb-NO");
});

test.each([
  [{ locale: "yo-NG" }, "unsupported-locale", "yo-NG"],
  [{ speech: { candidateLocales: ["en", "la"] } }, "unsupported-locale", "locale la "],
  // Listed, but not served where the request goes.
  [{ locale: "km" }, "speech-rejected", "km-KH"],
])("%j is refused by name", async (options, code, name) => {
  expect(await failureOf(transcribeFast(options))).toMatchObject({ code, message: expect.stringContaining(name) });
});

test.each([
  [{ model: PROJECT }, true, []],
  [{ model: PROJECT, ...CANDIDATES.speech }, false, ["model-ignored"]],
])("a batch with %j says whether its custom model was used", async (speech, isUsed, warnings) => {
  const transcribe = (_, { model }) => [{ text: model ? "Custom model." : "Base model.", durationMs: 500 }];
  const { app } = await start({ transcribe });
  const result = await app.process("call.wav", recording(1), { speech });
  expect([result.turns[0].text === "Custom model.", codesOf(result)]).toEqual([isUsed, warnings]);
});

test.each(["batch", "fast"])("in %s mode each raw turn keeps the locale of its phrase", async (mode) => {
  const transcribe = () => [
    { text: "Good morning, how can I help you?", locale: "en-US", channel: 0, offsetMs: 0, durationMs: 400 },
    { text: "Mi paquete no llega.", locale: "es-ES", channel: 1, offsetMs: 500, durationMs: 400 },
  ];
  let raw;
  async function activity({ name, input }, run) {
    if (name === "redact") raw ??= await workOf(app.account, input.id).read("raw");
    return run();
  }
  const { app } = await start({ transcribe, env: { SPEECH_MODE: mode }, host: { intercept: { activity } } });
  await app.process("call.wav", recording(1, 2), CANDIDATES);
  expect([raw.locale, raw.turns.map(({ locale }) => locale)]).toEqual(["en-US", ["en-US", "es-ES"]]);
});

test("fast transcription that identifies no language is no speech, and none of its sound is published", async () => {
  const { app } = await start({ transcribe: () => [], env: { SPEECH_MODE: "fast" } });
  const result = await app.process("call.wav", recording(1, 2), CANDIDATES);
  expect([result.status, result.turns, codesOf(result)]).toEqual(["succeeded", [], ["no-speech"]]);
  expect(result.redactedAudio.spans).toEqual([0, 1].map((channel) => ({ channel, offsetMs: 0, durationMs: 1000 })));
});
