/** Ids, counts and codes. Never spoken text, file names, keys or links. */
export type LogFields = Record<string, string | number | boolean | undefined>;

export type Log = (level: "info" | "warn" | "error", event: string, fields?: LogFields) => void;

/** One JSON object a line, which Application Insights can query by field. */
export const jsonLog =
  (write: (line: string, level: Parameters<Log>[0]) => void): Log =>
  (level, event, fields) =>
    write(JSON.stringify({ event, ...fields }), level);

/** What can safely be said of an unexpected error. Its message may quote a call or a link, so it is left out. */
export function describeError(error: unknown): { error: string; at?: string } {
  const { name, code, statusCode, message, stack } = Object(error) as Record<string, unknown>;
  const codes = [name, statusCode, code].filter((part) => typeof part === "number" || typeof part === "string");
  const frames = typeof stack === "string" && typeof message === "string" ? stack.split(message).at(-1) : undefined;
  return {
    error: codes.filter((part) => /^\w{1,60}$/.test(String(part))).join(" ") || "Error",
    at: frames
      ?.match(/[\w-]+\.[cm]?[jt]s:\d+/g)
      ?.slice(0, 4)
      .join(" < "),
  };
}
