import { deliver } from "../../shared/notify/announcements";
import { activity } from "../durable/activity";

export const deliverAnnouncement = activity("deliverAnnouncement", deliver);
