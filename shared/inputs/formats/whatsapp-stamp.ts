// WhatsApp writes its stamps as the phone's locale does.

export const MARKS = /[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]/g;
const DATE = String.raw`(?<date>\d{1,4}(?:[-/]|\. ?|[年년] ?)\d\d?(?:(?:[-/]|\. ?|[月월] ?)\d{1,4})?)[.日일]?(?: г\.)?`;
const HALF = String.raw`[ap]\.? ?m\.?|[\p{L}\p{M}.]{1,12}(?: \p{L}{2,6}){0,2}`;
const CLOCK = String.raw`\d\d?(?: h \d\d min \d\d(?= s)|(?:[:.]| h )\d\d(?:[:.]\d\d)?)`;
const TIME = String.raw`(?:(?<before>${HALF}) ?)?(?<time>${CLOCK})\.?(?: ?(?<after>${HALF}))?`;

const STAMPS = [
  // Android
  String.raw`${DATE}[,،]? ${TIME} [-–] `,
  // iPhone, now and in the past
  String.raw`\[${DATE}[,،]? ${TIME}\] `,
  String.raw`${DATE},? ${TIME}: `,
  // The time first: copied from a browser, or in Vietnamese
  String.raw`\[${TIME},? ${DATE}\] `,
  String.raw`${TIME},? ${DATE} [-–] `,
].map((pattern) => new RegExp(`^${pattern}`, "iu"));

/** Before and after noon, as phones have written them. The runtime's own locale data knows the rest. */
const MORNING =
  /^(?:a\.? ?m|vorm|morgens|f\.?m|ap\.|ÖÖ|π\.μ|ص|上午|凌晨|清晨|早上|午前|오전|da (?:manhã|madrugada)|in the morning)/i;
const AFTERNOON =
  /^(?:p\.? ?m|nachm|abends|mittags|e\.?m|ip\.|ÖS|μ\.μ|م|下午|中午|傍晚|晚上|午後|오후|da (?:tarde|noite)|in the (?:afternoon|evening))/i;
const OTHER_LOCALES = "af am as bg cs et fa he hu is kn lt lv mk ms my ne pa si sk sl sq sr ta te th uk ur uz vi";

let otherHalves: Map<string, string> | undefined;
const keyOf = (words: string): string => words.toLowerCase().replace(/[.\s]/g, "");

function halfOf(words: string): string {
  if (!words) return "";
  if (MORNING.test(words)) return " am";
  if (AFTERNOON.test(words)) return " pm";
  otherHalves ??= new Map(
    OTHER_LOCALES.split(" ").flatMap((locale) => {
      const format = new Intl.DateTimeFormat(locale, { hour: "numeric", hour12: true, timeZone: "UTC" });
      return [" am", " pm"].flatMap((half, index) => {
        const period = format
          .formatToParts(Date.UTC(2025, 0, 1, 3 + 12 * index))
          .find(({ type }) => type === "dayPeriod");
        return period ? [[keyOf(period.value), half] as const] : [];
      });
    }),
  );
  return otherHalves.get(keyOf(words)) ?? "";
}

/** Arabic and Persian digits begin at 0 in their row of Unicode, as do Thai and Burmese. Those of India begin at 6. */
const latinDigit = (digit: string): string => String((digit.charCodeAt(0) % 16) - (/[०-൯]/.test(digit) ? 6 : 0));

const normalised = (head: string): string => head.replace(/(?=\p{Nd})[٠-၉]/gu, latinDigit).replace(/\p{Zs}/gu, " ");

/** WhatsApp came in 2009, which Thai phones count as 2552, or 52. */
const BUDDHIST_ERA = { firstYear: 2552, ahead: 543 };

function usualDate(written: string, isYearFirst: boolean): string {
  const date = written.replace(/[年月년월] ?/g, "-");
  if (isYearFirst) return date.replace(/^\d\d(?!\d)/, "20$&");
  return date.replace(/(?<=^\d\d?\/\d\d?\/)(?:25)?(\d\d)$/, (year, last: string) => {
    const buddhist = 2500 + Number(last);
    return buddhist >= BUDDHIST_ERA.firstYear ? String(buddhist - BUDDHIST_ERA.ahead) : year;
  });
}

/** The time that a line begins with, as `readTimings` takes it, and the rest of the line. */
export function readStamp(line: string): { start: string; rest: string } | undefined {
  const bare = line.replace(MARKS, "");
  const head = normalised(bare.slice(0, 60));
  const match = /^\[?.{0,3}\d/.test(head) && STAMPS.map((stamp) => stamp.exec(head)).find(Boolean);
  if (!match) return undefined;
  const { date = "", time = "", before, after } = match.groups ?? {};
  const clock = time.replace(/\.| h | min /g, ":") + halfOf(before ?? after ?? "");
  // Korean alone has spaces in its dates and the half of the day before the time. Copied messages have no year.
  const day =
    /\d\D+\d+\D+\d/.test(date) && usualDate(date, /^\d\d\. /.test(date) && /^(?:오|[AP]M)/.test(before ?? ""));
  return { start: day ? `${day} ${clock}` : clock, rest: bare.slice(match[0].length) };
}
