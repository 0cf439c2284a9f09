import type { AudioInfo } from "../call/audio-info";
import type { CorrectionNote } from "../call/correction";
import { CallError, type Problem } from "../call/errors";
import type { Contribution } from "../call/result";
import type { AudioSpan, RawTranscript, Transcript } from "../call/transcript";
import type { Checkpoints } from "../call/engines";
import type { Account } from "./account";
import {
  deleteBlobs,
  deleteFolder,
  isFolder,
  listNames,
  listPage,
  type PageRequest,
  readJson,
  type Weigh,
  writeJson,
} from "./blobs";

/** What redaction hands on. It holds nothing raw. */
export interface Redaction {
  transcript: Transcript;
  warnings: Problem[];
  archived?: true;
  /** For a recording: what to remove from it, or why that cannot be told. Without `info`, it is the published one. */
  audio?: { info?: AudioInfo; spans: AudioSpan[] } | { error: Problem };
  /** Requests for a detail to which no answer was found. */
  unanswered?: { turnId: string; category: string }[];
  /** The corrections that the transcript has. */
  corrections?: CorrectionNote[];
  /** When the words that they mask are said, in milliseconds. */
  silenced?: { start: number; end: number }[];
}

/** What each stage leaves for the next. */
interface Outputs {
  audio: AudioInfo;
  raw: RawTranscript;
  redacted: Redaction;
  [task: `tasks/${string}`]: Contribution;
}

/** One call's folder in the `work` container. */
export interface Work {
  read<Name extends keyof Outputs>(name: Name): Promise<Outputs[Name] | undefined>;
  write<Name extends keyof Outputs>(name: Name, value: Outputs[Name]): Promise<void>;
  checkpoints(task: string): Checkpoints;
  finishedTasks(): Promise<string[]>;
  erase(): Promise<void>;
  /** Keeps only the redacted transcript and what the tasks that are `current` have made of it so far. */
  eraseRaw(isCurrent: (task: string) => boolean): Promise<void>;
}

export const workLost = (): CallError =>
  new CallError(
    "work-lost",
    "An earlier stage's output is gone from the work container. Retry the call to start from its upload.",
  );

const OF_A_TASK = /^(?:tasks|checkpoints)\/(?!transcribe\/|redact\/)([^/.]+)/;

export function workOf({ containers: { work } }: Account, callId: string, weigh?: Weigh): Work {
  const folder = `${callId}/`;
  const keysUnder = async (prefix: string): Promise<string[]> =>
    (await listNames(work, prefix)).map((name) => name.slice(prefix.length, -".json".length));

  return {
    read: (name) => readJson(work, `${folder}${name}.json`, weigh),
    write: (name, value) => writeJson(work, `${folder}${name}.json`, value),
    finishedTasks: () => keysUnder(`${folder}tasks/`),
    erase: () => deleteFolder(work, callId),
    async eraseRaw(isCurrent) {
      function isKept(name: string): boolean {
        const task = OF_A_TASK.exec(name.slice(folder.length))?.[1];
        return task ? isCurrent(task) : name === `${folder}redacted.json`;
      }
      await deleteBlobs(
        work,
        (await listNames(work, folder)).filter((name) => !isKept(name)),
      );
    },
    checkpoints(task) {
      const prefix = `${folder}checkpoints/${task}/`;
      const nameOf = (key: string): string => `${prefix}${key}.json`;
      return {
        read: (key) => readJson(work, nameOf(key)),
        write: (key, value) => writeJson(work, nameOf(key), value),
        remove: (key) => deleteBlobs(work, [nameOf(key)]),
        async readAll() {
          const keys = await keysUnder(prefix);
          const entries = await Promise.all(keys.map(async (key) => [key, await readJson(work, nameOf(key))] as const));
          return new Map(entries.filter(([, value]) => value !== undefined));
        },
      };
    },
  };
}

/** The blobs in calls' folders, on one page of the listing. */
export async function listWork(
  { containers }: Account,
  page: PageRequest,
): Promise<{ blobs: { callId: string; name: string; modifiedMs: number }[]; next?: string }> {
  const { items, next } = await listPage(containers.work, page);
  const blobs = items
    .filter((item) => !isFolder(item))
    .flatMap(({ name, properties }) => {
      const callId = /^([0-9a-f]+)\//.exec(name)?.[1];
      return callId ? { callId, name, modifiedMs: properties.lastModified.getTime() } : [];
    });
  return { blobs, next };
}
