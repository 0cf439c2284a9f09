import fc from "fast-check";
import { CallError } from "../../shared/call/errors";
import { read, TIMED, UNTIMED } from "./files";

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('{}[]",:;<>-\n\t\\09')));
const edits = fc.array(fc.record({ at: fc.nat(), removed: fc.nat(4), added: fc.array(byte, { maxLength: 3 }) }), {
  maxLength: 4,
});

test.each(Object.entries({ ...UNTIMED, ...TIMED }))(
  "damaged %s is read, or refused without being quoted",
  async (_, file) => {
    const cut = fc.option(fc.nat(file.length), { nil: undefined, freq: 2 });
    const property = fc.asyncProperty(edits, cut, async (changes, length) => {
      const bytes = [...Buffer.from(file)];
      for (const { at, removed, added } of changes) bytes.splice(at % bytes.length, removed, ...added);
      try {
        expect(await read(Buffer.from(bytes.slice(0, length)))).not.toHaveLength(0);
      } catch (error) {
        if (!(error instanceof CallError)) throw error;
        expect(error.message).not.toMatch(/zeppelin|can I help|Lopez|Reed/);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  },
);
