export interface Word {
  /** In lower case. */
  text: string;
  offset: number;
  length: number;
}

/** Scripts that are written without spaces between words. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['-][\p{L}\p{N}\p{M}]+){0,4}/gu;

let segmenter: Intl.Segmenter | undefined;

/** The words of one sentence. The segmenter is slow, and slower the longer its input, so it gets only what needs it. */
export function wordsOf(sentence: string): Word[] {
  const words: Word[] = [];
  const add = (text: string, offset: number): number =>
    words.push({ text: text.toLowerCase(), offset, length: text.length });

  if (UNSPACED.test(sentence)) {
    segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
    for (const { segment, index, isWordLike } of segmenter.segment(sentence)) if (isWordLike) add(segment, index);
  } else {
    WORD.lastIndex = 0;
    for (let match; (match = WORD.exec(sentence));) add(match[0], match.index);
  }
  return words;
}
