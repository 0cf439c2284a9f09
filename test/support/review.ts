// What a reviewer and a privacy officer do, on an app of `startTestApp`.
import { parquetRows } from "../review/stored-rows";

export const send = (app, path, body, method = "POST") =>
  app.fetch(`/api/${path}`, { method, body: body === undefined ? undefined : JSON.stringify(body) });

export const json = async (app, path) => (await app.fetch(`/api/${path}`)).json();

/** Where some words first stand in a result. */
export function spanOf({ turns }, words, category = undefined) {
  const turn = turns.find(({ text }) => text.includes(words));
  if (!turn) throw new Error(`No turn says "${words}": ${JSON.stringify(turns.map(({ text }) => text))}`);
  return { turnId: turn.id, offset: turn.text.indexOf(words), length: words.length, category };
}

async function accepted(response) {
  if (response.status !== 202) throw new Error(`${response.status}: ${await response.text()}`);
  return new URL(response.headers.get("location")).pathname.slice("/api/".length);
}

/** Sends a correction, and gives the new result. */
export async function correct(app, id, correction) {
  await accepted(await send(app, `calls/${id}/corrections`, correction));
  return app.result(id);
}

export const maskWords = (app, result, ...words) =>
  correct(app, result.id, { mask: words.map((each) => spanOf(result, each)) });

/** Starts an erasure or a batch, and gives a function that reports on it. */
export async function begin(app, collection, request) {
  const path = await accepted(await send(app, collection, request));
  return () => json(app, path);
}

export async function untilEnded(app, view) {
  await app.clock.runUntil(async () => (await view()).status !== "running");
  return view();
}

export const erase = async (app, request) => untilEnded(app, await begin(app, "erasures", request));
export const runBatch = async (app, request) => untilEnded(app, await begin(app, "batches", request));

/** All that the account holds, by place, as text to search. What is in base64 or Parquet is decoded. */
export async function storedText({ account }) {
  const places = {};
  for (const [name, container] of Object.entries(account.containers)) {
    for await (const { name: blob, metadata } of container.listBlobsFlat({ includeMetadata: true })) {
      const posted = Buffer.from(metadata?.aftercall_name ?? "", "base64url");
      const bytes = await container.getBlobClient(blob).downloadToBuffer();
      const content = blob.endsWith(".parquet") ? JSON.stringify(await parquetRows(bytes)) : bytes;
      places[`${name}/${blob}`] = [blob, posted, JSON.stringify(metadata), content].join("\n");
    }
  }
  for (const [name, table] of Object.entries(account.tables)) {
    for await (const row of table.listEntities())
      places[`${name} ${row.partitionKey} ${row.rowKey}`] = JSON.stringify(row);
  }
  return places;
}

export async function placesWith(app, pattern) {
  const places = { ...(await storedText(app)), "histories and logs": app.traces() };
  return Object.keys(places).filter((place) => pattern.test(places[place]));
}
