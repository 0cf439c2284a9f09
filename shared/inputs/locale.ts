import { fold } from "./shapes";

const englishNames = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
let codesByName: Map<string, string> | undefined;

/** The locale that "EN", "en_us", "English" or "Deutsch" declares; undefined for anything that is not a language. */
export function readLocale(declared: unknown): string | undefined {
  if (typeof declared !== "string" || declared.length > 40) return undefined;
  const tag = declared.trim().replaceAll("_", "-");
  const fromTag = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(?=-|$)/i.exec(tag)?.[0];
  if (fromTag) {
    const locale = new Intl.Locale(fromTag);
    // "und", "mul" and "zxx" stand for no language in particular.
    const isLanguage = !/^(und|mul|zxx)/i.test(fromTag) && englishNames.of(locale.language) !== undefined;
    return isLanguage ? locale.baseName : undefined;
  }
  codesByName ??= listLanguageNames();
  return codesByName.get(fold(tag.replace(/\(.*/, "")));
}

function listLanguageNames(): Map<string, string> {
  const letters = Array.from("abcdefghijklmnopqrstuvwxyz");
  const names = new Map<string, string>();
  for (const code of letters.flatMap((first) => letters.map((second) => first + second))) {
    const english = englishNames.of(code);
    if (english === undefined) continue;
    const native = new Intl.DisplayNames(code, { type: "language" }).of(code) ?? english;
    for (const name of [english, native]) names.set(fold(name), new Intl.Locale(code).language);
  }
  return names;
}
