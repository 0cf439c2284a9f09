import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ErasureView } from "../../shared/call/erasure";
import type { CallList } from "../../shared/review/list";
import { getJson, request } from "../api";
import { counted } from "../format";
import { Action } from "../parts/action";
import { Loaded } from "../parts/loaded";
import { queryString, type Route } from "../route";
import { useResource } from "../use-resource";

interface Props {
  filter: Route["query"];
  onErased: () => void;
}

/** These very calls are erased, so one that arrives meanwhile is not, and the count that was shown is true. */
async function idsOf(filter: Props["filter"]): Promise<string[]> {
  const ids: string[] = [];
  let cursor: string | undefined;
  do {
    const { calls, next, total, complete } = await getJson<CallList>(
      `calls${queryString({ ...filter, limit: "1000", cursor })}`,
    );
    // Only a list that is filtered has a total. A filter that the list ignores must not select every call.
    if (total === undefined)
      throw new Error("The list is not filtered. Choose a filter that selects the calls to erase.");
    if (!complete) throw new Error("Older calls are still being read in, and some may match. Try again soon.");
    ids.push(...calls.map(({ id }) => id));
    cursor = next;
  } while (cursor);
  return ids;
}

function Progress({ id }: { id: string }): JSX.Element {
  const erasure = useResource<ErasureView>(`erasures/${id}`, ({ status }) => status === "running");
  return (
    <div role="status" class="stack">
      <Loaded resource={erasure}>
        {({ status, counts, kept, error }) => (
          <>
            {status === "running" ? (
              <p>Erasing. It goes on if you close this.</p>
            ) : (
              <p>{`Erased ${counted(counts.calls, "call")} and ${counted(counts.uploads, "upload")}.`}</p>
            )}
            {counts.keptUploads > 0 && (
              <p class="notice">
                {`Kept ${counted(counts.keptUploads, "upload")}. ${[...new Set(kept.map(({ message }) => message))].join(" ")}`}
              </p>
            )}
            {error && <p class="notice bad">{error.message}</p>}
            <small>Erasure {id}</small>
          </>
        )}
      </Loaded>
    </div>
  );
}

function Confirmation({ ids, onClose }: { ids: string[]; onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [uploads, setUploads] = useState(true);
  const [erasureId, setErasureId] = useState<string>();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const calls = counted(ids.length, "call");

  async function erase(): Promise<void> {
    const response = await request("erasures", { method: "POST", body: JSON.stringify({ ids, uploads }) });
    setErasureId(((await response.json()) as { id: string }).id);
  }

  return (
    <dialog ref={dialog} class="panel erase" aria-labelledby="erase-title" onClose={onClose}>
      <div class="stack">
        <h2 id="erase-title">{erasureId ? "Erasure" : `Erase ${calls}?`}</h2>
        {erasureId ? (
          <Progress id={erasureId} />
        ) : (
          <>
            <p>
              Every call of this list, on all its pages, loses its result, its audio and its place in the reports. That
              cannot be undone.
            </p>
            <label>
              <input
                type="checkbox"
                checked={uploads}
                onChange={({ currentTarget }) => setUploads(currentTarget.checked)}
              />
              Erase the uploaded files too
            </label>
          </>
        )}
        <div class="actions">
          <button type="button" autofocus onClick={() => dialog.current?.close()}>
            {erasureId ? "Close" : "Cancel"}
          </button>
          {!erasureId && <Action act={erase} danger>{`Erase ${calls}`}</Action>}
        </div>
      </div>
    </dialog>
  );
}

/** Erases all the calls of a filtered list, once the user has seen how many they are. */
export function Erase({ filter, onErased }: Props): JSX.Element {
  const [ids, setIds] = useState<string[]>();

  async function count(): Promise<void> {
    const found = await idsOf(filter);
    if (found.length === 0) throw new Error("No call matches, so there is nothing to erase.");
    setIds(found);
  }
  function close(): void {
    setIds(undefined);
    onErased();
  }

  return (
    <>
      <Action act={count} danger>
        Erase these calls…
      </Action>
      {ids && <Confirmation ids={ids} onClose={close} />}
    </>
  );
}
