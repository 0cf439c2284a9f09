import fc from "fast-check";
import { redact } from "../../shared/redaction/guard";

const SEEDED = { seed: 7, numRuns: 200 };
const WORDS = "zero one two three four five six seven eight nine".split(" ");

const SPEAKINGS = [
  (digits) => digits.join(""),
  (digits) => digits.join(" "),
  (digits) => digits.map((digit) => WORDS[digit]).join(" "),
  (digits) => digits.map((digit) => (digit === 0 ? "oh" : WORDS[digit])).join(", "),
  (digits) => digits.map((digit) => WORDS[digit]).join(" um "),
];

/** A caller who reads a number in groups, each spoken its own way, in one turn or in several. */
const readingOut = (question, sizes) =>
  fc
    .tuple(
      ...sizes.map((size) =>
        fc.tuple(
          fc.array(fc.nat(9), { minLength: size, maxLength: size }),
          fc.constantFrom(...SPEAKINGS),
          fc.constantFrom("same turn", "new turn", "Mm-hm.", "Okay."),
        ),
      ),
    )
    .map((groups) => {
      const turns = [{ role: "agent", text: question }];
      for (const [digits, speak, pause] of groups) {
        if (pause === "same turn" && turns.length > 1) turns.at(-1).text += ` ${speak(digits)}`;
        else
          turns.push(...(pause.endsWith(".") && turns.length > 1 ? [{ role: "agent", text: pause }] : []), {
            role: "customer",
            text: speak(digits),
          });
      }
      return turns;
    });

const numbers = fc.oneof(
  readingOut("What is the long number on your card?", [4, 4, 4, 4]),
  readingOut("What is your phone number?", [3, 3, 4]),
);
const textsOf = (turns) => turns.map(({ text }) => text);

test("a card or phone number is hidden however it is spoken or split", () => {
  const digit = new RegExp(`\\d|\\b(${WORDS.join("|")}|oh)\\b`);
  fc.assert(
    fc.property(numbers, (turns) => void expect(textsOf(redact(turns)).join("\n")).not.toMatch(digit)),
    SEEDED,
  );
});

test("masking twice changes nothing more", () => {
  fc.assert(
    fc.property(numbers, (turns) => {
      const once = textsOf(redact(turns));
      expect(textsOf(redact(turns.map((turn, index) => ({ ...turn, text: once[index] }))))).toEqual(once);
    }),
    SEEDED,
  );
});

test("masking keeps the length of any text", () => {
  const piece = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("my name is ", "Zoë 😀 Ng", "4539 1488 0343 6467", "a@b.co"),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(redact(pieces.join(" "), { patternOnly: true }).text).toHaveLength(pieces.join(" ").length);
    }),
    SEEDED,
  );
});
