import type { Problem } from "../../../call/errors";
import type { Account } from "../../../storage/account";
import { type Row, type Rows, rowsIn } from "../../../storage/rows";
import type { Recognition } from "../recognition";
import type { Failure } from "../refusals";
import type { BlobPath } from "./links";
import { type KeyedRows, packedRows } from "./packed-rows";

/** A recording on its way through Speech, keyed by its call's id. The call adds the row and, once it is done, removes it. */
export interface Entry {
  stage: "waiting" | "sent" | "done";
  blob: BlobPath;
  recognition: Recognition;
  /** When it began to wait. */
  sinceMs: number;
  /** When the call stops waiting, whatever has become of the dispatcher. */
  giveUpAtMs: number;
  submissions: number;
  /** The name of the job that it went into. */
  job?: string;
  /** Why it is done without a transcript. */
  problem?: Problem;
}

/** A waiting recording's place in the queue. */
export interface Ticket {
  callId: string;
  sinceMs: number;
}

/** A batch job, keyed by its unique `displayName`. Its recordings are the entries that name it. */
export interface Job {
  /**
   * An unsent job may yet have reached Speech. A spent one has only to be deleted there. One that is gone from
   * Speech stays here until its calls have taken their outcomes.
   */
  stage: "unsent" | "open" | "finished" | "spent" | "gone";
  sentAtMs: number;
  deadlineAtMs: number;
  /** Until then it is left alone: a request for it is under way, or the last one failed. */
  notBeforeMs: number;
  /** Requests for it that have failed in a row. */
  setbacks: number;
  /** New for each submission, so that two dispatchers never write the same value. Absent if none can have arrived. */
  sender?: string;
  /** Speech's id. */
  id?: string;
  failure?: Failure;
  /** The page of its files to collect next. */
  cursor?: string;
  /** Whether the pages so far held a result or a report. */
  hasResults?: boolean;
  deleteRefused?: true;
  /** When to wake those of its calls that have not taken their outcome. */
  remindAtMs?: number;
}

/** What the dispatcher remembers between passes, and tells those who might wake it. */
export interface Schedule {
  /** Absent once it has decided to end. */
  nextPassAtMs?: number;
  /** Recordings were waiting, or no job was free, so it comes back in time for any that arrive later. */
  gathering?: boolean;
  /** How long a recording that arrives now is to wait for others. */
  windowMs?: number;
  /** When its latest jobs were made. */
  madeAtMs?: number[];
  /** Whether the entries from before there were tickets have been given theirs. */
  audited?: true;
  /** Speech has throttled it, and gets no request until then. */
  quietUntilMs?: number;
  listedAtMs?: number;
  /** From the `Retry-After` of the last listing. */
  listAgainAtMs?: number;
  failedListings?: number;
  /** How long after a listing a webhook may cause another. */
  hintGapMs?: number;
  /** A listing that was interrupted: its next page, the open jobs that it has yet to show, and its 404 if it got one. */
  listing?: { cursor?: string; unseen: string[]; ended?: boolean; notFound?: Problem };
}

export const SCHEDULE = "schedule";
/** This row is there while a webhook's news has not been followed by a listing. */
export const HINT = "hint";
export const AUDIT = "audit";

/** The checkpoint in which a call finds its transcript. */
export const TRANSCRIPT = "speech-transcript";

/** A pass reads the schedule and the jobs, which are two rows. It reads an entry only when that is to change. */
export interface Ledger {
  entries: Rows<Entry>;
  tickets: Rows<Ticket>;
  jobs: KeyedRows<Job>;
  /** The calls that may be in each job, written before any entry names it. */
  members: Rows<string[]>;
  /** The jobs that a call has left since the last pass. */
  deserted: Rows<true>;
  schedule: Rows<Schedule>;
  hints: Rows<true>;
  cursors: Rows<string>;
}

export const ledgerIn = ({ tables: { state } }: Account): Ledger => ({
  entries: rowsIn(state, "speech-recordings"),
  tickets: rowsIn(state, "speech-tickets"),
  jobs: packedRows(rowsIn(state, "speech-dispatcher"), rowsIn(state, "speech-jobs")),
  members: rowsIn(state, "speech-members"),
  deserted: rowsIn(state, "speech-deserted"),
  cursors: rowsIn(state, "speech-dispatcher"),
  schedule: rowsIn(state, "speech-dispatcher"),
  hints: rowsIn(state, "speech-dispatcher"),
});

/** The rows as one pass knows them. A write goes through only if nobody else has changed the row. */
export interface Sheet<T> {
  get(key: string): Row<T> | undefined;
  /** Reads it from storage. */
  load(key: string): Promise<Row<T> | undefined>;
  where(test: (value: T) => boolean): Row<T>[];
  add(key: string, value: T): Promise<Row<T> | undefined>;
  /** Undefined if somebody else came first. */
  change(row: Row<T>, changes: Partial<T>): Promise<Row<T> | undefined>;
  remove(key: string): Promise<void>;
}

export function sheetOf<T>(rows: KeyedRows<T>, read: Row<T>[] = []): Sheet<T> {
  const known = new Map(read.map((row) => [row.key, row]));

  function keep(key: string, row: Row<T> | undefined): Row<T> | undefined {
    if (row) known.set(key, row);
    else known.delete(key);
    return row;
  }

  async function settle(key: string, value: T, written: Row<T> | undefined): Promise<Row<T> | undefined> {
    // A write whose reply is lost is sent again, and then conflicts with itself.
    const stored = keep(key, written ?? (await rows.get(key)));
    return (written ?? JSON.stringify(stored?.value) === JSON.stringify(value)) ? stored : undefined;
  }

  return {
    get: (key) => known.get(key),
    load: async (key) => keep(key, await rows.get(key)),
    where: (test) => [...known.values()].filter(({ value }) => test(value)),
    add: async (key, value) => settle(key, value, await rows.insert(key, value)),
    async change(row, changes) {
      const value = { ...row.value, ...changes };
      return settle(row.key, value, await rows.replace(row, value));
    },
    async remove(key) {
      await rows.remove(key);
      known.delete(key);
    },
  };
}
