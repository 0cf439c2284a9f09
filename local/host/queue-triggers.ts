import type { DequeuedMessageItem, QueueClient } from "@azure/storage-queue";
import { describeError, type Log } from "../../shared/log";
import type { Account } from "../../shared/storage/account";
import type { AppFunction } from "./functions-core";
import { hostJson } from "./host-json";
import type { Lifetime } from "./lifetime";
import { parseIfJson, type Worker } from "./worker";

const { batchSize, maxDequeueCount, maxPollingInterval, visibilityTimeout } = hostJson.queues;
const MIN_POLLING_INTERVAL_MS = 100;
/** How long a message stays hidden when its host dies while handling it. */
const LEASE_SECONDS = 60;

export interface QueueTriggers {
  /** Polls the queues, from now on. */
  start(): void;
  /** Handles messages until none is visible, and says whether there were any. */
  drain: () => Promise<boolean>;
}

export function queueTriggers(worker: Worker, lifetime: Lifetime, account: Account, log: Log): QueueTriggers {
  const listeners = worker
    .triggeredBy("queueTrigger")
    .map((target) => ({ target, queue: account.queue(target.trigger.queueName ?? "") }));
  let latestDrain: Promise<unknown> = Promise.resolve();

  async function handle(target: AppFunction, queue: QueueClient, message: DequeuedMessageItem): Promise<void> {
    const { messageId: id, popReceipt, dequeueCount, messageText } = message;
    const queueTrigger = Buffer.from(messageText, "base64").toString();
    const [outcome] = await Promise.allSettled([
      worker.invoke(target, parseIfJson(queueTrigger), { id, popReceipt, dequeueCount, queueTrigger }),
    ]);
    if (lifetime.ended) return;

    if (outcome.status === "rejected") {
      // A poison queue has no poison queue of its own.
      if (dequeueCount < maxDequeueCount || queue.name.endsWith("-poison")) {
        retryLater(queue, message);
        return;
      }
      const poison = account.queue(`${queue.name}-poison`);
      await poison.createIfNotExists();
      await poison.sendMessage(messageText);
    }
    await queue.deleteMessage(id, popReceipt);
  }

  /** Storage keeps real time, so the message is shown again when the host's clock says so. */
  function retryLater(queue: QueueClient, { messageId, popReceipt, messageText }: DequeuedMessageItem): void {
    lifetime.at(lifetime.now() + visibilityTimeout, () => {
      void lifetime.during(() => queue.updateMessage(messageId, popReceipt, messageText, 0).catch(report));
    });
  }

  async function handleBatch({ target, queue }: (typeof listeners)[number]): Promise<boolean> {
    const batch = await queue.receiveMessages({ numberOfMessages: batchSize, visibilityTimeout: LEASE_SECONDS });
    if (lifetime.ended) return false;
    await Promise.all(batch.receivedMessageItems.map((message) => handle(target, queue, message).catch(report)));
    return batch.receivedMessageItems.length > 0;
  }

  function report(error: unknown): false {
    if (!lifetime.ended) log("warn", "queue-failed", describeError(error));
    return false;
  }

  function drain(): Promise<boolean> {
    // A drain in progress may hold messages that this one's caller is waiting for.
    const previous = latestDrain;
    const current = lifetime.during(async () => {
      await previous;
      let foundAny = false;
      while (!lifetime.ended) {
        const found = await Promise.all(listeners.map((listener) => handleBatch(listener).catch(report)));
        if (!found.includes(true)) break;
        foundAny = true;
      }
      return foundAny;
    });
    latestDrain = current;
    return current;
  }

  async function poll(intervalMs: number): Promise<void> {
    const waitMs = (await drain()) ? MIN_POLLING_INTERVAL_MS : Math.min(intervalMs * 2, maxPollingInterval);
    const timer = setTimeout(() => {
      forget();
      void poll(waitMs);
    }, waitMs);
    const forget = lifetime.onEnd(() => clearTimeout(timer));
  }

  return {
    start() {
      lifetime.beforeJump(drain);
      void poll(MIN_POLLING_INTERVAL_MS);
    },
    drain,
  };
}
