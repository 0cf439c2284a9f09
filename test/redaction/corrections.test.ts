import { applyCorrections, takeDown } from "../../shared/redaction/corrections";

const CALL = "0".repeat(32);
const turnsOf = (texts, timed) =>
  texts.map((text, index) => ({
    id: String(index),
    participantId: String(index % 2),
    role: index % 2 ? "customer" : "agent",
    text,
    entities: [...text.matchAll(/#+/g)].map(({ 0: { length }, index: offset }) => ({
      category: "Person",
      offset,
      length,
      foundBy: ["guard"],
    })),
    ...(timed && { offsetMs: index * 5000, durationMs: 4000 }),
  }));

/** The reviewer selects what is in brackets in `seen`. The correction is applied to that, or to another transcription. */
async function corrected(seen, heardLater = undefined, locale = "en") {
  const plain = seen.map((text) => text.replace(/[[\]]/g, ""));
  const mask = seen.flatMap((text, turn) =>
    text.includes("[")
      ? { turnId: String(turn), offset: text.indexOf("["), length: text.indexOf("]") - text.indexOf("[") - 1 }
      : [],
  );
  const timeOf = heardLater && (({ offsetMs, durationMs }) => ({ start: offsetMs, end: offsetMs + durationMs }));
  const corrections = await takeDown(
    { mask },
    { callId: CALL, locale, turns: turnsOf(plain, heardLater), timeOf },
    { id: "1", at: "" },
  );
  const transcript = { kind: "chat", locale, turns: turnsOf(heardLater ?? plain, heardLater) };
  return {
    corrections,
    ...applyCorrections(transcript, JSON.parse(JSON.stringify(corrections)), CALL, "*").transcript,
  };
}

test.each([
  [
    "in any case, with an ending",
    ["It is [Rose].", "ROSE, rose's, the Roses; prose, rosemary"],
    ["It is ****.", "****, ****'s, the *****; prose, rosemary"],
  ],
  ["without its accents", ["[Żółć] or zołc"], ["**** or ****"]],
  ["spelled, or in parts", ["[Bluebell]", "b-l-u-e-b-e-l-l, blue bell"], ["********", "***************, *********"]],
  [
    "as digits or as their names",
    ["it's [4 0 9 1]", "four oh nine one, 40-91, not 140912 or four"],
    ["it's *******", "****************, *****, not 140912 or four"],
  ],
  ["by its last four digits", ["[77410938]", "ending 0938"], ["********", "ending ****"]],
  [
    "by each word that tells",
    ["[the house of Usher]", "Usher left the house of cards"],
    ["******************", "***** left the ***** of cards"],
  ],
  ["whole, if a part is selected", ["Fea[ther]stone's feather"], ["************'s feather"]],
  ["with the symbols that were selected", ["try [!!pa55word?] now"], ["try *********** now"]],
  ["as a whole emoji", ["a [\ud83d]\ude00 b"], ["a ** b"]],
  ["in a script without spaces", ["我叫[王小明]", "王小明的小狗"], ["我叫***", "***的小狗"]],
  [
    "around what is masked already",
    ["ask [Mr ##### of Quillon] now", "Quillon"],
    ["ask ** ##### ********** now", "*******"],
  ],
])("a selection is masked %s", async (_, seen, shown) => {
  expect((await corrected(seen)).turns.map(({ text }) => text)).toEqual(shown);
});

test("the little words are those of the call's language", async () => {
  const { turns } = await corrected(["[die alte mühle]", "die mühle"], undefined, "de-DE");
  expect(turns[1].text).toBe("die *****");
});

test.each([
  [
    "the same",
    ["Hello there.", "Well, it is bluebell of course."],
    ["Hello there.", "Well, it is ******** of course."],
  ],
  [
    "as other words",
    ["Hello there.", "So it is blew belt of course."],
    ["Hello there.", "So it is ********* of course."],
  ],
  ["with other neighbours too", ["Hello there.", "Tis blew belt, sure."], ["Hello there.", "*******************."]],
  [
    "and the guard has it",
    ["Hello there.", "Oh, it is ######## of course."],
    ["Hello there.", "Oh, it is ######## of course."],
  ],
])("another transcription that hears it %s does not show it", async (_, heard, shown) => {
  const { turns } = await corrected(["Hello.", "It is [bluebell] of course."], heard);
  expect(turns.map(({ text }) => text)).toEqual(shown);
});

test("a correction holds nothing readable, and the guard keeps the credit for its own masks", async () => {
  const { corrections, turns } = await corrected(["ask [Mr ##### Quillon] today"], ["ask Mr ##### Quillon today"]);
  expect(JSON.stringify(corrections)).not.toMatch(/quillon|today/i);
  expect(turns[0].entities.map(({ offset, foundBy }) => [offset, ...foundBy])).toEqual([
    [4, "reviewer"],
    [7, "guard"],
    [13, "reviewer"],
  ]);
});
