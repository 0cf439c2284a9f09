import { z } from "zod";

export const redactionOptionsSchema = z.strictObject({
  maskCharacter: z
    .enum(["!", "#", "$", "%", "&", "*", "+", "-", "=", "?", "@", "^", "_", "~"])
    .default("*")
    .describe("Replaces each character of a personal detail."),
  audio: z.enum(["silence", "tone"]).default("silence").describe("What replaces a personal detail in the audio."),
});
