import { MINUTE_MS } from "../../shared/clock";
import { json, send, spanOf } from "../support/review";
import type { VirtualClock } from "../support/virtual-clock";
import type { Dice } from "./dice";
import { after } from "./faulty-services";
import type { Input } from "./inputs";

const PAUSE_MS = MINUTE_MS;
const MOST_TRIES = 400;

export interface Call extends Input {
  id: string;
  /** The app has accepted a correction of its word. */
  isCorrected?: boolean;
  /** The app has been asked to process it again. */
  batches?: number;
  erasureId?: string;
}

/** A reviewer and a privacy officer, who use the routes while the faults strike, and ask again after any error. */
export function startPeople(app, clock: VirtualClock, dice: Dice) {
  const wordsServed: string[] = [];
  let busy = 0;

  /** Takes the steps in turn. One that gives nothing, or throws, is tried again a little later. */
  function perform(delayMs: number, steps: (() => Promise<unknown>)[], tries = 0) {
    if (steps.length === 0 || tries > MOST_TRIES) return;
    busy++;
    after(clock, delayMs, async () => {
      const isDone = await steps[0]().catch(() => false);
      if (isDone) perform(0, steps.slice(1));
      else perform(PAUSE_MS, steps, tries + 1);
      busy--;
    });
  }

  async function accepted(path: string, body: object): Promise<string | undefined> {
    const response = await send(app, path, body);
    return response.status === 202 ? (await response.json()).id : undefined;
  }

  /** A route that fails under a fault serves nothing. */
  async function lookForWord({ id, name, word }: Call) {
    for (const path of [`calls/${id}`, `calls/${id}/result`, `calls?q=${word}`, "calls?limit=1000"]) {
      const text = await app.fetch(`/api/${path}`).then((reply) => reply.text(), String);
      const isServed = text.includes(word) || (path.includes("?q=") && text.includes(id));
      if (isServed) wordsServed.push(`${name} has its word in ${path.replace(id, "ID")} after the 202`);
    }
    return true;
  }

  function correct(call: Call) {
    async function mask() {
      const result = await json(app, `calls/${call.id}/result`);
      if (result.status === "failed") return true;
      // A reply may have been lost.
      if (result.corrections) return (call.isCorrected = true);
      const correction = { mask: [spanOf(result, call.word)], swapRoles: true };
      return (call.isCorrected = Boolean(await accepted(`calls/${call.id}/corrections`, correction)));
    }
    async function processAgain() {
      // A call that failed had no word to correct, and would get one from a second go.
      if (!call.isCorrected) return true;
      call.batches = (call.batches ?? 0) + 1;
      return accepted("batches", { names: [call.name], options: { redaction: { maskCharacter: "#" } } });
    }
    const look = async () => !call.isCorrected || lookForWord(call);
    perform(PAUSE_MS, [mask, look, ...(call.name.endsWith(".json") ? [processAgain] : []), look]);
  }

  /** At any moment from the upload on, so that it meets calls at every stage. */
  function erase(call: Call) {
    const selection = call.fate === "erased by id" ? { ids: [call.id] } : { fields: { customer: call.customer } };
    const delayMs = Math.floor(dice.draw(`erasure ${call.name}`) ** 2 * 400) * 1000;
    perform(delayMs, [async () => (call.erasureId = await accepted("erasures", { ...selection, uploads: true }))]);
  }

  return {
    wordsServed,
    isBusy: () => busy > 0,
    notice(call: Call) {
      if (call.fate === "corrected") correct(call);
      else if (call.fate) erase(call);
    },
  };
}
