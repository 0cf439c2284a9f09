import { toTranscript, type Conversation } from "../draft";
import { malformed, unsupported } from "../refusals";
import { field } from "../shapes";
import { isSpeechResult, readSpeechResult } from "./azure-speech";
import { draftOfMessages, readMessageObjects } from "./messages";
import { isArchiveRequest, readArchiveRequest } from "./wecom";

export function readJson(values: unknown[]): Conversation[] {
  const [value] = values;
  if (isArchiveRequest(value)) return [readArchiveRequest(value)];
  if (isSpeechResult(value)) return [{ transcript: readSpeechResult(value) }];
  const conversations = field(field(value, "analysisInput"), "conversations") ?? [value];
  if (!Array.isArray(conversations)) throw malformed("analysisInput.conversations is not a list. Make it one.");
  return conversations.map((conversation) => {
    const items = field(conversation, "conversationItems");
    if (!Array.isArray(items)) throw unsupported("The JSON holds no list of conversationItems.");
    const draft = draftOfMessages(readMessageObjects(items, "conversationItems"));
    return { transcript: toTranscript({ ...draft, language: field(conversation, "language") }) };
  });
}
