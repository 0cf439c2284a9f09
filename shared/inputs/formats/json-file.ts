import { malformed } from "../../call/refusals";
import type { Conversation } from "../draft";
import { checkLimit } from "../limits";
import { field, isObject } from "../shapes";
import { toTranscript } from "../to-transcript";
import { readJson } from "./json";
import { readTasks } from "./language-tasks";
import { checkPreviewItems } from "./language-tasks/preview";
import { isArchiveRequest, readArchiveRequest } from "./wecom";

/** Reads the outermost values of a file, one for JSON and one a line for JSON Lines, with the options that they set. */
export function readJsonFile(values: unknown[], askedFields: string[] | undefined): Conversation[] {
  const [first] = values;
  if (isArchiveRequest(first)) {
    if (values.length > 1) {
      throw malformed("The file holds more than a list of WeCom messages. Give the list its own file.");
    }
    return [readArchiveRequest(first)];
  }
  const read = (content: unknown[]): Conversation[] =>
    readJson(content).map(({ recording, ...draft }) => ({
      transcript: toTranscript(draft, askedFields),
      ...(recording && { sound: recording.sound }),
      ...(recording?.agentChannel !== undefined && { options: { roles: { agentChannel: recording.agentChannel } } }),
    }));

  const requests = values.length === 1 && Array.isArray(first) ? (first as unknown[]) : values;
  if (!requests.some((request) => tasksOf(request) !== undefined)) return read(values);
  const conversations = requests.flatMap((request) => withTasks(read([request]), request));
  checkLimit("conversations", conversations.length);
  return conversations;
}

function tasksOf(request: unknown): unknown {
  if (!isObject(request) || !Object.keys(request).some((key) => /tasks|kind/i.test(key))) return undefined;
  if (field(request, "analysisInput", "documents", "conversationItems", "conversations") === undefined)
    return undefined;
  // A synchronous request is its own single task.
  const isOwnTask = field(request, "analysisInput") !== undefined && field(request, "kind") !== undefined;
  return field(request, "tasks") ?? (isOwnTask ? [request] : undefined);
}

/** The tasks of an Azure Language request become the options of all that it holds. */
function withTasks(conversations: Conversation[], request: unknown): Conversation[] {
  const tasks = tasksOf(request);
  if (tasks === undefined) return conversations;

  const input = conversations[0]?.transcript.kind === "document" ? "documents" : "conversations";
  const { options, warnings, genres } = readTasks(tasks, input);
  if (genres.size > 0 && input === "conversations") checkPreviewItems(request, conversations, genres);
  return conversations.map(({ transcript }) => ({
    transcript:
      warnings.length > 0 ? { ...transcript, warnings: [...(transcript.warnings ?? []), ...warnings] } : transcript,
    ...(Object.keys(options).length > 0 && { options }),
  }));
}
