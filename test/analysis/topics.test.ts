import { findTopics, topicsOf } from "../../shared/analysis/topics";
import { gistOf } from "../../shared/analysis/topics/gist";
import { learn } from "../../shared/analysis/topics/learn";
import { EMPTY_MODEL } from "../../shared/analysis/topics/model";
import { hashId } from "../../shared/call/id";
import { call } from "./rig";
import { SHOP } from "./shop";

const gist = (lines, more = {}) => gistOf({ source: { kind: "chat" }, ...call(lines, more) });
const callsAbout = (intents, linesOf = (text) => [`C: ${text}`]) =>
  intents
    .flatMap((intent) => SHOP[intent].map((text) => ({ intent, text })))
    .map(({ intent, text }, index) => ({ id: hashId(text), intent, gist: gist(linesOf(text, index)) }));

/** For each intent, the topic that has most of its calls, and its share of them. */
function mainTopics(calls, { idOf, labelOf }) {
  return [...new Set(calls.map(({ intent }) => intent))].map((intent) => {
    const names = calls.filter((each) => each.intent === intent).map((each) => labelOf(idOf(each))?.name);
    const shareOf = (name) => names.filter((other) => other === name).length / names.length;
    const [name] = names.toSorted((a, b) => shareOf(b) - shareOf(a));
    return { name, share: shareOf(name) };
  });
}

const INTENTS = ["discount-code", "cancel-subscription", "charged-twice", "wrong-size", "stock", "refund-missing"];

test.each([
  [
    [
      "A: Thanks for calling, how can I help?",
      "C: Hi. My name is [Ann Lee].",
      "C: My kettle leaks.",
      "A: I'll replace it.",
    ],
    "My kettle leaks.\n> I'll replace it.",
  ],
  [["A: How can I help?", "C: It isn't working again."], "It isn't working again."],
  [["C: > @Shop order 4481-22 never came"], "order , never came"],
  [["A: Hello?", "C: Bye."], undefined],
])("the gist of %j is %j", (lines, expected) => expect(gist(lines)).toBe(expected));

test.each([3, 6])("%i intents give as many topics, or one more", async (count) => {
  const calls = callsAbout(INTENTS.slice(0, count));
  const topics = await findTopics(calls);
  const main = mainTopics(calls, topics);
  expect(new Set(main.map(({ name }) => name)).size).toBe(count);
  expect(Math.min(...main.map(({ share }) => share))).toBeGreaterThanOrEqual(0.6);
  expect(topics.all().length).toBeLessThanOrEqual(count + 1);
});

test("the order of the calls makes no difference", async () => {
  const calls = callsAbout(INTENTS);
  const [forwards, backwards] = [await findTopics(calls), await findTopics(calls.toReversed())];
  expect(calls.map(backwards.idOf)).toEqual(calls.map(forwards.idOf));
});

test("agents' scripts do not sort the calls", async () => {
  const scripts = [
    "Our specialists will review this and respond by letter within a fortnight.",
    "I have raised a ticket with the back office, and a survey will follow.",
    "Apologies for the inconvenience caused, we value your loyalty.",
  ];
  const calls = callsAbout(INTENTS, (text, index) => [`C: ${text}`, `A: ${scripts[index % 3]}`]);
  expect(new Set(mainTopics(calls, await findTopics(calls)).map(({ name }) => name)).size).toBe(INTENTS.length);
});

test("a new problem is found in a dozen calls, also if they all use the same words", async () => {
  const known = callsAbout(INTENTS);
  const outage = Array.from({ length: 12 }, (_, number) => ({
    id: hashId(`outage ${number}`),
    intent: "outage",
    gist: "The checkout page is blank.",
  }));
  const before = await learn(EMPTY_MODEL, known);
  const after = await learn(before, [...outage, ...known]);
  expect(after.topics.map(({ id }) => id)).toEqual([...before.topics.map(({ id }) => id), expect.any(String)]);
  expect(mainTopics(outage, topicsOf(after, ""))).toEqual([{ name: "checkout page blank", share: 1 }]);
});

test("stock phrases that share one word are different topics", async () => {
  const calls = ["My card payment was declined.", "I have lost my card.", "My new card has not arrived."].flatMap(
    (text) =>
      Array.from({ length: 15 }, (_, number) => ({ id: hashId(`${text} ${number}`), intent: text, gist: text })),
  );
  expect(mainTopics(calls, await findTopics(calls)).map(({ name }) => name)).toEqual([
    "card payment declined",
    "lost card",
    "new card not arrived",
  ]);
});

test("the model holds no word of a call but those of the names", async () => {
  const model = await learn(EMPTY_MODEL, callsAbout(INTENTS));
  const unnamed = model.topics.map((topic) => ({ ...topic, phrase: undefined }));
  expect(JSON.stringify({ ...model, topics: unnamed })).not.toMatch(/refund|stock|cancel|size|twice|discount/);
});

test("calls in another language are sorted and named without its little words", async () => {
  const calls = [
    "Mi tarjeta está bloqueada desde el lunes y no puedo pagar con ella",
    "Buenos días, tengo la tarjeta bloqueada y no sé por qué",
    "La tarjeta está bloqueada otra vez",
    "La factura es muy alta y no la entiendo",
    "Quiero saber por qué la factura es tan alta este mes",
    "Tengo una factura muy alta",
  ].map((text) => ({ id: hashId(text), gist: gist([`C: ${text}`], { locale: "es-ES" }) }));
  const { idOf, labelOf } = await findTopics(calls);
  expect(calls.map((each) => labelOf(idOf(each)).name)).toEqual([
    ...Array(3).fill(expect.stringMatching(/^tarjeta( está)? bloqueada$/)),
    ...Array(3).fill("factura alta"),
  ]);
});

test.each([
  [
    /^someone us\w+ card$/,
    ["I think someone is using my card.", "Someone used my card abroad.", "Is someone using my card?"],
  ],
  [
    /^(?!.*for (a )?damaged$).*damaged/,
    ["vase", "lamp", "desk"].map((item) => `I need a replacement for a damaged ${item}.`),
  ],
  [/^refund not /, ["How long do refunds take?", "My refund has not arrived.", "Why does a refund take so long?"]],
  [
    /^contactless not working$/,
    ["Contactless isn't working.", "I tried a contactless payment.", "My contactless is not working."],
  ],
])("a name is a whole phrase: %s", async (name, said) => {
  const others = ["Please cancel my subscription.", "I forgot my password."].flatMap((text) => [text, text, text]);
  const calls = [...said, ...others].map((gist, number) => ({ id: hashId(number), gist }));
  const { idOf, labelOf } = await findTopics(calls);
  expect(labelOf(idOf(calls[0])).name).toMatch(name);
});
