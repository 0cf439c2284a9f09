// Calls that were indexed before there were daily files are brought into them in two passes, newest first.
// The first copies the index, a thousand calls a request, which is all that the list, search and overview need.
// The second reads each result, for its start, fields, mood and topic.
import pMap from "p-map";
import type { Result } from "../../call/result";
import { describeError } from "../../log";
import type { Platform } from "../../platform";
import type { Account } from "../../storage/account";
import { readBlob } from "../../storage/blobs";
import { resultBlob } from "../../storage/results";
import { type Row, type Rows, rowsIn } from "../../storage/rows";
import { cards, type IndexCard, searchEntries } from "../call-index";
import { cardOf, statusGroup } from "../card";
import type { Change } from "./changes";
import { despiteRewrites, writeChanges } from "./rewrite";
import { type CallRow, rowOf } from "./row";

export type Pass = "index" | "results" | "done";

interface Progress {
  pass: Pass;
  after?: string;
}

const KEY = "daily-files";
const progress = ({ tables }: Account): Rows<Progress> => rowsIn(tables.state, "upgrades");

const changeOf = (card: Row<IndexCard>, row: CallRow): Row<Change> => ({
  ...card,
  value: { id: row.id, createdAt: row.createdAt, row },
});

async function fromIndex({ account }: Platform, page: Row<IndexCard>[]): Promise<Row<Change>[]> {
  const range = { after: page[0]?.key.slice(0, -1), before: `${page.at(-1)?.key ?? ""}~` };
  const words = new Map((await searchEntries(account).list(range)).map(({ key, value }) => [key, value]));
  return page.map((card) =>
    changeOf(card, { ...card.value, startedAt: card.value.createdAt, words: words.get(card.key) }),
  );
}

async function fromResults({ account, settings, log }: Platform, page: Row<IndexCard>[]): Promise<Row<Change>[]> {
  async function change(card: Row<IndexCard>): Promise<Row<Change>[]> {
    if (statusGroup(card.value) === "running") return [];
    const bytes = await readBlob(account.containers.results, resultBlob(account, card.value.id).name);
    if (!bytes) return [];
    try {
      const result = JSON.parse(bytes.toString()) as Result;
      return [changeOf(card, rowOf(cardOf(card.value, result, settings.AFTERCALL_TIME_ZONE), result))];
    } catch (error) {
      // A damaged result keeps the row that the index gave it, and holds up no other.
      log("warn", "result.unreadable", { callId: card.value.id, ...describeError(error) });
      return [];
    }
  }
  return (await pMap(page, change, { concurrency: 32 })).flat();
}

const PASSES = {
  index: { pageSize: 5000, changesOf: fromIndex, next: "results" },
  results: { pageSize: 1000, changesOf: fromResults, next: "done" },
} as const;

/** Takes one page, and says which pass is next. */
async function step(platform: Platform): Promise<Pass> {
  const { account } = platform;
  const before = await progress(account).get(KEY);
  const { pass, after } = before?.value ?? { pass: "index" };
  if (pass === "done") return pass;

  const { pageSize, changesOf, next } = PASSES[pass];
  let page = [] as Row<IndexCard>[];
  async function read(): Promise<Row<Change>[]> {
    // A worker that has fallen behind another must not put the first pass's rows over the second's.
    const isBehind = (await progress(account).get(KEY))?.etag !== before?.etag;
    page = isBehind ? [] : await cards(account).list({ after, limit: pageSize });
    const old = page.filter(({ value }) => value.run === undefined);
    return old.length ? changesOf(platform, old) : [];
  }
  await despiteRewrites(() =>
    writeChanges(account, { read, origin: cards(account), areWhereTheyArrived: pass === "index" }),
  );

  // An empty store may yet be filled from a backup.
  if (!before && page.length === 0 && !(await progress(account).get(KEY))) return "done";
  const now: Progress = page.length < pageSize ? { pass: next } : { pass, after: page.at(-1)?.key };
  const saved = await (before ? progress(account).replace(before, now) : progress(account).insert(KEY, now));
  return saved ? now.pass : pass;
}

/** The page's several questions share one step. */
const stepping = new WeakMap<Account, Promise<Pass>>();

/** Goes on until it is done or out of time, and says which pass is next. */
export async function upgrade(platform: Platform, until: { listedByMs: number; doneByMs: number }): Promise<Pass> {
  const { account, clock } = platform;
  for (;;) {
    const shared = stepping.get(account) ?? step(platform).finally(() => stepping.delete(account));
    stepping.set(account, shared);
    const pass = await shared;
    if (pass === "done" || clock.now() > (pass === "index" ? until.listedByMs : until.doneByMs)) return pass;
  }
}
