import { HOUR_MS, MINUTE_MS, systemClock } from "../../shared/clock";
import { serviceClient } from "../../shared/engines/http/client";
import { startLlm } from "../simulators/llm";
import { startServer } from "../simulators/server";
import { chat } from "../support/chat";
import { runCommand, useFolders } from "../support/command";
import { failureOf, workbench } from "./workbench";

const makeFolder = useFolders();
let server;
afterEach(() => server.close());

async function setUp() {
  const bench = workbench();
  server = await startServer({ clock: bench.clock, handle: () => ({ status: 200 }) });
  const service = { id: "demo", name: "Demo", endpoint: server.url, check: { endpoint: "ENDPOINT", key: "KEY" } };
  const startedMs = bench.clock.now();
  return {
    bench,
    newWorker: () => serviceClient(bench.platform(), service),
    minutes: () => (bench.clock.now() - startedMs) / MINUTE_MS,
  };
}

test("unbroken throttling ends after half an hour, over restarts, though requests of another kind get through", async () => {
  const { bench, newWorker, minutes } = await setUp();
  server.inject({ kind: "throttle", retryAfter: 120 }, { times: 100, when: ({ method }) => method === "POST" });
  const error = await failureOf(
    bench.finish(async () => {
      const client = newWorker();
      await client.send("GET", "/jobs");
      return client.send("POST", "/jobs");
    }),
  );
  expect(error.problem).toEqual({ code: "demo-throttled", message: expect.stringMatching(/Demo .*30 minutes.*quota/) });
  expect(Math.floor(minutes() / 3)).toBe(10);
});

test("throttling that lets some requests through never ends a task", async () => {
  const { bench, newWorker, minutes } = await setUp();
  server.inject({ kind: "throttle", retryAfter: 300 }, { times: 20, when: () => server.log.length % 5 > 0 });
  const client = newWorker();
  while (minutes() < 90) await bench.finish(() => client.send("POST", "/jobs"));
  expect(server.log.at(-1).reply.status).toBe(200);
});

test("nor do two refusals with a quiet hour between them", async () => {
  const { bench, newWorker } = await setUp();
  server.inject({ kind: "throttle" }, { times: 2 });
  await failureOf(newWorker().send("POST", "/jobs"));
  bench.pass(HOUR_MS / 1000);
  await expect(newWorker().send("POST", "/jobs")).rejects.toMatchObject({ name: "NotReady" });
});

test("aftercall run says what it waits for, and then why it gave up", async () => {
  server = await startLlm({ clock: systemClock });
  server.inject({ kind: "throttle", retryAfter: 1 }, { times: 20 });
  const cwd = makeFolder({ "call.json": chat("Hello.", "My kettle leaks.") });
  const env = { ...server.settings, AFTERCALL_THROTTLE_MINUTES: "0.01" };
  const { code, stderr } = await runCommand(["run", "call.json", "--out", "out"], { cwd, env });

  expect(stderr).toMatch(/The LLM server is limiting requests.*\n[^]*partial\. summarize: .*quota/);
  expect(code).toBe(1);
});
