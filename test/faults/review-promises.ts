import { readBlob } from "../../shared/storage/blobs";
import { readResult } from "../../shared/storage/results";
import { json } from "../support/review";
import { WORD_HEARD_AT_MS } from "./inputs";

const placesThatHave = (stored, ...texts) =>
  Object.keys(stored).filter((place) => texts.some((text) => new RegExp(`\\b${text}\\b`).test(stored[place])));

function isAudible(wav, atMs) {
  const start = 44 + wav.readUInt16LE(32) * 8 * atMs;
  return wav.subarray(start, start + 200).some((byte) => byte !== 0);
}

export async function wordsStayGone({ app, calls, wordsServed, stored }) {
  const breaches = [...wordsServed];
  for (const { id, name, word, fate, isCorrected } of calls.filter((call) => call.fate === "corrected")) {
    const result = await readResult(app.account, id);
    if (!isCorrected) {
      if (result?.turns) breaches.push(`${name} could not be ${fate}`);
      continue;
    }
    const places = placesThatHave(stored, word).filter((place) => !place.startsWith("inbox/"));
    breaches.push(...places.map((place) => `${name} has its word in ${place}`));
    if (result?.turns && result.turns[0].role !== "customer") breaches.push(`${name} has its roles as they were`);
    const wav = await readBlob(app.account.containers.results, `${id}.wav`);
    if (wav && isAudible(wav, WORD_HEARD_AT_MS)) breaches.push(`${name} has its word in its audio`);
  }
  return breaches;
}

/** These hold only ids and times: its tombstone, the days of the files that had it, and the erasure's report. */
const MAY_HOLD_AN_ID = /^(calls (days-)?[\da-f]{2} |state erasures )/;

export async function nothingErasedRemains({ app, calls, stored, speech }) {
  const breaches = [];
  for (const { id, name, word, customer, erasureId } of calls.filter(({ fate }) => fate?.startsWith("erased"))) {
    const { status, counts } = await json(app, `erasures/${erasureId}`);
    const places = [
      ...placesThatHave(stored, word, name, customer),
      ...placesThatHave(stored, id).filter((place) => !MAY_HOLD_AN_ID.test(place)),
    ];
    const jobs = speech.jobs.filter(
      (job) => !job.deleted && !speech.lostJobs.has(job) && JSON.stringify(job.request).includes(name),
    );
    if (status !== "completed") breaches.push(`the erasure of ${name} is ${status}`);
    // A request whose reply was lost has begun an erasure of its own, which may have got there first.
    else if (counts.calls > 1 || counts.uploads > 1 || counts.keptUploads > 0)
      breaches.push(`${name} is counted as ${JSON.stringify(counts)}`);
    breaches.push(...[...new Set(places)].map((place) => `${name} is still in ${place}`));
    if (jobs.length > 0) breaches.push(`${name} is still in a job at Speech`);
  }
  return breaches;
}

const sorted = (items) => items.map((item) => [item].flat().join(" ")).sort();

/** Holds the list, the search, the report and the export to the results in storage. */
export async function answersAgree({ app, calls }) {
  const results = (await Promise.all(calls.map(({ id }) => readResult(app.account, id)))).filter(Boolean);
  const dayOf = ({ startedAt }) => startedAt.slice(0, 10);
  const days = [...new Set(results.map(dayOf))];
  const exported = (await (await app.fetch("/api/export?format=jsonl")).text()).split("\n").filter(Boolean);

  const answers = {
    list: [
      (await json(app, "calls?limit=1000")).calls.map(({ id, status, startedAt }) => [id, status, startedAt]),
      results.map(({ id, status, startedAt }) => [id, status, startedAt]),
    ],
    report: [
      (await json(app, "report?by=day")).rows.flatMap(({ value, calls }) => (calls ? [[value, calls]] : [])),
      days.map((day) => [day, results.filter((result) => dayOf(result) === day).length]),
    ],
    export: [
      exported.map((line) => JSON.parse(line)).map(({ id, maskedDetails }) => [id, maskedDetails ?? 0]),
      results.map(({ id, turns = [] }) => [id, turns.flatMap(({ entities }) => entities).length]),
    ],
  };
  for (const { word } of calls.filter(({ fate, isLate }) => fate || isLate)) {
    answers[`search for ${word}`] = [
      (await json(app, `calls?q=${word}`)).calls.map(({ id }) => id),
      results.filter(({ turns }) => turns?.some(({ text }) => text.includes(word))).map(({ id }) => id),
    ];
  }
  return Object.entries(answers).flatMap(([name, both]) => {
    const [given, right] = both.map(sorted);
    const odd = [...given.filter((each) => !right.includes(each)), ...right.filter((each) => !given.includes(each))];
    return given.join() === right.join()
      ? []
      : [`the ${name} differs from the results in: ${odd.join(", ") || "a repeated row"}`];
  });
}
