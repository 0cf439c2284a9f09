import { setImmediate as nextTurn } from "node:timers/promises";
import { activityQueue } from "./activity-queue";
import { carryOut, checkDeterminism, type Execution, newExecution, openEpisode, record } from "./execution";
import { hostJson } from "./host-json";
import type { Lifetime } from "./lifetime";
import {
  type Action,
  ActionType,
  EventType,
  type HistoryEvent,
  messageOf,
  type OrchestratorState,
  PROTOCOL_SETTINGS,
  stateInFailure,
} from "./protocol";
import { parseIfJson, type Worker } from "./worker";

export type Status = "Pending" | "Running" | "Completed" | "Failed" | "Terminated";

export interface Instance {
  id: string;
  name: string;
  version: string;
  status: Status;
  /** JSON text, so that each replay gets a copy of its own. */
  input?: string;
  output?: unknown;
  customStatus?: unknown;
  createdMs: number;
  updatedMs: number;
  /** Empty once the instance has ended, unless histories are kept. Then it has every generation's events. */
  history: HistoryEvent[];
}

/** Lets a test come between the task hub and what it delivers. */
export interface Intercept {
  /** Stands for the activity: it may call `run` once, twice or never, and its outcome is the activity's. */
  activity?(call: { name: string; instanceId: string; input: unknown }, run: () => Promise<unknown>): Promise<unknown>;
  /** The event arrives each time that `deliver` is called. */
  event?(event: { name: string; instanceId: string; data: unknown }, deliver: () => void): void;
}

export interface TaskHubOptions {
  intercept?: Intercept;
  keepHistories?: boolean;
}

type Start = Pick<Instance, "id" | "name" | "input"> & { version?: string };

interface Entry extends Instance {
  /** Absent once the instance has ended. */
  execution?: Execution;
  parent?: { entry: Entry; execution: Execution; taskId: number };
  isReplaying?: boolean;
}

export const isLive = ({ status }: Instance): boolean => status === "Pending" || status === "Running";

/** The orchestration instances of one host, in memory. It follows the Durable extension wherever the two can differ. */
export class TaskHub {
  readonly #entries = new Map<string, Entry>();
  readonly #listeners = new Set<(instance: Instance) => void>();
  readonly #enqueue: (job: () => Promise<void>) => void;

  constructor(
    private readonly worker: Worker,
    private readonly lifetime: Lifetime,
    private readonly options: TaskHubOptions,
  ) {
    this.#enqueue = activityQueue(lifetime);
  }

  get(id: string): Instance | undefined {
    const entry = this.#entries.get(id);
    return entry && viewOf(entry);
  }

  list(): Instance[] {
    return [...this.#entries.values()].map(viewOf);
  }

  onFinished(listener: (instance: Instance) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** False if the id is in use. An instance that has ended is replaced. */
  start({ id, name, input, version = hostJson.durableTask.defaultVersion }: Start, parent?: Entry["parent"]): boolean {
    if (this.#entries.get(id)?.execution) return false;
    const now = this.lifetime.now();
    const entry: Entry = { id, name, version, parent, status: "Pending", createdMs: now, updatedMs: now, history: [] };
    this.#entries.set(id, entry);
    this.#begin(entry, input);
    return true;
  }

  raiseEvent(instanceId: string, name: string, input?: string): void {
    const deliver = (): void => {
      const entry = this.#entries.get(instanceId);
      if (entry) this.#post(entry, entry.execution, { EventType: EventType.EventRaised, Name: name, Input: input });
    };
    const { intercept } = this.options;
    if (intercept?.event) intercept.event({ name, instanceId, data: input && parseIfJson(input) }, deliver);
    else deliver();
  }

  /** Its activities and sub-orchestrations run on. */
  terminate(id: string, reason: string): void {
    const entry = this.#entries.get(id);
    if (entry?.execution) this.#finish(entry, "Terminated", reason);
  }

  purge(id: string): boolean {
    const entry = this.#entries.get(id);
    if (entry) this.#closeExecution(entry);
    return this.#entries.delete(id);
  }

  #begin(entry: Entry, input: string | undefined): void {
    entry.input = input;
    entry.execution = newExecution({
      EventType: EventType.ExecutionStarted,
      Name: entry.name,
      Version: entry.version,
      Input: input,
    });
    this.#wake(entry);
  }

  /** An event for an execution that has ended is dropped. */
  #post(entry: Entry, execution: Execution | undefined, event: HistoryEvent): void {
    if (!execution || entry.execution !== execution) return;
    execution.inbox.push(event);
    this.#wake(entry);
  }

  #wake(entry: Entry): void {
    if (entry.isReplaying) return;
    entry.isReplaying = true;
    void this.lifetime.during(async () => {
      do {
        // Waiting a turn gathers the events that are ready, and lets requests be served between replays.
        await nextTurn();
        if (this.lifetime.ended) return;
        if (entry.execution) await this.#runEpisode(entry, entry.execution);
      } while (entry.execution?.inbox.length);
      entry.isReplaying = false;
    });
  }

  async #runEpisode(entry: Entry, execution: Execution): Promise<void> {
    entry.status = "Running";
    entry.updatedMs = this.lifetime.now();
    openEpisode(execution, new Date(entry.updatedMs));
    const state = await this.#replay(entry, execution);
    if (this.lifetime.ended || entry.execution !== execution) return;

    entry.customStatus = state.customStatus;
    try {
      checkDeterminism(execution, state);
      carryOut(execution, state, (task, taskId) => this.#startTask(entry, execution, task, taskId));
    } catch (error) {
      this.#finish(entry, "Failed", messageOf(error));
      return;
    }

    // An execution ends only when each of its timers has fired or been cancelled, and each of its calls has ended.
    if (execution.openTasks.size > 0) return;
    const last = state.actions.flat().at(-1);
    if (state.error !== undefined) {
      this.#finish(entry, "Failed", `Orchestrator function '${entry.name}' failed: ${state.error}`);
    } else if (last?.actionType === ActionType.ContinueAsNew) {
      this.#closeExecution(entry);
      this.#begin(entry, JSON.stringify(last.input));
    } else if (state.isDone) {
      this.#finish(entry, "Completed", state.output);
    }
  }

  async #replay(entry: Entry, { history }: Execution): Promise<OrchestratorState> {
    try {
      const state = await this.worker.invoke(this.#functionNamed("orchestrationTrigger", entry.name), {
        ...PROTOCOL_SETTINGS,
        history,
        instanceId: entry.id,
        parentInstanceId: entry.parent?.entry.id,
        input: parseIfJson(entry.input ?? "null"),
        isReplaying: history[0]?.IsPlayed,
      });
      return JSON.parse(JSON.stringify(state)) as OrchestratorState;
    } catch (error) {
      return stateInFailure(error);
    }
  }

  #functionNamed(type: string, name: string) {
    const found = this.worker.find(type, name);
    if (!found) throw new Error(`The function '${name}' doesn't exist, or has no ${type}.`);
    return found;
  }

  #startTask(entry: Entry, execution: Execution, task: Action, taskId: number): (() => void) | undefined {
    const { actionType, functionName: name = "", fireAt = "", version } = task;
    const input = JSON.stringify(task.input) as string | undefined;
    const note = (event: HistoryEvent) => record(execution, { ...event, EventId: taskId }, new Date(entry.updatedMs));
    const reply = (event: HistoryEvent) => this.#post(entry, execution, event);

    switch (actionType) {
      case ActionType.CreateTimer:
        note({ EventType: EventType.TimerCreated, FireAt: fireAt });
        return this.lifetime.at(Date.parse(fireAt), () => reply({ EventType: EventType.TimerFired, TimerId: taskId }));
      case ActionType.CallActivity:
        this.#functionNamed("activityTrigger", name);
        note({ EventType: EventType.TaskScheduled, Name: name, Input: input });
        this.#enqueue(async () => reply({ ...(await this.#runActivity(entry.id, task)), TaskScheduledId: taskId }));
        return undefined;
      case ActionType.CallSubOrchestrator: {
        this.#functionNamed("orchestrationTrigger", name);
        const id = task.instanceId ?? `${execution.id}:${taskId}`;
        note({ EventType: EventType.SubOrchestrationInstanceCreated, Name: name, InstanceId: id, Input: input });
        this.start({ id, name, input, version }, { entry, execution, taskId });
        return undefined;
      }
      default:
        throw new Error(`The embedded host has no retries, entities or HTTP calls (action type ${actionType}).`);
    }
  }

  async #runActivity(instanceId: string, { functionName: name = "", input: given }: Action): Promise<HistoryEvent> {
    const target = this.#functionNamed("activityTrigger", name);
    const copyInput = () => parseIfJson(typeof given === "string" ? given : JSON.stringify(given ?? null));
    const run = () => this.worker.invoke(target, copyInput(), { instanceId });
    try {
      const result = await (this.options.intercept?.activity?.({ name, instanceId, input: copyInput() }, run) ?? run());
      return { EventType: EventType.TaskCompleted, Result: JSON.stringify(result ?? null) };
    } catch (error) {
      const Reason = `Activity function '${name}' failed: ${messageOf(error)}`;
      return { EventType: EventType.TaskFailed, Reason, Details: "" };
    }
  }

  #closeExecution(entry: Entry): void {
    const { execution } = entry;
    for (const cancel of execution?.openTasks.values() ?? []) cancel?.();
    if (execution && this.options.keepHistories) entry.history = entry.history.concat(execution.history);
    entry.execution = undefined;
  }

  #finish(entry: Entry, status: Status, output: unknown): void {
    const { parent } = entry;
    this.#closeExecution(entry);
    Object.assign(entry, { status, output, parent: undefined, updatedMs: this.lifetime.now() });
    if (parent) {
      const outcome: HistoryEvent =
        status === "Completed"
          ? { EventType: EventType.SubOrchestrationInstanceCompleted, Result: JSON.stringify(output ?? null) }
          : { EventType: EventType.SubOrchestrationInstanceFailed, Reason: String(output), Details: "" };
      this.#post(parent.entry, parent.execution, { ...outcome, TaskScheduledId: parent.taskId });
    }
    for (const listener of this.#listeners) listener(viewOf(entry));
  }
}

function viewOf({ execution, parent, isReplaying, ...instance }: Entry): Instance {
  return { ...instance, history: instance.history.concat(execution?.history ?? []) };
}
