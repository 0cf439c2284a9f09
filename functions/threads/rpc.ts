type Functions<T> = Record<keyof T, (...parameters: never[]) => unknown>;

type Message =
  { id: number; name: string; parameters: never[] } | { id: number; value: unknown } | { id: number; error: unknown };

interface Port {
  postMessage(message: Message): void;
  on(event: "message", listener: (message: Message) => void): unknown;
}

export interface Link<Other extends Functions<Other>> {
  call<Name extends keyof Other & string>(
    name: Name,
    ...parameters: Parameters<Other[Name]>
  ): Promise<Awaited<ReturnType<Other[Name]>>>;
  /** Rejects the calls that have no answer yet. */
  abandon(error: unknown): void;
}

/** Offers the functions of `own` to the other end of a port, and calls those that it offers. */
export function link<Other extends Functions<Other>, Own extends Functions<Own>>(port: Port, own: Own): Link<Other> {
  const unanswered = new Map<number, { resolve(value: never): void; reject(error: unknown): void }>();
  let calls = 0;

  async function answer(id: number, name: string, parameters: never[]): Promise<void> {
    try {
      port.postMessage({ id, value: await own[name as keyof Own](...parameters) });
    } catch (error) {
      // Cloning drops an error's own fields, and these are all that may be shown of it.
      const { name, code, statusCode } = Object(error) as Record<string, unknown>;
      port.postMessage({ id, error: { name, code, statusCode } });
    }
  }

  port.on("message", (message) => {
    if ("name" in message) return void answer(message.id, message.name, message.parameters);
    const caller = unanswered.get(message.id);
    unanswered.delete(message.id);
    if ("error" in message) caller?.reject(Object.assign(new Error("The other thread failed."), message.error));
    else caller?.resolve(message.value as never);
  });

  return {
    call: (name, ...parameters) =>
      new Promise((resolve, reject) => {
        const id = calls++;
        unanswered.set(id, { resolve, reject });
        port.postMessage({ id, name, parameters });
      }),
    abandon(error) {
      for (const caller of unanswered.values()) caller.reject(error);
      unanswered.clear();
    },
  };
}
