import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FIXTURES = join(__dirname, "fixtures");

export const releases = readdirSync(FIXTURES).map((version) => {
  const path = (name) => join(FIXTURES, version, name);
  return { version, path, read: (name) => readFileSync(path(name), "utf8") };
});
