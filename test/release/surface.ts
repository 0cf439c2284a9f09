// The host comes first: it stands in for the runtime, which the Functions library looks for as it loads.
import "../../local/host";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { z } from "zod";
import { appFunctions } from "../../functions/app";
import { openApiDocument } from "../../functions/http/openapi";
import * as exported from "../../index";
import { settingsSchema } from "../../shared/settings";

const formsOf = (schema) => (schema.anyOf ?? schema.oneOf)?.flatMap(formsOf) ?? [schema];

/** What users send may come to take more types. What they receive keeps its types, and stays as sure to be there. */
function factsOf(path, schema, direction: "sent" | "received") {
  const forms = formsOf(schema);
  const types = [...new Set(forms.flatMap(({ type, $ref }) => type ?? $ref?.split("/").at(-1) ?? "any"))].sort();
  return [
    ...(direction === "sent" ? types : [types.join(" or ")]).map((type) => `${path}: ${type}`),
    ...forms.flatMap(({ enum: values = [], const: only, properties, required = [], items, additionalProperties }) => [
      ...[values, only ?? []].flat().map((value) => `${path} = ${value}`),
      ...(direction === "sent" && properties ? [`${path} needs [${required.toSorted()}]`] : []),
      ...(direction === "received" ? required.map((name) => `${path}.${name} is always there`) : []),
      ...Object.entries(properties ?? {}).flatMap(([name, field]) => factsOf(`${path}.${name}`, field, direction)),
      ...(items ? factsOf(`${path}[]`, items, direction) : []),
      ...(additionalProperties?.type ? factsOf(`${path}.*`, additionalProperties, direction) : []),
    ]),
  ];
}

const inputFacts = (path, schema) =>
  factsOf(path, z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }), "sent");

function httpFacts() {
  const { paths, components } = JSON.parse(JSON.stringify(openApiDocument()));
  const bodies = (path, content = {}) =>
    Object.keys(content).map((type) => `${path} ${type} ${content[type].schema?.$ref?.split("/").at(-1) ?? "raw"}`);
  const operations = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path])
      .filter((method) => method !== "parameters")
      .flatMap((method) => {
        const { parameters = [], requestBody, responses } = paths[path][method];
        const route = `${method.toUpperCase()} ${path}`;
        return [
          `${route} needs [${parameters.filter(({ required }) => required).map(({ name }) => name)}]`,
          ...parameters.flatMap(({ name, schema }) => factsOf(`${route}?${name}`, schema, "sent")),
          ...bodies(`${route} takes`, requestBody?.content),
          ...Object.keys(responses).flatMap((status) => [
            `${route} answers ${status}`,
            ...bodies(`${route} answers ${status}`, responses[status].content),
          ]),
        ];
      }),
  );
  return [
    ...appFunctions.flatMap((each) => ("route" in each ? `route ${each.method} ${each.route}` : [])),
    ...operations,
    ...Object.entries(components.schemas).flatMap(([name, schema]) =>
      factsOf(name, schema, name.endsWith("Request") ? "sent" : "received"),
    ),
  ];
}

function commandFacts() {
  const cli = join(__dirname, "..", "..", "dist", "cli.js");
  const help = (...command) => execFileSync(process.execPath, [cli, ...command, "--help"], { encoding: "utf8" });
  const commands = help()
    .split("Commands:")[1]
    .match(/(?<=^ {2})(?!help)\w+/gm);
  return [[], ...commands.map((name) => [name])].flatMap((command) => {
    const text = help(...command);
    const name = ["aftercall", ...command].join(" ");
    const choices = [...text.matchAll(/choices:([^)]*?)(?:default|\))/g)].flatMap(([, list]) => list.match(/"\w+"/g));
    return [
      `${name} needs [${text.split("\n")[0].match(/<.+?>/g) ?? []}]`,
      ...text.match(/(?<=^ {2}(-\w, )?)--[\w-]+( <\w+>)?/gm).map((flag) => `${name} ${flag.replace(/<.*/, "VALUE")}`),
      ...choices.map((choice) => `${name} offers ${choice}`),
    ];
  });
}

/** All that a user's program can rely on, one fact a line. An addition adds lines, and a break takes one away. */
export const publicSurface = () => [
  ...new Set([
    ...Object.entries(exported).map(([name, value]) => `export ${name}: ${typeof value}`),
    ...commandFacts(),
    ...inputFacts("settings", settingsSchema),
    ...inputFacts("options", exported.optionsSchema),
    // A batch's options are the same as any call's.
    ...httpFacts().filter((fact) => !fact.startsWith("BatchRequest.options.")),
  ]),
];
