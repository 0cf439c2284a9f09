import { z } from "zod";
import { labelsOf } from "../../analysis/topics/labels";
import { CLASS_PREFIX, type Topic } from "../../analysis/topics/model";
import { CallError } from "../../call/errors";
import type { Account } from "../../storage/account";
import { readModel, updateModel } from "./stored";

export const topicViewSchema = z.object({
  id: z.string(),
  name: z.string(),
  namedBy: z.enum(["user", "llm", "local"]),
  examples: z.array(z.string()).describe("The ids of some typical calls."),
  mergedInto: z.string().optional().describe("The id of the topic or class that its calls are counted under."),
});
export type TopicView = z.infer<typeof topicViewSchema>;

export const topicListSchema = z.object({
  topics: z.array(topicViewSchema),
  merged: z.array(topicViewSchema).describe("Topics that were merged into another, and can be parted from it again."),
});
export type TopicList = z.infer<typeof topicListSchema>;

export const renamingSchema = z.strictObject({
  name: z
    .string()
    .trim()
    .min(1)
    .max(100)
    .regex(/^\P{Cc}*$/u, "Expected one line of text")
    .nullable()
    .describe("`null` goes back to the name that was found."),
});

export const mergingSchema = z.strictObject({
  into: z.string().min(1).max(200).describe("A topic's id, or `class:` and the name of one of your classes."),
});

function viewOf(topic: Topic, topics: Topic[]): TopicView {
  const { id, examples, givenName, llmName, mergedInto } = topic;
  const { labelOf } = labelsOf(mergedInto ? [{ ...topic, mergedInto: undefined }] : topics);
  const namedBy = givenName ? "user" : llmName ? "llm" : "local";
  return { id, name: labelOf(id)?.name ?? "", namedBy, examples, mergedInto };
}

export async function listTopics(account: Account): Promise<TopicList> {
  const { topics } = (await readModel(account)).model;
  const views = (some: Topic[]): TopicView[] => some.map((topic) => viewOf(topic, topics));
  return {
    topics: views(topics.filter(({ mergedInto }) => !mergedInto)),
    merged: views(topics.filter(({ mergedInto, calls }) => mergedInto && calls > 0)),
  };
}

function find(topics: Topic[], id: string): Topic {
  const topic = topics.find((each) => each.id === id);
  if (topic) return topic;
  throw id.startsWith(CLASS_PREFIX)
    ? new CallError("invalid-request", "This is one of your own classes. Change it in the option classification.")
    : new CallError("not-found", "No topic has this id. GET /api/topics lists them.");
}

async function edit(
  account: Account,
  id: string,
  changes: (topic: Topic, topics: Topic[]) => Partial<Topic>,
): Promise<TopicView> {
  let edited: Topic[] = [];
  await updateModel(account, ({ model }) => {
    const topic = find(model.topics, id);
    edited = model.topics.map((each) => (each === topic ? { ...topic, ...changes(topic, model.topics) } : each));
    return { ...model, topics: edited };
  });
  return viewOf(find(edited, id), edited);
}

export const renameTopic = (account: Account, id: string, name: string | null): Promise<TopicView> =>
  edit(account, id, (_, topics) => {
    const labels = labelsOf(topics).all();
    const others = labels.filter((each) => each.id === each.label.id && each.id !== id);
    if (others.some(({ label }) => label.name.toLowerCase() === name?.toLowerCase())) {
      throw new CallError("name-taken", "Another topic has this name. Merge the two, or choose another name.");
    }
    return { givenName: name ?? undefined };
  });

/** The topic goes on gathering its own calls, which are counted under the other. So a merge can be undone. */
export const mergeTopic = (account: Account, id: string, into: string): Promise<TopicView> =>
  edit(account, id, (_, topics) => {
    for (let next: string | undefined = into; next && !next.startsWith(CLASS_PREFIX);) {
      if (next === id) {
        throw new CallError("invalid-request", "A topic cannot be merged into itself, or into one that is part of it.");
      }
      next = find(topics, next).mergedInto;
    }
    return { mergedInto: into };
  });

export const unmergeTopic = (account: Account, id: string): Promise<TopicView> =>
  edit(account, id, () => ({ mergedInto: undefined }));
