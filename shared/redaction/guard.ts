import type { z } from "zod";
import { isMasked, redactionOptionsSchema } from "../call/options/redaction";
import type { Entity } from "../call/transcript";

const SHAPES = {
  Email: /[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,5}/g,
  NumericIdentifier: /\d(?:[ -]?\d){5,30}/g,
  Person: /(?<=[Nn]ame is |[Tt]his is )\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)?/gu,
};

/** Masks the personal details in a text. */
export function redact(
  text: string,
  redaction: z.input<typeof redactionOptionsSchema> = {},
): { text: string; entities: Entity[] } {
  const options = redactionOptionsSchema.parse(redaction);
  const entities: Entity[] = [];
  for (const [category, shape] of Object.entries(SHAPES)) {
    if (!isMasked(category, options)) continue;
    text = text.replace(shape, (found, offset: number) => {
      entities.push({ category, offset, length: found.length, foundBy: ["guard"] });
      return options.maskCharacter.repeat(found.length);
    });
  }
  return { text, entities: entities.sort((a, b) => a.offset - b.offset) };
}
