import { CallError } from "./errors";

/** `JSON.parse`, but its error does not quote the text. `what` begins the message, such as "The sidecar file". */
export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new CallError("invalid-json", `${what} is not valid JSON. Check its quotes, commas and brackets.`);
  }
}
