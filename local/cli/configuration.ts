import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { CallError } from "../../shared/call/errors";
import { parseJson } from "../../shared/call/json";
import { mergeOverrides, type Overrides, parseOverrides } from "../../shared/call/options";
import { decodeText } from "../../shared/decode-text";
import { loadSettings, type Settings } from "../../shared/settings";
import { cannot, UsageError } from "./usage-error";

export interface Configuration {
  settings: Settings;
  /** Files that the options name, by their names in the `config` container. */
  files: Map<string, Buffer>;
}

async function readOptionsFile(path: string): Promise<Overrides> {
  const bytes = await readFile(path).catch(cannot(`read the options file ${path}`));
  try {
    return parseOverrides(parseJson(decodeText(bytes), path), path);
  } catch (error) {
    throw error instanceof CallError ? new UsageError(error.message) : error;
  }
}

/** The environment's settings, with the options file over their default options. */
export async function readConfiguration(optionsFile: string | undefined): Promise<Configuration> {
  const settings = loadSettings(process.env);
  const fromFile = optionsFile === undefined ? undefined : await readOptionsFile(optionsFile);
  const options = mergeOverrides(settings.AFTERCALL_OPTIONS, fromFile);
  const files = new Map<string, Buffer>();

  if (options.classification?.examples) {
    const folder = optionsFile !== undefined && fromFile?.classification ? dirname(optionsFile) : ".";
    const path = resolve(folder, options.classification.examples);
    const content = await readFile(path).catch(cannot(`read the labelled examples ${path}`));
    // Named by content, so that other examples make other options.
    const examples = `examples-${createHash("sha256").update(content).digest("hex").slice(0, 16)}.csv`;
    files.set(examples, content);
    options.classification = { ...options.classification, examples };
  }
  return { settings: { ...settings, AFTERCALL_OPTIONS: options }, files };
}
