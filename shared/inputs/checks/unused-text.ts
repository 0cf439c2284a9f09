import type { Problem } from "../../call/errors";
import { malformed } from "../../call/refusals";
import type { Draft } from "../draft";
import { SPOKEN } from "../formats/dialogue-or-prose";
import { isObject } from "../shapes";

/** Keys and headers under which exports keep what is written about a conversation, or for a model. */
export const NOT_TALK =
  /summar|prompt|system|instruction|descri|note|analy|insight|translat|tool|meta|reason|think|polic|scenario|goal|context|knowledge|article|document|persona|feedback|evaluat|rationale|suggest|entit|keyword|highlight|html/i;
/** Less than this is a title or a remark, whatever its share. */
const LEAST_CHARACTERS = 150;

export function sentencesIn(value: unknown, skipped = NOT_TALK, found: string[] = []): string[] {
  if (typeof value === "string") {
    if (/\S \S+ \S/.test(value.slice(0, 200))) found.push(value);
  } else if (Array.isArray(value)) {
    for (const item of value) sentencesIn(item, skipped, found);
  } else if (
    isObject(value) &&
    !/^(system|developer|tool|function)$/i.test(typeof value.role === "string" ? value.role : "")
  ) {
    for (const [key, inner] of Object.entries(value)) if (!skipped.test(key)) sentencesIn(inner, skipped, found);
  }
  return found;
}

const lengthOf = (texts: string[]): number => texts.reduce((sum, text) => sum + text.length, 0);
export const wordsOf = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];
const textsOf = (drafts: Draft[]): string[] => drafts.flatMap(({ turns }) => turns.map(({ text }) => text));

export const lengthOfTalk = (drafts: Draft[]): number => lengthOf(textsOf(drafts));

/** Whether the sentences of `content` that are in no turn are few, many, or most of what is said in it. */
export function unusedText(content: unknown, drafts: Draft[]): "little" | "much" | "most" {
  const sentences = sentencesIn(content);
  const used = lengthOfTalk(drafts);
  if (lengthOf(sentences) < Math.max(LEAST_CHARACTERS, 1.5 * used)) return "little";

  // A file may say the same again, as one text or in another form.
  const usedWords = new Set<string>();
  for (const text of textsOf(drafts)) for (const word of wordsOf(text)) usedWords.add(word);
  // A whole transcript may have a header, which does not make the rest of it unused.
  const lines = sentences.flatMap((text) => text.split(/\n|<br ?\/?>|<\/p>/i));
  const unused = lines.filter((sentence) => {
    const words = wordsOf(sentence.replace(/<[^<>]*>|^[^:\n]{1,40}:/gm, " "));
    return words.filter((word) => usedWords.has(word)).length < 0.7 * words.length;
  });
  if (lengthOf(unused) < Math.max(LEAST_CHARACTERS, 0.7 * used)) return "little";
  const soundsSpoken = lengthOf(unused.filter((sentence) => SPOKEN.test(sentence))) > 0.3 * lengthOf(unused);
  return soundsSpoken && lengthOf(unused) > 1.5 * used ? "most" : "much";
}

const CURE = "Keep one list of messages, with all that is said in one field or column called text.";

const MUCH_UNUSED: Problem = {
  code: "doubtful-reading",
  message: `Much of the file's text is in none of the turns. Is a side of the conversation missing? ${CURE}`,
};

/** Refuses a reading that leaves out most of the talk in `content`, and warns of one that leaves out much. */
export function heldToContent(content: unknown, drafts: Draft[]): Draft[] {
  const unused = unusedText(content, drafts);
  if (unused === "most")
    throw malformed(`Most of what is said in the file is outside the messages that were found. ${CURE}`);
  if (unused === "little") return drafts;
  return drafts.map((draft) => ({ ...draft, warnings: [...(draft.warnings ?? []), MUCH_UNUSED] }));
}
