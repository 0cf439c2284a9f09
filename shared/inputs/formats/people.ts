import type { Person } from "../draft";
import { field, fold, isObject } from "../shapes";
import { isFullName } from "./speaker-line";

// Exports name people outside the turns too. A name that the file gives is masked wherever it is said.

const WHO =
  "agent|operator|rep|advis[eo]r|assignee|customer|client|caller|contact|visitor|patient|requester|user|member";
const NAME_KEY = new RegExp(`^((${WHO})?(first|last|given|family|sur|real|full)name|(${WHO})(name)?)$`);
const PERSON_KEY = new RegExp(
  `^(${WHO}|participant|speaker|attendee|author|sender|people)(s|names|profile|info|details)?$`,
);

/** Whether a key or a header, such as "Agent" or "Last name", stands over someone's name. */
export const holdsName = (key: string): boolean => key.length <= 40 && NAME_KEY.test(fold(key));

export const holdsPeople = (key: string): boolean => key.length <= 40 && PERSON_KEY.test(fold(key));

/** The person in a value under such a key. A column called "Customer" may also hold an id, or "yes". */
export function personNamed(key: string, value: unknown): Person[] {
  if (typeof value !== "string" || value.length > 80) return [];
  return /name\W*$/i.test(key) || isFullName(value) ? [{ name: value, role: roleIn(key) }] : [];
}

/** To chat software, its agents are users and members too. */
const roleIn = (key: string): string | undefined => (/user|member/i.test(key) ? undefined : key);

function textOf(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

function describedIn(person: unknown, key: string): Person[] {
  if (!isObject(person)) return personNamed(`${key} name`, person);
  const described = {
    id: textOf(field(person, "id", "participantId", "speakerId", "userId", "speaker")),
    name: textOf(field(person, "name", "displayName", "fullName", "realName")),
    role: textOf(field(person, "role", "participantRole", "type")) ?? roleIn(key),
  };
  return [described, ...peopleIn(person)];
}

/** The people whom an object names: under keys such as `agentName`, `customer` or `participants`, or in its `metadata`. */
export function peopleIn(owner: unknown): Person[] {
  if (!isObject(owner)) return [];
  return Object.entries(owner).flatMap(([key, value]) => {
    if (typeof value !== "object") return holdsName(key) ? personNamed(key, value) : [];
    if (holdsPeople(key)) return [value].flat().flatMap((person) => describedIn(person, key));
    return /^meta(data)?$/.test(fold(key)) ? peopleIn(value) : [];
  });
}
