import { hashId } from "../../shared/call/id";
import { indexCall } from "../../shared/review/call-index";
import { callRows } from "../../shared/storage/calls";
import { writeResult } from "../../shared/storage/results";

export const json = async (app, path) => (await app.fetch(`/api/${path}`)).json();

export const namesIn = async (app, query) => (await json(app, `calls?${query}`)).calls.map(({ name }) => name);

/** A report's rows as `value: calls`, or with more figures after the colon. */
export const rowsOf = async (app, query, ...more) =>
  (await json(app, `report?${query}`)).rows.map(
    (row) => `${row.value}: ${["calls", ...more].map((figure) => row[figure]).join(" ")}`,
  );

/** A finished call's record and result, without the pipeline. `more` is laid over the result. */
export function finishedCall(name, startedAt, { text = "Hello", mood = "neutral", run = 1, createdAt, ...more }) {
  const id = hashId(name);
  const feeling = { label: mood, score: 0 };
  return {
    record: { id, run, status: "succeeded", stage: "done", kind: "chat", createdAt, updatedAt: createdAt },
    result: {
      schemaVersion: 1,
      id,
      status: "succeeded",
      source: { name, kind: "chat" },
      startedAt,
      startedAtSource: "field",
      turns: [{ id: "1", participantId: "c", role: "customer", text, entities: [] }],
      customerSentiment: { ...feeling, ending: feeling },
      tasks: [],
      warnings: [],
      ...more,
    },
  };
}

/** Stores a call as publishing does. It arrives now, unless it is known already. */
export async function store(app, name, startedAt, more = {}) {
  const createdAt = (await app.record(hashId(name)))?.createdAt ?? new Date(app.clock.now()).toISOString();
  const call = finishedCall(name, startedAt, { createdAt, ...more });
  await writeResult(app.account, call.result);
  await indexCall(app.account, call.record, call.result);
  await callRows(app.account, call.record.id).put(call.record.id, call.record);
  return call;
}
