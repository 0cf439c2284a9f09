import type * as Re2 from "re2js";

/** RE2 never backtracks, so no pattern can stall a worker. It loads only for users who have patterns. */
export function compilePattern(pattern: string): Re2.RE2JS {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Options are parsed synchronously.
  const { RE2JS } = require("re2js") as typeof Re2;
  return RE2JS.compile(pattern);
}

/** Why a pattern cannot be used, if it cannot. The pattern itself is not quoted, as it may hold a name. */
export function patternFault(pattern: string): string | undefined {
  try {
    return compilePattern(pattern).matches("") ? "Expected a pattern that cannot match empty text" : undefined;
  } catch {
    return "Expected a regular expression in RE2 syntax, which has no look-around or back-references";
  }
}
