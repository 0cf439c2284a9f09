// Compiles the app into dist/, a file for a file, and bundles the page. Types are checked by `npm run typecheck`.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const root = join(import.meta.dirname, "..");
const sourcesIn = (folder, recursive) =>
  readdirSync(join(root, folder), { recursive })
    .filter((name) => /(?<!\.d)\.ts$/.test(name))
    .map((name) => join(root, folder, name));

rmSync(join(root, "dist"), { recursive: true, force: true });
await build({
  entryPoints: [...sourcesIn(".", false), ...["functions", "shared", "local"].flatMap((name) => sourcesIn(name, true))],
  outbase: root,
  outdir: join(root, "dist"),
  platform: "node",
  format: "cjs",
  target: "node20",
  sourcemap: true,
  logLevel: "warning",
});
await build({
  entryPoints: ["index.html", "icon.svg", "app.tsx", "app.css", "audio-worker.ts"].map((name) =>
    join(root, "web", name),
  ),
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: join(root, "dist", "web"),
  bundle: true,
  minify: true,
  format: "esm",
  logLevel: "warning",
});
