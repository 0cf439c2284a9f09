import { resolveOptions } from "../../shared/call/options";
import { redactTranscript } from "../../shared/redaction";

/** Redacts a mono call's timed turns. Each starts with its speaker, a word takes 0.3 s, and "/" is a pause. */
async function shown(lines: string[], marks: object = { rough: true, speakers: "guessed" }) {
  let endMs = 0;
  const turns = lines.map((line, index) => {
    const [participantId, ...parts] = line.split(" ");
    const offsetMs = (endMs += 800);
    const words = parts.flatMap((text) => {
      endMs += text === "/" ? 800 : 300;
      return text === "/" ? [] : [{ text, offsetMs: endMs - 300, durationMs: 300 }];
    });
    const text = words.map((word) => word.text).join(" ");
    return {
      id: `${index}`,
      participantId,
      role: "unknown",
      channel: 0,
      offsetMs,
      durationMs: endMs - offsetMs,
      text,
      words,
    };
  });
  const { transcript } = await redactTranscript({ kind: "audio", turns, ...marks }, undefined, {
    options: resolveOptions({}),
  });
  return transcript.turns.map(({ text }) => text).join(" ");
}

/** Every way to give the lines to two speakers. */
const castings = (lines: string[]) =>
  Array.from({ length: 2 ** (lines.length - 1) }, (_, bits) =>
    lines.map((line, at) => `${1 + ((bits >> at) & 1)} ${line}`),
  );

test("groups are known by their rhythm inside one turn, if the recogniser is a rough one", async () => {
  const lines = [
    "1 Please read me no longer on your card.",
    "2 Fortitude yield a zoo / 7361 / every time we go / theory of a mind",
  ];
  expect(await shown(lines)).not.toMatch(/fortitude|every|theory/i);
  expect(await shown(lines, {})).toMatch(/theory/);
});

test("a question before a number is not taken for one of its groups", async () => {
  const lines = ["1 And what is your phone number?", "2 Seven one five / one three nine / zero seven eight seven"];
  expect(await shown(lines)).toMatch(/^And what is your phone number\? [* ]+$/);
});

test.each([
  ["an answer", ["What is your mother's maiden name?", "Brook.", "Thank you, that matches our records."], /brook/i],
  ["a name across a cut", ["Hello, my name is", "Rose Field and I need some help."], /rose|field/i],
  ["a card", ["What is your card number?", "4539", "A to a two", "0343", "Want for a date"], /\d|two|date/],
  ["a house number said again", ["What is your address?", "It's 14 Alder Road.", "Sorry, it's 41."], /\d/],
  ["the same in words", ["I live at twelve Alder Road.", "Sorry, / it's twenty one."], /twelve|twenty|one/],
  ["the same after a reading back", ["My address is 14 Alder Road.", "Did you say 40?", "No, sorry, it's 14."], /\d/],
  [
    "the same after another question",
    ["I live at 12 Oak Street.", "And how many would you like?", "Sorry, it's 21."],
    /\d/,
  ],
  ["the same, corrected otherwise", ["My address is 14 Alder Road.", "I mean 16."], /\d/],
])("%s is masked whoever seems to speak", async (_, lines, detail) => {
  for (const casting of castings(lines)) expect(await shown(casting)).not.toMatch(detail);
});
