import { randomUUID } from "node:crypto";
import {
  type Action,
  ActionType,
  EventType,
  type HistoryEvent,
  isTask,
  leavesOf,
  type OrchestratorState,
} from "./protocol";

/** One run of an orchestrator, from its start or a `continueAsNew` to its end or the next. */
export interface Execution {
  id: string;
  history: HistoryEvent[];
  /** Events that the orchestrator has not seen yet. */
  inbox: HistoryEvent[];
  /** What the last replay asked for, to hold the next one to it. */
  asked: string[];
  /** Tasks are numbered in the order in which they are asked for. */
  startedTasks: number;
  /** The tasks that have not ended, each with what cancels it. */
  openTasks: Map<number, (() => void) | undefined>;
}

export const newExecution = (started: HistoryEvent): Execution => ({
  id: randomUUID().replaceAll("-", ""),
  history: [],
  inbox: [started],
  asked: [],
  startedTasks: 0,
  openTasks: new Map(),
});

/** Moves all waiting events into the history, so that one replay sees them together. */
export function openEpisode(execution: Execution, now: Date): void {
  for (const event of execution.history) event.IsPlayed = true;
  for (const event of [{ EventType: EventType.OrchestratorStarted }, ...execution.inbox.splice(0)]) {
    record(execution, event, now);
    execution.openTasks.delete(event.TaskScheduledId ?? event.TimerId ?? -1);
  }
}

export function record(execution: Execution, event: HistoryEvent, now: Date): void {
  execution.history.push({ EventId: -1, IsPlayed: false, Timestamp: now, ...event });
}

/** Throws unless the replay begins with the very actions of the one before. */
export function checkDeterminism(execution: Execution, state: OrchestratorState): void {
  const leaves = state.actions.flat().flatMap(leavesOf);
  const asked = leaves.map(({ isCanceled, ...action }) => JSON.stringify(action));
  const changed = execution.asked.findIndex((action, index) => action !== asked[index]);
  if (changed >= 0) {
    throw new Error(`Non-Deterministic workflow detected: action ${changed} differs from the earlier replay's.`);
  }
  execution.asked = asked;
}

/** Starts the tasks that are new, and cancels the timers that the orchestrator gave up. */
export function carryOut(
  execution: Execution,
  state: OrchestratorState,
  start: (task: Action, taskId: number) => (() => void) | undefined,
): void {
  const { openTasks } = execution;
  let nextId = 0;
  for (const action of state.actions.flat()) {
    const firstId = nextId;
    for (const task of leavesOf(action).filter(isTask)) {
      const taskId = nextId++;
      if (taskId === execution.startedTasks) {
        execution.startedTasks++;
        openTasks.set(taskId, start(task, taskId));
      }
      if (task.isCanceled) {
        openTasks.get(taskId)?.();
        openTasks.delete(taskId);
      }
    }
    // `Task.all` throws at its first failure, but the engine goes on only when all its tasks have ended.
    const isWaiting = (taskId: number) => taskId >= firstId && taskId < nextId;
    if (action.actionType === ActionType.WhenAll && [...openTasks.keys()].some(isWaiting)) return;
  }
}
