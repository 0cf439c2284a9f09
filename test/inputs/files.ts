import { resolveOptions, type Overrides } from "../../shared/call/options";
import { readConversations } from "../../shared/inputs";
import { Readable } from "node:stream";

export function read(content: string | Buffer, overrides?: Overrides): ReturnType<typeof readConversations> {
  const bytes = Buffer.from(content);
  return readConversations({ size: bytes.length, read: () => Readable.from([bytes]) }, resolveOptions(overrides));
}

export const HELLO = "Hello, how can I help you?";
export const REPLY = "My zeppelin is late.";

const json = JSON.stringify;
const messages = [
  { role: "agent", content: HELLO },
  { role: "customer", content: REPLY },
];
const word = (content: string, start: number, speaker: string): object => ({
  start_time: String(start),
  end_time: String(start + 2),
  speaker_label: speaker,
  alternatives: [{ content }],
});

/** The same two turns in each format. */
export const UNTIMED = {
  lines: `Agent: ${HELLO}\nCustomer: ${REPLY}\n`,
  array: json(messages),
  "JSON Lines": messages.map((message) => json(message)).join("\n"),
  "odd keys": json({
    Messages: messages.map(({ role, content }, ID) => ({ ID, " Role": role.toUpperCase(), TEXT: content })),
  }),
  CSV: `speaker,text\nAgent,"${HELLO}"\nCustomer,${REPLY}\n`,
  TSV: `speaker\ttext\nAgent\t${HELLO}\nCustomer\t${REPLY}\n`,
  "semicolons, a title and empty rows": `Chat export\n\n Speaker ;TEXT\nAgent;${HELLO}\n;\n\nCustomer;${REPLY}\n`,
};

/** Here they begin at 1 s and 4 s. */
export const TIMED = {
  "timed lines": `[00:00:01] Agent: ${HELLO}\n[00:00:04] Customer: ${REPLY}\n`,
  Teams: `WEBVTT\n\n00:00:01.000 --> 00:00:03.000\n<v Maria Lopez>${HELLO}</v>\n\n00:00:04.000 --> 00:00:06.000\n<v Tom Reed>${REPLY}</v>\n`,
  Zoom: `WEBVTT\n\n1\n00:00:01.000 --> 00:00:03.000\nMaria Lopez: ${HELLO}\n\n2\n00:00:04.000 --> 00:00:06.000\nTom Reed: ${REPLY}\n`,
  SRT: `1\n00:00:01,000 --> 00:00:03,000\nAgent: ${HELLO}\n\n2\n00:00:04,000 --> 00:00:06,000\nCustomer: ${REPLY}\n`,
  "Speech 2": json({
    AudioFileResults: [
      {
        SegmentResults: [
          { SpeakerId: 1, Offset: 1e7, NBest: [{ Display: HELLO }] },
          { SpeakerId: 2, Offset: 4e7, NBest: [{ Display: REPLY }] },
        ],
      },
    ],
  }),
  "Speech 3": json({
    recognizedPhrases: [
      { channel: 0, offset: "PT4S", nBest: [{ display: REPLY }] },
      { channel: 1, offset: "PT1S", nBest: [{ display: HELLO }] },
    ],
  }),
  "Speech fast": json({
    durationMilliseconds: 6000,
    phrases: [
      { speaker: 1, offsetMilliseconds: 1000, text: HELLO },
      { speaker: 2, offsetMilliseconds: 4000, text: REPLY },
    ],
  }),
  Transcribe: json({ results: { transcripts: [], items: [word(HELLO, 1, "spk_0"), word(REPLY, 4, "spk_1")] } }),
};
