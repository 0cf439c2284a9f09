/** Everything that the app keeps in its storage account. */
export const CONTAINERS = ["inbox", "work", "results", "config", "analytics"] as const;
export const TABLES = ["calls", "state"] as const;
export const QUEUES = ["uploads", "uploads-poison"] as const;
