import type { ResultTurn } from "../shared/call/result";

export function duration(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const pad = (part: number): string => String(part % 60).padStart(2, "0");
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 ? `${minutes}:${pad(seconds)}` : `${Math.floor(minutes / 60)}:${pad(minutes)}:${pad(seconds)}`;
}

export const dateAndTime = (iso: string, timeZone?: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short", timeZone });

export const dayName = (day: string, withWeekday = false): string =>
  new Date(day).toLocaleDateString(undefined, {
    weekday: withWeekday ? "short" : undefined,
    day: "numeric",
    month: "short",
    timeZone: "UTC",
  });

export const dayRange = ({ from, to }: { from: string; to: string }): string =>
  new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" }).formatRange(
    new Date(from),
    new Date(to),
  );

/** Some is never shown as none, nor most as all. */
export function percent(share: number): string {
  const whole = Math.round(100 * share);
  if (whole === 0 && share > 0) return "<1%";
  return whole === 100 && share < 1 ? ">99%" : `${whole.toLocaleString()}%`;
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `DateOfBirth` becomes "Date of birth". */
export const inWords = (name: string): string =>
  capitalised(
    name
      .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`)
      .replace(/(?<=[A-Z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`),
  );

/** `field.agent_id` becomes "Agent id". */
export const fieldTitle = (name: string): string => inWords(name.replace(/^field\./, "").replaceAll("_", " "));

export const speakerOf = ({ role, participantId }: Pick<ResultTurn, "role" | "participantId">): string => {
  if (role !== "unknown") return capitalised(role);
  return /^\d+$/.test(participantId) ? `Speaker ${participantId}` : participantId;
};

export const titleOf = ({ id, name }: { id: string; name?: string }): string => name ?? `Call ${id.slice(0, 8)}`;
