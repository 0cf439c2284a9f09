import { readOne, warningCodes } from "./reading";
import { WRITERS } from "./writers";
import { iso, timed } from "./writers/call";

const SAID = [
  "What is the password on the account?",
  "It is pumpkin.",
  "How can I help?",
  "My router went dead today.",
];
const call = timed(SAID.map((text, at) => [at % 2 ? "customer" : "agent", text]));
const textsOf = ({ turns }) => turns.map(({ text }) => text);

/** A Sunshine conversation whose first message has this content. */
const opening = (content) => ({
  messages: call.map(({ index, ms, isAgent, text }) => ({
    received: iso(ms),
    author: { type: isAgent ? "business" : "user", displayName: isAgent ? "Tom de Reyes" : "Maria" },
    content: index === 0 ? content : { type: "text", text },
  })),
});

test.each([
  ["a form", { type: "form", fields: [{ type: "text", name: "secret", label: SAID[0] }] }],
  ["a carousel", { type: "carousel", items: [{ title: SAID[0], mediaUrl: "https://example.com/1.png" }] }],
  ["a card in a string", { type: "card", payload: JSON.stringify({ body: [{ text: SAID[0] }] }) }],
])("a question in %s is read, with a warning", async (_, content) => {
  const transcript = await readOne(opening(content));
  expect(textsOf(transcript)).toEqual(SAID);
  expect(warningCodes(transcript)).toEqual(["reading-repaired"]);
});

test.each([
  ["a sentence under an unknown key", { type: "poll", asks: SAID[0] }, ["missing-text"]],
  ["a text message whose text is withheld", { type: "text", text: null }, ["missing-text"]],
  ["an empty message", { type: "text", text: "" }, []],
  ["a picture", { type: "image", mediaUrl: "https://example.com/1.png", fileName: "my new router.png" }, []],
])("%s is no turn, and warns if something was said", async (_, content, warnings) => {
  const transcript = await readOne(opening(content));
  expect(textsOf(transcript)).toEqual(SAID.slice(1));
  expect(warningCodes(transcript)).toEqual(warnings);
});

const card = { attachments: [{ content: { type: "AdaptiveCard", body: [{ type: "TextBlock", text: SAID[0] }] } }] };
const picker = { templateType: "ListPicker", data: { content: { title: "Security", subtitle: SAID[0] } } };
const dynamics = (content) => [{ content, createdDateTime: iso(0), from: { user: { id: "1" } } }];

test.each([
  ["a card of Dynamics", dynamics(JSON.stringify(card)), SAID[0]],
  ["JSON that someone pasted", dynamics('{"message": "denied", "code": 7}'), '{"message": "denied", "code": 7}'],
  [
    "a menu of Amazon Connect",
    { Transcript: [{ AbsoluteTime: iso(0), ParticipantRole: "AGENT", Content: JSON.stringify(picker) }] },
    `Security\n${SAID[0]}`,
  ],
  [
    "a choice in Salesforce",
    {
      conversationEntries: [
        {
          sender: { role: "EndUser" },
          entryPayload: { abstractMessage: { choicesResponse: { selectedOptions: [{ title: "Billing" }] } } },
        },
      ],
    },
    "Billing",
  ],
  [
    "a Zendesk comment whose plain text is empty",
    { comments: [{ author_id: 1, public: true, plain_body: "", body: SAID[0] }] },
    SAID[0],
  ],
  ["a role that Vapi's documents lack", [{ role: "customer", message: SAID[1], secondsFromStart: 1 }], SAID[1]],
])("%s is read as it was shown", async (_, file, text) => {
  const transcript = await readOne(file);
  expect(textsOf(transcript)).toEqual([text]);
  expect(warningCodes(transcript)).toEqual([]);
});

test.each(["Amazon Transcribe's stream", "Google Speech's stream", "Speechmatics' stream, after a long silence"])(
  "%s warns if it is cut before its last final result",
  async (format) => {
    const transcript = await readOne(WRITERS[format](call).replace(/\n.*$/, ""));
    expect(textsOf(transcript)).toEqual(SAID.slice(0, -1));
    expect(warningCodes(transcript)).toEqual(["missing-text"]);
  },
);

test.each([
  ["Contact Lens", "Content"],
  ["Azure real-time", "Display"],
  ["ElevenLabs Agents", "message"],
  ["Genesys' recording of messages", "messageText"],
  ["Salesforce's query", "Message"],
  ["Twilio's sentences", "transcript"],
  ["Vapi's call", "message"],
])("%s warns of a message whose %s is null", async (format, key) => {
  const file = WRITERS[format](call).replace(
    new RegExp(`"${key}": ?"${SAID[2].replace("?", "\\?")}"`),
    `"${key}": null`,
  );
  expect(warningCodes(await readOne(file))).toContain("missing-text");
});

test("a whole text that says more than the listed words is warned of", async () => {
  const file = JSON.parse(WRITERS["AssemblyAI's words"](call.slice(0, -1)));
  expect(warningCodes(await readOne({ ...file, text: SAID.join(" ") }))).toEqual(["missing-text"]);
});

test("a chat that Zendesk keeps as a private comment is read, and a note is not", async () => {
  const body = call.map(({ isAgent, text }, at) => `(09:30:1${at}) ${isAgent ? "Tom" : "Web User 65ab"}: ${text}`);
  const comment = { type: "Comment", author_id: -1, public: false };
  const comments = [
    { ...comment, via: { channel: "chat_transcript" }, body: body.join("\n") },
    { ...comment, via: { channel: "web" }, body: "Keep an eye on this one." },
  ];
  expect(textsOf(await readOne({ comments }))).toEqual(SAID);
});
