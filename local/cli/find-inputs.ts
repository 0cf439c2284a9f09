import type { Dirent } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { isLitter } from "../../shared/storage/litter";
import { cannot } from "./usage-error";

export interface InputFile {
  path: string;
  /** With its extension, below the folder that it was found in, with `/` between folders. Unique in a run. */
  name: string;
  /** The second leg of the call that this is the first of. */
  otherLeg?: InputFile;
}

/** The names of the files below a folder. Links are followed, but never round in a circle. */
export async function namesBelow(
  folder: string,
  skips: (name: string) => boolean,
  visited: string[] = [],
): Promise<string[]> {
  const real = await realpath(folder);
  if (visited.includes(real)) return [];

  const isFolder = async (entry: Dirent): Promise<boolean> =>
    entry.isSymbolicLink()
      ? ((await stat(join(folder, entry.name)).catch(() => undefined))?.isDirectory() ?? false)
      : entry.isDirectory();

  const entries = await readdir(folder, { withFileTypes: true }).catch(cannot(`read the folder ${folder}`));
  const found: string[][] = [];
  for (const entry of entries.filter(({ name }) => !skips(name))) {
    const below = (await isFolder(entry))
      ? await namesBelow(join(folder, entry.name), skips, [...visited, real])
      : undefined;
    found.push(below?.map((name) => `${entry.name}/${name}`) ?? [entry.name]);
  }
  return found.flat().sort();
}

/** A file, and the folder that its name starts below. */
interface Found extends InputFile {
  root: string;
}

/** Files that would have one name each get the name of the folder above, until they differ. */
function tellApart(files: Found[]): Found[] {
  const uses = new Map<string, number>();
  for (const { name } of files) uses.set(name, (uses.get(name) ?? 0) + 1);
  const clashes = ({ name }: Found): boolean => (uses.get(name) ?? 0) > 1;
  const canGrow = (file: Found): boolean => clashes(file) && dirname(file.root) !== file.root;

  if (!files.some(canGrow)) {
    // Only the same path on two drives is still alike.
    return files.map((file, index) => (clashes(file) ? { ...file, name: `${index + 1}/${file.name}` } : file));
  }
  return tellApart(
    files.map((file) =>
      canGrow(file) ? { ...file, name: `${basename(file.root)}/${file.name}`, root: dirname(file.root) } : file,
    ),
  );
}

export async function findInputs(given: string[]): Promise<InputFile[]> {
  const byPath = new Map<string, Found>();
  for (const argument of given) {
    const path = resolve(argument);
    const isFolder = (await stat(path).catch(cannot(`read ${argument}`))).isDirectory();
    const root = isFolder ? path : dirname(path);
    for (const name of isFolder
      ? await namesBelow(path, (name) => isLitter(name) || name === "__MACOSX")
      : [basename(path)]) {
      const file = { path: join(root, name), name, root };
      if (!byPath.has(file.path)) byPath.set(file.path, file);
    }
  }
  return tellApart([...byPath.values()]).map(({ path, name }) => ({ path, name }));
}
