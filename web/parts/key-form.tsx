import type { JSX } from "preact";
import { hasKey, saveKey } from "../api";
import { Heading } from "./heading";

export function KeyForm({ onSaved }: { onSaved: () => void }): JSX.Element {
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    saveKey((new FormData(event.target as HTMLFormElement).get("key") as string).trim());
    onSaved();
  }

  return (
    <form class="panel narrow" onSubmit={submit}>
      <Heading>Enter the function key</Heading>
      <p class="quiet">It is under App keys in the Azure portal. This tab keeps it until you close it.</p>
      {hasKey() && (
        <p class="cause" role="alert">
          That key was refused.
        </p>
      )}
      <label>
        Function key
        <input name="key" type="password" required autocomplete="off" />
      </label>
      <button class="primary">Continue</button>
    </form>
  );
}
