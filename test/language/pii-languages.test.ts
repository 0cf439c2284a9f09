import { engineContext, failureOf } from "../http/workbench";
import { documentOf, PII, smallTalk, TEXT_PII, transcriptOf, useLanguage } from "./rig";

const start = useLanguage();

const quoted = ({ turns }, { findings }) =>
  findings.map(({ turn, category, offset, length }) => [category, turns[turn].text.slice(offset, offset + length)]);
const languagesSent = ({ jobs }) =>
  jobs.map(({ kinds, body: { analysisInput } }) => [
    kinds[0],
    (analysisInput.documents ?? analysisInput.conversations[0].conversationItems).map(({ language }) => language),
  ]);
const polish = (...texts) => transcriptOf(texts, { locale: "pl-PL" });

test("each turn goes, in its own language, to the task that serves it", async () => {
  const { find, simulator } = await start();
  const locales = ["en-GB", "es-MX", "de-DE", "fr-CA", "zh-TW", "de-AT", "zu-ZA"];
  const transcript = transcriptOf(locales.map((locale) => ({ locale, text: "😀 Maria Lopez" })));

  expect(quoted(transcript, await find(transcript))).toEqual(locales.map(() => ["Person", "Maria Lopez"]));
  expect(languagesSent(simulator).sort()).toEqual([
    [PII, ["en", "es", "fr", "en"]],
    [TEXT_PII, ["de"]],
    [TEXT_PII, ["zh-hant"]],
  ]);
});

test("a document goes to the text task, and a detail at any cut is found whole, once", async () => {
  const { find, simulator } = await start();
  for (const shift of [0, 4, 8, 12]) {
    const document = documentOf(
      `${"so ".repeat(1660)}${"o".repeat(shift)} 020 7946 0958 ${smallTalk(9).join(" ").replaceAll(".", ",")}`,
    );
    expect(quoted(document, await find(document))).toEqual([["Phone", "020 7946 0958"]]);
  }
  expect(languagesSent(simulator)[0]).toEqual([TEXT_PII, ["en", "en"]]);
});

test.each([
  [{}, ["All"], ["Person", "NumericIdentifier", "Phone"]],
  [{ exclude: ["Phone"] }, ["All"], ["Person", "NumericIdentifier"]],
  [{ categories: ["Phone", "Password"] }, ["PhoneNumber"], ["Phone"]],
])("with %j the text task is asked for %j, and firms and times stay readable", async (redaction, asked, found) => {
  const { find, simulator } = await start();
  const transcript = polish("Contoso, godzina 9:30.", "Maria Lopez, dowód ABC123456, telefon 48 601 234 567");
  const { findings } = await find(transcript, engineContext({ redaction }));
  expect(simulator.jobs[0].body.tasks[0].parameters).toMatchObject({ piiCategories: asked, loggingOptOut: true });
  expect(findings.map(({ category }) => category)).toEqual(found);
});

const documentIn = (state) => state.tasks.items[0].results.documents[0];

test("what the text task masks without naming it is masked too, and no detail reaches a checkpoint", async () => {
  const { find, simulator } = await start();
  simulator.trouble(TEXT_PII, (state) => (documentIn(state).entities = []));
  const [transcript, context] = [polish("Halo", "Tu Maria Lopez"), engineContext()];
  expect(quoted(transcript, await find(transcript, context))).toEqual([["Unknown", "Maria Lopez"]]);
  expect(context.written.join()).not.toContain("Maria");
});

test.each([
  ["job-fails", "job-fails", "language-job-failed"],
  ["task-fails", "task-fails", "language-job-failed"],
  ["input-error", "input-error", "language-job-failed"],
  ["input-left-out", "input-left-out", "language-incomplete"],
  ["no entities", (state) => delete documentIn(state).entities, "language-incomplete"],
  ["no text", (state) => delete documentIn(state).redactedText, "language-incomplete"],
  ["another text", (state) => (documentIn(state).redactedText = "Dzień dobry"), "language-incomplete"],
  ["truncation", (state) => documentIn(state).warnings.push({ code: "DocumentTruncated" }), "language-incomplete"],
])("%s in the text task fails the redaction", async (_name, trouble, code) => {
  const { find, simulator } = await start();
  simulator.trouble(TEXT_PII, trouble);
  const error = await failureOf(find(polish("Tu Maria Lopez")));
  expect(error.problem).toEqual({ code, message: expect.not.stringContaining("Maria") });
});
