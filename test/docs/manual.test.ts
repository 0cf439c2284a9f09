import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { settingsSchema } from "../../shared/settings";

const root = join(__dirname, "..", "..");
const read = (page) => readFileSync(join(root, page), "utf8");
const pagesIn = (folder) =>
  readdirSync(join(root, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const pages = [...pagesIn("."), ...pagesIn("docs")];

test("the generated pages are up to date (npm run docs rewrites them)", () => {
  const script = join(root, "scripts", "reference.mjs");
  expect(execFileSync(process.execPath, [script, "--check"], { encoding: "utf8" })).toBe("");
});

test.each(pages)("%s links only to files that exist, and names only settings that do", (page) => {
  const text = read(page);
  const links = [...text.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, path]) => path);
  expect(links.filter((path) => !existsSync(join(root, dirname(page), path)))).toEqual([]);

  const settings = text.match(/\b(SPEECH|LANGUAGE|LLM|WECOM|NOTIFY)_[A-Z_]*[A-Z]\b/g) ?? [];
  expect(settings.filter((name) => !(name in settingsSchema.shape))).toEqual([]);
});

test("the README lists every page of the manual", () => {
  const readme = read("README.md");
  expect(pagesIn("docs").filter((page) => !readme.includes(page.replace("\\", "/")))).toEqual([]);
});
