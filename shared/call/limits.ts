import { CallError } from "./errors";

/** A WAV file can hold no more. Text has a lower limit of its own. */
const LARGEST_FILE_BYTES = 4 * 1024 ** 3;

export function checkFileSize(bytes: number): void {
  if (bytes > LARGEST_FILE_BYTES) {
    throw new CallError(
      "too-large",
      "The file is over 4 GB. Split it, or save it in a compressed format such as FLAC.",
    );
  }
}
