// Stands in for `@azure/functions-core`, the module through which Azure's Node worker learns an app's functions.
import Module from "node:module";
import type { FunctionTrigger, InvocationContext } from "@azure/functions";

export interface Binding extends FunctionTrigger {
  direction: "in" | "out";
  route?: string;
  methods?: string[];
  schedule?: string;
  runOnStartup?: boolean;
  queueName?: string;
}

export interface AppFunction {
  name: string;
  trigger: Binding;
  inputs: Binding[];
  handler: (input: unknown, context: InvocationContext) => unknown;
}

let collected: Map<string, AppFunction> | undefined;

/** The functions that `register` declares. They are kept apart from those of any other host in the process. */
export function collectFunctions(register: () => void): AppFunction[] {
  collected = new Map();
  try {
    register();
    return [...collected.values()];
  } finally {
    collected = undefined;
  }
}

export function registerFunction(
  { name, bindings }: { name: string; bindings: Record<string, Binding> },
  handler: AppFunction["handler"],
): void {
  if (!collected) throw new Error(`The function ${name} was registered outside a host's register().`);
  if (collected.has(name.toLowerCase())) throw new Error(`Two functions are named ${name}.`);
  const [trigger, ...inputs] = Object.values(bindings).filter(({ direction }) => direction === "in");
  if (trigger) collected.set(name.toLowerCase(), { name, trigger, inputs, handler });
}

export function setProgrammingModel(): void {
  // The host builds each invocation's context itself.
}

export function log(): void {
  // The library allows HTTP streams only if this exists. It logs nothing here but notes on its own set-up.
}

// Jest maps the module's name to this file. Everywhere else, Node's loader must be told.
const loader = Module as unknown as { _load: (request: string, ...rest: unknown[]) => unknown };
const load = loader._load.bind(loader);
loader._load = (request, ...rest) =>
  request === "@azure/functions-core" ? { registerFunction, setProgrammingModel, log } : load(request, ...rest);
