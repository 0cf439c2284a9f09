import { redactTranscript } from "../../shared/redaction";
import { engineContext, failureOf } from "../http/workbench";
import { transcriptOf, useLanguage } from "./rig";

const start = useLanguage();

const ENGLISH = ["Good morning, how can I help you today?", "My parcel has not come, and I have waited for a week."];
const SPANISH = ["¿Cuál es su contraseña, por favor?", "Es girasol."];
const ITALIAN = [
  "Buongiorno, come posso aiutarla con il suo ordine?",
  "Sono Maria Lopez e non ho ancora ricevuto il pacco.",
];
const ZULU = ["Sawubona, ngingakusiza ngani namhlanje?", "Iphasela lami alikafiki, ngicela ungisize."];

async function redactWith(finder, texts, locale, redaction = {}) {
  const { bench, engines, simulator } = await start();
  const context = engineContext({ redaction });
  const cloud = finder === "azure" ? engines.piiFinder : undefined;
  const found = await bench.finish(() => redactTranscript(transcriptOf(texts, { locale }), cloud, context));
  return { ...found, simulator, codes: found.warnings.map(({ code }) => code) };
}

test("beside Azure, the guard still finds a Spanish password, and the turns are sent as Spanish", async () => {
  const { transcript, codes, simulator } = await redactWith("azure", [...ENGLISH, ...SPANISH], "en-US");
  expect(transcript.turns[3].text).toBe("Es *******.");
  expect(codes).toEqual([]);
  const items = simulator.jobs[0].body.analysisInput.conversations[0].conversationItems;
  expect(items.map(({ language }) => language)).toEqual(["en", "en", "es", "es"]);
});

test.each([
  ["azure", ITALIAN, "it-IT", {}, [], "DateOfBirth, Password in Italian (it)"],
  ["azure", ITALIAN, "en-US", {}, [], "DateOfBirth, Password in Italian (it)"],
  ["azure", ITALIAN, "it-IT", { exclude: ["Password"] }, [], "DateOfBirth in Italian"],
  [
    "azure",
    ZULU,
    "zu-ZA",
    { patternOnly: true },
    ["pattern-only-redaction"],
    "Person, Address, DateOfBirth, Password in Zulu",
  ],
  [
    "guard",
    ITALIAN,
    "it-IT",
    { patternOnly: true },
    ["pattern-only-redaction"],
    "Person, Address, DateOfBirth, Password in Italian",
  ],
  [
    "guard",
    [...ENGLISH, ITALIAN[0]],
    "en-US",
    {},
    ["mixed-language"],
    "Person, Address, DateOfBirth, Password in Italian",
  ],
])("with %s, %j in %s and %j names what nothing looked for", async (finder, texts, locale, redaction, more, named) => {
  const { warnings, codes } = await redactWith(finder, texts, locale, redaction);
  expect(codes).toEqual([...more, "not-looked-for"]);
  expect(warnings.at(-1).message).toContain(`Nothing looked for ${named}`);
});

test("a call whose requested categories are all looked for has no warning", async () => {
  const { transcript, codes } = await redactWith("azure", ITALIAN, "it-IT", { categories: ["Person"] });
  expect(transcript.turns[1].text).toMatch(/^Sono \*{11} e non/);
  expect(codes).toEqual([]);
});

test.each([
  ["azure", ZULU, "zu-ZA", {}],
  ["azure", ITALIAN, "it-IT", { categories: ["Password", "DateOfBirth"] }],
  ["guard", ITALIAN, "it-IT", {}],
])("with %s, %j in %s and %j fails", async (...given) => {
  expect((await failureOf(redactWith(...given))).code).toBe("unsupported-language");
});

test.each([{ categories: [] }, { categories: ["Person"], exclude: ["Person"] }])(
  "%j warns that the call is not redacted",
  async (redaction) => {
    const { warnings } = await redactWith("azure", ENGLISH, "en-US", redaction);
    expect(warnings).toEqual([{ code: "not-redacted", message: expect.stringContaining("not redacted") }]);
  },
);
