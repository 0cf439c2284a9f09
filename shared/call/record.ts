import type { Correction, CorrectionRequest } from "./correction";
import type { Problem } from "./errors";
import type { Overrides } from "./options";
import type { Fields, Outcome, Result } from "./result";
import type { Start } from "./start";
import type { Kind } from "./transcript";

export const STAGES = ["inspect", "transcribe", "redact", "analyse", "done"] as const;
export type Stage = (typeof STAGES)[number];

/** What orchestrations pass around. Each retry or resumption is a new run, and fences out the one before. */
export interface CallRef {
  id: string;
  run: number;
}

export const instanceIdOf = ({ id, run }: CallRef): string => `${id}-${run}`;

/** One version of a blob in `inbox`. */
export interface Upload {
  blob: string;
  /** What the user calls it: the blob's name, unless the file came by another way than an upload. */
  name: string;
  /** Its MD5 where storage has one, else its ETag. */
  version: string;
  etag: string;
}

/** A row of the `calls` table. */
export interface CallRecord extends CallRef {
  status: "queued" | "running" | Outcome;
  /** The first stage that is not done. */
  stage: Stage;
  createdAt: string;
  updatedAt: string;
  /** Absent where an upload event could not be read. */
  upload?: Upload;
  /** For a call recorded as two legs: the second, and the id that it had by itself. */
  otherLeg?: { id: string; upload: Upload };
  conversation?: Result["source"]["conversation"];
  kind?: Kind;
  /** The options of the batch that asked for it. */
  requested?: Overrides;
  /** All options that are not defaults, from wherever they came. */
  overrides?: Overrides;
  fields?: Fields;
  /** Known once the upload has been inspected. */
  start?: Start;
  /** Oldest first. Every run applies them all, before any analysis. */
  corrections?: Correction[];
  /** Those of its sidecar, which point into a transcript that is yet to be made. */
  askedCorrections?: CorrectionRequest[];
  /** Its text comes from its published result, as a correction needs neither the upload nor raw text. */
  fromResult?: true;
  /** When a reviewer marked it as checked. */
  checkedAt?: string;
  /** How often it has been resumed at this stage. */
  stalls?: number;
  /** Its work has been erased, so a retry starts from the upload. */
  expired?: true;
  /** From its tombstone, if it was deleted and then sent again. The earlier uploads are still in `inbox`. */
  deletedEtags?: string[];
  error?: Problem;
}

/** All that is left of a deleted call. It keeps the sweep from admitting the same upload again. */
export interface Tombstone extends CallRef {
  status: "deleted";
  createdAt: string;
  /** Of each blob that was this call's upload when it was deleted, this time or an earlier one. */
  deletedEtags: string[];
  /** It was the second leg of that call, and its id now stands for it. */
  joinedTo?: string;
  /** The ids of the erasures that took it in. */
  erasures?: string[];
}

export type StoredCall = CallRecord | Tombstone;

export const isUnfinished = ({ status }: StoredCall): boolean => status === "queued" || status === "running";
