import { CallError, NotReady } from "../../call/errors";
import { MINUTE_MS, SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import type { Service } from "./service";
import { sharedRow } from "./shared-row";

/** A wait that the service asked for, and not one in a line of our own. */
export class Throttled extends NotReady {}

/** Logs the wait, which is how `run` and an operator learn of it. */
export function throttled({ log }: Platform, { id, name }: Service, seconds: number): Throttled {
  // Calls that are throttled together must not come back together.
  const waitSeconds = seconds * (1 + Math.random() / 4);
  log("warn", "throttled", { service: id, serviceName: name, waitSeconds: Math.ceil(waitSeconds) });
  return new Throttled(waitSeconds);
}

/** By kind of request, as a service may answer every poll and refuse every job. */
interface Throttling {
  /** Gives the wait, or the failure once the service has refused all requests of this kind for too long. */
  refused(kind: string, retryAfterSeconds: number | undefined): Promise<Throttled | CallError>;
  served(kind: string): Promise<void>;
}

/** A stretch of refusals with nothing served between them. `untilMs` is when the last one's wait ends. */
type Spells = Partial<Record<string, { sinceMs: number; untilMs: number }>>;

const BACK_OFF_SECONDS = { first: 2, longest: 60 };
/** After this long without a request, nothing says that the service went on refusing. */
const LAPSE_MS = 20 * MINUTE_MS;

/** The spells are shared, so that they outlast a worker. Only a worker that has been refused ever touches them. */
export function watchThrottling(platform: Platform, service: Service): Throttling {
  const { clock, settings } = platform;
  const row = sharedRow<Spells>(platform, `${service.id}-throttling`, {});
  const refusalsInARow = new Map<string, number>();

  const gaveUp = (): CallError =>
    new CallError(
      `${service.id}-throttled`,
      `${service.name} has answered "too many requests" (429) for ${settings.AFTERCALL_THROTTLE_MINUTES} minutes ` +
        "without a break. Check its quota, its billing and what else uses it, then retry the call.",
    );

  /** Trouble with storage must not take the place of the service's answer. */
  const change = (edit: (spells: Spells) => Spells): Promise<Spells | undefined> =>
    row.change(edit).catch(() => undefined);

  return {
    async refused(kind, retryAfterSeconds) {
      const earlier = refusalsInARow.get(kind) ?? 0;
      refusalsInARow.set(kind, earlier + 1);
      const seconds = retryAfterSeconds ?? Math.min(BACK_OFF_SECONDS.first * 2 ** earlier, BACK_OFF_SECONDS.longest);
      const now = clock.now();
      const spells = await change((all) => {
        const last = all[kind];
        const sinceMs = last && now < last.untilMs + LAPSE_MS ? last.sinceMs : now;
        return { ...all, [kind]: { sinceMs, untilMs: Math.max(last?.untilMs ?? 0, now + seconds * SECOND_MS) } };
      });
      const minutes = (now - (spells?.[kind]?.sinceMs ?? now)) / MINUTE_MS;
      return minutes < settings.AFTERCALL_THROTTLE_MINUTES ? throttled(platform, service, seconds) : gaveUp();
    },

    async served(kind) {
      if (!refusalsInARow.delete(kind)) return;
      if (!(await change((all) => ({ ...all, [kind]: undefined })))) refusalsInARow.set(kind, 0);
    },
  };
}
