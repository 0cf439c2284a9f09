import { ANNOUNCE_CALL, type Errand } from "../../shared/notify/announcements";
import { deliverAnnouncement } from "../activities/announce";
import { orchestration } from "../durable/orchestration";

/** Apart from the call, so that a receiver that is down holds nothing up. */
export const announceCall = orchestration(ANNOUNCE_CALL, (run, errand: Errand) =>
  run.activity(deliverAnnouncement, errand),
);
