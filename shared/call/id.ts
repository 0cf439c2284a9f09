import { createHash } from "node:crypto";

/** 128 bits of a hash, in hex: safe in blob names, row keys, instance ids and logs. */
export const hashId = (...parts: unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);

/** The id of a file's nth conversation, counted from 1. The first has the file's own. */
export const conversationId = (fileId: string, number: number): string =>
  number === 1 ? fileId : hashId(fileId, number);

/** A call is a file's name and its content's version. `variant` tells apart requests to process one file in different ways. */
export const callIdOf = (name: string, version: string, variant?: string): string =>
  variant ? hashId(name, version, variant) : hashId(name, version);
