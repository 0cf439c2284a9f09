import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../api";

interface Props {
  act: () => Promise<unknown>;
  danger?: boolean;
  children: ComponentChildren;
}

/** A button that waits for its request, and says so if that fails. */
export function Action({ act, danger, children }: Props): JSX.Element {
  const [state, setState] = useState<{ isBusy?: true; error?: string }>({});

  function click(): void {
    if (state.isBusy) return;
    setState({ isBusy: true });
    act().then(
      () => setState({}),
      (error: unknown) => setState({ error: messageOf(error) }),
    );
  }

  return (
    <>
      <button type="button" class={danger ? "danger" : undefined} aria-busy={state.isBusy} onClick={click}>
        {children}
      </button>
      {state.error && (
        <span class="cause" role="alert">
          {state.error}
        </span>
      )}
    </>
  );
}
