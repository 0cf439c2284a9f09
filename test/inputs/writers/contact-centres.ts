import { BEGAN, escaped, inSeconds, iso, json, jsonLines, sides } from "./call";
import { RECOGNISERS } from "./recognisers";

const base64 = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");

const dynamicsMessages = (call) =>
  [
    { isControlMessage: true, content: "<addmember><target>8:acs:1</target></addmember>", createdDateTime: iso(0) },
    {
      content: "An agent will be with you shortly.",
      tags: "system",
      createdDateTime: iso(1),
      from: { user: { id: "0" } },
    },
    ...call.map(({ text, ms, isAgent, name, id }) => ({
      content: text,
      createdDateTime: iso(ms),
      ...(isAgent
        ? { from: { user: { displayName: name, id } }, tags: "public" }
        : { from: { application: { displayName: "Customer", id } } }),
    })),
    { content: "She sounds cross.", tags: "private", createdDateTime: iso(9e5), from: { user: { id: "1" } } },
  ].reverse();

const salesforceLines = (call) => [
  "Chat Started: Tuesday, March 18, 2025, 10:30:00 (+0100)",
  "Chat Origin: Billing",
  "Agent Tom R",
  ...call.map(({ ms, name, text }) => {
    const [minutes, seconds] = [Math.floor(ms / 60_000), (ms / 1000) % 60];
    return `( ${minutes ? `${minutes}m ` : ""}${seconds}s ) ${name.split(" ")[0]}: ${text}`;
  }),
];

const intercomPart = ({ text, ms, isAgent, name, side }) => ({
  part_type: "comment",
  body: `<p>${escaped(text)}</p>`,
  created_at: (BEGAN + ms) / 1000,
  author: { type: isAgent ? "admin" : "lead", id: `81486${side}`, name },
});

const vapiMessages = (call) => [
  { role: "system", message: "Be brief. Can you keep the discount a secret?", time: BEGAN, secondsFromStart: 0 },
  ...call.map(({ isAgent, text, ms, endMs }) => ({
    role: isAgent ? "bot" : "user",
    message: text,
    time: BEGAN + ms,
    endTime: BEGAN + endMs,
    secondsFromStart: ms / 1000,
  })),
  { role: "tool_calls", message: "", toolCalls: [], secondsFromStart: 900 },
];

const vcon = (more) => ({
  vcon: "0.3.0",
  parties: [
    { name: "Tom Reyes", role: "agent" },
    { name: "Maria Lopez", meta: { role: "customer" } },
  ],
  ...more,
});
const textDialog = ({ ms, side }, more) => ({ type: "text", start: iso(ms), parties: [side, 1 - side], ...more });

export const CONTACT_CENTRES = {
  "Amazon Connect": (call) =>
    json({
      ContactId: "c0ffee00-1111-4222-8333-444455556666",
      Transcript: [
        { Type: "EVENT", AbsoluteTime: iso(0), ParticipantRole: "CUSTOMER", DisplayName: "Maria Lopez" },
        { Type: "MESSAGE", AbsoluteTime: iso(1), ParticipantRole: "SYSTEM", Content: "You are next in line." },
        ...call.map(({ ms, role, id, name, text }) => ({
          Type: "MESSAGE",
          AbsoluteTime: iso(ms),
          ParticipantRole: role.toUpperCase(),
          ParticipantId: id,
          DisplayName: name,
          Content: text,
        })),
      ],
    }),
  "Google CCAI": (call) =>
    json({
      entries: call.map(({ text, ms, isAgent, side }) => ({
        text,
        start_timestamp_usec: ms * 1000,
        role: isAgent ? "AUTOMATED_AGENT" : "END_USER",
        user_id: side + 1,
      })),
    }),
  "Google's Insights API": (call) =>
    json({
      transcript: {
        transcriptSegments: call.map(({ text, ms, isAgent }) => ({
          text,
          messageTime: iso(ms),
          segmentParticipant: { role: isAgent ? "HUMAN_AGENT" : "END_USER" },
        })),
      },
    }),
  Genesys: (call) =>
    json({
      transcripts: sides(call).map((side) => ({
        phrases: side.map(({ text, ms, endMs, isAgent }) => ({
          text: text.toLowerCase(),
          decoratedText: text,
          participantPurpose: isAgent ? "internal" : "external",
          startTimeMs: BEGAN + ms,
          duration: { milliseconds: endMs - ms },
        })),
      })),
    }),
  "Genesys' notifications": (call) =>
    jsonLines(
      call.map(({ text, ms, isAgent, index }) => ({
        eventBody: {
          conversationId: "c1",
          transcripts: [
            {
              utteranceId: `u${index}`,
              isFinal: true,
              channel: isAgent ? "INTERNAL" : "EXTERNAL",
              alternatives: [{ transcript: text, offsetMs: ms }],
            },
          ],
        },
      })),
    ),
  "Genesys' messages": (call) =>
    json({
      entities: call.map(({ text, ms, isAgent }) => ({
        direction: isAgent ? "outbound" : "inbound",
        timestamp: iso(ms),
        normalizedMessage: { text },
      })),
    }),
  "Genesys' recording of messages": (call) =>
    json([
      {
        media: "messaging",
        messagingTranscript: call.map(({ id, role, ms, text }) => ({
          participantId: id,
          purpose: role,
          timestamp: iso(ms),
          messageText: text,
        })),
      },
    ]),
  "Genesys' recording of a chat": (call) =>
    json([
      {
        media: "chat",
        transcript: call.flatMap(({ id, role, name, ms, text }) =>
          ["MEMBERJOIN", "STANDARD"].map((bodyType) => ({
            from: id,
            participantPurpose: role,
            user: { displayName: name },
            utc: String(BEGAN + ms),
            bodyType,
            body: bodyType === "STANDARD" ? text : "",
          })),
        ),
      },
    ]),
  "Salesforce's query, with no times and in no order": (call) =>
    json({
      records: call
        .map(({ index, isAgent, text }) => ({ Seq: index, ActorType: isAgent ? "Agent" : "EndUser", Message: text }))
        .reverse(),
    }),
  "Salesforce's query, as CSV": (call) =>
    [
      "ActorType,ActorName,Message,EntryTime",
      ...call.map(({ isAgent, name, text, ms }) =>
        [isAgent ? "Agent" : "EndUser", name, `"${text.replaceAll('"', '""')}"`, iso(ms)].join(),
      ),
    ].join("\n"),
  "Copilot Studio": (call) =>
    json({
      activities: call.flatMap(({ side, ms, text }) => [
        { type: "trace", timestamp: (BEGAN + ms) / 1000, from: { role: 0 }, value: { text: "Topic begun" } },
        { type: "message", timestamp: (BEGAN + ms) / 1000, from: { role: side }, text },
      ]),
    }),
  "Zendesk's comments in audits": (call) =>
    json({
      audits: call.map(({ side, ms, text }) => ({
        created_at: iso(ms),
        events: [
          { type: "Comment", author_id: side + 1, public: true, body: text },
          { type: "Change", field_name: "status", value: "open" },
        ],
      })),
    }),
  "Twilio's sentences": (call) =>
    json({
      sentences: call.map(({ text, side, ms, endMs }) => ({
        transcript: text,
        media_channel: side + 1,
        start_time: `${ms / 1000}`,
        end_time: `${endMs / 1000}`,
      })),
    }),
  "Twilio's callbacks": (call) =>
    jsonLines(
      call.map(({ text, ms, isAgent }) => ({
        CallSid: "CA1",
        Final: "true",
        Timestamp: iso(ms),
        Track: isAgent ? "outbound_track" : "inbound_track",
        TranscriptionData: JSON.stringify({ transcript: text }),
      })),
    ),
  "Twilio's text messages": (call) =>
    json({
      messages: call.toReversed().map(({ text, ms, isAgent, side }) => ({
        account_sid: "AC1",
        body: text,
        from: `+1202555010${side}`,
        to: `+1202555010${1 - side}`,
        direction: isAgent ? "outbound-api" : "inbound",
        date_created: new Date(BEGAN + ms).toUTCString().replace("GMT", "+0000"),
      })),
    }),
  "Salesforce's entries": (call) =>
    json({
      conversationEntries: call.toReversed().map(({ text, ms, isAgent, id }) => ({
        messageText: text,
        serverReceivedTimestamp: BEGAN + ms,
        sender: { role: isAgent ? "Agent" : "EndUser", subject: id },
      })),
    }),
  "Salesforce's query": (call) =>
    json({
      records: call.map(({ text, ms, isAgent, name }) => ({
        ActorType: isAgent ? "Agent" : "EndUser",
        ActorName: name,
        EntryType: "Text",
        Message: text,
        EntryTime: iso(ms).replace("Z", "+0000"),
      })),
    }),
  "Salesforce's text": (call) => salesforceLines(call).join("\n"),
  "Salesforce's body": (call) => {
    const lines = salesforceLines(call).map((line, at) =>
      at < 3 ? `<p align="center">${line}</p>` : `${escaped(line)}<br>`,
    );
    return json({ records: [{ Id: "570x", Body: lines.join("") }] });
  },
  Dynamics: (call) => json(dynamicsMessages(call)),
  "Dynamics' annotations": (call) =>
    json({
      value: [{ annotationid: "a1", documentbody: base64([{ Content: JSON.stringify(dynamicsMessages(call)) }]) }],
    }),
  "Zendesk Chat": (call) =>
    json({
      chats: [
        {
          timestamp: iso(0),
          comment: "Quick and friendly",
          department_name: "Billing",
          history: [
            { type: "chat.memberjoin", nick: "visitor:1", name: "Maria Lopez", timestamp: iso(0) },
            ...call.map(({ text, ms, isAgent, name }) => ({
              type: "chat.msg",
              msg: text,
              name,
              nick: isAgent ? "agent:2" : "visitor:1",
              timestamp: iso(ms),
            })),
          ],
        },
      ],
    }),
  "Zendesk's comments": (call) =>
    json({
      comments: call.map(({ text, ms, side }) => ({
        body: text,
        public: true,
        author_id: 3_600_001 + side,
        created_at: iso(ms),
      })),
      users: call.map(({ name, side, isAgent }) => ({
        id: 3_600_001 + side,
        name,
        role: isAgent ? "agent" : "end-user",
      })),
    }),
  "Zendesk's audits": (call) => {
    const history = call.map(({ text, ms, isAgent, name }) => ({
      type: "ChatMessage",
      message: text,
      actor_type: isAgent ? "agent" : "end-user",
      actor_name: name,
      timestamp: BEGAN + ms,
    }));
    return json({ audits: [{ events: [{ type: "ChatStartedEvent", value: { history } }] }] });
  },
  "Sunshine Conversations": (call) =>
    json({
      messages: call.map(({ text, ms, isAgent, name }) => ({
        received: iso(ms),
        author: { type: isAgent ? "business" : "user", displayName: name },
        content: { type: "text", text },
      })),
    }),
  "Intercom's webhook": ([first, ...rest]) => {
    const { created_at, ...source } = intercomPart(first);
    const note = { ...intercomPart(first), part_type: "note", body: "<p>Chase this up</p>" };
    const parts = [{ ...note, part_type: "assignment", body: null }, note, ...rest.map(intercomPart)];
    return json({
      created_at,
      data: { item: { created_at, source, conversation_parts: { conversation_parts: parts } } },
    });
  },
  Retell: (call) =>
    json([
      {
        call_id: "call_7",
        start_timestamp: BEGAN,
        transcript: "Agent: Hello",
        transcript_object: call.map(({ isAgent, text, words }) => ({
          role: isAgent ? "agent" : "user",
          content: text,
          words: words.map((word) => ({ word: `${word.word} `, ...inSeconds(word) })),
        })),
      },
    ]),
  "Vapi's report": (call) =>
    json({ message: { type: "end-of-call-report", artifact: { messages: vapiMessages(call) } } }),
  "Vapi's call": (call) => json({ id: "v1", startedAt: iso(0), messages: vapiMessages(call) }),
  "ElevenLabs Agents": (call) =>
    json({
      data: {
        transcript: call.map(({ isAgent, text, ms }) => ({
          role: isAgent ? "agent" : "user",
          message: text,
          time_in_call_secs: ms / 1000,
        })),
      },
    }),
  "vCon of texts": (call) => json(vcon({ dialog: call.map((turn) => textDialog(turn, { body: turn.text })) })),
  "vCon of emails, signed": (call) => {
    const mail = (text) =>
      `--b\r\nContent-Type: text/plain; charset=UTF-8\r\nContent-Transfer-Encoding: base64\r\n\r\n${Buffer.from(text).toString("base64")}\r\n--b--\r\n`;
    const dialog = call.map((turn) =>
      textDialog(turn, { mediatype: 'multipart/mixed; boundary="b"', body: mail(turn.text) }),
    );
    return json({ payload: base64(vcon({ dialog })), signatures: [{}] });
  },
  "vCon with a recogniser's transcript": (call) =>
    json(
      vcon({
        dialog: [{ type: "recording", start: iso(0), parties: [0, 1], url: "https://example.com/1.wav" }],
        analysis: [
          { type: "summary", dialog: 0, body: "A router was down." },
          { type: "transcript", dialog: 0, encoding: "json", body: RECOGNISERS["Deepgram's channels"](call) },
        ],
      }),
    ),
};
