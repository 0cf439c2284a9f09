const KEY_ITEM = "aftercall-key";
export const KEY_REFUSED = "aftercall-key-refused";

/** The function key lasts as long as the tab, and travels only in a header. */
export const saveKey = (key: string): void => sessionStorage.setItem(KEY_ITEM, key);
export const savedKey = (): string | null => sessionStorage.getItem(KEY_ITEM);
export const hasKey = (): boolean => savedKey() !== null;

/** Rejects with the server's own words for what went wrong. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const key = savedKey();
  const response = await fetch(`/api/${path}`, { ...init, headers: key ? { "x-functions-key": key } : {} }).catch(
    () => {
      throw new Error("Aftercall does not answer. Check that it is running, and your connection.");
    },
  );
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(KEY_REFUSED));
  const problem = (await response.json().catch(() => ({}))) as { detail?: string };
  throw new Error(problem.detail ?? `The request failed with status ${response.status}.`);
}

export const getJson = async <T>(path: string): Promise<T> => (await request(path)).json() as Promise<T>;

export async function download(path: string, fileName: string): Promise<void> {
  const href = URL.createObjectURL(await (await request(path)).blob());
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
