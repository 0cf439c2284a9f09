export interface StorageOptions {
  /** Where the data goes. Without it, all is in memory. */
  directory?: string;
  /** Whether the data outlives this process. Otherwise the directory is removed, however the process ends. */
  keep?: boolean;
}

/** What the child process tells its parent. */
export type Report =
  | { kind: "ready"; connectionString: string }
  | { kind: "failed"; message: string }
  | { kind: "blob-created"; container: string; blobName: string };
