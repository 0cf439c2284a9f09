import { CallError } from "./errors";

// What is passed to these may name lines, counts and the fields that we know, but nothing that the file says.

export const cutOff = (where: string): CallError =>
  new CallError("cut-off-input", `The file is cut off: it ends ${where}. Export or upload it again.`);

/** The format is one that we read, but this file breaks its rules. */
export const malformed = (causeAndCure: string): CallError => new CallError("invalid-input", causeAndCure);

export const unsupported = (causeAndCure: string): CallError =>
  new CallError("unsupported-input", `${causeAndCure} docs/inputs.md lists the formats.`);

export const empty = (cause: string): CallError =>
  new CallError("empty-input", `${cause} Check the export or upload that made it, and send it again.`);
