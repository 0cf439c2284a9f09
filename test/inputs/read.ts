import { resolveOptions } from "../../shared/call/options";
import { readConversations } from "../../shared/inputs";

export function read(content, options = {}) {
  const bytes =
    content instanceof Uint8Array
      ? content
      : Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  const source = {
    size: bytes.length,
    async *read(offset = 0, length = bytes.length) {
      yield bytes.subarray(offset, offset + length);
    },
  };
  return readConversations(source, resolveOptions(options));
}

const [HELLO, REPLY] = ["Hello, how can I help?", "My café order is late."];
export const TEXTS = [HELLO, REPLY];
const MESSAGES = [
  { role: "agent", content: HELLO },
  { role: "customer", content: REPLY },
];
export const CONVERSATION = {
  conversationItems: MESSAGES.map(({ role, content }, index) => ({
    id: `${index}`,
    participantId: role,
    role,
    text: content,
  })),
};

/** One conversation in each text format. */
export const FORMATS = {
  "conversation JSON": JSON.stringify(CONVERSATION, null, 1),
  "keys in another case": JSON.stringify({
    "Conversation Items": MESSAGES.map(({ role, content }, id) => ({
      ID: id,
      Role: ` ${role.toUpperCase()}`,
      Text: content,
    })),
  }),
  "an array of messages": JSON.stringify(MESSAGES),
  "JSON Lines": MESSAGES.map((message) => JSON.stringify(message)).join("\n"),
  "Teams WebVTT": `WEBVTT\n\n00:00:01.000 --> 00:00:02.000\n<v Agent>${HELLO}</v>\n\n00:00:03.000 --> 00:00:04.000\n<v Customer>${REPLY}</v>\n`,
  "Zoom WebVTT": `WEBVTT\n\n1\n00:00:01.000 --> 00:00:02.000\nAgent: ${HELLO}\n\n2\n00:00:03.000 --> 00:00:04.000\nCustomer: ${REPLY}\n`,
  SRT: `1\n00:00:01,000 --> 00:00:02,000\nAgent: ${HELLO}\n\n2\n00:00:03,000 --> 00:00:04,000\nCustomer: ${REPLY}\n`,
  lines: `Agent: ${HELLO}\nCustomer: ${REPLY}\n`,
  "lines with times": `[00:00:01] Agent: ${HELLO}\n[00:00:03] Customer: ${REPLY}\n`,
  CSV: `speaker,text\nAgent,"${HELLO}"\nCustomer,${REPLY}\n`,
  TSV: `Speaker\tMessage\nAgent\t${HELLO}\nCustomer\t${REPLY}\n`,
  "CSV with semicolons, a title and empty rows": `Chat export;\n\n Role ; Text \nAgent;${HELLO}\n;\nCustomer;${REPLY}\n`,
};
