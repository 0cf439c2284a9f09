import {
  listTopics,
  mergeTopic,
  mergingSchema,
  renameTopic,
  renamingSchema,
  unmergeTopic,
} from "../../shared/review/topics/edit";
import { learnTopics } from "../../shared/review/topics/learning";
import type { HttpTrigger, TimerTrigger } from "../durable/trigger";
import { checked, jsonBodyOf } from "../http/request";

export const topicTimer: TimerTrigger = { name: "learnTopics", schedule: "10 * * * * *", tick: learnTopics };

export const getTopics: HttpTrigger = {
  name: "listTopics",
  method: "GET",
  route: "topics",
  respond: async ({ account }) => ({ jsonBody: await listTopics(account) }),
};

export const patchTopic: HttpTrigger = {
  name: "renameTopic",
  method: "PATCH",
  route: "topics/{id}",
  async respond({ account }, request) {
    const { name } = checked(renamingSchema, await jsonBodyOf(request));
    return { jsonBody: await renameTopic(account, request.params.id ?? "", name) };
  },
};

export const postMerge: HttpTrigger = {
  name: "mergeTopic",
  method: "POST",
  route: "topics/{id}/merge",
  async respond({ account }, request) {
    const { into } = checked(mergingSchema, await jsonBodyOf(request));
    return { jsonBody: await mergeTopic(account, request.params.id ?? "", into) };
  },
};

export const deleteMerge: HttpTrigger = {
  name: "unmergeTopic",
  method: "DELETE",
  route: "topics/{id}/merge",
  respond: async ({ account }, request) => ({ jsonBody: await unmergeTopic(account, request.params.id ?? "") }),
};
