import { adopt, PROJECT, recording } from "./rig";

/** Mono and stereo uploads with one bad file, paged lists and one request in ten throttled. */
export async function mixedUploads(start, count, pageSize) {
  const { app, speech, requests } = await start({ pageSize });
  const { transcribe } = speech.options;
  const bad = { errorKind: "InvalidData", errorMessage: "The audio is damaged." };
  speech.options.transcribe = (audio, asked) => (audio.path.endsWith("/secret-3.wav") ? bad : transcribe(audio, asked));
  speech.inject({ kind: "throttle" }, { share: 0.1 });

  const ids = [];
  for (let n = 0; n < count; n++) ids.push(await app.upload(`secret-${n}.wav`, recording(n, 1 + (n % 2))));
  const results = [];
  for (const id of ids) results.push(await app.result(id));

  const failed = results.filter(({ status }) => status !== "succeeded");
  expect(failed).toMatchObject([
    { source: { name: "secret-3.wav" }, error: { message: expect.stringContaining("The audio is damaged.") } },
  ]);
  expect(results[1].turns.map(({ role, channel }) => [role, channel])).toEqual([
    ["agent", 0],
    ["customer", 1],
  ]);
  const layouts = speech.jobs.map(({ request: { properties } }) => [
    properties.channels.length,
    properties.diarization?.enabled,
  ]);
  expect(layouts.sort()).toEqual([
    [1, true],
    [2, undefined],
  ]);
  expect(speech.heard).toHaveLength(count);
  expect(speech.jobs.every(({ deleted }) => deleted)).toBe(true);
  expect(requests("GET", /files$/).length).toBeGreaterThan(2);
  expect(requests("GET", /transcriptions$/).length).toBeLessThan(8);
  expect(app.traces()).not.toMatch(/secret-|sig=|speech-key/);
}

export async function adoptedTwice(start, count, pageSize) {
  const { app, speech, requests } = await start({ pageSize, env: { SPEECH_PROJECT_ID: PROJECT } });
  const said = [{ text: "Ring me on 020 7946 0958." }];
  for (let n = 0; n < count; n++)
    speech.addTranscription({ [`https://calls.example/in/a%20${n}.wav?sig=their-sas`]: said }, { project: PROJECT });
  speech.addTranscription({ "https://calls.example/elsewhere.wav": said });
  speech.addTranscription({ "https://calls.example/running.wav": said }, { project: PROJECT, seconds: 1e6 });

  expect(await adopt(app)).toMatchObject({ status: "completed", files: count });
  expect(await adopt(app)).toMatchObject({ status: "completed", files: 0 });

  const { calls } = await (await app.fetch("/api/calls?limit=1000&status=succeeded")).json();
  expect(calls.map(({ name }) => name).sort()).toEqual(Array.from({ length: count }, (_, n) => `in/a ${n}.wav`).sort());
  expect(await app.blobNames("results")).toHaveLength(count);
  expect((await app.result(calls[0].id)).turns[0].text).toBe("Ring me on *************.");
  expect(await app.containerText("inbox")).not.toContain("their-sas");
  expect(requests("DELETE", /./)).toEqual([]);
}
