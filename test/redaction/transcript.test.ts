import { NotReady } from "../../shared/call/errors";
import { optionsSchema, resolveOptions } from "../../shared/call/options";
import { PII_CATEGORIES } from "../../shared/call/options/redaction";
import { redactText, redactTranscript } from "../../shared/redaction";
import { redact } from "../../shared/redaction/guard";

function run(texts: string[], { finder = undefined, redaction = {}, ...raw } = {}) {
  const turns = texts.map((text, index) => ({ id: `t${index}`, participantId: `${index % 2}`, role: "unknown", text }));
  return redactTranscript({ kind: "chat", turns, ...raw }, finder, { options: resolveOptions({ redaction }) });
}
const shown = async (...args: Parameters<typeof run>) => (await run(...args)).transcript.turns.map(({ text }) => text);
const finding = (...findings) => ({ name: "azure", looksFor: () => PII_CATEGORIES, find: async () => ({ findings }) });

describe("beside a cloud finder", () => {
  test("the masks are the union, and recur", async () => {
    const finder = finding(
      { turn: 0, category: "Person", offset: 3, length: 5 },
      { turn: 0, category: "Organization", offset: 12, length: 10 },
    );
    const { transcript } = await run(["Hi Maria of blue heron", "Is blue heron on 415 555 0134?"], { finder });
    expect(transcript.turns.map(({ text }) => text)).toEqual([
      "Hi ***** of **********",
      "Is ********** on ************?",
    ]);
    expect(transcript.turns[0].entities[0]).toEqual({
      category: "Person",
      offset: 3,
      length: 5,
      foundBy: ["azure", "guard"],
    });
  });

  test("the allow-list and switched-off categories hold for it too", async () => {
    const finder = finding(
      { turn: 0, category: "Person", offset: 0, length: 6 },
      { turn: 0, category: "Phone", offset: 13, length: 10 },
    );
    const redaction = { allow: ["morgan"], exclude: ["Phone"] };
    expect(await shown(["Morgan is on 4155550134"], { finder, redaction })).toEqual(["Morgan is on 4155550134"]);
  });

  test("its wait passes through", () =>
    expect(
      run(["Hello"], { finder: { name: "azure", find: () => Promise.reject(new NotReady(5)) } }),
    ).rejects.toBeInstanceOf(NotReady));

  test("a finding outside the text fails the call", () =>
    expect(
      run(["Hello"], { finder: finding({ turn: 0, category: "Person", offset: 3, length: 9 }) }),
    ).rejects.toMatchObject({ code: "misplaced-finding" }));
});

test("only the allowed fields of a turn come out", async () => {
  const turn = { id: "1", participantId: "1", role: "agent", offsetMs: 5, text: "Hello" };
  const { transcript } = await run([], {
    turns: [{ ...turn, words: [{ text: "Hello" }], spoken: { lexical: "hello" } }],
    labels: [],
  });
  expect(transcript).toEqual({ kind: "chat", locale: "en-US", turns: [{ ...turn, entities: [] }] });
});

test("speakers' labels are masked in the text, where they are names", async () => {
  const labels = ["Zxq Bell", "Support Agent", "Customer"].map((label) => ({ participantId: "0", label }));
  expect(
    await shown(["Bell, did zxq ring the bell?", "Ask the Support Agent.", "Customer is right."], { labels }),
  ).toEqual(["****, did *** ring the bell?", "Ask the Support Agent.", "Customer is right."]);
});

test("turns are sensitive from a question until the talk moves on", async () => {
  const texts = [
    "Hello.",
    "Hi.",
    "The long number on your card?",
    "4111",
    "Mm-hm.",
    "",
    "How can I help?",
    "It is late.",
  ];
  expect((await run(texts)).sensitiveTurns).toEqual([2, 3, 4, 5]);
});

describe("another language", () => {
  const ITALIAN = "Buongiorno, mi chiamo Gianni e vorrei pagare con la mia carta 4111 1111 1111 1111, per favore.";

  test.each([
    ["declared", "Ciao", "it-IT"],
    ["undeclared", ITALIAN, undefined],
    ["declared as English", "Goedemorgen, ik heb een vraag over mijn rekening van vorige maand.", "en-US"],
    ["in another script", "你好，我叫王小明，我想查询我的订单。", undefined],
  ])("%s fails", (_, text, locale) =>
    expect(run([text], { locale })).rejects.toMatchObject({ code: "unsupported-language" }),
  );

  test("patternOnly masks shapes and warns", async () => {
    const { transcript, warnings } = await run([ITALIAN], { redaction: { patternOnly: true } });
    expect(transcript.turns[0].text).toBe(ITALIAN.replace("4111 1111 1111 1111", "*".repeat(19)));
    expect(warnings).toMatchObject([{ code: "pattern-only-redaction" }, { code: "not-looked-for" }]);
  });

  test("a cloud finder takes it on", async () =>
    expect((await run([ITALIAN], { locale: "it", finder: finding() })).warnings).toEqual([]));

  test("free text never fails", () => expect(redactText(ITALIAN, resolveOptions())).not.toContain("4111"));
});

describe("options", () => {
  test.each([
    [{ exclude: ["Phone"] }, "Maria is on 415 555 0134", "***** is on 415 555 0134"],
    [{ categories: ["Email"] }, "Maria is maria@example.com", "Maria is *****************"],
    [{ exclude: ["Phone"] }, "My phone number is 4111111111111111", "My phone number is ****************"],
    [{ terms: ["blue heron"] }, "Blue Heron, not blue herons", "**********, not blue herons"],
    [{ patterns: ["(?i)ord-\\d+"] }, "😀 see ORD-12", "😀 see ******"],
    [{ allow: ["Morgan Plus"] }, "Morgan Plus, said Morgan", "Morgan Plus, said ******"],
    [{ allow: ["example"] }, "jo@example.com", "**************"],
    [{ allow: ["0800 123 4567"] }, "Ring 0800 123 4567", "Ring 0800 123 4567"],
    [{ maskCharacter: "^" }, "Hi Maria", "Hi ^^^^^"],
  ])("%j: %s", (options, said, expected) => expect(redact(said, options).text).toBe(expected));

  test.each(["(?=a)b", "(a)\\1", "(", "a*"])("the pattern %s is refused", (pattern) =>
    expect(optionsSchema.safeParse({ redaction: { patterns: [pattern] } }).success).toBe(false),
  );
});

test("a long document is masked throughout", () => {
  const line = "The parcel was late again, so the caller paid with 4111 1111 1111 1111 and left ";
  expect(redact(line.repeat(3000)).text).toBe(line.replace(/4[1 ]{18}/, "*".repeat(19)).repeat(3000));
});
