import { parse } from "csv-parse/sync";
import { resultSchema } from "../../index";
import { MINUTE_MS } from "../../shared/clock";
import { sweep } from "../../shared/pipeline/sweep";
import { useApp } from "../support/app";
import { releases } from "./releases";
import { loadStorage } from "./storage";
import { transcriber } from "./talk";

const startApp = useApp();
const SOON = { limitMs: 30 * MINUTE_MS };

describe.each(releases)("what release $version stored", ({ read }) => {
  const storage = JSON.parse(read("storage.json"));
  const { calls, batches } = JSON.parse(read("ids.json"));
  const results = storage.blobs
    .filter(({ container, json }) => container === "results" && json)
    .map(({ json }) => json);
  const idsOf = (state) => Object.keys(calls).flatMap((name) => (name.startsWith(state) ? calls[name] : []));

  async function upgrade() {
    const app = await startApp({ engines: { transcriber } });
    await loadStorage(app.account, storage);
    const get = async (path) => (await app.fetch(`/api/${path}`)).json();
    const listed = async (query) => (await get(`calls?${query}`)).calls.map(({ id }) => id);
    return { app, get, listed };
  }

  test("opens whole, and is listed, found and exported", async () => {
    const { app, get, listed } = await upgrade();

    expect(results).toHaveLength(5);
    for (const result of results) {
      expect(await get(`calls/${result.id}/result`)).toMatchObject(result);
      expect(resultSchema.parse(result)).toMatchObject(result);
    }
    const audio = storage.blobs.find(({ name }) => name === `${calls["succeeded recording"]}.wav`);
    expect((await app.audio(calls["succeeded recording"])).toString("base64")).toBe(audio.base64);
    expect(await get(`batches/${batches.completed}`)).toMatchObject({ status: "completed", counts: { succeeded: 2 } });

    const list = JSON.parse(read("list.json"));
    expect(await get("calls")).toMatchObject(list);
    for (const card of list.calls) expect(await get(`calls/${card.id}`)).toMatchObject(card);
    expect(await listed("q=kettle")).toEqual([calls.succeeded]);
    expect(await listed("status=partial")).toEqual([calls.partial]);
    expect(await listed("q=priya")).toEqual([]);

    const released = parse(read("export.csv"), { bom: true });
    const today = parse(await (await app.fetch("/api/export")).text(), { bom: true });
    expect(today.map((row) => row.slice(0, released[0].length))).toEqual(released);
  });

  test("finishes if it was in flight, and stays deleted if it was deleted", async () => {
    const { app, get, listed } = await upgrade();
    await app.clock.advance(2 * MINUTE_MS);
    await sweep(app.services);

    expect(idsOf("in flight")).toHaveLength(4);
    for (const id of idsOf("in flight")) {
      const { status, turns } = await app.result(id, SOON);
      expect(status).toBe("succeeded");
      expect(turns[1].text).toMatch(/^My name is \*{11}, and my \w+ is broken\.$/);
    }
    await app.clock.runUntil(async () => (await get(`batches/${batches.running}`)).status !== "running", SOON);
    expect(await get(`batches/${batches.running}`)).toMatchObject({ status: "completed", counts: { succeeded: 1 } });

    expect((await app.fetch(`/api/calls/${calls.deleted}`)).status).toBe(404);
    expect((await listed("")).sort()).toEqual(
      idsOf("")
        .filter((id) => id !== calls.deleted)
        .sort(),
    );
  });

  test("can be retried and deleted", async () => {
    const { app, listed } = await upgrade();
    for (const id of [calls.partial, calls.failed]) expect((await app.retry(id)).status).toBe("succeeded");

    await app.fetch(`/api/calls/${calls.succeeded}`, { method: "DELETE" });
    expect(await listed("q=kettle")).toEqual([]);
    expect(await app.containerText("results")).not.toContain("kettle");
  });
});
