import { localEngines } from "../../shared/analysis";
import { CALLS } from "./calls";
import { call, context } from "./rig";

const EXAMPLES = {
  Billing: [
    "I was charged twice",
    "My bill is too high",
    "Refund this payment, please",
    "A payment on my bill is wrong",
    "Why was I charged a fee",
  ],
  Network: [
    "The broadband is down",
    "My router keeps dropping",
    "Slow broadband at night",
    "No light on the router",
    "The line is dropping",
  ],
  Delivery: [
    "Where is my parcel",
    "The parcel never arrived",
    "The courier lost my order",
    "My order arrived late",
    "The courier left no card",
  ],
};
const rows = Object.entries(EXAMPLES).flatMap(([label, texts]) => texts.map((text) => [text, label]));
const csv = (delimiter = ",", newline = "\n") =>
  [["text", "label"], ...rows].map(([text, label]) => `"${text}"${delimiter}${label}`).join(newline);

function classify(file, lines, multiLabel = false) {
  const { classifier } = localEngines({ readConfig: async () => file && Buffer.from(file) });
  return classifier.analyse(call(lines), context({ classification: { examples: "examples.csv", multiLabel } }));
}
const namesIn = ({ classes }) => classes.map(({ category }) => category);

test.each([
  [CALLS[1].lines, "Network"],
  [CALLS[9].lines, "Billing"],
  [["A: How can I help?", "C: The courier says my parcel was delivered, but it's not here."], "Delivery"],
])("classifies call %#", async (lines, expected) => {
  const result = await classify(csv(), lines);
  expect(namesIn(result)).toEqual([expected]);
  expect(result.classifier).toMatchObject({ examples: 15, folds: 5 });
  expect(result.classifier.accuracy).toBeGreaterThan(0.8);
});

test("labels that mean nothing get a low accuracy", async () => {
  const arbitrary = ["text,label", ...rows.map(([text], index) => `"${text}",class ${index % 5}`)].join("\n");
  expect((await classify(arbitrary, ["C: My bill"])).classifier.accuracy).toBeLessThan(0.4);
});

test("gives several labels", async () => {
  const file = `${csv()}\nCharged a fee for a late parcel,Billing;Delivery`;
  const both = await classify(file, ["C: My parcel never arrived and I was charged a fee."], true);
  expect(namesIn(both).sort()).toEqual(["Billing", "Delivery"]);
  expect(namesIn(await classify(file, ["C: The router is down."], true))).toEqual(["Network"]);
});

test("does not guess at a call unlike any example", async () => {
  expect(await classify(csv(), ["C: Is the zoo open?"])).toMatchObject({
    classes: [],
    warnings: [{ code: "unclassified" }],
  });
});

test("learns again when the file changes", async () => {
  let file = csv();
  const { classifier } = localEngines({ readConfig: async () => Buffer.from(file) });
  const run = async () =>
    namesIn(await classifier.analyse(call(["C: My bill"]), context({ classification: { examples: "e.csv" } })));
  expect(await run()).toEqual(["Billing"]);
  file = file.replaceAll("Billing", "Money");
  expect(await run()).toEqual(["Money"]);
});

test.each([
  ["semicolons, CRLF and a mark", `\ufeff${csv(";", "\r\n")}`],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${csv("\t")}`, "utf16le")],
  ["a title and empty rows", `Examples for March,\n\n${csv(",", "\n,\n")}\n\n`],
  [
    "other columns in another order",
    ["Intent,Id,Utterance", ...rows.map(([text, label]) => `${label},7,"${text}"`)].join("\n"),
  ],
])("reads %s", async (_name, file) => {
  expect(await classify(file, CALLS[1].lines)).toEqual(await classify(csv(), CALLS[1].lines));
});

test.each([
  [undefined, /not in the config container/],
  ["hello,Billing", /no headings/],
  ["text,label\nmy bill,Billing", /too few examples/],
  ["text,label\nmy bill,Billing\nmy secret,", /no label in line 3/],
  ["text,label\nmy secret, you see,Billing", /more cells than headings in line 2/],
  ['text,label\n"my secret,Billing', /never closed/],
])("refuses %j", async (file, message) => {
  const error = await classify(file, ["C: Hi"]).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "CallError", message: expect.stringMatching(message) });
  expect(error.message).not.toContain("secret");
});
