import { EventEmitter, once } from "node:events";
import { conversationId } from "../../shared/call/id";
import { isUnfinished } from "../../shared/call/record";
import type { Result } from "../../shared/call/result";
import { MINUTE_MS } from "../../shared/clock";
import { receive } from "../../shared/pipeline/admit";
import { PROCESS_CALL } from "../../shared/pipeline/runs";
import { forgetWordTimes } from "../../shared/pipeline/word-times";
import { discardFromIndex } from "../../shared/review/call-index";
import { blobSource } from "../../shared/storage/blobs";
import { callRows, readCall } from "../../shared/storage/calls";
import { type Arrival, discardCopy } from "../../shared/storage/inbox";
import { audioBlob, readResult, resultBlob } from "../../shared/storage/results";
import type { LocalApp } from "../app";
import type { LocalFile } from "./local-file";
import type { OutputFolder } from "./output-folder";

/** Sends files through the app, and moves their results from its storage to the output folder. */
export function fileProcessor(
  { host, services }: LocalApp,
  output: OutputFolder,
): (file: LocalFile) => Promise<Result[]> {
  const { account } = services;

  // The host's timers are off, as adoption has no place in a run. These two mend lost events and stalled calls.
  setInterval(() => void Promise.allSettled([host.runTimer("sweep"), host.runTimer("mendSpeech")]), MINUTE_MS).unref();

  const endings = new EventEmitter().setMaxListeners(0);
  const ended = new Set<string>();
  host.onFinished(({ name, id: instanceId }) => {
    if (name !== PROCESS_CALL) return;
    const [callId = ""] = instanceId.split("-");
    ended.add(callId);
    endings.emit(callId);
  });

  async function resultOf(id: string): Promise<Result> {
    for (;;) {
      while (!ended.delete(id)) await once(endings, id);
      const result = await readResult(account, id);
      if (result) return result;
      const stored = await readCall(account, id);
      if (!stored || !isUnfinished(stored)) throw new Error(`Call ${id} ended without a result.`);
    }
  }

  async function moveOut(names: string[], number: number, id: string): Promise<Result> {
    const result = await resultOf(id);
    const audio = result.redactedAudio && audioBlob(account, id);
    const facts = await audio?.getProperties();
    const sound = audio && blobSource(audio, facts?.contentLength ?? 0, facts?.etag);
    for (const name of names) await output.write(name, number, result, sound?.read());

    // This storage lasts only for the run. Emptying it as we go keeps it small and quick, however many files there are.
    const record = await readCall(account, id);
    await Promise.all([
      resultBlob(account, id).delete(),
      audio?.delete(),
      record && discardFromIndex(account, record),
      audio && forgetWordTimes(account, id),
    ]);
    return result;
  }

  const send = ({ name, source, sidecar, variant }: LocalFile): Promise<Arrival> =>
    receive(services, { name, content: source.read(), sidecar, variant });

  return async (file) => {
    const { name, otherLeg } = file;
    const second = otherLeg ? [await send(otherLeg)] : [];
    const first = await send(file);
    const results = [await moveOut([name, otherLeg?.name ?? []].flat(), 1, first.id)];
    const count = results[0]?.source.conversation?.of ?? 1;
    for (let number = 2; number <= count; number++)
      results.push(await moveOut([name], number, conversationId(first.id, number)));
    await output.removeFrom(name, count + 1);

    // The records go after the uploads, or a sweep would admit them again.
    for (const { upload } of [first, ...second]) await discardCopy(account, upload);
    for (const { id } of [...results, ...second]) await callRows(account, id).remove(id);
    return results;
  };
}
