import { type Place, select, textAt, unpacked, valueAt } from "../../paths";
import { isObject } from "../../shapes";
import { type Layout, MICROSECONDS, MILLISECONDS, unless, where } from "./layout";
import { shownText } from "./lost-text";

// A message in the role "system" is dropped later, unless it asks something: see checks/notices.ts.

/** The role of the first pattern that the text at `paths` fits. */
const roleBy =
  (paths: string, patterns: { system?: RegExp; customer: RegExp; agent: RegExp }) =>
  (item: Place): string | undefined =>
    Object.entries(patterns).find(([, pattern]) => where(paths, pattern)(item))?.[0];

/** The text at `paths` in the first of the file's `items` that passes the test. */
const ofFirst =
  (items: string, test: (item: Place) => boolean, paths: string) =>
  (file: Place): string | undefined =>
    select(file, items)
      .filter(test)
      .map((item) => textAt(item, paths))
      .find(Boolean);

/** A message whose text is JSON is a card or a menu, if it has something to show. */
const textOrCard =
  (paths: string) =>
  (item: Place): string | undefined => {
    const text = textAt(item, paths);
    const card = unpacked(text);
    const isCard = isObject(card) && ["templateType", "attachments", "suggestedActions"].some((key) => key in card);
    return isCard ? shownText(card) || textAt({ value: card }, "action") : text;
  };

const AMAZON_CONNECT: Layout[] = [
  {
    items: "Transcript.* Segments.*.Transcript",
    signature: ["AbsoluteTime Time.AbsoluteTime", "ParticipantRole ParticipantId"],
    isSaid: (item) =>
      unless("Type", /event|attachment|metadata|typing|joined|left|ended|transfer|_ack/)(item) &&
      unless("ContentType", /\.event\./)(item),
    text: (item) =>
      ["title", "subtitle"].flatMap((part) => textAt(item, `Content.data.content.${part}`) ?? []).join("\n") ||
      textOrCard("Content")(item),
    start: "AbsoluteTime Time.AbsoluteTime",
    id: "Id",
    speaker: "ParticipantId",
    name: "DisplayName",
    role: (item) => (where("DisplayName", /^BOT$/)(item) ? "agent" : textAt(item, "ParticipantRole")),
    fields: { conversationId: "ContactId InitialContactId CustomerMetadata.ContactId" },
  },
];

const GOOGLE_CCAI: Layout[] = [
  {
    items: "entries.*",
    signature: ["text", "start_timestamp_usec"],
    text: "text",
    start: "start_timestamp_usec",
    unitMs: MICROSECONDS,
    speaker: "user_id",
    role: "role",
  },
  {
    // A conversation of the Insights API
    items: "transcript.transcriptSegments.*",
    signature: ["text"],
    text: "text",
    start: "words.0.startOffset messageTime",
    end: "words.-1.endOffset",
    words: { items: "words.*", text: "word", start: "startOffset", end: "endOffset" },
    role: "segmentParticipant.role",
    channel: "channelTag",
    firstChannel: 1,
    startedAt: "startTime",
  },
];

const GENESYS_ROLES = { customer: /^(external|customer|inbound)$/i, agent: /./ };
const GENESYS_TIMES = { start: "startTimeMs offsetMs", duration: "duration.milliseconds durationMs" };

const fullName = (item: Place, person: string): string | undefined =>
  ["firstName", "lastName"].flatMap((part) => textAt(item, `${person}.${part}`) ?? []).join(" ") || undefined;

const GENESYS: Layout[] = [
  {
    items: "transcripts.*.phrases.*",
    signature: ["participantPurpose", "decoratedText text"],
    text: "decoratedText text",
    ...GENESYS_TIMES,
    unitMs: MILLISECONDS,
    words: { items: "decoratedWords.* words.*", text: "word", ...GENESYS_TIMES },
    role: roleBy("participantPurpose", GENESYS_ROLES),
    startedAt: "conversationStartTime startTime",
    fields: {
      agentId: ofFirst("participants.*", where("participantPurpose", /agent|user/), "userId"),
      queue: ofFirst("participants.*", () => true, "queueName queueId"),
      direction: "participants.0.initialDirection",
    },
  },
  {
    // Notifications during a call
    items: "*.eventBody.transcripts.* *.transcripts.*",
    signature: ["utteranceId", "alternatives.0.transcript"],
    isDraft: where("isFinal", /false/),
    text: "alternatives.0.decoratedTranscript alternatives.0.transcript",
    start: "alternatives.0.offsetMs",
    duration: "alternatives.0.durationMs",
    unitMs: MILLISECONDS,
    role: roleBy("channel", GENESYS_ROLES),
    conversation: "^conversationId",
  },
  {
    // Messaging: a conversation's messages, a guest's history, or what a guest's socket receives
    items: "entities.* *.body",
    signature: ["direction", "normalizedMessage.text textBody text", "timestamp channel.time"],
    isSaid: (message) => isObject(message.value) && unless("normalizedMessage.type type", /^(event|receipt)$/)(message),
    text: "normalizedMessage.text textBody text normalizedMessage.content.0.buttonResponse.text content.0.buttonResponse.text",
    start: "timestamp channel.time",
    name: (message) => textAt(message, "channel.from.nickname") ?? fullName(message, "channel.from"),
    role: roleBy("direction", GENESYS_ROLES),
    conversation: "conversationId",
  },
  {
    // The recordings of a conversation by messages
    items: "*.messagingTranscript.*",
    signature: ["timestamp", "messageText"],
    text: "messageText buttonResponse.text",
    start: "timestamp",
    speaker: "participantId from",
    name: (message) => textAt(message, "fromUser.name") ?? fullName(message, "fromExternalContact"),
    role: roleBy("purpose", GENESYS_ROLES),
    conversation: "^conversationId",
  },
  {
    // Web chat: its recordings, or its messages
    items: "*.transcript.* entities.*",
    signature: ["bodyType", "utc sender.id"],
    isSaid: unless("bodyType", /member|request/),
    text: "body",
    start: "utc timestamp",
    speaker: "from sender.id",
    name: "user.displayName user.name sender.displayName",
    role: roleBy("participantPurpose sender.role", GENESYS_ROLES),
    conversation: "^conversationId conversation.id",
  },
];

const TWILIO_TIMES = { start: "start_time", end: "end_time" };
const twilioRole = roleBy("direction Track", { customer: /^inbound/, agent: /^outbound/ });

const TWILIO: Layout[] = [
  {
    items: "sentences.* *",
    signature: ["transcript", "media_channel"],
    text: "transcript",
    ...TWILIO_TIMES,
    words: { items: "words.*", text: "word", ...TWILIO_TIMES },
    channel: "media_channel",
    firstChannel: 1,
  },
  {
    // Callbacks during a call. Which track is the customer's depends on who dialled.
    items: "*",
    signature: ["TranscriptionData.transcript"],
    isSaid: where("TranscriptionEvent", /content|^$/),
    isDraft: where("Final", /false/),
    text: "TranscriptionData.transcript",
    start: "Timestamp",
    speaker: (callback) => textAt(callback, "Track")?.replace("_track", ""),
    conversation: "CallSid",
  },
  {
    // Conversations, and text messages
    items: "messages.* *",
    signature: ["body", "account_sid conversation_sid", "author from"],
    text: "body",
    start: "date_created date_sent",
    speaker: "author from",
    role: twilioRole,
    conversation: (message) =>
      textAt(message, "conversation_sid channel_sid") ??
      [textAt(message, "from"), textAt(message, "to")].sort().join(" "),
  },
];

const SALESFORCE_ROLES = { system: /system|router/i, customer: /end.?user|customer|visitor/i, agent: /./ };

const salesforceText = (message: Place): string | undefined =>
  textAt(message, "staticContent.text choices.text choicesResponse.selectedOptions.0.title");

/** A query gives its records in no order, unless it asks for one. */
const bySequence = (file: Place, most: number): Place[] =>
  select(file, "records.* *", most).sort((a, b) => Number(textAt(a, "Seq") ?? 0) - Number(textAt(b, "Seq") ?? 0));

const SALESFORCE: Layout[] = [
  {
    items: "conversationEntries.*",
    signature: ["sender", "messageText entryPayload"],
    text: (entry) =>
      [textAt(entry, "messageText"), ...select(entry, "entryPayload.abstractMessage").map(salesforceText)].find(
        Boolean,
      ),
    mayLackText: unless("entryType entryPayload.entryType type", /^(message|text)?$/),
    // A client's clock may be wrong, or count in seconds.
    start: "serverReceivedTimestamp transcriptedTimestamp clientTimestamp",
    id: "identifier",
    speaker: "sender.subject",
    name: "senderDisplayName",
    role: roleBy("sender.role sender.appType", SALESFORCE_ROLES),
    fields: { agentId: ofFirst("conversationEntries.*.sender", where("role", /^agent$/i), "subject") },
  },
  {
    // A query of ConversationEntry
    items: bySequence,
    signature: ["ActorType", "Message"],
    isSaid: where("EntryType", /text|message|^$/),
    text: "Message",
    start: "EntryTime",
    name: "ActorName",
    role: roleBy("ActorType", SALESFORCE_ROLES),
    conversation: "ConversationId",
  },
];

function dynamicsRole(message: Place): string {
  if (where("tags", /\bsystem\b/i)(message)) return "system";
  if (where("tags", /FromCustomer/i)(message)) return "customer";
  // A customer writes through an application, and so does a bot.
  const isBot = where("from.application.displayName", /bot\b|copilot|virtual|assistant/)(message);
  return isBot || where("tags", /\bpublic\b/i)(message) || valueAt(message, "from.user") ? "agent" : "customer";
}

const DYNAMICS: Layout[] = [
  {
    // The messages, the envelope that holds them as a string, or the annotations that hold that in base64
    items: "* *.Content.* value.*.documentbody.*.Content.* *.documentbody.*.Content.*",
    signature: ["createdDateTime", where("content", /./), "isControlMessage from.user from.application from.guest"],
    isSaid: (message) =>
      unless("isControlMessage", /true/i)(message) &&
      unless("deleted", /true/i)(message) &&
      unless("tags", /\b(private|hidden)\b/i)(message),
    text: textOrCard("content.text content"),
    start: "createdDateTime",
    speaker: "from.user.id from.application.id from.guest.id",
    name: "from.user.displayName from.application.displayName from.guest.displayName",
    role: dynamicsRole,
    conversation: "^annotationid",
  },
  {
    // A bot's activities, as Copilot Studio keeps them
    items: "activities.* content.activities.*",
    signature: [where("type", /^message$/), "from.role", "timestamp"],
    isSaid: where("type", /^message$/),
    // What is sent from a card's button has a value, and no text.
    mayLackText: (activity) => valueAt(activity, "value") !== undefined,
    text: "text",
    start: "timestampMs timestamp",
    name: "from.name",
    role: roleBy("from.role", { customer: /^(1|user)$/, agent: /./ }),
  },
];

const TEAMS: Layout[] = [
  {
    // Chat messages from Microsoft Graph
    items: "value.* *",
    signature: ["createdDateTime", "body.content", "messageType"],
    isSaid: where("messageType", /^message$/),
    text: "body.content",
    start: "createdDateTime",
    speaker: "from.user.id from.application.id",
    name: "from.user.displayName from.application.displayName",
    conversation: "chatId",
  },
];

const ZENDESK_ROLES = { system: /system/i, customer: /visitor|user/i, agent: /agent|trigger|business|bot/i };

const ZENDESK: Layout[] = [
  {
    // Chat
    items: "history.* *",
    signature: [where("type", /^chat\.(msg|memberjoin)$/)],
    isSaid: where("type", /^chat\.msg$/),
    text: "msg",
    start: "timestamp",
    speaker: "nick",
    name: "name display_name",
    role: roleBy("sender_type nick", ZENDESK_ROLES),
    fields: { conversationId: "id", agentId: "agent_ids.0" },
  },
  {
    // A messaging conversation in a ticket's audits
    items: "audits.*.events.*.value.history.* events.*.value.history.*",
    signature: ["actor_type"],
    isSaid: (event) => where("type", /^ChatMessage$/)(event) || where("message", /./)(event),
    text: "message",
    start: "timestamp",
    speaker: "actor_id",
    name: "actor_name",
    role: roleBy("actor_type", ZENDESK_ROLES),
  },
  {
    // Sunshine Conversations
    items: "messages.*",
    signature: ["received", "author.type", "content.type"],
    text: "content.text content.htmlText content.textFallback",
    start: "received",
    speaker: "author.userId",
    name: "author.displayName",
    role: roleBy("author.type", ZENDESK_ROLES),
  },
  {
    // A ticket's comments, alone or in its audits. One that is not public is a note among the staff, or a whole chat.
    items: "comments.* audits.*.events.*",
    signature: ["author_id", "public", "body html_body"],
    isSaid: (comment) =>
      where("type", /comment$|^$/)(comment) &&
      (unless("public", /false/)(comment) || where("^via.channel", /^chat_transcript$/)(comment)),
    text: "plain_body body html_body",
    start: "^created_at",
    speaker: "author_id",
    role: (comment: Place): string | undefined => {
      const requester = textAt(comment, "^requester_id ^ticket.requester_id");
      return requester !== undefined && requester === textAt(comment, "author_id") ? "customer" : undefined;
    },
    fields: { team: "group_id" },
  },
];

const INTERCOM: Layout[] = [
  {
    // The first message stands apart from the rest.
    items: (file, most) => [
      ...select(file, "source conversation_message"),
      ...select(file, "conversation_parts.conversation_parts.*", most),
    ],
    signature: ["author.type", "^conversation_parts ^conversation_message delivered_as"],
    isSaid: unless("part_type", /note|summary/),
    mayLackText: unless("part_type", /^comment$/),
    text: "body",
    start: "^created_at",
    speaker: "author.id",
    name: "author.name",
    role: roleBy("author.type", { customer: /user|lead|contact/, agent: /./ }),
    fields: { conversationId: "id", agentId: "admin_assignee_id assignee.id", team: "team_assignee_id" },
  },
];

const RETELL: Layout[] = [
  {
    items: "transcript_object.* transcript_with_tool_calls.* message_with_tool_calls.*",
    signature: ["role", "content"],
    isSaid: unless("role", /system|tool|transition|dtmf|injected/),
    text: "content",
    start: "words.0.start created_timestamp",
    end: "words.-1.end",
    words: { items: "words.*", text: "word", start: "start", end: "end" },
    speaker: (utterance) => (where("role", /transfer/)(utterance) ? "agent 2" : undefined),
    role: (utterance) => textAt(utterance, "role")?.replace("transfer_target", "agent"),
    startedAt: "start_timestamp",
    people: "retell_llm_dynamic_variables collected_dynamic_variables",
  },
];

const VAPI: Layout[] = [
  {
    items: "artifact.messages.* messages.* *",
    signature: ["role", "message", "secondsFromStart"],
    isSaid: unless("role", /system|tool|function/),
    text: "message content",
    start: "secondsFromStart",
    duration: (message: Place): number => {
      const clocked = Number(textAt(message, "endTime")) - Number(textAt(message, "time"));
      return (clocked >= 0 ? clocked : Number(textAt(message, "duration"))) / 1000;
    },
    role: "role",
    startedAt: "startedAt artifact.messages.0.time messages.0.time",
    people: "call",
    fields: { conversationId: "call.id id", agentId: "assistantId call.assistantId assistant.id" },
  },
  {
    // Messages during a call
    items: "*.message *",
    signature: ["role", "transcriptType"],
    isSaid: unless("transcriptType", /^$/),
    isDraft: where("transcriptType", /^partial$/),
    text: "transcript",
    start: "timestamp",
    role: "role",
    conversation: "call.id",
  },
];

const ELEVENLABS_AGENTS: Layout[] = [
  {
    items: "transcript.*",
    signature: ["role", "time_in_call_secs"],
    text: "message",
    start: "time_in_call_secs",
    role: "role",
    startedAt: "metadata.start_time_unix_secs",
    people: "conversation_initiation_client_data.dynamic_variables",
  },
];

export const CONTACT_CENTRES: Record<string, Layout[]> = {
  "Amazon Connect": AMAZON_CONNECT,
  "Google CCAI": GOOGLE_CCAI,
  Genesys: GENESYS,
  Twilio: TWILIO,
  Salesforce: SALESFORCE,
  Dynamics: DYNAMICS,
  Teams: TEAMS,
  Zendesk: ZENDESK,
  Intercom: INTERCOM,
  Retell: RETELL,
  Vapi: VAPI,
  "ElevenLabs Agents": ELEVENLABS_AGENTS,
};
