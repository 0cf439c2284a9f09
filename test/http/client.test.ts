import { inspect } from "node:util";
import { z } from "zod";
import { CallError, NotReady } from "../../shared/call/errors";
import { multipartBody } from "../../shared/engines/http/body";
import { serviceClient } from "../../shared/engines/http/client";
import { startServer } from "../simulators/server";
import { failureOf, workbench } from "./workbench";

const KEY = { header: "Ocp-Apim-Subscription-Key", value: "the-key" };
const handle = () => ({ status: 200, json: { answer: 42, unknown: true } });
let bench, server, elsewhere;

beforeEach(async () => {
  bench = workbench();
  server = await startServer({ clock: bench.clock, key: KEY.value, token: "test-token", handle });
  elsewhere = await startServer({ clock: bench.clock, handle });
});
afterEach(() => Promise.all([server.close(), elsewhere.close()]));

const clientWith = (changes = {}, getToken = undefined) =>
  serviceClient(bench.platform({}, getToken), {
    id: "demo",
    name: "Demo",
    endpoint: server.url,
    key: KEY,
    scope: "demo/.default",
    check: { endpoint: "DEMO_ENDPOINT", key: "DEMO_KEY", role: "Demo Reader" },
    ...changes,
  });
const replyWith = (reply, on = server) => on.inject({ kind: "reply", reply });

describe("requests and replies", () => {
  test("sends JSON and a query below the endpoint's path, and parses the reply", async () => {
    const client = clientWith({ endpoint: `${server.url}/base` });
    const reply = await client.send("POST", "/things?a=1", { query: { b: "x + y", c: undefined }, json: { é: "😀" } });
    expect(reply.parse(z.object({ answer: z.number() }))).toEqual({ answer: 42 });
    expect(server.log[0].request.url.href).toBe(`${server.url}/base/things?a=1&b=x%20%2B%20y`);
    expect(server.log[0].request.json).toEqual({ é: "😀" });
  });

  test.each([
    [{ json: { answer: "Maria" } }, 'has no valid "answer"'],
    [{ body: "<html>Maria</html>" }, "is not the JSON expected"],
  ])("a reply of %j is refused without being quoted", async (content, fault) => {
    replyWith({ status: 200, ...content });
    const reply = await clientWith().send("GET", "/");
    expect(() => reply.parse(z.object({ answer: z.number() }))).toThrow(
      `Demo sent a reply that ${fault}. Check DEMO_ENDPOINT.`,
    );
  });

  test.each([5, undefined])("streams a form with a file of size %s", async (size) => {
    const audio = { contentType: "audio/wav", size, read: () => [Buffer.from("RI"), Buffer.from("FF!")] };
    await clientWith().send("POST", "/", { body: multipartBody({ definition: '{"é":1}', audio }) });
    const { headers, body } = server.log[0].request;
    const form = await new Response(body, { headers: { "content-type": headers["content-type"] } }).formData();
    expect([form.get("definition"), await form.get("audio").text()]).toEqual(['{"é":1}', "RIFF!"]);
    expect(headers["content-length"]).toBe(size && String(body.length));
  });

  test("a body that fails halfway gives its own error, and never arrives as if whole", async () => {
    const broken = new CallError("unreadable-audio", "Broken.");
    async function* read() {
      yield Buffer.from("RIFF");
      throw broken;
    }
    await expect(clientWith().send("POST", "/", { body: { contentType: "audio/wav", read } })).rejects.toBe(broken);
    expect(server.log).toEqual([]);
  });
});

describe("credentials", () => {
  test("without a key, one token serves until it nears its end", async () => {
    const getToken = jest.fn(async () => ({ token: "test-token", expiresOnTimestamp: bench.clock.now() + 3_600_000 }));
    const client = clientWith({ key: undefined }, getToken);
    await Promise.all([client.send("GET", "/"), client.send("GET", "/")]);
    expect(getToken.mock.calls).toEqual([["demo/.default"]]);
    bench.pass(3500);
    await client.send("GET", "/");
    expect(getToken).toHaveBeenCalledTimes(2);
  });

  test("a failing credential names the setting and the role", async () => {
    const client = clientWith({ key: undefined }, () => Promise.reject(new Error("tenant details")));
    const error = await failureOf(client.send("GET", "/"));
    expect(error.problem).toEqual({
      code: "demo-unauthorized",
      message: expect.stringMatching(/DEMO_KEY.*Demo Reader/),
    });
  });

  test("go neither to a link on another origin nor across a redirect", async () => {
    await expect(clientWith().send("GET", `${elsewhere.url}/next`)).rejects.toThrow("another host");
    replyWith({ status: 307, headers: { location: elsewhere.url } });
    await expect(clientWith().send("GET", "/")).rejects.toMatchObject({ code: "demo-redirected" });
    expect(elsewhere.log).toEqual([]);
  });

  test.each([KEY, undefined])("a download follows redirects and carries none (key: %j)", async (key) => {
    replyWith({ status: 302, headers: { location: `${elsewhere.url}/file?sig=a+b%2B` } });
    const reply = await clientWith({ key }).download(`${server.url}/file`);
    expect(reply.json.answer).toBe(42);
    expect(elsewhere.log[0].request.url.search).toBe("?sig=a+b%2B");
    expect(JSON.stringify([server.log, elsewhere.log])).not.toMatch(/the-key|test-token/);
  });

  test.each(["file:///result.json", "ftp://127.0.0.1/result.json"])("%s is not downloaded", (link) =>
    expect(clientWith().download(link)).rejects.toThrow("not https"),
  );
});

describe("failures", () => {
  test.each([
    [401, KEY, "demo-unauthorized", "DEMO_KEY belongs"],
    [401, undefined, "demo-unauthorized", "Demo Reader"],
    [403, KEY, "demo-forbidden", "DEMO_KEY"],
    [403, undefined, "demo-forbidden", "Demo Reader"],
    [404, KEY, "demo-not-found", "DEMO_ENDPOINT"],
    [400, KEY, "demo-rejected", "400 (Outer, Inner)"],
  ])("%i with key %j is final: %s", async (status, key, code, named) => {
    const innererror = { code: "Inner", innererror: { code: "Maria Lopez" } };
    replyWith({ status, json: { error: { code: "Outer", message: "Maria", innererror } } });
    const error = await failureOf(clientWith({ key }).send("GET", "/"));
    expect(error.problem).toEqual({ code, message: expect.stringContaining(named) });
    expect(error.message).not.toContain("Maria");
    expect(server.log).toHaveLength(1);
  });

  test("an accepted status is a value", async () => {
    server.inject({ kind: "fail", status: 404 });
    expect((await clientWith().send("GET", "/", { accept: [404] })).status).toBe(404);
  });

  test.each([
    [30, 30],
    ["Tue, 01 Jan 2030 00:00:45 GMT", 45],
    [undefined, 2],
    ["soon", 2],
    [0, 2],
  ])("429 with Retry-After %s waits %i s, or a little more", async (retryAfter, seconds) => {
    server.inject({ kind: "throttle", retryAfter });
    const error = await failureOf(clientWith().send("GET", "/"));
    expect(error).toBeInstanceOf(NotReady);
    expect(error.waitSeconds).toBeGreaterThanOrEqual(seconds);
    expect(error.waitSeconds).toBeLessThanOrEqual(seconds * 1.25);
    expect(bench.logs).toMatchObject([{ event: "throttled", service: "demo" }]);
  });

  test("without Retry-After, the wait doubles", async () => {
    server.inject({ kind: "throttle" }, { times: 4 });
    const client = clientWith();
    await bench.finish(() => client.send("GET", "/"));
    expect(server.log[4].request.atMs - server.log[0].request.atMs).toBeGreaterThanOrEqual(30_000);
  });

  test.each([
    ["fail", "Http500"],
    ["lose-reply", "ECONNRESET"],
  ])("on %s, a GET is sent again and a POST is not", async (kind, code) => {
    server.inject({ kind });
    expect((await clientWith().send("GET", "/")).status).toBe(200);
    server.inject({ kind });
    const error = await failureOf(clientWith().send("POST", "/?sig=secret", { json: "Maria" }));
    expect(error).not.toBeInstanceOf(CallError);
    expect(error.code).toBe(code);
    expect(inspect(error, { depth: 9, showHidden: true })).not.toMatch(/secret|the-key|Maria/);
    expect(server.log).toHaveLength(3);
  });

  test.each([
    ["no reply", { kind: "stall" }],
    ["half a reply", { kind: "reply", reply: { status: 200, headers: { "content-length": "99" }, body: "{" } }],
  ])("%s times out", async (_name, fault) => {
    server.inject(fault);
    await expect(clientWith().send("GET", "/", { timeoutSeconds: 0.1 })).rejects.toMatchObject({ code: "Timeout" });
  });
});
