import { readSpeechResult } from "../../shared/inputs/formats/azure-speech";
import { PROJECT, recording, useSpeech } from "../speech/rig";
import { loadSpec, readReference, specOf } from "./spec";
import Ajv from "ajv";
import addFormats from "ajv-formats";

const start = useSpeech();

/** No copy of 2025-10-15 is at hand. For what the app uses, it is 2024-11-15 with the projects of v3.2. */
function newestSpec() {
  const swagger = readReference("specs", "speech", "2024-11-15", "speechtotext.json");
  const listing = swagger.paths["/transcriptions"].get;
  const id = { name: "id", in: "path", required: true, type: "string", format: "uuid" };
  swagger.paths["/projects/{id}/transcriptions"] = { get: { ...listing, parameters: [id, ...listing.parameters] } };
  swagger.definitions.Transcription.properties.project = { $ref: "#/definitions/EntityReference" };
  return specOf(JSON.parse(JSON.stringify(swagger).replaceAll("2024-11-15", "2025-10-15")));
}

const specFor = (version) =>
  version === "2025-10-15" ? newestSpec() : loadSpec("speech", version, "speechtotext.json");
const OPTIONS = { speech: { candidateLocales: ["en-US", "fr-FR"], model: PROJECT, profanity: "Tags" } };

function resultValidator(version) {
  const names = ["v3", "v3_1", "v3_2", "v2024-11-15"];
  const schemas = names.map((name) =>
    readReference("specs", "speech", "result-schema", `transcriptionresult_${name}.schema.json`),
  );
  const ajv = addFormats(new Ajv({ strict: false, allErrors: true, unicodeRegExp: false, schemas }));
  return ajv.getSchema(schemas[{ "v3.1": 1, "v3.2": 2 }[version] ?? 3].$id);
}

test.each(["2025-10-15", "2024-11-15", "v3.2", "v3.1"])("batch transcription keeps to %s", async (version) => {
  const env = { SPEECH_API_VERSION: version, SPEECH_PROJECT_ID: version === "2024-11-15" ? "" : PROJECT };
  const { app, speech } = await start({ env, pageSize: 1 });
  speech.inject({ kind: "lose-reply" });
  const ids = [await app.post("mono.wav", recording(1)), await app.post("stereo.wav", recording(2, 2), OPTIONS)];
  for (const id of ids) expect((await app.result(id)).status).toBe("succeeded");

  const spec = specFor(version);
  expect(new Set(speech.log.map(({ request }) => request.method))).toEqual(new Set(["POST", "GET", "DELETE"]));
  expect(speech.log.flatMap((exchange) => spec.faults(exchange))).toEqual([]);

  const validate = resultValidator(version);
  const results = speech.jobs.flatMap(({ files }) => files).filter(({ kind }) => kind === "Transcription");
  expect(results.map(({ content }) => (validate(JSON.parse(content)) ? [] : validate.errors))).toEqual([[], []]);
});

test.each([1, 2])("fast transcription of %d channels keeps to 2024-11-15", async (channels) => {
  const { app, speech } = await start({ env: { SPEECH_MODE: "fast", SPEECH_API_VERSION: "2024-11-15" } });
  expect((await app.process("call.wav", recording(1, channels), OPTIONS)).error).toBeUndefined();

  const [{ request }] = speech.log;
  const form = await new Response(request.body, {
    headers: { "content-type": request.headers["content-type"] },
  }).formData();
  const spec = specFor("2024-11-15");
  expect([
    ...spec.faults(speech.log[0]),
    ...spec.faultsAs("TranscribeDefinition", JSON.parse(form.get("definition"))),
  ]).toEqual([]);
});

test.each(["batch-mono-diarized.json", "batch-mono-word-timings.json"])("the real result %s is read", (name) => {
  const json = readReference("samples", "azure", "speech", name);
  expect(readSpeechResult(json).turns.map(({ text }) => text)).toEqual(
    json.recognizedPhrases.map(({ nBest }) => nBest[0].display),
  );
});
