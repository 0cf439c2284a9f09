import { app } from "@azure/functions";
import * as df from "durable-functions";
import { announceUpload } from "../../local/host/upload-events";
import { HOUR_MS, MINUTE_MS } from "../../shared/clock";
import { useHosts } from "./small-app";

const start = useHosts({ storage: true });
const at = (path, init?) => new Request(`http://localhost${path}`, init);

describe("HTTP", () => {
  function routes() {
    const echo = (request, context) => ({ jsonBody: [context.functionName, request.params] });
    app.http("page", { route: "page/{*rest}", methods: ["GET"], handler: echo });
    app.http("one", { route: "calls/{id}/{part?}", methods: ["GET", "DELETE"], handler: echo });
    app.http("search", { route: "calls/search", methods: ["GET"], handler: echo });
    app.http("copy", { methods: ["POST"], handler: (request) => ({ body: request.body }) });
    app.http("broken", { methods: ["GET"], handler: () => Promise.reject(new Error("Maria Keller")) });
  }

  test.each([
    ["/api/calls/7", "one", { id: "7" }],
    ["/API/Calls/a%20B/audio/", "one", { id: "a B", part: "audio" }],
    ["/api/calls/%zz", "one", { id: "%zz" }],
    ["/api/calls/search", "search", {}],
    ["/api/page", "page", {}],
    ["/api/page/a/b.js?v=1", "page", { rest: "a/b.js" }],
  ])("%s reaches %s", async (path, name, params) => {
    const { host } = await start(routes);
    expect(await (await host.fetch(at(path))).json()).toEqual([name, params]);
  });

  test.each([
    ["GET", "/calls/7", 404],
    ["GET", "/api/calls", 404],
    ["GET", "/api/calls/7/audio/more", 404],
    ["PUT", "/api/calls/7", 405],
    ["GET", "/api/broken", 500],
  ])("%s %s is problem %i", async (method, path, status) => {
    const { host, logs } = await start(routes);
    const response = await host.fetch(at(path, { method }));
    expect([response.status, response.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
    expect((await response.text()) + JSON.stringify(logs)).not.toContain("Maria");
  });

  test("bodies stream both ways", async () => {
    const { host } = await start(routes);
    const neverEnding = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from("first")) });
    const response = await host.fetch(at("/api/copy", { method: "POST", body: neverEnding, duplex: "half" }));
    const { value } = await response.body.getReader().read();
    expect(Buffer.from(value).toString()).toBe("first");
  });
});

describe("timers", () => {
  test("follow their schedule, also after a failure", async () => {
    const times = [];
    const handler = () => {
      times.push(new Date(clock.now()).toISOString().slice(14));
      throw new Error("failed");
    };
    const { clock } = await start(() => app.timer("tick", { schedule: "30 */20 * * * *", handler }));
    await clock.advance(HOUR_MS);
    expect(times.sort()).toEqual(["00:30.000Z", "20:30.000Z", "40:30.000Z"]);
  });

  test("run only on request when switched off", async () => {
    const handler = jest.fn();
    const { host, clock } = await start(() => app.timer("tick", { schedule: "0 * * * * *", handler }), {
      timers: false,
    });
    await clock.advance(HOUR_MS);
    await host.runTimer("tick");
    expect(handler).toHaveBeenCalledTimes(1);
    await expect(host.runTimer("tock")).rejects.toThrow("No timer function");
  });
});

describe("queues", () => {
  const onQueue = (queueName, handler) =>
    app.storageQueue(queueName, { queueName, connection: "", extraInputs: [df.input.durableClient()], handler });

  test("an upload event starts an orchestration", async () => {
    const { host, clock, account } = await start(() => {
      onQueue("uploads", (event, context) => df.getClient(context).startNew("wait", { input: event }));
      df.app.orchestration("wait", function* ({ df: run }) {
        yield run.createTimer(new Date(+run.currentUtcDateTime + HOUR_MS));
        return run.getInput().subject;
      });
    });
    await announceUpload(account, "inbox", "märz/a #1%.wav");
    await clock.runUntil(() => host.instances()[0]?.status === "Completed");
    expect(host.instances()[0].output).toBe("/blobServices/default/containers/inbox/blobs/märz/a #1%.wav");
  });

  test("a message that keeps failing is tried five times, with pauses, then goes to the poison queue", async () => {
    const tries = [];
    const poisoned = [];
    const { clock, account } = await start(() => {
      onQueue("uploads", (_, context) => {
        tries.push(context.triggerMetadata.dequeueCount);
        throw new Error("failed");
      });
      onQueue("uploads-poison", (message) => poisoned.push(message));
    });
    const began = clock.now();
    await account.queue("uploads").sendMessage(btoa("not JSON"));
    await clock.runUntil(() => poisoned.length);
    expect([tries, poisoned, clock.now() - began]).toEqual([[1, 2, 3, 4, 5], ["not JSON"], 2 * MINUTE_MS]);
    expect((await account.queue("uploads").getProperties()).approximateMessagesCount).toBe(0);
  });
});
