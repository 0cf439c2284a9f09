import { admitAnnounced, failAnnounced } from "../../shared/pipeline/upload-events";
import type { QueueTrigger } from "../durable/trigger";

// Event Grid's message names the blob. A blob trigger would read all of it into memory.
export const uploadAnnounced: QueueTrigger = { name: "uploadAnnounced", queue: "uploads", receive: admitAnnounced };

export const uploadPoisoned: QueueTrigger = { name: "uploadPoisoned", queue: "uploads-poison", receive: failAnnounced };
