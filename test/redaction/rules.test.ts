import { readdirSync } from "node:fs";
import { join } from "node:path";
import { redactionOptionsSchema } from "../../shared/call/options/redaction";
import { maskConversation } from "../../shared/redaction/find";
import { languagesOf } from "../../shared/redaction/language";
import { dictationsIn, WAYS } from "../../shared/redaction/text/dictation";
import { createTokenizer } from "../../shared/redaction/text/tokens";
import { expectMasks, unmarked } from "./marked";

const FOLDER = join(__dirname, "../../shared/redaction");
const OPTIONS = { terms: ["Project Heron"], patterns: ["ORD-\\d+"] };

const isRule = (value) => typeof value?.name === "string" && typeof value.example === "string";

/** Every rule that a module exports, by itself or in a table. */
const RULES = readdirSync(FOLDER, { recursive: true })
  .filter((name) => /\.ts$/.test(name as string))
  .flatMap((name) => Object.values(jest.requireActual(join(FOLDER, name as string))))
  .flatMap((value) => (isRule(value) ? [value] : Object.values(value ?? {}).filter(isRule)));

test("the rules are found, and no two share a name", () => {
  const names = RULES.map(({ name }) => name);
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test.each(RULES)("$name: $example", ({ name, example }) => {
  const lines = example.split(" / ");
  expectMasks(lines, OPTIONS);

  const turns = lines.map(unmarked);
  const applied = new Set();
  maskConversation(turns, redactionOptionsSchema.parse(OPTIONS), {
    languages: languagesOf(turns, "en"),
    witness: (rule) => applied.add(rule.name),
  });
  expect([...applied]).toContain(name);
});

test.each(WAYS)("dictation, $name", ({ example: [text, value] }) => {
  const tokens = createTokenizer("*")([{ text, turn: 0, offset: 0 }]);
  expect(dictationsIn(tokens).map((dictation) => dictation.value)).toEqual([value]);
});
