// Writes the manual's generated pages from the built app. With --check, names those that are out of date instead.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "prettier";
import { optionsSchema } from "../dist/shared/call/options/index.js";
import { listQuerySchema } from "../dist/shared/review/list.js";
import { settingsSchema } from "../dist/shared/settings/index.js";
import { code, table } from "./schema-table.mjs";

const root = join(import.meta.dirname, "..");

const EXAMPLE = `Agent: Thanks for calling. What is your name?
Customer: Priya Raman. My router keeps dropping the connection, and I am fed up.
Agent: I am sorry. I have ordered a new router for you.
`;

const SIDECAR = `{ "fields": { "startedAt": "2026-03-02T09:15:00Z" } }`;

/** Runs the command on the example, with none of the settings of whoever runs this. */
function processExample() {
  const cwd = mkdtempSync(join(tmpdir(), "aftercall-docs-"));
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !(name in settingsSchema.shape)));
  const aftercall = (...args) =>
    execFileSync(process.execPath, [join(root, "dist", "cli.js"), ...args], { cwd, env, stdio: "pipe" }).toString();
  try {
    writeFileSync(join(cwd, "chat.txt"), EXAMPLE);
    writeFileSync(join(cwd, "chat.txt.aftercall.json"), SIDECAR);
    aftercall("run", "chat.txt");
    return {
      result: JSON.parse(readFileSync(join(cwd, "out", "chat.txt.result.json"), "utf8")),
      row: JSON.parse(aftercall("export", "out", "--format", "jsonl")),
    };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const { result, row } = processExample();
const shown = (value) => (value === null ? "" : code(value).replaceAll("|", "\\|"));

const results = `# Results

\`npm run docs\` writes this page from the schemas, and from a run of the example.

## One result

This is \`chat.txt\`:

\`\`\`text
${EXAMPLE}\`\`\`

With \`${SIDECAR}\` in its sidecar file, \`aftercall run chat.txt\` writes this. A recording's turns also have times and a channel, and its result has \`redactedAudio\`. [Analyses](analyses.md) explains the fields, and \`/api/result.schema.json\` lists them all. A later release may add more.

\`\`\`json
${await format(JSON.stringify(result), { parser: "json", printWidth: 120 })}\`\`\`

## Filters

These are the query parameters of \`GET /api/calls\`. The report and the export take the same filters, which are all but the last three. \`field.NAME=VALUE\` is one too, for any field, whatever the case of its name: a value that is not text is written as JSON, such as \`2\` or \`true\`. Any other parameter is a 400, except \`code\` and those that begin with \`_\`.

${table(listQuerySchema)}

## Columns

The export has these columns in this order, and a new one goes at the end. After them comes \`field.NAME\` for each field that the exported calls have, by name, up to 1,000. In a CSV, a list is joined with semicolons, and a cell is cut at 32,000 characters for Excel.

| Column | In the example |
|---|---|
${Object.entries(row)
  .map(([name, value]) => `| ${code(name)} | ${shown(value)} |`)
  .join("\n")}
`;

const reference = `# Settings and options

\`npm run docs\` writes this page from the schemas that check them.

## Settings

Settings are environment variables, or app settings on Azure. They are checked at start, and all that is wrong is named at once. A blank value counts as unset.

${table(settingsSchema)}

## Options

Options belong to a call, and are JSON: \`redaction.audio\` is \`{"redaction": {"audio": "tone"}}\`. An unknown option is an error. The defaults below yield to \`AFTERCALL_OPTIONS\`, then to \`--options\`, then to [what comes with a file](inputs.md), option by option. A list replaces the one before it.

${table(optionsSchema)}
`;

for (const [name, text] of Object.entries({ "docs/reference.md": reference, "docs/results.md": results })) {
  if (!process.argv.includes("--check")) writeFileSync(join(root, name), text);
  else if (readFileSync(join(root, name), "utf8") !== text) console.log(name);
}
