import { z } from "zod";
import { CallError } from "../../call/errors";
import { errorCodes } from "../http/failures";

/** A list that the service may leave out. */
export const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

/** Statuses, aspects and labels are open sets, and their case varies. */
export const lowerCase = z.string().toLowerCase();

const answerSchema = z.looseObject({ warnings: listOf(z.object({ code: z.string().nullish() })) });

export const jobPageSchema = z.object({
  status: lowerCase,
  errors: listOf(z.looseObject({ code: z.unknown().optional() })),
  nextLink: z.string().nullish(),
  tasks: z
    .object({
      items: listOf(
        z.object({
          taskName: z.string().nullish(),
          status: lowerCase.nullish(),
          results: z
            .object({
              errors: listOf(z.unknown()),
              documents: listOf(answerSchema),
              conversations: listOf(answerSchema),
            })
            .nullish(),
        }),
      ),
    })
    .nullish(),
});
export type JobPage = z.infer<typeof jobPageSchema>;

/** What a task said of each document or conversation, from all pages. */
export type Answers = <T>(taskName: string, schema: z.ZodType<T>) => T[];

export const incomplete = (fault: string): CallError =>
  new CallError("language-incomplete", `Azure Language reported success, but ${fault}. Retry the call.`);

function jobFailure(fault: string, errors: unknown): CallError {
  const codes = errorCodes(errors).slice(0, 4);
  const cure = codes.includes("UnsupportedLanguageCode")
    ? "It does not support the call's language for this task: check `locale`, or switch the task off."
    : "Retry the call; if it fails again, check its options and the resource's health.";
  const named = codes.length ? ` (${codes.join(", ")})` : "";
  return new CallError("language-job-failed", `Azure Language ${fault}${named}. ${cure}`);
}

function answersOfTask(pages: JobPage[], taskName: string, taskNames: string[]): unknown[] {
  const items = pages.flatMap(({ tasks }) => {
    const all = tasks?.items ?? [];
    const named = all.some((item) => taskNames.includes(item.taskName ?? ""));
    // A task's name is optional in a reply.
    return all.filter((item, index) => (named ? item.taskName : taskNames[index]) === taskName);
  });

  const errors = items.flatMap(({ results }) => results?.errors ?? []);
  if (errors.length) throw jobFailure(`refused ${errors.length} of the inputs to the task "${taskName}"`, errors);
  if (items.some(({ status }) => status !== "succeeded")) throw jobFailure(`failed the task "${taskName}"`, pages);

  const answers = items.flatMap(({ results }) => (results ? [...results.documents, ...results.conversations] : []));
  if (!answers.length) throw incomplete(`gave no result for the task "${taskName}"`);
  if (answers.some(({ warnings }) => warnings.some(({ code }) => /truncat/i.test(code ?? "")))) {
    throw incomplete(`cut the input to the task "${taskName}" short`);
  }
  // A page may repeat what another has said.
  return [...new Map(answers.map((answer) => [JSON.stringify(answer), answer])).values()];
}

/** Reads a job that has ended. It says `succeeded` even when it has refused every input, so each level is checked. */
export function readAnswers(pages: JobPage[], taskNames: string[]): Answers {
  const status = pages[0]?.status;
  const errors = pages.flatMap((page) => page.errors).filter(({ code }) => code !== "Warning");
  if (status === "cancelled") throw jobFailure("says that the job was cancelled", errors);
  if (status === "failed" || errors.length) throw jobFailure("failed the job", [errors, resultsIn(pages)]);

  const byTask = new Map(taskNames.map((name) => [name, answersOfTask(pages, name, taskNames)]));
  if (status !== "succeeded") throw jobFailure("completed only part of the job", []);

  return (taskName, schema) => {
    const { data, error } = z.array(schema).safeParse(byTask.get(taskName));
    if (data) return data;
    throw incomplete(`its result for the task "${taskName}" has no valid "${error.issues[0]?.path.join(".") ?? ""}"`);
  };
}

const resultsIn = (pages: JobPage[]): unknown[] =>
  pages.flatMap(({ tasks }) => tasks?.items ?? []).map(({ results }) => results);
