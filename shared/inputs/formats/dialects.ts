import { htmlToText } from "../html";

/** A product's own way to write speakers' lines: how it is known, and how it becomes the usual way. */
interface Dialect {
  signature: RegExp;
  rewrite: (text: string) => string;
}

const SPOKEN_TIME = String.raw`(?:(\d+) hours? ?)?(?:(\d+) minutes? ?)?(?:(\d+) seconds?)?`;
const twoDigits = (digits: string | undefined): string => (digits ?? "").padStart(2, "0");

const DIALECTS: Record<string, Dialect> = {
  // "SPEAKER: S1" above what is said
  Speechmatics: {
    signature: /^\s*(?:SPEAKER|CHANNEL): \S+\n(?![A-Z]+: )/,
    rewrite: (text) => text.replace(/^(?:SPEAKER|CHANNEL): (\S+)[ \t]*$/gm, "$1:"),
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
  "Teams, copied": {
    signature: /^(?:\d+ hours? )?\d+ minutes?(?: \d+ seconds?)?\s?\d+:\d\d(?::\d\d)?$/m,
    rewrite: (text) =>
      text
        .replace(/^(?:\p{Lu}{1,3}\n{1,2})?(.{1,80})\n{1,2}\d[\w ]{6,40}\s?\d:\d\d(?::\d\d)?\n{1,2}(?=\1 \d)/gmu, "")
        .replace(
          new RegExp(String.raw`^(\D.{0,79}?) (?=\d+ (?:hour|minute))${SPOKEN_TIME}$`, "gm"),
          (_line, name: string, ...parts: string[]) => `${name}  ${parts.slice(0, 3).map(twoDigits).join(":")}`,
        ),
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
    rewrite: (text) => text.replace(/^#{1,6} \**(\d\d:\d\d:\d\d)\**(?: \{#[\d:]+\})?[ \t]*$/gm, "$1"),
  },
};

/** The text as usual speakers' lines, if it has the signature of a dialect. It is then known to be a conversation. */
export function rewriteDialect(text: string): string | undefined {
  const ends = text.length > 8000 ? `${text.slice(0, 6000)}\n${text.slice(-2000)}` : text;
  return Object.values(DIALECTS)
    .find(({ signature }) => signature.test(ends))
    ?.rewrite(text);
}
