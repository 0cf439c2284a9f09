import { keepingRedaction } from "../../shared/call/options";

test.each([
  [
    { includeSourceName: false, locale: "de-DE" },
    { analyses: { flags: false } },
    { includeSourceName: false, analyses: { flags: false } },
  ],
  [{ includeSourceName: false }, { includeSourceName: true }, { includeSourceName: true }],
  [{ includeSourceName: true }, {}, {}],
])("after %j, the options %j come to %j", (earlier, later, kept) =>
  expect(keepingRedaction(earlier, later)).toEqual(kept),
);
