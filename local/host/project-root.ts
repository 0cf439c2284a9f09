import { join } from "node:path";

/** The folder that holds host.json and dist/. Tests load this file from the sources, all else from dist/. */
export const PROJECT_ROOT = join(__dirname, "..", "..", __filename.endsWith(".ts") ? "." : "..");
