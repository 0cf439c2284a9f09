import { adopt, useSpeech } from "./rig";
import { adoptedTwice } from "./scenarios";

const start = useSpeech();

test("a project's transcriptions, adopted twice, give each file one result", () => adoptedTwice(start, 5, 2));

test("the timer adopts what its filter lets through", async () => {
  const { app, speech } = await start({ env: { SPEECH_ADOPT: "true", SPEECH_ADOPT_FILTER: "locale eq 'en-GB'" } });
  for (const locale of ["en-GB", "en-US"])
    speech.addTranscription({ [`https://calls.example/${locale}.wav`]: [{ text: "Hello." }] }, { locale });
  await app.host.runTimer("adopt");
  await app.clock.advance(1000);

  const { calls } = await (await app.fetch("/api/calls")).json();
  expect(calls).toMatchObject([{ name: "en-GB.wav", status: "succeeded" }]);
});

test("a filter that Speech refuses fails the adoption with the cure", async () => {
  const { app } = await start();
  expect(await adopt(app, { filter: "colour eq 'red'" })).toMatchObject({
    status: "failed",
    error: { code: "speech-rejected" },
  });
});
