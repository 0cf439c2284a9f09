import { gistOf } from "../../analysis/topics/gist";
import type { Result } from "../../call/result";
import type { Card } from "../card";
import { searchEntry } from "../search";

/** A call as the daily files hold it: only what its result publishes. */
export interface CallRow extends Omit<Card, "topic"> {
  silenceMs?: number;
  classes?: string[];
  /** What topics are found from. */
  gist?: string;
  /** What a search looks through. */
  words?: string;
}

/** Other programs read these files, so a column keeps its name and meaning. */
export const ROW_COLUMNS: Record<keyof CallRow, string> = {
  id: "VARCHAR",
  startedAt: "TIMESTAMPTZ",
  createdAt: "TIMESTAMPTZ",
  updatedAt: "TIMESTAMPTZ",
  status: "VARCHAR",
  stage: "VARCHAR",
  name: "VARCHAR",
  kind: "VARCHAR",
  error: "STRUCT(code VARCHAR, message VARCHAR)",
  durationMs: "BIGINT",
  silenceMs: "BIGINT",
  turns: "INTEGER",
  issue: "VARCHAR",
  topicId: "VARCHAR",
  classes: "VARCHAR[]",
  reasons: "VARCHAR[]",
  sentiment: "STRUCT(label VARCHAR, score DOUBLE)",
  mood: "VARCHAR",
  categories: "VARCHAR[]",
  unjudgedCategories: "VARCHAR[]",
  needsLook: "VARCHAR[]",
  checkedAt: "TIMESTAMPTZ",
  fields: "MAP(VARCHAR, VARCHAR)",
  gist: "VARCHAR",
  words: "VARCHAR",
};

export const rowOf = (card: Card, result?: Result): CallRow =>
  result
    ? {
        ...card,
        silenceMs: result.metrics?.silenceMs,
        classes: result.classes?.map(({ category }) => category),
        gist: gistOf(result),
        words: searchEntry(result),
      }
    : card;

export const utcDayOf = (time: string | number): string => new Date(time).toISOString().slice(0, "2026-01-01".length);
