import { CallError, type Problem } from "../call/errors";
import { isMasked, PII_CATEGORIES, type PiiCategory, type RedactionOptions } from "../call/options/redaction";
import { categoriesLookedFor, isRead, languageShares, type LocatedText } from "./language";
import { LANGUAGES } from "./languages";

/** A call with more than this in languages that nothing reads is not published, unless its options accept that. */
const MOST_UNREAD_SHARE = 1 / 3;

const NOT_REDACTED: Problem = {
  code: "not-redacted",
  message:
    "The call is not redacted: the options leave no category of personal detail to mask. Take redaction.categories and redaction.exclude out to have it redacted.",
};
const PATTERN_ONLY: Problem = {
  code: "pattern-only-redaction",
  message:
    "Nothing here reads the call's language, so only details with a written shape were masked: numbers in figures, email addresses and the like. Names, addresses and numbers said as words may remain.",
};
const MIXED_LANGUAGE: Problem = {
  code: "mixed-language",
  message: "Part of the call is in a language that nothing here reads, and personal details may remain in that part.",
};

const SET_ENDPOINT = "Set LANGUAGE_ENDPOINT to use Azure Language";

/** A declared locale is the user's text, so only a language's name or code is shown. */
function nameOf(language: string): string {
  if (language === "und" || !/^[a-z]{2,3}$/.test(language)) return "an unknown language";
  const name = new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(language);
  return name ? `${name} (${language})` : language;
}

function unsupported(hasCloud: boolean): CallError {
  const read = `The call is not in a language that the local redaction rules read (${LANGUAGES.map(({ code }) => code).join(", ")})`;
  const cure = hasCloud
    ? ", and Azure Language finds none of the requested categories in it. Check `locale`"
    : `. ${SET_ENDPOINT}`;
  return new CallError(
    "unsupported-language",
    `${read}${cure}, or set the option redaction.patternOnly to accept that only numbers, email addresses and the like are masked.`,
  );
}

/**
 * What to warn of, given which of the requested categories anything looks for in each of a call's languages. Throws
 * if much of the call is left to written shapes alone, and the options don't accept that.
 */
export function checkCoverage(
  turns: readonly LocatedText[],
  languages: readonly string[],
  redaction: RedactionOptions,
  cloudLooksFor?: (language: string) => readonly PiiCategory[],
): Problem[] {
  const requested = PII_CATEGORIES.filter((category) => isMasked(category, redaction));
  if (requested.length === 0) return [NOT_REDACTED];

  // The cloud finder is told one language for a turn, so it does not read a foreign part of a long one.
  const told = new Set(languages);
  const inCloud = (language: string): PiiCategory[] =>
    requested.filter((category) => told.has(language) && cloudLooksFor?.(language).includes(category));
  const isUnread = (language: string): boolean => !isRead(language) && inCloud(language).length === 0;

  const shares = [...languageShares(turns, languages)].filter(([, length]) => length > 0);
  const gaps = shares.flatMap(([language]): Problem[] => {
    const covered = [...categoriesLookedFor(language), ...inCloud(language)];
    const rest = requested.filter((category) => !covered.includes(category));
    if (!rest.length) return [];
    const cure = cloudLooksFor ? "Read the call before you share it." : `${SET_ENDPOINT}, which finds more.`;
    const message = `Nothing looked for ${rest.join(", ")} in ${nameOf(language)}, so such details may remain. ${cure}`;
    return [{ code: "not-looked-for", message }];
  });

  const lengthOf = (some: typeof shares): number => some.reduce((sum, [, length]) => sum + length, 0);
  const unread = lengthOf(shares.filter(([language]) => isUnread(language)));
  if (!unread) return gaps;
  const isOneTurnOfMany = turns.length > 1 && languages.filter(isUnread).length === 1;
  if (isOneTurnOfMany || unread <= lengthOf(shares) * MOST_UNREAD_SHARE) return [MIXED_LANGUAGE, ...gaps];
  if (redaction.patternOnly) return [PATTERN_ONLY, ...gaps];
  throw unsupported(cloudLooksFor !== undefined);
}
