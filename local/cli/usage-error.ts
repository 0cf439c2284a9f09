/** A wrong flag, path or options file. The command exits with 2 before it does any work. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  EADDRINUSE: "it is in use",
  ELOOP: "it is a link that leads in a circle",
};

/** Why the system refused, in words and without the path that its own message holds. */
export function reasonOf(error: unknown): string {
  const { code = "an unknown error" } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? `the system reports ${code}`;
}

/** For `.catch`: `cannot("read calls.json")`. */
export const cannot =
  (what: string) =>
  (error: unknown): never => {
    throw new UsageError(`Cannot ${what}: ${reasonOf(error)}.`);
  };
