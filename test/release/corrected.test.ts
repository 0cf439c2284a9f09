import { useApp } from "../support/app";
import { erase, maskWords, placesWith } from "../support/review";
import { releases } from "./releases";
import { loadStorage } from "./storage";

const startApp = useApp();

test.each(releases)("what release $version stored can be corrected and erased", async ({ read }) => {
  const app = await startApp();
  await loadStorage(app.account, JSON.parse(read("storage.json")));
  const { calls } = JSON.parse(read("ids.json"));
  await app.host.runTimer("fileCalls");

  for (const [name, word] of [
    ["succeeded", "kettle"],
    ["succeeded recording", "router"],
  ]) {
    const { status, turns } = await maskWords(app, await app.result(calls[name]), word);
    expect([status, turns[1].text]).toEqual(["succeeded", expect.stringContaining("my ****** is broken")]);
  }
  await app.host.runTimer("fileCalls");
  // The word is in the file's name too, which the call's own row keeps.
  const places = (await placesWith(app, /kettle/)).filter((place) => !place.startsWith("inbox/"));
  expect(places).toEqual([`calls ${calls.succeeded.slice(0, 2)} ${calls.succeeded}`]);

  const ids = Object.values(calls);
  expect((await erase(app, { ids, uploads: true })).counts).toMatchObject({ calls: ids.length, keptUploads: 0 });
  expect([await app.blobNames("results"), await placesWith(app, /Priya|is broken/)]).toEqual([[], []]);
});
