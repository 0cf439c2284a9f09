import { fold, vocabulary } from "../shapes";
import { readLabel } from "../speakers";
import type { Stamps } from "../times";

/** A line that may begin a turn. Whether it does depends on the rest of the file. */
export interface SpeakerLine extends Stamps {
  label: string;
  text: string;
  /** Marked only by a dash, a tab or a line of its own, as much that is not a speaker is too. */
  faint: boolean;
}

const DATE = String.raw`(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d? \p{L}{3,9} \d{4}|\p{L}{3,9} \d\d?, \d{4})`;
const TIME = String.raw`\d{1,3}:\d\d(?::\d\d(?:[:;]\d\d(?=[\s\])]))?)?(?:[.,]\d{1,9})?(?:\s?[ap]\.?m\b\.?)?`;
const SECONDS = String.raw`(?:\d{1,6}(?:\.\d{1,9}s?|s)|\d{1,3}[hm](?: \d\d?[ms]){0,2})(?=\s?[-–\])])`;
const STAMP = String.raw`${DATE}(?:T|,? at |,?\s)${TIME}(?:Z| UTC| GMT|\s?[+-]\d\d:?\d\d)?|${TIME}|${SECONDS}`;
/** A day that is of no use without its year. */
const NEAR_DAY = String.raw`(?:(?<=[[(])(?:\d\d?/\d\d?|\p{L}{2,6}day),? )?`;
const STAMPS = String.raw`(?<open>[[(])?${NEAR_DAY}\s?(?<start>${STAMP})(?:\s?(?:-{1,2}>|[-–])\s?(?<end>${STAMP}))?\s?[\])]?`;
const BOLD = String.raw`(?:\*{1,2}|__)?`;
/** A colon that is not part of a link or a time. */
const COLON = String.raw`(?:：|:(?!//|\\|:|(?<=\d:)\d\d))`;
const LABEL = String.raw`(?<label>(?:[\p{L}\p{N}+@~\u202a\u2068]|\p{Extended_Pictographic}|\p{RI})[^:：;"<>\t]{0,63}?)`;

const form = (pattern: string): RegExp => new RegExp(`^${pattern}`, "iu");

const DECORATION = /^[\s\u200e\u200f]*(?:(?:[-*•–]|>{1,2}|\d{1,5}[.)])\s+)?/;
const LEADING_STAMPS = form(String.raw`${BOLD}${STAMPS}${BOLD}[\s:|–-]*`);
const BRACKETED_STAMPS = form(String.raw`(?=[[(])${STAMPS}\s*`);
const ZOOM_CHAT = /^From\s+(.+?)\s+to\s.+$/;
/** As in "Maria says: Hello", which chat widgets write. */
const SAYS = /(?<=^\p{Lu}\S+(?: \p{Lu}\S*)?)(?<!^(?:He|She|It|This|That)) says$/u;

/** The ways to write a label, tried in order. */
const FORMS = [
  // "Maria (00:05): Hello", and "Maria  0:05" above its text
  form(
    String.raw`${BOLD}\[?${LABEL}\]?${BOLD}(?:[\s,|–-]{1,8}|(?=[[(]))${STAMPS}${BOLD}(?:\s?[:：](?!\d)|$|(?<=[\])])\s|\s\s|\t)`,
  ),
  // "Maria: Hello", "**Maria:** Hello"
  form(String.raw`${BOLD}${LABEL}${BOLD}\s{0,8}${COLON}(?:\*{1,2}(?=\s|$)|__)?`),
  // "<maria> Hello", "[Maria]: Hello"
  form(String.raw`${BOLD}[<[]${LABEL}[>\]]${BOLD}(?::|\s|$)`),
];
const FAINT_FORMS = [
  // "Maria - Hello", a column of names, and "Maria" above its text
  form(String.raw`(?:#{1,6} )?${BOLD}${LABEL}${BOLD}(?: [-–—] |\t|> |(?<![.?!, ])(?: {2}|$))`),
  // "(Maria) Hello"
  form(String.raw`\(${LABEL}\)(?:\s|$)`),
];

export const LABEL_AFTER_SENTENCE = /(?<=[.!?…])\s(?=((?:\p{Lu}[\p{L}'’_-]{0,30} ?){1,3}\d{0,3}):\s)/gu;

/** No label and time is longer, and looking no further keeps a long line cheap. */
const HEAD_LENGTH = 200;

export function readSpeakerLine(line: string): SpeakerLine | undefined {
  let rest = line.replace(DECORATION, "").trimEnd();
  const take = (pattern: RegExp): Record<string, string | undefined> | undefined => {
    const match = pattern.exec(rest.slice(0, HEAD_LENGTH));
    if (match) rest = rest.slice(match[0].length).trimStart();
    return match?.groups;
  };

  const leading = take(LEADING_STAMPS);
  const takeFirst = (forms: RegExp[]): ReturnType<typeof take> =>
    forms.reduce<ReturnType<typeof take>>((found, pattern) => found ?? take(pattern), undefined);
  const clear = takeFirst(FORMS);
  const written = (clear ?? takeFirst(FAINT_FORMS))?.label
    ?.replace(/[\u200e\u200f\u202a-\u202e\u2066-\u2069]/g, "")
    .trim()
    .replace(/\s+/g, " ");
  // A comma with no space after it parts the cells of a table.
  if (!written || /,\S/.test(written)) return undefined;
  // Any short line of prose fits the faint form, and weighing each as a name is slow.
  if (!clear && written.replace(/ ?[([].*/, "").split(" ", 5).length > 4) return undefined;
  const { start, end } = leading ?? (clear?.start ? clear : take(BRACKETED_STAMPS)) ?? {};
  return { label: ZOOM_CHAT.exec(written)?.[1] ?? written.replace(SAYS, ""), text: rest, start, end, faint: !clear };
}

/** The stamps that a line begins with, and the rest of it. */
export function takeLeadingStamps(line: string): (Stamps & { rest: string }) | undefined {
  const trimmed = line.trim();
  const match = /\d/.test(trimmed.slice(0, 16)) ? LEADING_STAMPS.exec(trimmed.slice(0, HEAD_LENGTH)) : null;
  return match
    ? { start: match.groups?.start, end: match.groups?.end, rest: trimmed.slice(match[0].length) }
    : undefined;
}

/** Words that head a field, a section, a log line or a sound, and are nobody's name. */
const HEADINGS = vocabulary(`note notes nb ps tip hint warning caution important reminder error info warn debug trace
  fatal todo update edit example examples usage step section chapter part figure table appendix source sources
  reference references ref see summary overview introduction background context conclusion conclusions abstract
  purpose objective goal goals scope result results outcome problem issue solution resolution cause impact action
  actions item items next steps decision pros cons question answer q faq input output returns parameters description
  details definition title subject topic re fwd cc bcc from to sent date time started ended start duration length
  recorded recording exported generated created updated transcript conversation meeting session participants speakers
  attendees present agenda location id no number name address postcode zip phone tel telephone mobile fax email mail
  website url link account card cvv pin expiry password dob birth order ticket case code status priority queue
  department category type reason disposition owner author due deadline version language total amount price cost
  option options message text content comment comments role monday tuesday wednesday thursday friday saturday sunday
  day week music applause laughter laughs laughing silence noise inaudible crosstalk pause hold ringing sighs coughs
  datum betreff dauer hinweis fecha asunto nota objet remarque 日期 时间 主题 注意 备注 标题`);

/** Words that make a phrase part of a sentence. */
const SENTENCE_WORDS = vocabulary(`i you he she it we they this that these those there here is are was were said says
  asked wrote replied for in on at with and but or if as my your his her our their following follows`);

const PARTICLES = vocabulary(
  "de del della di da do dos du van von der den ter la le el al bin bint ibn y of from the s",
);

/** "Maria Lopez", "Lopez, Maria (Billing)" */
export const isFullName = (text: string): boolean =>
  text.length <= 80 && /^(?:\p{Lu}[\p{L}'’-]*,? ){1,3}\p{Lu}[\p{L}'’-]*(?: \(.{1,30}\))?$/u.test(text);

/** How much a label looks like someone who speaks, on its own. */
export type LabelShape =
  /** "Agent", "Speaker 2", "Maria (Customer)" */
  | "role"
  /** "Maria Lopez", "maria@example.com", "+44 7700 900123", "李明" */
  | "name"
  /** "maria lopez", "A", "Tom Case": a speaker only if the file bears that out. */
  | "doubtful"
  | "none";

export function shapeOfLabel(label: string): LabelShape {
  const { role, harmless } = readLabel(label);
  if (harmless && /\p{L}{2}/u.test(label)) return /^\p{L}+$/u.test(label) && role === "unknown" ? "name" : "role";
  if (harmless) return /^[qa]?\d+$|^q$/i.test(label) ? "none" : "doubtful";
  if (/^[^\s@]+@[^\s@]+$|^\+?[\d ()*.-]{7,}$/.test(label)) return "name";

  const bare = label.replace(/[([].*/, "");
  const words = bare.match(/[\p{L}\p{M}]+/gu) ?? [];
  const headings = words.filter((word) => HEADINGS.has(fold(word)));
  const isField = words.every((word) => HEADINGS.has(fold(word)) || readLabel(word).harmless);
  if (words.length === 0 || words.length > 6 || /[?!。，]/.test(bare) || (headings.length > 0 && isField))
    return "none";

  const isCapitalised = words.every((word) => !/^\p{Ll}+$/u.test(word) || PARTICLES.has(fold(word)));
  if (!isCapitalised && words.some((word) => SENTENCE_WORDS.has(fold(word)))) return "none";
  // "✅ Done:" may as well head a line of a list.
  if (headings.length > 0 || (words.length === 1 && /^\p{Extended_Pictographic}/u.test(bare))) return "doubtful";
  if (role !== "unknown" && (isCapitalised || words.length <= 2)) return "role";
  if (isCapitalised || /^\S*[\d_.]\S*$/.test(bare.trim())) return "name";
  return words.length <= 4 ? "doubtful" : "none";
}
