import { readFileSync } from "node:fs";
import { join } from "node:path";

const [, ...blocks] = readFileSync(join(__dirname, "..", "eval", "shop-queries.txt"), "utf8")
  .trim()
  .split("\n\n");

/** What customers write to a shop, by intent. */
export const SHOP: Record<string, string[]> = Object.fromEntries(
  blocks.map((block) => block.split("\n")).map(([heading, ...queries]) => [heading.slice(0, -1), queries]),
);
