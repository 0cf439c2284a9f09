import { resolveOptions } from "../../shared/call/options";
import { readConversations } from "../../shared/inputs";

/** A file of these bytes, of this text, or of this value as JSON. */
export function sourceOf(content) {
  const isFile = typeof content === "string" || content instanceof Uint8Array;
  const bytes = Buffer.from(isFile ? content : JSON.stringify(content));
  return {
    size: bytes.length,
    async *read() {
      // Two chunks, so that a character may be split between them.
      yield bytes.subarray(0, bytes.length >> 1);
      yield bytes.subarray(bytes.length >> 1);
    },
  };
}

export const read = (content, input = {}) => readConversations(sourceOf(content), resolveOptions({ input }));

export async function readOne(content, input = {}) {
  const conversations = await read(content, input);
  expect(conversations).toHaveLength(1);
  return conversations[0].transcript;
}

/** Each turn as [speaker, text], with the speaker as the file names them. */
export function said({ turns, labels = [] }) {
  const labelOf = (id) => labels.find(({ participantId }) => participantId === id)?.label ?? id;
  return turns.map(({ participantId, text }) => [labelOf(participantId), text]);
}

export const offsets = ({ turns }) => turns.map(({ offsetMs }) => offsetMs);

export const warningCodes = ({ warnings = [] }) => warnings.map(({ code }) => code);

export const refusal = (code, message) => ({ name: "CallError", code, message: expect.stringMatching(message) });
