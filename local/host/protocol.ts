// What the Durable extension and the durable-functions package say to each other.

export const EventType = {
  ExecutionStarted: 0,
  TaskScheduled: 4,
  TaskCompleted: 5,
  TaskFailed: 6,
  SubOrchestrationInstanceCreated: 7,
  SubOrchestrationInstanceCompleted: 8,
  SubOrchestrationInstanceFailed: 9,
  TimerCreated: 10,
  TimerFired: 11,
  OrchestratorStarted: 12,
  EventRaised: 15,
} as const;

/** Inputs and results are JSON text. */
export interface HistoryEvent {
  EventType: number;
  EventId?: number;
  Timestamp?: Date;
  IsPlayed?: boolean;
  Name?: string;
  Version?: string;
  InstanceId?: string;
  Input?: string;
  FireAt?: string;
  TaskScheduledId?: number;
  TimerId?: number;
  Result?: string;
  Reason?: string;
  Details?: string;
}

export const ActionType = {
  CallActivity: 0,
  CallSubOrchestrator: 2,
  ContinueAsNew: 4,
  CreateTimer: 5,
  WaitForExternalEvent: 6,
  WhenAny: 11,
  WhenAll: 12,
} as const;

export interface Action {
  actionType: number;
  functionName?: string;
  instanceId?: string;
  version?: string;
  input?: unknown;
  fireAt?: string;
  isCanceled?: boolean;
  externalEventName?: string;
  compoundActions?: Action[];
}

/** The outcome of a replay. `actions` has one list, of all that the orchestrator has asked for since it began. */
export interface OrchestratorState {
  isDone: boolean;
  actions: Action[][];
  output?: unknown;
  error?: string;
  customStatus?: unknown;
}

export const PROTOCOL_SETTINGS = {
  upperSchemaVersion: 1,
  upperSchemaVersionNew: 3,
  // The extension cuts a longer timer into several. This host has no need to.
  maximumShortTimerDuration: "36500.00:00:00",
  longRunningTimerIntervalDuration: "3.00:00:00",
};

const STATE_MARK = "\n\n$OutOfProcData$:";

/** An orchestrator that fails throws, with its state at the end of the message. */
export function stateInFailure(error: unknown): OrchestratorState {
  const message = messageOf(error);
  const at = message.indexOf(STATE_MARK);
  if (at < 0) return { isDone: false, actions: [], error: message };
  const state = JSON.parse(message.slice(at + STATE_MARK.length)) as OrchestratorState;
  return { ...state, error: state.error ?? "The orchestrator threw something without a message." };
}

export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  return typeof message === "string" ? message : String(error);
}

/** The actions themselves, without the `all` and `any` that group them. */
export const leavesOf = (action: Action): Action[] => action.compoundActions?.flatMap(leavesOf) ?? [action];

export const isTask = ({ actionType }: Action): boolean =>
  actionType !== ActionType.WaitForExternalEvent && actionType !== ActionType.ContinueAsNew;
