import { z } from "zod";

export const code = (value) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;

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

/** A Markdown table of a zod schema's fields. */
export function table(schema) {
  const rows = rowsOf(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
  return ["| Name | Values | Default | Meaning |", "|---|---|---|---|", ...new Set(rows)].join("\n");
}
