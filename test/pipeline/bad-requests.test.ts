import { useApp } from "../support/app";
import { chat } from "../support/chat";

const startApp = useApp();
const UNKNOWN = "0".repeat(32);

test.each([
  ["POST", "/api/calls", "{}", 400, /name/],
  ["POST", "/api/calls?name=a&options={", "{}", 400, /not valid JSON/],
  ["POST", '/api/calls?name=a&options={"lokale":"de"}', "{}", 400, /lokale/],
  ["POST", "/api/calls?name=a&fields=[1]", "{}", 400, /JSON object/],
  ["POST", "/api/batches", "nonsense", 400, /not valid JSON/],
  ["POST", "/api/batches", '{"prefix":"a","names":["b"]}', 400, /either prefix or names/],
  ["POST", "/api/batches", '{"prefix":"a","options":{"locale":7}}', 400, /locale/],
  ["GET", `/api/batches/${UNKNOWN}`, undefined, 404, /No batch/],
  ["GET", `/api/calls/${UNKNOWN}`, undefined, 404, /No call/],
  ["GET", "/api/calls/..%2Finbox/result", undefined, 404, /id/],
  ["POST", `/api/calls/${UNKNOWN}/retry`, undefined, 404, /No call/],
])("%s %s with %s is a %d problem", async (method, path, body, status, detail) => {
  const app = await startApp();
  const response = await app.fetch(path, { method, body });

  expect(response.headers.get("content-type")).toBe("application/problem+json");
  expect(await response.json()).toMatchObject({ status, detail: expect.stringMatching(detail) });
  expect(response.status).toBe(status);
  expect(await app.blobNames("inbox")).toEqual([]);
});

test("a call that succeeded cannot be retried", async () => {
  const app = await startApp();
  const { id } = await app.process("chat.json", chat("Hello."));
  expect((await app.fetch(`/api/calls/${id}/retry`, { method: "POST" })).status).toBe(409);
});
