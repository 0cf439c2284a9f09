import { planRemovals } from "../../shared/audio";

const STEREO = { format: "wav", sampleRate: 8000, channels: 2, durationMs: 60_000, voiceChannels: [0, 1] };

/** A turn with its masked parts in brackets. Times are in seconds. */
const turn = (channel, start, end, marked, more = {}) => ({
  channel,
  offsetMs: start * 1000,
  durationMs: (end - start) * 1000,
  text: marked.replace(/[[\]]/g, ""),
  entities: Array.from(marked.matchAll(/\[(.*?)\]/g), (match, n) => ({
    offset: match.index - 2 * n,
    length: match[1].length,
  })),
  ...more,
});
/** One word a second, from the tenth. */
const timed = (words) => words.split(" ").map((text, n) => ({ text, offsetMs: 10_000 + n * 1000, durationMs: 900 }));
const span = (channel, start, end) => ({ channel, offsetMs: start * 1000, durationMs: (end - start) * 1000 });

function plan(turns, { rough, unheard, sensitiveTurns = [], finderSpans = [], info = STEREO } = {}) {
  const spans = planRemovals({
    raw: { turns, unheard, rough },
    redacted: { turns },
    finderSpans,
    sensitiveTurns,
    info,
  });
  const isGone = (channel, seconds) =>
    spans.some(
      (one) =>
        one.channel === channel && one.offsetMs <= seconds * 1000 && seconds * 1000 <= one.offsetMs + one.durationMs,
    );
  return { spans, isGone };
}

test.each([
  ["display words", "Hi, it is [Ana Ruiz], calling again.", "words", "Hi, it is Ana Ruiz, calling again.", "Ana Ruiz,"],
  ["a script without spaces", "我叫[王芳]谢谢", "words", "我 叫 王芳 谢谢", "王芳"],
  ["digits spoken as words", "It is [4111] I think.", "spoken", "it is four triple one i think", "four triple one"],
  [
    "a word that may be a digit",
    "The new one [1234] please",
    "spoken",
    "the new one one two three four please",
    "one one two three four",
  ],
  ["words that do not match", "Call [Ana] now", "words", "something else entirely", "something else entirely"],
])("removes the words of a detail on both channels: %s", (_, marked, form, said, removed) => {
  const words = timed(said);
  const { isGone } = plan([
    turn(1, 10, 10 + words.length, marked, form === "words" ? { words } : { spoken: { words } }),
  ]);
  const covers = (channel, parts) =>
    words.filter(({ offsetMs }) => parts.every((part) => isGone(channel, offsetMs / 1000 + part)));
  const textOf = (some) => some.map(({ text }) => text).join(" ");
  expect(textOf(covers(1, [0.45]))).toBe(removed);
  expect(textOf(covers(1, [-0.1, 0.45, 1]))).toBe(removed);
  expect(textOf(covers(0, [-0.1, 0.45, 1]))).toContain(removed);
});

/** A rough recogniser's turn. A word takes half a second, "~" marks one in doubt, and "/" a pause of a second. */
function roughTurn(start, marked, more = {}) {
  let endMs = start * 1000;
  const words = marked.split(" ").flatMap((word) => {
    endMs += word === "/" ? 1000 : 500;
    const doubt = word.endsWith("~") && { doubtful: true };
    return word === "/"
      ? []
      : [{ text: word.replace(/[[\]~]/g, ""), offsetMs: endMs - 500, durationMs: 500, ...doubt }];
  });
  const own = turn(0, start, endMs / 1000, marked.replace(/~|\/ /g, ""), { words });
  return { ...own, entities: own.entities.map((entity) => ({ category: "Person", ...entity, ...more })) };
}
const goneFrom = (turns, isGone) =>
  turns
    .flatMap(({ words }) => words)
    .filter(({ offsetMs }) => [0.01, 0.25, 0.49].every((part) => isGone(0, offsetMs / 1000 + part)))
    .map(({ text }) => text)
    .join(" ");

test.each([
  ["a word on each side", "good morning this is [Ana] calling about my bill", "is Ana calling"],
  [
    "to the pause, on a side in doubt",
    "hello / so well then this~ is [Ana] calling about my bill",
    "so well then this is Ana calling",
  ],
  [
    "the phrase, if it is garbled",
    "bone~ in~ a door [Ana] on the line now / about my bill",
    "bone in a door Ana on the line now",
  ],
  ["no more for doubt about the name itself", "good morning this is [Ana~] calling about it", "is Ana calling"],
  [
    "the rest of a number's group",
    "so it is now hey hey hey [28] / and that is all",
    "hey hey hey 28 and",
    { category: "CreditCard" },
  ],
])("a rough recogniser's detail takes %s", (_, marked, removed, more = {}) => {
  const turns = [roughTurn(10, marked, more)];
  expect(goneFrom(turns, plan(turns, { rough: true }).isGone)).toBe(removed);
});

test("a doubtful name goes if it is near a detail, though it has no mask", () => {
  const turns = [roughTurn(10, "this is [Ana] calling you about Bill~ and so on"), roughTurn(30, "it is Bill~ again")];
  expect(goneFrom(turns, plan(turns, { rough: true }).isGone)).toBe("is Ana calling Bill");
});

test.each([
  ["between two groups", "near only a road near a road", "[0343]", "near only a road near a road"],
  ["beside a group, with a name in it", "I'm [Kevin] I'm a mate", "and that is all", "I'm Kevin I'm a mate"],
  ["only beside a group", "and that is all", "thank you", ""],
])("a phrase %s", (_, marked, after, removed) => {
  const card = { category: "CreditCard" };
  const turns = [roughTurn(10, "[4539]", card), roughTurn(12, marked), roughTurn(17, after, card)];
  expect(goneFrom([turns[1]], plan(turns, { rough: true }).isGone)).toBe(removed);
});

test("a detail at a change of speaker with no pause takes the other's nearest word", () => {
  const turns = [roughTurn(10, "my name is [Ana]"), roughTurn(12, "thanks for calling us")];
  expect(goneFrom(turns, plan(turns, { rough: true }).isGone)).toBe("is Ana thanks");
});

test("after a question, a pause inside a rough recogniser's turn is not taken for speech that it knows", () => {
  const turns = [roughTurn(5, "your card number please"), roughTurn(8, "it is / thank you")];
  const { isGone } = plan(turns, { rough: true, sensitiveTurns: [0] });
  expect([isGone(0, 8.5), isGone(0, 9.5), isGone(0, 10.5)]).toEqual([false, true, false]);
});

test("without word times the whole turn goes, and its neighbours stay", () => {
  const { isGone } = plan([
    turn(0, 5, 9, "Who is calling?"),
    turn(1, 10, 12, "It is [Ana]."),
    turn(0, 13, 16, "How can I help?"),
  ]);
  expect([isGone(0, 8.9), isGone(1, 10), isGone(1, 12), isGone(0, 11), isGone(0, 13)]).toEqual([
    false,
    true,
    true,
    true,
    false,
  ]);
});

test("an answer that the recogniser returned nothing for goes, even under the agent's voice", () => {
  const turns = [
    turn(0, 5, 8, "What is your card number?"),
    turn(0, 20, 24, "Thank you, that has all gone through now."),
  ];
  const { isGone } = plan(turns, { sensitiveTurns: [0] });
  expect([isGone(1, 9), isGone(1, 19), isGone(1, 21), isGone(0, 15)]).toEqual([true, true, true, true]);
  expect([isGone(0, 7), isGone(0, 21), isGone(1, 30)]).toEqual([false, false, false]);
});

test("speech without text goes beside a masked stretch, group after group, and stays elsewhere", () => {
  const { isGone } = plan([turn(1, 10, 12, "[4539]")], {
    unheard: [span(1, 14, 16), span(1, 18, 20), span(1, 40, 41)],
  });
  expect([isGone(1, 15), isGone(1, 19), isGone(0, 19), isGone(1, 40.5)]).toEqual([true, true, true, false]);
});

test("a copied channel loses what the transcribed one does, and the finder's own times count", () => {
  const { spans } = plan([turn(0, 5, 8, "Your date of birth?")], {
    sensitiveTurns: [0],
    finderSpans: [span(0, 1, 2)],
    info: { ...STEREO, voiceChannels: [0] },
  });
  const on = (channel) =>
    spans.filter((one) => one.channel === channel).map(({ offsetMs, durationMs }) => [offsetMs, durationMs]);
  expect(on(1)).toEqual(on(0));
  expect(on(0)).toEqual([
    [0, 4950],
    [8050, 51_950],
  ]);
});

test("a call with no details loses nothing", () => {
  expect(plan([turn(0, 1, 2, "Hello.")], { unheard: [span(0, 3, 4)] }).spans).toEqual([]);
});

test.each([
  ["missing", turn(0, 1, 2, "[Ana]", { offsetMs: undefined })],
  ["past the end", turn(0, 70, 72, "[Ana]")],
])("fails when times are %s", (_, masked) => {
  expect(() => plan([masked])).toThrow(expect.objectContaining({ code: "audio-not-aligned" }));
});
