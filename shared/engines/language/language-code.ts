const TRADITIONAL_CHINESE = ["hant", "tw", "hk", "mo"];

/** Azure Language takes a language where Speech takes a locale. Only Chinese needs more than its first part. */
export function languageCode(locale: string): string {
  const [language = "", ...rest] = locale.toLowerCase().split(/[-_]/);
  if (language === "nb" || language === "nn") return "no";
  if (language !== "zh") return language;
  return !rest.includes("hans") && rest.some((part) => TRADITIONAL_CHINESE.includes(part)) ? "zh-hant" : "zh-hans";
}
