import { recognise } from "../../local/speech/recognise";
import { COEFFICIENTS } from "../../local/speech/speakers/voiceprint";
import { transcriptOf } from "../../local/speech/transcript";
import { layWords, utteranceOf } from "../../local/speech/utterances";

const heard = (text, start, peaks = [start + 0.05]) => ({ text, start, peaks, isDoubtful: false });
const range = (start, end) => ({ start, end });

describe("words and segments", () => {
  test("a pause is where the detector found it, though the model starts a word inside it", () => {
    const { words } = layWords(
      [heard("one", 1.1), heard("two", 1.5), heard("three", 2.2, [3.1])],
      [range(1, 2), range(3, 3.5)],
    );
    expect(words).toMatchObject([range(1, 1.5), range(1.5, 2), range(3, 3.5)]);
  });

  test("a number may span a pause", () => {
    const { words, unspoken } = layWords([heard("45-39", 1, [1.2, 1.7, 2.6, 3])], [range(1, 2), range(2.5, 3.2)]);
    expect([words, unspoken]).toMatchObject([[{ ...range(1, 3.2), isDoubtful: false }], []]);
  });

  test("a word that lasts too long is in doubt", () => {
    const { words } = layWords([heard("is", 1), heard("eight", 1.3)], [range(1, 3.5)]);
    expect(words.map(({ isDoubtful }) => isDoubtful)).toEqual([false, true]);
  });

  test("a segment that the model skips in context is heard again alone", () => {
    const listen = ({ length }) => {
      const words = length > 3 * 16_000 ? [heard("4111", 0.3), heard("1234", 3.3)] : [heard("1111", 0.2)];
      return { text: words.map(({ text }) => text).join(" "), words };
    };
    const segments = [range(1, 2), range(2.5, 3.5), range(4, 5)];
    expect(recognise(listen, new Float32Array(6 * 16_000), segments, true)).toMatchObject(
      ["4111", "1111", "1234"].map((text, at) => ({ text, ...segments[at] })),
    );
  });
});

const said = (start, text) =>
  utteranceOf(text.split(" ").map((word, at) => ({ text: word, ...range(start + at / 4, start + (at + 1) / 4) })));

test.each([
  [
    "a sentence goes on over a pause",
    [[said(0, "The amount is"), said(1.5, "ten dollars.")], []],
    ["The amount is ten dollars."],
  ],
  ["it ends at one after a full stop", [[said(0, "Thank you."), said(1, "Goodbye.")], []], ["Thank you.", "Goodbye."]],
  ["a title is no end", [[said(0, "Hello Mr."), said(1, "Ruiz.")], []], ["Hello Mr. Ruiz."]],
  ["a long pause ends it", [[said(0, "Let me see"), said(3, "here it is")], []], ["Let me see", "here it is"]],
  [
    "so does an answer",
    [[said(0, "Your name"), said(1.5, "thank you")], [said(0.7, "Ana")]],
    ["Your name", "Ana", "thank you"],
  ],
])("%s", (_, voices, texts) => {
  const { turns } = transcriptOf([{ voices }], { voiceChannels: [0, 1] });
  expect(turns.map(({ text }) => text)).toEqual(texts);
});

/** Forty utterances in turn by two voices that lie `apart` from each other, in the deviations of either. */
function monoCall(apart, text) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5;
  const noise = () => 2 * (random() + random() + random());
  const utterances = Array.from({ length: 40 }, (_, at) => {
    const mean = Float32Array.from({ length: COEFFICIENTS }, (__, order) => noise() + (order ? 0 : (at % 2) * apart));
    return { ...said(at * 3, text), print: { frames: 150, mean } };
  });
  // Single frames vary two and a half times as much as utterances do.
  const scatter = new Float64Array(COEFFICIENTS ** 2).map((_, cell) =>
    cell % (COEFFICIENTS + 1) ? 0 : 40 * 150 * 2.5 ** 2,
  );
  return transcriptOf([{ voices: [utterances], scatter }], { voiceChannels: [0] });
}

test.each([
  ["far apart are two speakers", 9, "I see.", ["1", "2"], []],
  [
    "close together are two, with a warning, if they answer each other",
    3.6,
    "Is it?",
    ["1", "2"],
    ["speakers-doubtful"],
  ],
  ["close together are one if they do not", 3.6, "I see.", ["1", "1"], []],
  ["that do not differ are one", 0, "Is it?", ["1", "1"], []],
])("voices %s", (_, apart, text, speakers, codes) => {
  const { turns, warnings = [] } = monoCall(apart, text);
  expect(turns.slice(0, 6).map(({ participantId }) => participantId)).toEqual([...speakers, ...speakers, ...speakers]);
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});
