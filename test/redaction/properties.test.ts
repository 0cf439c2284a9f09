import fc from "fast-check";
import { redact } from "../../shared/redaction/guard";

const SPOKEN = [
  ["zero", "oh"],
  ["one"],
  ["two"],
  ["three"],
  ["four"],
  ["five"],
  ["six"],
  ["seven"],
  ["eight"],
  ["nine"],
];
const MISHEARD = { 1: "won", 2: "to", 4: "for", 8: "ate" };
const TENS = ["", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];

/** One group of digits, in one of the ways in which it is said or heard. */
const group = (size: number) =>
  fc
    .tuple(
      fc.array(fc.nat(9), { minLength: size, maxLength: size }),
      fc.constantFrom("numeral", "spaced", "words", "doubles", "pairs", "misheard"),
      fc.nat(1),
    )
    .map(([digits, style, variant]) => {
      if (style === "numeral" || style === "spaced") return digits.join(style === "spaced" ? " " : "");
      const said = digits.map((digit) => SPOKEN[digit][variant] ?? SPOKEN[digit][0]);
      if (style === "doubles" && digits[0] === digits[1]) said[0] = "double";
      if (style === "pairs" && digits[0] > 1 && digits[1] > 0) said[0] = TENS[digits[0]];
      if (style === "misheard") said[1] = MISHEARD[digits[1]] ?? said[1];
      return said.join(" ");
    });

const pause = fc.constantFrom(" ", ", ", "-", ". ", ", um, ", " uh ", "\n", "\nmm-hm\n", "\nOkay, go on.\n");
const number = fc
  .constantFrom([4, 4, 4, 4], [4, 6, 5], [3, 3, 4], [5, 3, 3])
  .chain((sizes) => fc.tuple(...sizes.map((size) => fc.tuple(group(size), pause))))
  .map((groups) => groups.flat().slice(0, -1).join(""));

const isAssent = (line: string) => /^(mm-hm|Okay)/.test(line);

test("a card or phone number is hidden however it is spoken or split", () =>
  fc.assert(
    fc.property(
      number,
      fc.constantFrom("What's the number on the card?", "Hello."),
      fc.boolean(),
      (said, opening, hasSpeakers) => {
        const lines = [opening, ...said.split("\n"), "That has gone through."];
        const isAgent = (text: string, index: number) => index === 0 || index === lines.length - 1 || isAssent(text);
        const turns = lines.map((text, index) => ({
          text,
          participantId: hasSpeakers && isAgent(text, index) ? "1" : "2",
        }));
        redact(turns).forEach(({ text }, index) => {
          if (isAgent(lines[index], index)) expect(text).toBe(lines[index]);
          else expect(text.replace(/\b(um|uh)\b/g, "")).not.toMatch(/[a-z\d]/i);
        });
      },
    ),
    { numRuns: 500, seed: 1 },
  ));

const fragment = fc.oneof(
  fc.constantFrom(
    ...`What's your name?|my name is|Maria|Lopez|bill|Mr|and|I was born on|the third of May|1984|password is|Sorry, again?|12|Mill Lane|j dot doe at example dot com|S M I T H|I waited two days|okay|.|,|***|😀|é|Zoë`.split(
      "|",
    ),
  ),
  group(4),
  fc.string({ unit: "grapheme-ascii", maxLength: 4 }),
);
const conversation = fc.array(
  fc.record({
    text: fc.array(fragment, { maxLength: 8 }).map((parts) => parts.join(" ")),
    participantId: fc.constantFrom("1", "2"),
  }),
  { maxLength: 5 },
);
// Random letters can pass for another language.
const OPTIONS = { patternOnly: true };

test("masking keeps the length, and changes just what the entities cover", () =>
  fc.assert(
    fc.property(conversation, (turns) => {
      redact(turns, OPTIONS).forEach(({ text, entities }, index) => {
        const expected = turns[index].text.split("");
        for (const { offset, length } of entities) expected.fill("*", offset, offset + length);
        expect(text).toBe(expected.join(""));
      });
    }),
    { numRuns: 300, seed: 1 },
  ));

test("masking twice is masking once", () =>
  fc.assert(
    fc.property(conversation, (turns) => {
      const once = redact(turns, OPTIONS).map(({ text }, index) => ({ ...turns[index], text }));
      expect(redact(once, OPTIONS).map(({ text }) => text)).toEqual(once.map(({ text }) => text));
    }),
    { numRuns: 300, seed: 1 },
  ));

test("masking keeps the length of any text", () => {
  const piece = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("my name is ", "Zoë 😀 Ng", "4539 1488 0343 6467", "a@b.co"),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(redact(pieces.join(" "), { patternOnly: true }).text).toHaveLength(pieces.join(" ").length);
    }),
    { numRuns: 200, seed: 1 },
  );
});
