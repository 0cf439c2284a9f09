// Prints docs/reference.md from the built schemas of the settings and options. With --write, saves it.
import { writeFileSync } from "node:fs";
import { z } from "zod";
import { optionsSchema } from "../dist/shared/call/options/index.js";
import { settingsSchema } from "../dist/shared/settings/index.js";

const code = (value) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;

function valuesOf(schema) {
  if (schema.enum) return schema.enum.map(code).join(", ");
  if ("const" in schema) return code(schema.const);
  if (schema.type === "array") return `list of ${valuesOf(schema.items)}`;
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return [...new Set(alternatives.map(valuesOf))].join(" or ");
  const { minimum, maximum, type = "text" } = schema;
  if (minimum !== undefined && maximum < Number.MAX_SAFE_INTEGER) return `${minimum} to ${maximum}`;
  return type === "string" ? "text" : type;
}

/** A row for each described field, those of groups and of lists' items included. */
function rowsOf(schema, prefix = "") {
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return alternatives.flatMap((each) => rowsOf(each, prefix));
  if (schema.items) return rowsOf(schema.items, prefix.replace(/\.$/, "[]."));
  return Object.entries(schema.properties ?? {}).flatMap(([key, field]) => {
    const inner = rowsOf(field, `${prefix}${key}.`);
    if (!field.description && inner.length === 0) throw new Error(`${prefix}${key} has no description.`);
    const fallback = field.default === undefined || field.properties ? "" : code(field.default);
    const cells = [code(prefix + key), valuesOf(field), fallback, field.description];
    return field.description
      ? [`| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`, ...inner]
      : inner;
  });
}

function table(schema) {
  const rows = rowsOf(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
  return ["| Name | Values | Default | Meaning |", "|---|---|---|---|", ...new Set(rows)].join("\n");
}

const page = `# Settings and options

\`npm run docs\` writes this page from the schemas that check them.

## Settings

Settings are environment variables, or app settings on Azure. They are checked at start, and all that is wrong is named at once. A blank value counts as unset.

${table(settingsSchema)}

## Options

Options belong to a call, and are JSON: \`redaction.audio\` is \`{"redaction": {"audio": "tone"}}\`. An unknown option is an error. The defaults below yield to \`AFTERCALL_OPTIONS\`, then to \`--options\`, then to [what comes with a file](inputs.md), option by option. A list replaces the one before it.

${table(optionsSchema)}
`;

if (process.argv.includes("--write")) writeFileSync(new URL("../docs/reference.md", import.meta.url), page);
else process.stdout.write(page);
