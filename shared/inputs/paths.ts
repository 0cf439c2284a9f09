import { CallError } from "../call/errors";
import { parseJsonValues } from "./json-values";
import { fold, isObject } from "./shapes";

// A path is steps parted by dots, and keys match in any letter case or spacing:
//
//   results.*.words.0   each of the results, and the first of its words (-1 is the last)
//   ^speaker            the key of that name here, or in the nearest thing that holds this
//   #channels           where in the list of that name this lies
//
// Of several paths parted by spaces, the first that leads anywhere counts. A step goes into JSON held in a string.

/** A value in a file, with the way that led to it. */
export interface Place {
  value: unknown;
  parent?: Place;
  step?: string | number;
}

/** The keys of a file are few, and are looked up for each of its words. */
function remembered<T>(make: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let made = known.get(key);
    if (made === undefined) {
      if (known.size >= 2000) known.clear();
      known.set(key, (made = make(key)));
    }
    return made;
  };
}

const folded = remembered(fold);
const parsePaths = remembered((paths) => paths.split(" ").map((path) => path.split(".")));

/** The JSON that a string holds, plain or in base64. Any other value is left as it is. */
export function unpacked(value: unknown): unknown {
  if (typeof value !== "string") return value;
  const text = /^(?:eyJ|ew[o0]|W3s|Ww[o0])/.test(value) ? Buffer.from(value, "base64").toString() : value;
  if (!/^\s*[[{]/.test(text)) return value;
  try {
    return parseJsonValues(text)[0];
  } catch (error) {
    if (error instanceof CallError && error.code !== "too-large") return value;
    throw error;
  }
}

function child(parent: Place, step: string): Place | undefined {
  if (step.startsWith("^")) return child(parent, step.slice(1)) ?? (parent.parent && child(parent.parent, step));
  if (step.startsWith("#")) {
    const list = parent.parent;
    return list?.step === step.slice(1) ? { value: parent.step } : list && child(list, step);
  }
  const holder = unpacked(parent.value);
  let value: unknown;
  if (Array.isArray(holder)) {
    if (/^-?\d/.test(step)) value = holder.at(Number(step));
  } else if (isObject(holder)) {
    const isSpelling = (key: string): boolean => key.length <= 80 && folded(key) === folded(step);
    const key = Object.hasOwn(holder, step) ? step : Object.keys(holder).find(isSpelling);
    if (key !== undefined) value = holder[key];
  }
  return value === undefined || value === null ? undefined : { value, parent, step };
}

function walk(from: Place, steps: string[], most: number): Place[] {
  let places = [from];
  for (const step of steps) {
    places = places.flatMap((parent): Place[] | Place => {
      if (step !== "*") return child(parent, step) ?? [];
      // A list of one is often written as that one.
      const list = unpacked(parent.value);
      const items: unknown[] = Array.isArray(list) ? list.slice(0, most) : isObject(list) ? [list] : [];
      return items.map((value, index) => ({ value, parent, step: index }));
    });
    if (places.length === 0) break;
  }
  return places;
}

/** All that `paths` leads to, looking no further than `most` items into any list. */
export function select(from: Place, paths: string, most = Infinity): Place[] {
  for (const steps of parsePaths(paths)) {
    const places = walk(from, steps, most);
    if (places.length > 0) return places;
  }
  return [];
}

export const valueAt = (from: Place, paths: string): unknown => select(from, paths, 1)[0]?.value;

export const asText = (value: unknown): string | undefined =>
  typeof value === "string" || typeof value === "number" ? String(value) : undefined;

/** The first string or number that one of `paths` leads to. */
export function textAt(from: Place, paths: string): string | undefined {
  for (const steps of parsePaths(paths)) {
    const text = asText(walk(from, steps, 1)[0]?.value);
    if (text !== undefined) return text;
  }
  return undefined;
}
