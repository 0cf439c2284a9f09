import type { Problem } from "../call/errors";
import { readName } from "../call/file-name";
import type { Options } from "../call/options";
import type { CallRecord } from "../call/record";
import { readTime, startField, startOf } from "../call/start";
import type { RawTranscript } from "../call/transcript";
import type { Services } from "../services";
import { optionsOf } from "./runs";

type Call = Pick<CallRecord, "upload" | "fields" | "createdAt" | "overrides">;
type Particulars = Pick<CallRecord, "fields" | "start">;

const nameReading = ({ upload }: Call, { input }: Options) =>
  upload && input.namePattern ? readName(upload.name, input.namePattern) : undefined;

/** A call's fields and its start. What came with the file wins over what it holds, and that over its name. */
export function particularsOf(
  services: Services,
  call: Call,
  file: Pick<RawTranscript, "fields" | "startedAt"> = {},
): Particulars {
  const named = nameReading(call, optionsOf(services, call));
  const zone = services.settings.AFTERCALL_TIME_ZONE;
  const fields = { ...named?.fields, ...file.fields, ...call.fields };
  const clues = { fields, inFile: file.startedAt, inName: named?.time, source: call.upload };
  return { fields: Object.keys(fields).length ? fields : undefined, start: startOf(clues, call.createdAt, zone) };
}

const NAME_NOT_MATCHED: Problem = {
  code: "name-not-matched",
  message: "input.namePattern does not match the file's name, so the call has no fields from it. Widen the pattern.",
};

const unreadableStart = (what: string): Problem => ({
  code: "unreadable-start",
  message: `${what} cannot be read as a time, so it does not date the call. Write it like 2025-03-31T14:05:00, year first.`,
});

/** What the user meant to date or describe the call by, and did not. None of it is quoted: it may be anything. */
export function particularsWarnings(call: Call, options: Options): Problem[] {
  const named = nameReading(call, options);
  const isUnreadable = (time: unknown): boolean => time !== undefined && time !== null && !readTime(time, "UTC");
  return [
    ...(call.upload && options.input.namePattern && !named ? [NAME_NOT_MATCHED] : []),
    ...(isUnreadable(startField(call.fields)) ? [unreadableStart("fields.startedAt")] : []),
    ...(isUnreadable(named?.time) ? [unreadableStart("What input.namePattern found")] : []),
  ];
}
