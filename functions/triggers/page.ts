import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { CallError } from "../../shared/call/errors";
import type { HttpTrigger } from "../durable/trigger";

/** The page's files, as the build leaves them. No other name reaches the file system. */
const FILES = new Map([
  ["index.html", "text/html; charset=utf-8"],
  ["app.js", "text/javascript; charset=utf-8"],
  ["audio-worker.js", "text/javascript; charset=utf-8"],
  ["app.css", "text/css; charset=utf-8"],
  ["icon.svg", "image/svg+xml"],
]);

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "media-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join("; ");

/** The page holds no data. It asks for the key, and sends it in a header. */
export const getPage: HttpTrigger = {
  name: "reviewPage",
  method: "GET",
  route: "review/{file?}",
  anonymous: true,
  async respond(_services, request) {
    const file = request.params.file || "index.html";
    const contentType = FILES.get(file);
    if (!contentType) throw new CallError("not-found", "The review page has no such file.");
    const body = await readFile(join(__dirname, "..", "..", "web", file));
    return { headers: { "Content-Type": contentType, "Content-Security-Policy": POLICY }, body };
  },
};
