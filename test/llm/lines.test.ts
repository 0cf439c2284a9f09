import fc from "fast-check";
import { contextsOf, linesOf } from "../../shared/engines/llm/lines";

const linesIn = (text) => linesOf({ kind: "document", turns: [{ id: "1", text }] });

test("a turn of any length and script is cut into whole characters, and none is lost", () => {
  const piece = fc.constantFrom("word ", "End. ", "\n", "退款", "。", "😀", "x");
  const texts = fc.array(fc.tuple(piece, fc.nat(400)), { maxLength: 12 });
  fc.assert(
    fc.property(texts, (runs) => {
      const text = runs.map(([unit, times]) => unit.repeat(times)).join("");
      const lines = linesIn(text);
      expect(
        lines
          .map((line) => line.text)
          .join("")
          .replace(/\s/g, ""),
      ).toBe(text.replace(/\s/g, ""));
      for (const line of lines) {
        expect(line.length).toBeLessThanOrEqual(500);
        expect(line.text.isWellFormed()).toBe(true);
        expect(text.slice(line.offset, line.offset + line.length).trim()).toBe(line.text);
      }
    }),
  );
});

test.each([
  ["English", "The parcel came late again. ", "."],
  ["Chinese", "包裹又迟到了，我很不满意。", "。"],
])("long %s text is cut between sentences", (_, sentence, stop) => {
  const endings = linesIn(sentence.repeat(100)).map(({ text }) => text.at(-1));
  expect(endings.length).toBeGreaterThan(1);
  expect(new Set(endings)).toEqual(new Set([stop]));
});

test("cited lines are put in order and joined, and made-up ones are left out", () => {
  expect(contextsOf([4, 2, 1, 1, 0, -1, 2.5, 99], linesIn("x".repeat(1800)))).toEqual([
    { turnId: "1", offset: 0, length: 1000 },
    { turnId: "1", offset: 1500, length: 300 },
  ]);
});
