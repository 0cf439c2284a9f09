import { z } from "zod";
import type { Role } from "./transcript";

const spanSchema = z.strictObject({
  turnId: z.string().max(200),
  offset: z.int().min(0).describe("Into the turn's `text` as the result has it, in UTF-16 units."),
  length: z.int().min(1),
  category: z
    .string()
    .regex(/^[A-Za-z]{1,60}$/, "Expected a name such as Person or Password")
    .optional()
    .describe("By default `Custom`."),
});
export type SpanToMask = z.infer<typeof spanSchema>;

export const correctionRequestSchema = z
  .strictObject({
    mask: z.array(spanSchema).max(1000).optional().describe("Words to mask, here and wherever they recur in the call."),
    swapRoles: z.boolean().optional().describe("The agent is the customer, and the customer the agent."),
  })
  .refine(({ mask, swapRoles }) => Boolean(mask?.length) || swapRoles === true, "Give a span in mask, or swapRoles");
export type CorrectionRequest = z.infer<typeof correctionRequestSchema>;

/** All that a result says of a correction. */
export const correctionNoteSchema = z.object({
  id: z.string(),
  kind: z.enum(["mask", "swapRoles"]),
  at: z.iso.datetime(),
});
export type CorrectionNote = z.infer<typeof correctionNoteSchema>;

/** Words to mask wherever they are said: a digest of their letters and digits, and how many those are. */
export interface Wording {
  digest: string;
  letters: number;
  category: string;
}

/** Where masked words stood in the transcript that the reviewer saw. */
export interface Place extends Required<SpanToMask> {
  /** Tells that turn from one that has its id in another transcript. */
  turnShape: string;
  /** In a recording: when they were said, and digests of them and of the word on either side. */
  heard?: { start: number; end: number; channel?: number; words: string; before?: string; after?: string };
}

export interface MaskCorrection extends CorrectionNote {
  kind: "mask";
  wordings: Wording[];
  places: Place[];
}

/** It names each speaker's role, so that it is not undone where a later run gets the roles right by itself. */
export interface RoleCorrection extends CorrectionNote {
  kind: "swapRoles";
  roles: [participantId: string, role: Role][];
}

/** A correction as the call's record keeps it, with nothing readable of what it hides. */
export type Correction = MaskCorrection | RoleCorrection;
