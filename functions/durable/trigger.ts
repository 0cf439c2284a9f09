import type { HttpMethod, HttpRequest, HttpResponseInit } from "@azure/functions";
import type { Services } from "../../shared/services";

export interface HttpTrigger {
  name: string;
  method: HttpMethod;
  /** Below `/api/`. */
  route: string;
  /** Reached without the function key. */
  anonymous?: true;
  respond: (services: Services, request: HttpRequest) => Promise<HttpResponseInit> | HttpResponseInit;
}

export interface TimerTrigger {
  name: string;
  /** Six fields, seconds first. */
  schedule: string;
  tick: (services: Services) => Promise<void>;
}

export interface QueueTrigger {
  name: string;
  queue: string;
  receive: (services: Services, message: unknown) => Promise<void>;
}
