import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The bytes of every file below a folder, as one text to search. A file that goes meanwhile counts as empty. */
export function folderText(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const texts = files.map(({ parentPath, name }) => {
    try {
      return readFileSync(join(parentPath, name), "latin1");
    } catch (error) {
      if (error.code === "ENOENT") return "";
      throw error;
    }
  });
  return texts.join("\n");
}
