import { useEffect, useState } from "preact/hooks";
import { getJson, messageOf } from "./api";

export interface Resource<T> {
  data?: T;
  error?: string;
  reload: () => void;
}

const POLL_MS = 1500;

/** Loads a route's JSON, and again and again while `isChanging` says so. */
export function useResource<T>(path: string, isChanging?: (data: T) => boolean): Resource<T> {
  const [loaded, setLoaded] = useState<{ path: string; data?: T; error?: string }>();
  const [round, setRound] = useState(0);
  const reload = (): void => setRound((count) => count + 1);

  useEffect(() => {
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    getJson<T>(path).then(
      (data) => {
        if (!isWanted) return;
        setLoaded({ path, data });
        if (isChanging?.(data)) timer = setTimeout(reload, POLL_MS);
      },
      (error: unknown) => isWanted && setLoaded({ path, error: messageOf(error) }),
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [path, round]);

  return loaded?.path === path ? { ...loaded, reload } : { reload };
}
