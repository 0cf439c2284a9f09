import type { Options } from "../call/options";
import type { CallRef } from "../call/record";
import type { Contribution } from "../call/result";
import { redactText } from "../redaction";
import type { Services } from "../services";
import { workLost } from "../storage/work";
import { readRedaction, workNameOf } from "./corrected";
import { planTasks } from "./plan";
import type { CallInHand } from "./runs";
import { inStage } from "./stage";

export const performTask = (services: Services, { task, ...call }: CallRef & { task: string }): Promise<null> =>
  inStage(services, call, (inHand) => performNamed(services, inHand, task));

async function performNamed(services: Services, inHand: CallInHand, name: string): Promise<null> {
  const { record, options, work } = inHand;
  const redaction = await readRedaction(services, record, options);
  if (!redaction) throw workLost();

  // A change of the default options can take a task away from a call in flight.
  const task = planTasks(services, record, options, redaction).find((planned) => planned.name === name);
  if (!task) return null;

  const workName = workNameOf(record, name);
  const contribution = await task.perform(inHand.contextFor(workName));
  await work.write(`tasks/${workName}`, task.engine.name === "local" ? contribution : guarded(contribution, options));
  return null;
}

/** Key phrases and all that local engines give are quotes from redacted text. The rest is new, so the guard reads it. */
function guarded({ summaries, answers, ...rest }: Contribution, options: Options): Contribution {
  return {
    ...rest,
    summaries: summaries?.map((summary) => ({ ...summary, text: redactText(summary.text, options) })),
    answers: answers?.map((answer) => ({ ...answer, answer: redactText(answer.answer, options) })),
  };
}
