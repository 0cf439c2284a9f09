import { customersLines } from "../../analysis/topics/gist";
import type { Topic } from "../../analysis/topics/model";
import { nameFrom } from "../../analysis/topics/names";
import { CallError, NotReady } from "../../call/errors";
import { resolveOptions } from "../../call/options";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "../../clock";
import { describeError } from "../../log";
import type { AppServices } from "../../services";
import { readGists } from "./sample";
import { readModel, updateModel } from "./stored";

/** Ten openings of this length fit the smallest context window in any script. */
const EXAMPLES = { calls: 10, characters: 200 };
const TURN_MS = 45 * SECOND_MS;
const RETRY_MS = { passing: 5 * MINUTE_MS, lasting: 6 * HOUR_MS };

const examplesOf = ({ core }: Topic): string[] => core.slice(0, EXAMPLES.calls);

/** Has the LLM name each topic that lacks a name of its making. Until then the topic goes by its own phrase. */
export async function nameByLlm(services: AppServices): Promise<void> {
  const { account, clock, engines, log, settings } = services;
  if (!engines.topicNamer) return;
  const unnamed = (await readModel(account)).model.topics.filter(
    ({ llmName, givenName, mergedInto, core, askAgainAtMs = 0 }) =>
      !(llmName ?? givenName ?? mergedInto) && core.length > 0 && askAgainAtMs <= clock.now(),
  );
  if (unnamed.length === 0) return;

  const untilMs = clock.now() + TURN_MS;
  const gists = await readGists(services, unnamed.flatMap(examplesOf));
  const options = resolveOptions(settings.AFTERCALL_OPTIONS);
  const answers = new Map<string, { shown: string[]; changes: Partial<Topic> }>();
  for (const topic of unnamed) {
    const calls = gists.filter(({ id }) => examplesOf(topic).includes(id));
    const openings = calls.map(({ gist }) => customersLines(gist).join(" ").slice(0, EXAMPLES.characters));
    if (clock.now() > untilMs || !openings.some(Boolean)) continue;
    const shown = calls.map(({ id }) => id);
    try {
      const name = await engines.topicNamer(openings.filter(Boolean), options);
      answers.set(topic.id, { shown, changes: { llmName: nameFrom(name, calls, topic.calls) } });
    } catch (error) {
      if (!(error instanceof NotReady)) log("warn", "topic.unnamed", { topicId: topic.id, ...describeError(error) });
      const isLasting = error instanceof CallError;
      const askAgainAtMs = clock.now() + RETRY_MS[isLasting ? "lasting" : "passing"];
      answers.set(topic.id, { shown: [], changes: { askAgainAtMs } });
      if (!isLasting) break;
    }
  }

  if (answers.size === 0) return;
  await updateModel(account, ({ model }) => ({
    ...model,
    topics: model.topics.map((topic) => {
      const answer = answers.get(topic.id);
      // A call that has left the core meanwhile was corrected or erased.
      return answer?.shown.every((id) => topic.core.includes(id)) ? { ...topic, ...answer.changes } : topic;
    }),
  }));
}
