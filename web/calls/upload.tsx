import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf, request } from "../api";
import { queryString } from "../route";

/** Takes files that are chosen, or dropped anywhere on the page. */
export function Upload({ onSent }: { onSent: () => void }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [isOver, setOver] = useState(false);
  const [progress, setProgress] = useState("");
  const [failures, setFailures] = useState<string[]>([]);

  async function send(files: File[]): Promise<void> {
    setFailures([]);
    for (const [index, file] of files.entries()) {
      setProgress(`Sending ${file.name} (${index + 1} of ${files.length})…`);
      await request(`calls${queryString({ name: file.name })}`, { method: "POST", body: file }).then(
        onSent,
        (error: unknown) => setFailures((earlier) => [...earlier, `${file.name} was not sent. ${messageOf(error)}`]),
      );
    }
    setProgress("");
  }

  useEffect(() => {
    function drag(event: DragEvent): void {
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") void send([...(event.dataTransfer?.files ?? [])]);
    }
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, drag, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  function choose({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    void send([...(currentTarget.files ?? [])]);
    currentTarget.value = "";
  }

  return (
    <div class={isOver ? "drop over" : "drop"}>
      <span role="status">{progress || "Drop recordings, transcripts or chats here"}</span>
      <button class="primary" onClick={() => input.current?.click()}>
        Choose files
      </button>
      <input ref={input} type="file" multiple hidden onChange={choose} />
      {failures.map((failure) => (
        <p class="cause" role="alert">
          {failure}
        </p>
      ))}
    </div>
  );
}
