import type { HttpRequest, HttpResponseInit } from "@azure/functions";
import type { BlobClient } from "@azure/storage-blob";
import parseRange from "range-parser";
import { waveformOf } from "../../shared/audio/waveform";
import type { ByteSource } from "../../shared/call/byte-source";
import { CallError } from "../../shared/call/errors";
import { isUnfinished } from "../../shared/call/record";
import { findCall } from "../../shared/pipeline/lookup";
import type { Services } from "../../shared/services";
import { blobSource } from "../../shared/storage/blobs";
import { audioBlob, resultBlob } from "../../shared/storage/results";
import { unlessMissing } from "../../shared/storage/status";
import type { HttpTrigger } from "../durable/trigger";
import { problem } from "../http/problem";
import { idOf } from "../http/request";
import { bodyOf } from "../http/streaming";

async function finishedId(services: Services, request: HttpRequest): Promise<string> {
  const record = await findCall(services, idOf(request));
  if (isUnfinished(record)) {
    throw new CallError(
      "not-finished",
      "The call is still being processed. Ask again when its status says that it has ended.",
    );
  }
  return record.id;
}

async function open(blob: BlobClient): Promise<ByteSource | undefined> {
  const facts = await unlessMissing(blob.getProperties());
  return facts && blobSource(blob, facts.contentLength ?? 0, facts.etag);
}

async function openAudio(services: Services, request: HttpRequest): Promise<ByteSource> {
  const audio = await open(audioBlob(services.account, await finishedId(services, request)));
  if (!audio) throw new CallError("not-found", "The call has no redacted audio. Its result says why.");
  return audio;
}

export const getResult: HttpTrigger = {
  name: "getResult",
  method: "GET",
  route: "calls/{id}/result",
  async respond(services, request) {
    const result = await open(resultBlob(services.account, await finishedId(services, request)));
    if (!result) {
      const message = "The result has been removed from storage. Delete the call and send its file again.";
      throw new CallError("expired", message);
    }
    return {
      headers: { "Content-Type": "application/json; charset=utf-8", "Content-Length": String(result.size) },
      body: bodyOf(result),
    };
  },
};

export const getAudio: HttpTrigger = {
  name: "getAudio",
  method: "GET",
  route: "calls/{id}/audio",
  async respond(services, request): Promise<HttpResponseInit> {
    const audio = await openAudio(services, request);
    const { size } = audio;

    const ranges = parseRange(size, request.headers.get("range") ?? "", { combine: true });
    if (ranges === -1) {
      return problem(416, "bad-range", `The audio has ${size} bytes. Ask for a range within them.`, {
        "Content-Range": `bytes */${size}`,
      });
    }
    // A header that is malformed or asks for several ranges may be answered with the whole.
    const range = ranges !== -2 && ranges.type === "bytes" && ranges.length === 1 ? ranges[0] : undefined;
    const length = range ? range.end - range.start + 1 : size;
    return {
      status: range ? 206 : 200,
      headers: {
        "Content-Type": "audio/wav",
        "Content-Length": String(length),
        "Accept-Ranges": "bytes",
        ...(range && { "Content-Range": `bytes ${range.start}-${range.end}/${size}` }),
      },
      body: bodyOf(audio, range?.start, length),
    };
  },
};

export const getWaveform: HttpTrigger = {
  name: "getWaveform",
  method: "GET",
  route: "calls/{id}/waveform",
  respond: async (services, request) => ({ jsonBody: await waveformOf(await openAudio(services, request)) }),
};
