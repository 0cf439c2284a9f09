import { htmlToText } from "../html";

/** A product's own way to write speakers' lines: how it is known, and how it becomes the usual way. */
interface Dialect {
  signature: RegExp;
  rewrite: (text: string) => string;
}

const SPOKEN_TIME = String.raw`(?=\d+ (?:hour|minute))(?:(\d+) hours? ?)?(?:(\d+) minutes? ?)?(?:(\d+) seconds?)?`;
const PANE_CLOCK = new RegExp(String.raw`^${SPOKEN_TIME} ?(?<clock>\d+:\d\d(?::\d\d)?) *$`, "m");
const PANE_LABEL = new RegExp(String.raw`^(\D.{0,79}?) ${SPOKEN_TIME}$`);

/** Each speaker is a picture or initials, a name and a clock. Then the name and time stand again above each line. */
function rewritePane(text: string): string {
  const lines: string[] = [];
  const written = text.split("\n").flatMap((line) => (/^!\[.*\)$/.test(line.trim()) ? [] : line.trim() || []));
  for (const [index, line] of written.entries()) {
    const clock = PANE_CLOCK.exec(line)?.groups?.clock;
    const [, speaker, ...parts] = PANE_LABEL.exec(line) ?? [];
    if (clock !== undefined || /^(started|stopped) transcription$/.test(line)) {
      const name = lines.pop();
      if (/^\p{Lu}{1,3}$/u.test(lines.at(-1) ?? "")) lines.pop();
      if (clock && !PANE_LABEL.test(written[index + 1] ?? "")) lines.push(`${name}  ${clock}`);
    } else {
      const time = Array.from({ length: 3 }, (_, at) => (parts[at] ?? "").padStart(2, "0")).join(":");
      lines.push(speaker ? `${speaker}  ${time}` : line);
    }
  }
  return lines.join("\n");
}

const SAVED_LABEL = /^(\S.{0,79}?) {2,}\d\d?(?::\d\d){1,2}$/gm;

/** Keeps the title, which has the start, and what the speakers say. */
function rewriteSaved(text: string): string {
  const [first] = text.matchAll(SAVED_LABEL);
  if (!first) return text;
  const [title, , ...header] = text.slice(0, first.index).trim().split(/\n+/);
  const isLengthOrNotice = (line: string): boolean => /^\d[\p{L}\d .,]{1,30}$|^[^:]*\btrans[ck]ri[^.?!]*$/iu.test(line);
  if (header.length > 2 || !header.every((line) => line.length < 200 && isLengthOrNotice(line))) return text;
  const body = text.slice(first.index).trimEnd();
  const lastLine = body.slice(body.lastIndexOf("\n") + 1).trim();
  const isNotice =
    /\btrans[ck]ri[^.?!]*$/i.test(lastLine.slice(0, 200)) &&
    Array.from(text.matchAll(SAVED_LABEL)).some(([, name]) => lastLine.startsWith(`${name} `));
  return `${title}\n\n${isNotice ? body.slice(0, -lastLine.length) : body}`;
}

const DIALECTS: Record<string, Dialect> = {
  // "SPEAKER: S1" above what is said
  Speechmatics: {
    signature: /^\s*(?:SPEAKER|CHANNEL): \S+\n(?![A-Z]+: )/,
    rewrite: (text) => text.replace(/^(?:SPEAKER|CHANNEL): (\S+)$/gm, "$1:"),
  },

  // "[Speaker:0] Hello", as its documents have users print it
  Deepgram: {
    signature: /^\s*\[Speaker: ?\d+] /,
    rewrite: (text) => text.replace(/^\[Speaker: ?(\d+)]/gm, "Speaker $1:"),
  },

  // "( 1m 17s ) Maria: Hello" under a header, as text or as the HTML of a transcript's body
  Salesforce: {
    signature: /^[^]{0,200}Chat Started: [^]{0,1000}?\( ?\d+[hms][\d hms]{0,10}\) /,
    rewrite: (text) =>
      htmlToText(text)
        // An export as a table takes the line ends out.
        .replace(/ ?(?=\( \d+[hms][\d hms]{0,10}\) |Chat Origin: |Chat Transferred From )/g, "\n")
        .replace(/(?<=^Chat (?:Origin:|Transferred) .{1,100}) (?=Agent \p{Lu})/gmu, "\n")
        .replace(/(?<=^Chat Transferred .{1,200}\n)Agent .*$/gm, "")
        .replace(/^Agent (?=\p{Lu}[^:\n]{0,60}$)/mu, "Agent name: ")
        .replace(/^Chat Origin:/m, "Queue:"),
  },

  // Selecting the transcript's pane copies what is there for screen readers too: the name and time, twice.
  "Teams, copied": { signature: PANE_CLOCK, rewrite: rewritePane },

  // The recording's name, its date and its length, and notices, all in the organiser's language
  "Teams, saved": {
    signature: /^\s{0,8}.{1,200}-\d{8}_\d{6}(?:UTC)?-.{1,60}\n+.{0,40}\d{4}.{1,20}\d:\d\d/,
    rewrite: rewriteSaved,
  },

  // What the Speech SDK's samples print
  "Azure real-time": {
    signature: /^\s{0,8}(?:TRANSCRIBED|RECOGNIZED):\s{1,4}Text=.*\s+Speaker ID=/m,
    rewrite: (text) =>
      Array.from(
        text.matchAll(/(?:TRANSCRIBED|RECOGNIZED):\s{1,4}Text=(.+?)\s{1,4}Speaker ID=(\S+)/g),
        ([, said, speaker]) => `${speaker}: ${said}`,
      ).join("\n"),
  },

  // Times between the lines, and a footer, which the usual reader knows
  "Google Meet": {
    signature: /^\W{0,8}(?:This editable transcript was computer generated|Transcription ended after \d)/m,
    rewrite: (text) =>
      text
        // The title looks like a speaker with a time.
        .replace(/^\s{0,8}.{0,200}\((\d{4}-[^()]{5,40})\) \\?[-–] Transcript\**$/m, "Date: $1")
        .replace(/^#{1,6} \**(\d\d:\d\d:\d\d)\**(?: \{#[\d:]+\})?$/gm, "$1"),
  },
};

/** The text as usual speakers' lines, if it has the signature of a dialect. It is then known to be a conversation. */
export function rewriteDialect(text: string): string | undefined {
  const ends = tidy(text.length > 8000 ? `${text.slice(0, 6000)}\n${text.slice(-2000)}` : text);
  return Object.values(DIALECTS)
    .find(({ signature }) => signature.test(ends))
    ?.rewrite(tidy(text));
}

/** Copying from a page leaves no-break spaces, and spaces at the ends of lines. */
const tidy = (text: string): string =>
  text
    .replaceAll("\u00a0", " ")
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n");
