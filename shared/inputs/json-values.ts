import { positionIn } from "../call/json";
import { lineAt } from "../decode-text";
import { checkLimit } from "./limits";
import { cutOff, malformed } from "../call/refusals";

/** Whether the text sets out to be JSON, whole or not. "[00:05] Agent:", "[18.03.25, 09:30]" and "[1] A footnote" do not. */
export function looksLikeJson(text: string): boolean {
  const head = text.trimStart().slice(0, 4096);
  return (
    /^\{(?![{%]|[\p{L} ]{1,40}\}\s*\p{L})/u.test(head) ||
    /^\[[\s[]*(["'{\]]|$)/.test(head) ||
    /^\[\s*(-?\d+(\.\d+)?|null|true|false)\s*(,(?! \d+[:/-]\d)|\]\s*$|$)/.test(head) ||
    /^(-?[\d.]+|null|true|false|"[^"\n]*")\s*$/.test(head) ||
    isJsonAstray(text, head)
  );
}

/** JSON under a comment or a title, or without its beginning. A document that quotes JSON goes on in sentences. */
function isJsonAstray(text: string, head: string): boolean {
  if (/\n[^\n"{}]+\p{L}[.!?]$/u.test(text.trimEnd().slice(-1000))) return false;
  const [aboveCodeBlocks = ""] = head.split("```", 1);
  return (
    /^(.*\n){0,5}?[\s[]*\{\s*"[^"\n]{1,40}"\s*:/.test(aboveCodeBlocks) ||
    /^.{0,400}["\]}],\s*"\w{1,40}"\s*:\s*["\d[{]/s.test(aboveCodeBlocks)
  );
}

/** Parses JSON or JSON Lines. JSON.parse quotes the text in its errors, so none of them is passed on. */
export function parseJsonValues(decoded: string): unknown[] {
  // What is left of a stray byte does no harm inside a string, and is taken out anywhere else.
  const text = decoded.includes("\ufffd") ? decoded.replace(/("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)|\ufffd/g, "$1") : decoded;
  return findValues(text).map(([start, end]): unknown => {
    try {
      return JSON.parse(text.slice(start, end));
    } catch (error) {
      const position = positionIn(error);
      throw invalid(text, start + (position ?? 0), position === undefined ? "in the value that begins on" : "on");
    }
  });
}

const invalid = (text: string, index: number, where = "on"): Error =>
  malformed(
    `The file is not valid JSON: there is a syntax error ${where} line ${lineAt(text, index)}. ` +
      "Look for a stray comma, quote or comment there, or export the file again.",
  );

/** Finds where each outermost object or list begins and ends, and checks the limits before anything is built. */
function findValues(text: string): [start: number, end: number][] {
  const values: [number, number][] = [];
  let depth = 0;
  let containers = 0;
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === "{" || character === "[") {
      if (depth === 0) start = index;
      checkLimit("nesting", ++depth);
      checkLimit("containers", ++containers);
    } else if (depth === 0) {
      if (!/\s/.test(character)) throw values.length > 0 ? invalid(text, index) : notAnObject();
    } else if (character === '"') {
      index = endOfString(text, index);
    } else if ((character === "}" || character === "]") && --depth === 0) {
      values.push([start, index + 1]);
    }
  }
  if (depth > 0) throw cutOff(`before the JSON that begins on line ${lineAt(text, start)} is closed`);
  return values;
}

const notAnObject = (): Error =>
  malformed(
    "The file holds JSON, but does not begin with an object or a list. Export it again, with nothing above it.",
  );

function endOfString(text: string, opening: number): number {
  for (let index = opening + 1; index < text.length; index++) {
    const character = text[index];
    if (character === '"') return index;
    if (character === "\\") index++;
    else if (character === "\n" && text.slice(index).trim()) throw invalid(text, index);
  }
  return text.length;
}
