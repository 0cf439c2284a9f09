import { CallError } from "../../call/errors";
import { languageOf } from "../../call/options/speech";

/** Speech's table of locales for speech to text, under "Language and voice support". A language's default is first. */
const LISTED = `
  af-ZA am-ET as-IN az-AZ bg-BG bn-IN bs-BA ca-ES cs-CZ cy-GB da-DK el-GR et-EE eu-ES fa-IR fi-FI fil-PH ga-IE gl-ES
  gu-IN he-IL hi-IN hr-HR hu-HU hy-AM id-ID is-IS ja-JP jv-ID ka-GE kk-KZ km-KH kn-IN ko-KR lo-LA lt-LT lv-LV mk-MK
  ml-IN mn-MN mr-IN ms-MY mt-MT my-MM nb-NO ne-NP or-IN pa-IN pl-PL ps-AF ro-RO ru-RU si-LK sk-SK sl-SI so-SO sq-AL
  sv-SE ta-IN te-IN th-TH tr-TR uk-UA ur-IN uz-UZ vi-VN wuu-CN yue-CN zu-ZA
  ar-EG ar-AE ar-BH ar-DZ ar-IL ar-IQ ar-JO ar-KW ar-LB ar-LY ar-MA ar-OM ar-PS ar-QA ar-SA ar-SY ar-TN ar-YE
  de-DE de-AT de-CH
  en-US en-AU en-CA en-GB en-GH en-HK en-IE en-IN en-KE en-NG en-NZ en-PH en-SG en-TZ en-ZA
  es-ES es-AR es-BO es-CL es-CO es-CR es-CU es-DO es-EC es-GQ es-GT es-HN es-MX es-NI es-PA es-PE es-PR es-PY es-SV
  es-US es-UY es-VE
  fr-FR fr-BE fr-CA fr-CH
  it-IT it-CH
  nl-NL nl-BE
  pt-BR pt-PT
  sr-RS sr-ME sr-XK
  sw-TZ sw-KE
  zh-CN zh-CN-shandong zh-CN-sichuan zh-HK zh-TW
`
  .trim()
  .split(/\s+/);

const OTHER_NAMES: Record<string, string> = { no: "nb", nn: "nb" };

/** Where another locale is nearer than the language's default. */
const NEAREST: Record<string, string> = {
  "en-001": "en-GB",
  "en-150": "en-GB",
  "es-419": "es-MX",
  "pt-AO": "pt-PT",
  "pt-MZ": "pt-PT",
  "yue-HK": "zh-HK",
  "yue-MO": "zh-HK",
  "zh-MO": "zh-HK",
};

/** This also replaces retired codes, such as `iw` and `tl`. */
function parse(tag: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(tag);
  } catch {
    return undefined;
  }
}

export function speechLanguage(tag: string): string {
  const language = parse(tag)?.language ?? languageOf(tag);
  return OTHER_NAMES[language] ?? language;
}

/** The listed locale for a tag. Speech knows `en-US`, but none of `en`, `en-us`, `en-Latn-US` and `en-DE`. */
export function speechLocale(tag: string): { locale: string; isOtherRegion: boolean } {
  const listed = (name: string): string | undefined => LISTED.find((each) => each.toLowerCase() === name.toLowerCase());
  const parsed = parse(tag);
  const language = speechLanguage(tag);
  // A script tells the region where none is named: `zh-Hant` is Taiwan's.
  const regional = `${language}-${parsed?.maximize().region ?? ""}`;
  const locale =
    listed(tag) ?? listed(regional) ?? NEAREST[regional] ?? LISTED.find((each) => languageOf(each) === language);
  if (locale) return { locale, isOtherRegion: !!parsed?.region && locale.split("-")[1] !== parsed.region };
  throw new CallError(
    "unsupported-locale",
    `Azure Speech lists neither the locale ${tag.slice(0, 35)} nor another of its language. ` +
      "Set the options locale and speech.candidateLocales to locales that it lists.",
  );
}
