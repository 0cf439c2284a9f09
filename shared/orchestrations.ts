/** What the logic asks of Durable Functions. */
export interface Orchestrations {
  /** Does nothing if that instance is running. One that has ended is replaced. */
  start(name: string, instanceId: string, input: object): Promise<void>;
  isRunning(instanceId: string): Promise<boolean>;
  /** Cuts an instance's wait short. Does nothing if it has ended or never was. */
  wake(instanceId: string): Promise<void>;
  /** Deletes the histories of ended instances that began before this time. */
  purge(before: Date): Promise<void>;
}
