import { stringify } from "csv-stringify/sync";
import { BEGAN, elapsed, escaped, inSeconds, iso, json, jsonLines, sides } from "./call";
import { docx, xlsx } from "./office";

const each = (call, write, between = "\n") => `${call.map(write).join(between)}\n`;
const short = (ms) => elapsed(ms).slice(4, 8);
const clock = (ms) => iso(ms).slice(11, 19);
const cue = ({ ms, endMs }) => `${elapsed(ms)} --> ${elapsed(endMs)}`;
const unpadded = (ms) => elapsed(ms).replace(/\d+/g, (digits) => String(Number(digits)));

const teamsBlocks = (call) => [
  "Router fault-20250318_093000-Meeting Recording",
  "March 18, 2025, 9:30AM",
  "2m 4s",
  "\nTom Reyes started transcription",
  ...call.map(({ name, ms, text }) => `\n${name}   ${short(ms)}\n${text}`),
  "\nTom Reyes stopped transcription",
];
const MEET_FOOTER =
  "This editable transcript was computer generated and might contain errors. People can also change the text after it was created.";

export const MEETINGS = {
  "Teams' Word file": (call) => docx(teamsBlocks(call)),
  "Teams' Word file, as text": (call) => teamsBlocks(call).join("\n"),
  "Teams' Word file, in German": (call) =>
    docx([
      "Störung-20250318_093000-Besprechungsaufzeichnung",
      "18. März 2025, 09:30AM",
      "2 Min. 4 Sek.",
      "\nTom Reyes Transkription gestartet",
      ...teamsBlocks(call).slice(4, -1),
      "\nTom Reyes Transkription beendet",
    ]),
  "Teams' old Word file": (call) =>
    docx(call.map(({ ms, endMs, name, text }) => `${unpadded(ms)} --> ${unpadded(endMs)}\n${name}\n${text}`)),
  "Teams' pane, copied": (call) =>
    each(call, ({ name, ms, text }) => {
      const spoken = `${Math.floor(ms / 60_000)} minutes ${(ms / 1000) % 60} seconds`;
      return `${name.replace(/[a-z ]/g, "")}\n${name}\n${spoken}${short(ms)}\n${name} ${spoken}\n${text}`;
    }),
  "Teams' WebVTT": (call) =>
    `WEBVTT\n\n${each(call, (turn) => `${cue(turn)}\n<v ${turn.name}>${escaped(turn.text)}</v>`, "\n\n")}`,
  "Teams' chat": (call) =>
    json({
      value: call.toReversed().map(({ text, ms, id, name }) => ({
        messageType: "message",
        createdDateTime: iso(ms),
        from: { user: { id, displayName: name } },
        body: { contentType: "html", content: `<p>${escaped(text)}</p>` },
      })),
    }),
  "Google Meet": (call) =>
    `Thanks and questions (2025-03-18 09:30 GMT+1) - Transcript\nAttendees\nTom Reyes, Maria Lopez\nTranscript\n${MEET_FOOTER}\n` +
    `${each(call, ({ name, text, index, ms }) => `${index % 3 ? "" : `${elapsed(ms).slice(0, 8)}\n\n`}${name}: ${text}`)}Meeting ended after 00:09:00 👋\n`,
  "Google Meet, with a title like a name": (call) =>
    `Billing Review (2025-03-18 09:30 GMT) - Transcript\nAttendees\nTom Reyes, Maria Lopez\nTranscript\n${MEET_FOOTER}\n` +
    each(call, ({ name, text }) => `${name}: ${text}`),
  "Google Meet, as Markdown": (call) =>
    `Mar 18, 2025\n\n## Router fault \\- Transcript\n\n### 00:00:00 {#00:00:00}\n\n${each(call, ({ name, text }) => `**${name}:** ${text}  `)}` +
    `\n### Transcription ended after 00:09:00\n\n*${MEET_FOOTER}*`,
  SBV: (call) =>
    each(
      call,
      ({ ms, endMs, name, text }) => `${elapsed(ms).slice(1)},${elapsed(endMs).slice(1)}\n${name}: ${text}`,
      "\n\n",
    ),
  SRT: (call) =>
    each(call, (turn) => `${turn.index + 1}\n${cue(turn).replaceAll(".", ",")}\n${turn.name}: ${turn.text}`, "\n\n"),
  "WhatsApp on Android": (call) =>
    "3/18/25, 9:29\u202fAM - Messages and calls are end-to-end encrypted. Tap to learn more.\n3/18/25, 9:29\u202fAM - Tom Reyes: <Media omitted>\n" +
    each(
      call,
      ({ ms, isAgent, name, text }) => `3/18/25, ${clock(ms).slice(1, 5)}\u202fAM - ${isAgent ? name : "🌻"}: ${text}`,
    ),
  "WhatsApp on an iPhone": (call) =>
    "[18.03.25, 09:29:00] Hilfe: \u200eTom Reyes hat dich hinzugefügt.\n" +
    each(
      call,
      ({ ms, isAgent, name, text }) =>
        `[18.03.25, ${clock(ms)}] ${isAgent ? `~\u202f${name}` : "\u202a+49 30 901820\u202c"}: ${text}`,
    ),
};

const rowsOf = (call, time) => [
  ["Sent", "Role", "Name", "Message"],
  ...call.map(({ ms, role, name, text }) => [time(ms), role, name, text]),
];

/** Formats of no vendor. */
export const COMMON = {
  "speakers' lines": (call) => each(call, ({ name, text }) => `${name}: ${text}`),
  "timed lines": (call) => each(call, ({ name, ms, text }) => `[${elapsed(ms).slice(0, 8)}] ${name}: ${text}`),
  "Azure's conversation": (call) =>
    json({ conversationItems: call.map(({ role, text }) => ({ participantId: role, role, text })) }),
  "a model's chat": (call) =>
    json({
      messages: [
        { role: "system", content: "Answer kindly. Is it a fault? Then apologise." },
        { role: "assistant", content: null, tool_calls: [{ id: "1" }] },
        { role: "tool", content: "No outage is known." },
        ...call.map(({ isAgent, text }) => ({ role: isAgent ? "assistant" : "user", content: text })),
      ],
    }),
  "JSON Lines with events": (call) =>
    jsonLines([
      { type: "participant_joined", author: "Maria Lopez", text: "Joined from the web", time: iso(0) },
      ...call.map(({ name, text, ms }) => ({ type: "message", author: name, text, time: iso(ms) })),
    ]),
  "JSON with a list for each side": (call) =>
    json(
      Object.fromEntries(
        sides(call).map((side) => [side[0].role, side.map((turn) => ({ text: turn.text, ...inSeconds(turn) }))]),
      ),
    ),
  "CSV, a speaker at a time": (call) => stringify(rowsOf(sides(call).flat(), iso)),
  "a workbook": (call) =>
    xlsx(
      [["Weekly export"]],
      rowsOf(call, (ms) => new Date(BEGAN + ms)),
    ),
  "a table in Word": (call) => docx(["Call record", rowsOf(call, (ms) => elapsed(ms))]),
};
