import { decode as decodeEntities } from "html-entities";

// Only known tags are taken out, as a parser would also swallow "<maria@example.com>" and "<your password>".

const BLOCKS = "p|div|br|hr|li|ul|ol|dl|dt|dd|tr|table|thead|tbody|blockquote|pre|h[1-6]|section|html|body";
const INLINE =
  `a|b|i|u|s|em|strong|span|font|code|small|sub|sup|mark|del|ins|strike|center|img|td|th|meta|link|at|emoji|
  attachment|o:p|speak|break|prosody|emphasis|say-as`.replace(/\s/g, "");
const tagsOf = (names: string): string => String.raw`</?(?:${names})(?:\s[^<>]*)?/?>`;

const BLOCK_TAG = new RegExp(tagsOf(BLOCKS), "gi");
const INLINE_TAG = new RegExp(`${tagsOf(INLINE)}|<!doctype[^<>]*>`, "gi");
const UNSEEN = /<(head|style|script)(?:\s[^<>]*)?>.*?(?:<\/\1>|$)|<!--.*?(?:-->|$)/gis;
const MARKUP = new RegExp(
  String.raw`</(?:${BLOCKS}|${INLINE})>|<(?:br|hr|p)\s?/?>|<(?:${BLOCKS}|${INLINE}) [\w-]{1,20}=`,
  "i",
);
const ENTITY = /&(?:[a-z]{2,8}|#\d{2,7}|#x[\da-f]{2,6});/i;

const decoded = (text: string): string => decodeEntities(text, { scope: "strict" }).replaceAll("\u00a0", " ");

/** What a browser would show of a message. One that holds no HTML is left as it is. */
export function htmlToText(message: string): string {
  if (!MARKUP.test(message)) return ENTITY.test(message) ? decoded(message) : message;
  const bare = message
    .replace(UNSEEN, (unseen) => (/(?:<\/\w+|--)>$/.test(unseen) ? "" : unseen))
    .replace(/<\/t[dh]>/gi, " ")
    .replace(BLOCK_TAG, "\n")
    .replace(INLINE_TAG, "");
  const lines = decoded(bare).split("\n");
  return lines.flatMap((line) => line.trim() || []).join("\n");
}
